package web_test

import (
	"net/http"
	"regexp"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"
)

func TestThePageOpensOnAWorkingExample(t *testing.T) {
	v := ask(t, viewRequest{Form: true})
	wantText(t, v.Result,
		"14 days free, then $12.00 per unit a month on the 1st", "First payment $18.12 on 19 Mar 2026", // 13 of 31 days
		"Last day of trial 18 Mar 2026", "-$21.60 on 16 Jun 2026", "16 Jun 2026 Change to 5 units", "3 × 12.00 $36.00")
	if open := strings.Count(v.Form, " open>"); open != 3 {
		t.Errorf("%d sections are unfolded; want the plan, the subscription and the events", open)
	}
}

func TestEveryReadyScenarioWorks(t *testing.T) {
	want := map[string]string{
		"trial": "Change to 5 units", "usage": "Total due €291.00", "downgrade": "$97.20 credited",
		"installments": "£1,000.00 in 6 installments", "yearly": "B costs $72.00 less than A",
		"blank": "$10.00 a month Total shown", "rise": "Then €978.50 a month from 1 Apr 2028, €1,007.86 a month",
	}
	buttons := regexp.MustCompile(`data-example="(\w+)"`).FindAllStringSubmatch(request(http.MethodGet, "/", "").Body.String(), -1)
	if len(buttons) != len(want) {
		t.Fatalf("got %q", buttons)
	}
	for _, button := range buttons {
		wantText(t, ask(t, viewRequest{Example: button[1]}).Result, want[button[1]])
	}
	wantProblem(t, post("/page/view", `{"example": "other"}`), http.StatusBadRequest)
}

func TestEditsKeepWhatTheFormHasNoControlFor(t *testing.T) {
	document := exampleFile(t, "paypal.json")
	settings := []string{"start=2026-01-31", "quantity=6", "plan.frequency=2"}
	args := []string{"preview", "-"}
	for _, setting := range settings {
		args = append(args, "--set", setting)
	}
	s := edited(document, settings...)
	for _, format := range []string{"csv", "json"} {
		want := command(t, document, append(args, "--format", format)...)
		if got := post("/page/download?file=charges."+format, encode(t, s)).Body.String(); got != want {
			t.Errorf("got\n%s\nwant\n%s", got, want)
		}
	}
	saved := post("/page/download?file=subscription.json", encode(t, s)).Body.String()
	if command(t, saved, "preview", "-") != command(t, document, args...) {
		t.Errorf("the subscription reads back differently:\n%s", saved)
	}
	v := show(t, s)
	wantText(t, v.Form, "Read from PayPal", "anchor_each_phase: true")
	wantText(t, v.Result, "Assumptions", "Tax is assumed to round half up")
}

func TestAnAssumptionGoesOnceItsFieldIsSet(t *testing.T) {
	if v := show(t, edited(exampleFile(t, "paypal.json"), "plan.rounding=down")); v.Result == "" || strings.Contains(v.Result, "round half up") {
		t.Errorf("%v %s", v.Errors, v.Result)
	}
}

func TestOpenChoicesAreWrittenIntoTheScenario(t *testing.T) {
	list := "[" + exampleFile(t, "elasticpath.json") + "," + exampleFile(t, "team.json") + "]"
	v := show(t, edited(list))
	if got := v.State.Scenario; got.Plan != "pottery-course" || strings.Join(got.Set, " ") != "currency=GBP start=2026-03-05" {
		t.Errorf("got %q, %q", got.Plan, got.Set)
	}
	wantText(t, v.Form, "Pottery course (pottery-course) Team (team)", "GBP, USD or any other")
	wantText(t, show(t, edited(list, "currency=usd")).Result, "$500.00 in 6 installments")
	wantText(t, show(t, state{Scenario: scenario{Document: list, Plan: "team"}}).Result, "then $12.00 a month")
}

