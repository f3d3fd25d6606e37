package browsertest

import (
	"encoding/binary"
	"os"
	"path/filepath"
	"testing"
	"unicode/utf16"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

func TestPasteAVendorsPlan(t *testing.T) {
	p := open(t)
	p.paste(example(t, "paypal.json"))
	p.wantCount("dialog[open]", 0)
	p.wantValue(field("plan.name"), "Studio seats")
	p.wantValue(field("start"), "2026-01-10")

	p.fill("quantity", "6")
	p.fill("plan.tax_percent", "10")
	p.wantText("#charges", "Setup €25.00", "€101.00 €10.10 €111.10") // 4 × 18.00 + 2 × 14.50
	p.wantText(".notes", "Tax is assumed to round half up")
	p.click(`[data-goto="field-plan.rounding"]`)
	p.wantFocus(field("plan.rounding"))
}

func TestATrialThatStripesOwnOverrides(t *testing.T) {
	p := open(t)
	p.paste(example(t, "vendors/stripe.json"))
	p.click(`[id="add-plan.trials"]`)
	p.fill("plan.trials[0].frequency", "30")
	p.wantText(".trial .remark", "“First paid day”")
	p.wantCount(".remark", 1)
	p.click(".remark button")
	p.wantText("#sentence", "30 days free")
	p.wantCount(".remark", 0)
}

func TestPickAPlanAndACurrency(t *testing.T) {
	p := open(t)
	p.paste("[" + example(t, "team.json") + "," + example(t, "elasticpath.json") + "]")
	p.fill("plan.price", "1")
	p.pick("pick", "pottery-course")
	p.wantText("#sentence", "£420.00 in 6 installments")
	p.fill("currency", "USD")
	p.wantText("#sentence", "$500.00 in 6 installments")
	p.wantValue(field("plan.price"), "500.00")
}

func TestUploadInUTF16(t *testing.T) {
	content, err := binary.Append(nil, binary.LittleEndian, utf16.Encode([]rune("\ufeff"+example(t, "pagarme.json"))))
	if err != nil {
		t.Fatal(err)
	}
	path := filepath.Join(t.TempDir(), "plan.json")
	if err := os.WriteFile(path, content, 0o600); err != nil {
		t.Fatal(err)
	}
	p := open(t)
	p.click("#load")
	p.do(chromedp.SetUploadFiles(chromedp.CSS("#file"), []string{path}))
	p.waitFor("dialog:not([open])")
	p.wantText(".lead", "Natação", "R$149.00 (Aulas) a month")
}

func TestBrokenJSONStaysToBeCorrected(t *testing.T) {
	const broken = "{\"interval\": \"month\",\n\"price\": }"
	p := open(t)
	p.paste(broken)
	p.wantText("#document-error", "line 2")
	p.wantValue(`#document[aria-invalid="true"]`, broken)
	p.click("#cancel")
	p.wantText("#total", "$731.15")
}

func TestEditTheScenarioAsJSON(t *testing.T) {
	p := open(t)
	p.fill("plan.price", "13.50")
	p.click("#load")
	p.click("#current")
	p.waitFor("#document:focus")
	eval[string](p, `document.querySelector("#document").value = document.querySelector("#document").value.replace("13.50", "14.50")`)
	p.click("#use")
	p.wantText("#sentence", "$14.50")
	p.wantValue(field("events[0].quantity"), "5")
}

func TestASubscriptionThatOnlyNamesItsPlan(t *testing.T) {
	p := open(t)
	p.paste(example(t, "vendors/paypal.json"))
	p.waitFor("#plans:focus")
	p.wantText("#question", "P-STUDIO")
	p.insert(example(t, "paypal.json"))
	p.click("#use")
	p.waitFor("dialog:not([open])")
	p.wantValue(field("start"), "2026-01-17")

	p.click("[data-reload]")
	p.wantFocus("#zone")
	p.insert("Europe/Rome")
	p.click("#use")
	p.waitFor("dialog:not([open])")
	p.wantValue(field("start"), "2026-01-18")
}

func TestChooseOneOfSeveralSubscriptions(t *testing.T) {
	p := open(t)
	p.paste(example(t, "vendors/stripe.json") + example(t, "vendors/pagarme.json"))
	p.waitFor("#choice:focus")
	p.press(kb.ArrowDown)
	p.click("#use")
	p.waitFor("dialog:not([open])")
	p.wantText(".lead", "Natação")
}
