package web_test

import (
	"slices"
	"strings"
	"testing"
)

func TestAControlThatIsOverriddenSaysSo(t *testing.T) {
	for _, test := range []struct {
		path, clears string
		settings     []string
	}{
		{"plan.trials[0]", "trial_end", []string{"trial_end=2026-01-05", `plan.trials[]={"interval":"month"}`}},
		{"plan.billing_month_day", "billing_month_day", []string{"billing_month_day=5", "plan.billing_month_day=9"}},
		{"plan.billing_month_day", "anchor", []string{"anchor=2026-01-05", "plan.billing_month_day=9"}},
		{"plan.billing_day", "anchor", []string{"plan.interval=week", "anchor=2026-01-05", "plan.billing_day=friday"}},
		{"plan.tax_percent", "tax_percent", []string{"tax_percent=5", "plan.tax_percent=9"}},
		{"plan.tax_percent", "taxes", []string{`taxes[]={"percent":5}`, "plan.tax_percent=9"}},
		{"anchor", "", []string{"billing_month_day=5", "anchor=2026-01-09"}},
		{"events[0]", "", []string{"end=2026-03-01", event("06-10", "pause", "")}},
		{"calendar", "", []string{"calendar=gb"}},
		{"quantity", "", []string{"plan.price=", `plan.items[]={"price":4,"quantity":2}`, "quantity=3"}},
	} {
		v, without := show(t, edited(monthly, test.settings...)), show(t, edited(monthly, test.settings[:len(test.settings)-1]...))
		if len(v.Remarks) != 1 || v.Remarks[0].Path != test.path || v.Remarks[0].Clears != test.clears || len(without.Remarks) > 0 {
			t.Errorf("%q: got %+v, and without the last %+v", test.settings, v.Remarks, without.Remarks)
			continue
		}
		wantControls(t, v.Remarks[0].Text, v.Form)
		if charges(t, v) != charges(t, without) {
			t.Errorf("%q: the last is used after all", test.settings)
		}
		if test.clears == "" {
			continue
		}
		if cleared := show(t, edited(monthly, append(test.settings, test.clears+"=")...)); len(cleared.Remarks) > 0 || charges(t, cleared) == charges(t, v) {
			t.Errorf("%q: clearing %s does not help", test.settings, test.clears)
		}
	}
}

func charges(t *testing.T, v view) string {
	return post("/page/download?file=charges.csv", encode(t, v.State)).Body.String()
}

func TestAnEditThatChangesNothingInViewSaysSo(t *testing.T) {
	const nothing = "This changes no charge, with the rest as it is."
	before := []string{event("06-10", "change", `"quantity":2`)}
	for setting, want := range map[string]string{
		"plan.first_period=free":         nothing,
		"plan.price_includes_tax=true":   nothing,
		"plan.max_failures=2":            nothing,
		"plan.minimum=5":                 nothing,
		"events[0].term=restart":         nothing,
		"events[0].on=2026-06-11":        "",
		"plan.price=10":                  "", // as it was
		"plan.name=Gold":                 "",
		"pay_within_days=5":              "",
		"plan.currency=EUR":              "",
		"calendar=gb":                    "Not used while “On a weekend or holiday” is “Charge anyway”.",
		`discounts=[{"percent":0}]`:      nothing,
		"end=2028-06-01":                 "This first changes a charge on 1 Jun 2028, after the days shown.",
		"events[0].repeat.interval=year": "", // an error
	} {
		path, _, _ := strings.Cut(setting, "=")
		s := edited(monthly, append(slices.Clone(before), setting)...)
		s.Until = "2027-01-01"
		var got []string
		for _, remark := range ask(t, viewRequest{State: &s, Edit: &edit{path, before}}).Remarks {
			got = append(got, remark.Text)
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%s: got %q; want %q", setting, got, want)
		}
	}
}