func TestErrorsHaveTheFormsPaths(t *testing.T) {
	for _, test := range []struct{ file, setting, want string }{
		{"team.json", "plan.billing_month_day=32", "plan.billing_month_day"},
		{"team.json", "plan.tax_percent=much", "plan.tax_percent"},
		{"team.json", "plan.trials[0].frequency=0", "plan.trials[0].frequency"},
		{"team.json", "quantity=[3", "quantity"},
		{"team.json", "start=", "start"},
		{"team.json", `events[]={"on":"2020-01-01","type":"cancel"}`, "events[0]"},
		{"paypal.json", "plan.frequency=-1", "plan.frequency"},
		{"paypal.json", "plan.price.graduated[0].unit=x", "plan.price.graduated[0].unit"},
		{"elasticpath.json", "currency=", "currency"},
		{"elasticpath.json", "currency=EUR", "base_price"},
	} {
		v := show(t, edited(exampleFile(t, test.file), test.setting))
		if paths(v.Errors) != test.want || v.Result != "" || !strings.Contains(v.Form, `data-path="`+test.want+`"`) {
			t.Errorf("%s with %s: got %+v; want an error and a control at %s", test.file, test.setting, v.Errors, test.want)
		}
	}
}

func TestErrorsInTheWindowComeWithTheOthers(t *testing.T) {
	s := edited(monthly, "quantity=x")
	s.Until = "later"
	if got := paths(show(t, s).Errors); got != "quantity until" {
		t.Error(got)
	}
}

func TestADocumentWithoutAValidPlanIsRefused(t *testing.T) {
	for _, test := range []struct {
		document string
		status   int
		paths    string
	}{
		{`{"interval": `, 400, ""},
		{`{"interval": "moon", "price": 1}`, 422, "interval"},
		{strings.Replace(monthly, "month", "moon", 1), 422, "plan.interval"},
		{`{"start": "2026-01-01"}`, 422, "plan"},
		{`{"start": "2026-01-01", "plan": "../../../examples/team.json"}`, 422, "plan"},
	} {
		w := post("/page/view", encode(t, viewRequest{State: new(edited(test.document))}))
		if p := wantProblem(t, w, test.status); paths(p.Errors) != test.paths {
			t.Errorf("%s: %+v", test.document, p)
		}
	}
}

func TestMarkupStaysText(t *testing.T) {
	const markup = `"><img src=x>`
	quoted := encode(t, markup)
	plan := `{"id": ` + quoted + `, "name": ` + quoted + `, "currency": "USD", "interval": "month", "items": [{"name": ` + quoted + `, "price": 1}]}`
	list := "[" + plan + "," + exampleFile(t, "team.json") + "]"
	v := show(t, edited(list, "id="+markup))
	wantText(t, v.Result, markup)
	invalid := show(t, edited(list, "quantity="+markup, "shift="+markup, "start="+markup))
	compared := show(t, state{Scenario: v.State.Scenario, Kept: &v.State.Scenario})
	busy := edited(saas(t), "id="+markup, "taxes[0].name="+markup, "plan.items[0].name="+markup,
		`events[]={"on":"2026-07-01","type":"extra","amount":5,"name":`+quoted+`}`)
	busy.Invoices, busy.Kept = true, &scenario{Document: saas(t)}
	invoices := show(t, busy)
	wantText(t, invoices.Result, markup+" at 5%")
	if all := invoices.Form + invoices.Result + v.Form + v.Result + invalid.Form + compared.Result; strings.Contains(all, "<img") {
		t.Errorf("markup got through:\n%s", all)
	}
}

func TestANameMayLookLikeJSON(t *testing.T) {
	for _, name := range []string{"[Beta] Pro", "{x}", "null", "a=b"} {
		wantText(t, show(t, edited(monthly, "plan.name="+name)).Result, name+" $10.00 a month")
	}
}

func TestCompare(t *testing.T) {
	s := edited(monthly, `events[]={"on":"2026-04-16","type":"change","quantity":2}`)
	s.Kept = &scenario{Document: monthly}
	wantText(t, show(t, s).Result,
		"1 Jan 2026 to 15 Apr 2027 B costs $125.00 more than A", "Total of A $160.00", "Total of B $285.00",
		"First difference +$5.00 on 16 Apr 2026", "none -$5.00 -$5.00 -$5.00", "$10.00 $20.00 +$10.00 +$15.00")

	s.From, s.Until = "2026-04-01", "2026-07-01"
	for _, format := range []string{"csv", "json"} {
		want := command(t, monthly, "diff", "-", "--event", "2026-04-16 change quantity=2", "--from", s.From, "--until", s.Until, "--format", format)
		if got := post("/page/download?file=differences."+format, encode(t, s)).Body.String(); got != want {
			t.Errorf("got\n%s\nwant\n%s", got, want)
		}
	}

	s.Scenario.Set = []string{"plan.price=9"}
	wantText(t, show(t, s).Result, "B costs $3.00 less than A")
	s.Scenario.Set = nil
	wantText(t, show(t, s).Result, "A and B cost the same", "No charge differs")
	s.Scenario.Set = []string{"plan.currency=EUR"}
	if v := show(t, s); paths(v.Errors) != "currency" {
		t.Errorf("two currencies: %+v", v.Errors)
	}
}

