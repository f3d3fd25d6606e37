package web_test

import (
	"encoding/json"
	"html"
	"regexp"
	"slices"
	"strings"
	"testing"
)

var (
	inputs  = regexp.MustCompile(`<input [^>]*name="([^"]*)"[^>]* value="([^"]*)"`)
	selects = regexp.MustCompile(`(?s)<select [^>]*name="([^"]*)".*?</select>`)
	options = regexp.MustCompile(`<option value="([^"]*)"(?: data-settings="([^"]*)")?( selected)?>`)
	buttons = regexp.MustCompile(`<button [^>]* data-settings="([^"]*)"([^<]*)<`)
)

// values returns what a form's text fields and selects hold, by name.
func values(form string) map[string]string {
	found := make(map[string]string)
	for _, m := range inputs.FindAllStringSubmatch(form, -1) {
		found[m[1]] = html.UnescapeString(m[2])
	}
	for _, s := range selects.FindAllStringSubmatch(form, -1) {
		for _, o := range options.FindAllStringSubmatch(s[0], -1) {
			if o[3] != "" {
				found[s[1]] = html.UnescapeString(o[1])
			}
		}
	}
	return found
}

// choose returns the view after an option is picked, as the script would pick it.
func choose(t *testing.T, v view, name, value string) view {
	t.Helper()
	for _, s := range selects.FindAllStringSubmatch(v.Form, -1) {
		for _, o := range options.FindAllStringSubmatch(s[0], -1) {
			if s[1] != name || o[1] != value {
				continue
			}
			settings := []string{name + "=" + value}
			if o[2] != "" && json.Unmarshal([]byte(html.UnescapeString(o[2])), &settings) != nil {
				t.Fatalf("bad settings: %s", o[2])
			}
			v.State.Scenario.Set = slices.Concat(v.State.Scenario.Set, settings)
			return show(t, v.State)
		}
	}
	t.Fatalf("%s has no option %s", name, value)
	return v
}

func TestTheFormShowsTheDocumentWithItsEdits(t *testing.T) {
	document := `{"Start": "2026-01-10T23:00:00Z", "quantity": 3, "plan": ` + exampleFile(t, "paypal.json") +
		`, "events": [{"on": "2026-02-01", "type": "pause"}, {"on": "2026-05-01", "type": "Cancel", "when": "Now"}]}`
	got := values(show(t, edited(document, "quantity=many", "events[0]=")).Form)
	for name, want := range map[string]string{
		"start": "2026-01-10T23:00:00Z", "quantity": "many", "plan.currency": "EUR", "plan.interval": "month", "plan.tax_percent": "19",
		"plan.trials[0].cycles": "2", "plan.price.graduated[1].unit": "14.50", "events[0].type": "cancel", "events[0].when": "now",
	} {
		if got[name] != want {
			t.Errorf("%s is %q; want %q", name, got[name], want)
		}
	}
}

func TestEveryOptionTakesAndIsValid(t *testing.T) {
	first := ask(t, viewRequest{})
	first.State.Scenario.Set = []string{"base_price=100", "plan.length=12", `events[]={"on":"2026-07-01","type":"cancel","when":"now","proration":"none"}`}
	metered := edited(saas(t), "base_price=100", "plan.length=12", "plan.billing_week=2", "plan.billing_day=friday", "plan.monthly_usage=true",
		`events[]={"on":"2026-08-01","type":"extra","amount":5,"name":"Help"}`, `events[]={"on":"2026-09-01","type":"change","raise_percent":3}`)
	// These are at odds with the meter, and get an error that says so.
	refused := []string{"shift=preceding", "shift=modified_following", "plan.split_total=true"}
	first.State.Until, metered.Until = "2026-04-01", "2026-07-01" // the whole is checked, however little is shown
	tried := 0
	for _, base := range []view{show(t, first.State), show(t, metered)} {
		for _, s := range selects.FindAllStringSubmatch(base.Form, -1) {
			for _, o := range options.FindAllStringSubmatch(s[0], -1) {
				tried++
				v := choose(t, base, s[1], o[1])
				if len(v.Errors) > 0 && !slices.Contains(refused, s[1]+"="+o[1]) || values(v.Form)[s[1]] != o[1] {
					t.Errorf("%s=%s: shows %q, with %+v", s[1], o[1], values(v.Form)[s[1]], v.Errors)
				}
			}
		}
	}
	if tried < 150 {
		t.Errorf("only %d options were found", tried)
	}
}

