package billrun_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/billcycle/billcycle/internal/app/billrun"
	"github.com/billcycle/billcycle/internal/portfolio/subscriptions"
	"github.com/billcycle/billcycle/internal/testkit/report"
	"github.com/billcycle/billcycle/internal/text/table"
	"github.com/billcycle/billcycle/planfile"
)

func TestVendorsPlansSuitEachRow(t *testing.T) {
	vendors, err := planfile.ReadPlans(strings.NewReader(`{"id": "payrix", "schedule": 3, "amount": 150000}
		{"id": "quoted", "billing_interval_type": "month", "base_price_percentage": 5, "meta": {"price": {"GBP": {"amount": 4750}}}}`))
	if err != nil {
		t.Fatal(err)
	}
	const header = "id,plan,start,currency,base_price\n"
	for _, c := range []struct {
		file, total string
		hundredths  bool
	}{
		{header + "a,quoted,2026-03-01,,", "47.50 GBP", false},
		{header + "a,quoted,2026-03-01,GBP,60", "57.00 GBP", false},
		{`{"id": "a", "plan": "quoted", "start": "2026-03-01"}`, "47.50 GBP", false},
		{`{"id": "a", "plan": "quoted", "start": "2026-03-01", "base_price": 60}`, "57.00 GBP", false},
		{header + "a,payrix,2026-03-01,USD,", "1500.00 USD", false},
		{header + "a,payrix,2026-03-01,JPY,", "1500 JPY", true},
	} {
		var told report.Kept
		p, err := subscriptions.Open(t.Context(), table.Source{Reader: strings.NewReader(c.file)}, subscriptions.Options{Plans: vendors}, &told)
		if err != nil {
			t.Fatal(err)
		}
		var out strings.Builder
		_, err = billrun.Run(t.Context(), p, billrun.Job{Window: march, Append: appendCharge, Out: &out})
		if err != nil || out.String() != `"a" 2026-03-01 `+c.total+"\n" {
			t.Fatalf("%s: got %s, %v", c.file, out.String(), err)
		}
		if notes := fmt.Sprint(told.Notes); strings.Contains(notes, "hundredths") != c.hundredths {
			t.Errorf("%s: got the notes %s", c.file, notes)
		}
	}
}

func TestTwoNotesWithOneFieldAreBothTold(t *testing.T) {
	const start = `{"start": "2026-01-01", "plan": {"id": "p", "currency": "USD", "interval": "month", "price": "0.01"}, `
	const file = start + `"id": "a", "events": [{"on": "2026-02-01", "type": "change", "raise_percent": 1}]}` + "\n" +
		start + `"id": "b", "events": [{"on": "2026-02-05", "type": "change", "when": "period_end", "price": 2}, {"on": "2026-02-06", "type": "change", "price": 3}]}` + "\n"
	var told report.Kept
	p, err := open(t, strings.NewReader(file), &told)
	if err == nil {
		_, err = billrun.Run(t.Context(), p, billrun.Job{Window: march})
	}
	if notes := fmt.Sprint(told.Notes); err != nil || !strings.Contains(notes, "price_not_raised") || !strings.Contains(notes, "price_change_lapsed") {
		t.Errorf("got the notes %s, %v", notes, err)
	}
}