func TestPlansOfDifferentPeriodsAreComparedByTheMonth(t *testing.T) {
	for _, test := range []struct {
		b           []string
		until, want string
	}{
		{[]string{"plan.price=96"}, "2027-01-01", "B costs $24.00 less than A They differ"},
		{[]string{"plan.price=96"}, "2027-02-01", "B costs $2.00 a month less than A Yet B is billed $62.00 more in the days shown."},
		{[]string{"plan.price=120"}, "2027-02-01", "A and B cost the same a month Yet B is billed $110.00 more"},
		{[]string{"plan.price=65"}, "2027-02-01", "B costs $4.58 a month less than A Yet both are billed the same"},
		{[]string{"plan.price=96", "tax_percent=10"}, "2027-02-01", "B costs $2.00 a month less than A before tax Yet"},
		{[]string{"plan.price=96", "end=2026-07-01"}, "2027-02-01", "A month, as of 30 Jun 2026 $10.00 $8.00"},
	} {
		s := edited(monthly, append(test.b, "plan.interval=year")...)
		s.Kept, s.Until = &scenario{Document: monthly}, test.until
		wantText(t, show(t, s).Result, test.want)
	}
}

func TestAnAmountMayHaveItsCurrencysSign(t *testing.T) {
	for want, settings := range map[string][]string{
		"$12.00 a month":           {"plan.price=$12"},
		"$1,200.50 a month":        {"plan.price= 1,200.50 usd "},
		"€12.50 a month":           {"plan.price=12,50 €", "plan.currency=eur"},
		"One-off credit of $5.00":  {event("02-02", "extra", ""), "events[0].amount=-$5"},
		"$12 $10.00 a month; a se": {"plan.name=$12", "plan.setup_fee=$3"},
	} {
		wantText(t, show(t, edited(monthly, settings...)).Result, want)
	}
	for _, settings := range [][]string{{"plan.price=€12"}, {"plan.price=$"}, {"plan.price=12k"}, {"plan.currency=EUR", "plan.price=€1.200"}} {
		if v := show(t, edited(monthly, settings...)); paths(v.Errors) != "plan.price" {
			t.Errorf("%q: got %+v", settings, v.Errors)
		}
	}
}

func TestPageLimits(t *testing.T) {
	long := state{Scenario: scenario{Document: daily("")}, Until: "9999-12-31"}
	compared := state{Scenario: scenario{Document: monthly}, Kept: &long.Scenario, Until: "2036-01-01"}
	items := strings.Repeat(`{"price": 1},`, 999) + `{"price": 1}`
	wordy := state{Scenario: scenario{Document: daily(`, "items": [` + items + `]`)}, Until: "2026-02-01"}
	for want, s := range map[string]state{"1000 charges to show": long, "1000 charges": compared, "20000 lines": wordy} {
		if v := ask(t, viewRequest{State: &s}); paths(v.Errors) != "until" || !strings.Contains(v.Errors[0].Value, want) || v.Result != "" {
			t.Errorf("got %+v; want %q", v.Errors, want)
		}
	}
	busy := edited(monthly, strings.Fields(strings.Repeat("quantity=1 ", 1001))...)
	wantProblem(t, post("/page/view", encode(t, viewRequest{State: &busy})), http.StatusBadRequest)
	wantProblem(t, post("/page/download?file=differences.csv", encode(t, edited(monthly))), http.StatusBadRequest)
}

func TestAnUploadIsDecoded(t *testing.T) {
	want := exampleFile(t, "pagarme.json")
	wide, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(want)
	if err != nil {
		t.Fatal(err)
	}
	if got := post("/page/text", wide).Body.String(); got != want {
		t.Errorf("got %q", got)
	}
}