// press returns the view after the button with a text, or a label, is pressed.
func press(t *testing.T, v view, label string) view {
	t.Helper()
	for _, m := range buttons.FindAllStringSubmatch(v.Form, -1) {
		var settings []string
		if strings.Contains(m[2], label) && json.Unmarshal([]byte(html.UnescapeString(m[1])), &settings) == nil {
			v.State.Scenario.Set = slices.Concat(v.State.Scenario.Set, settings)
			return show(t, v.State)
		}
	}
	t.Fatalf("there is no button %q", label)
	return v
}

func TestEveryNewRowIsValid(t *testing.T) {
	v := show(t, edited(monthly, "plan.tax_percent=20"))
	for _, step := range [][2]string{
		{"Add a trial", "14 days free"}, {"Add an add-on", "$5.00 (add-on)"}, {"Add an add-on", "$5.00 (add-on 2)"},
		{"Add a flat fee", "base fee: 1 × 20.00"}, {"Add a meter", "$0.01 per unit (requests)"}, {"Record some usage", "1000 × 0.01"},
		{"Name the tax", "plus 20% Tax"}, {"Add a tax", "Tax 2 at 5%"}, {"Add a discount", "10%"}, {"Add an event", "Cancel at the period's end"},
		{"Add seats", "Change to 2 × add-on 2"}, {"Raise the price", "Price rise of 5%, not prorated"},
	} {
		v = press(t, v, step[0])
		wantText(t, v.Result, step[1])
	}
}

func TestInstallmentsBringTheirTerm(t *testing.T) {
	v := choose(t, show(t, edited(monthly, "plan.price=120")), "plan.split_total", "true")
	wantText(t, v.Result, "$120.00 in 12 installments")
	wantText(t, choose(t, v, "plan.end_behavior", "roll").Result, "$120.00 a month, renewing after 12 months")
}

func TestRemovingARowTakesWhatRefersToIt(t *testing.T) {
	v := show(t, edited(saas(t), "events[0].quantity=2"))
	for _, label := range []string{"Remove Item 2", "Remove Meter 1", "Remove Tax 2", "Remove Tax 1"} {
		if v = press(t, v, label); len(v.Errors) > 0 {
			t.Fatalf("%s: %+v", label, v.Errors)
		}
	}
	v.State.Scenario.Set = append(v.State.Scenario.Set, "plan.tax_percent=10")
	wantText(t, show(t, v.State).Result, "then CA$60.00 (workspace) a month; plus 10% tax")
}

func TestTheNewFieldsHaveControls(t *testing.T) {
	v := show(t, edited(saas(t), "offset_days=3", "plan.billing_month_days=[5,20]", "plan.meters[0].maximum=90",
		`discounts[]={"name":"Launch","percent":5,"until":"2026-09-01"}`,
		`events[]={"on":"2026-06-03","type":"change","trial_end":"2026-06-12","taxes":[{"name":"HST","percent":13}]}`,
		`events[]={"on":"2026-08-01","type":"change","anchor":"2026-09-15","proration":"none"}`,
		`events[]={"on":"2026-08-02","type":"extra","amount":"-5","name":"Sorry","taxable":false}`,
		`events[]={"on":"2026-10-01","type":"change","raise_percent":3,"item":"editors","repeat":{"interval":"year","frequency":2,"times":4}}`,
		`events[]={"on":"2026-11-01","type":"change","price":"70","item":"workspace"}`,
		"pay_within_days=30", "pay_from_month_end=true", "plan.meters[0].prorate=true"))
	for name, want := range map[string]bool{"pay_from_month_end": true, "plan.meters[0].prorate": true, "events[3].taxable": false} {
		if box := regexp.MustCompile(`name="` + regexp.QuoteMeta(name) + `"[^>]*`).FindString(v.Form); box == "" || strings.HasSuffix(box, " checked") != want {
			t.Errorf("%s is %q; want %v", name, box, want)
		}
	}
	got := values(v.Form)
	for name, want := range map[string]string{
		"trial_end": "2026-06-10", "offset_days": "3", "plan.billing_month_days[1]": "20", "quantities.editors": "4", "taxes[1].percent": "7",
		"plan.items[1].optional": "true", "plan.meters[0].included": "500", "plan.meters[0].maximum": "90", "usage[1].quantity": "585",
		"discounts[0].until": "2026-09-01", "events[0].quantities.editors": "6", "events[0].proration": "later", "events[1].trial_end": "2026-06-12",
		"events[1].taxes[0].name": "HST", "events[2].anchor": "2026-09-15", "events[2].proration": "none", "events[3].amount": "-5",
		"events[4].type": "price", "events[4].raise_percent": "3", "events[4].item": "editors", "events[4].repeat.interval": "year",
		"events[4].repeat.frequency": "2", "events[4].repeat.times": "4", "events[5].price": "70", "events[5].item": "workspace", "pay_within_days": "30",
	} {
		if got[name] != want {
			t.Errorf("%s is %q; want %q", name, got[name], want)
		}
	}
	if n := strings.Count(v.Form, "<code>"); n != 1 {
		t.Errorf("%d fields have no control; want only the id", n)
	}
}

func TestAddSeatsAddsOneToTheLatestQuantity(t *testing.T) {
	fixed := `{"start": "2026-01-01", "plan": {"currency": "USD", "interval": "month", "items": [{"name": "desks", "price": 9, "quantity": 7}]}}`
	for document, want := range map[string]string{monthly: "2 units", exampleFile(t, "subscription.json"): "4 units", saas(t): "7 × editors", fixed: "8 × desks"} {
		wantText(t, press(t, show(t, edited(document)), "Add seats").Result, "Change to "+want)
	}
}

func TestANewPriceStartsFromTheOldOne(t *testing.T) {
	v := press(t, show(t, edited(saas(t))), "Raise the price")
	wantText(t, choose(t, v, "events[1].price-kind", "fixed").Result, "Change to a price of CA$60.00 for workspace")
	wantText(t, choose(t, choose(t, v, "events[1].item", "editors"), "events[1].price-kind", "fixed").Result, "CA$15.00 for editors")
}

func TestAChangeOfPriceStaysOneWhileItIsRetyped(t *testing.T) {
	v := press(t, show(t, edited(monthly)), "Raise the price")
	v.State.Scenario.Set = append(v.State.Scenario.Set, "events[0].raise_percent=")
	if got := values(show(t, v.State).Form)["events[0].type"]; got != "price" {
		t.Errorf("its type is %q", got)
	}
}

func TestGoingBackBringsBackWhatWasGiven(t *testing.T) {
	base := show(t, edited(exampleFile(t, "business.json")))
	for _, trip := range [][3]string{{"plan.interval", "week", "month"}, {"plan.price-kind", "fixed", "graduated"}} {
		away := choose(t, base, trip[0], trip[1])
		if back := choose(t, away, trip[0], trip[2]); away.Result == base.Result || back.Result != base.Result {
			t.Errorf("%v: %+v, then %+v", trip, away.Errors, back.Errors)
		}
	}
}

func TestAChangeOfPlanStartsFromThePlanInForce(t *testing.T) {
	v := choose(t, ask(t, viewRequest{Form: true}), "events[0].plan", "other")
	if got := values(v.Form)["events[0].plan.price"]; got != "12.00" {
		t.Fatalf("the new plan's price is %q", got)
	}
	v.State.Scenario.Set = append(v.State.Scenario.Set, "events[0].plan.price=20")
	wantText(t, show(t, v.State).Result, "$120.00 on 1 Jul 2026", "Change to another plan, to 5 units")
}

func TestEventsPastTheRowsStillApply(t *testing.T) {
	events := strings.Repeat(`{"on": "2026-01-05", "type": "payment_succeeded"},`, 100) + `{"on": "2026-02-10", "type": "cancel"}`
	v := show(t, edited(monthly, "events=["+events+"]"))
	wantText(t, v.Form, "Event 100", "1 more")
	wantText(t, v.Result, "Last day of service 28 Feb 2026")
}

// The form is how an invalid scenario is put right, so there must be one whatever a field holds.
func TestTheFormTakesValuesOfAnyShape(t *testing.T) {
	for _, path := range []string{
		"quantities", "taxes", "usage", "usage[0]", "events[0]", "events[0].quantities", "events[0].taxes", "events[0].plan",
		"plan.items", "plan.items[1]", "plan.meters", "plan.meters[0].price", "plan.billing_month_days", "plan.billing_week",
	} {
		for _, value := range []string{"x", `[[], 5]`, `{"": []}`} {
			if v := show(t, edited(saas(t), path+"="+value)); v.Form == "" || len(v.Errors) == 0 {
				t.Errorf("%s=%s: no form, or no error", path, value)
			}
		}
	}
}
