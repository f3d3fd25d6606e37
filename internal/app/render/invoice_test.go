package render_test

import (
	"testing"

	"github.com/rickb777/date"
	"github.com/shopspring/decimal"

	"github.com/billcycle/billcycle/calendar"
	"github.com/billcycle/billcycle/internal/app/render"
	"github.com/billcycle/billcycle/invoice"
	"github.com/billcycle/billcycle/pricing"
	"github.com/billcycle/billcycle/schedule"
)

func TestARunsLinesHoldAnInvoiceWithCorrections(t *testing.T) {
	day := date.New(2026, 1, 1)
	s, err := schedule.New(schedule.Subscription{ID: "a,b", Start: day, Plan: schedule.Plan{
		Currency: "JPY", Interval: calendar.Month, Price: pricing.PerUnit(decimal.NewFromInt(500)),
	}})
	if err != nil {
		t.Fatal(err)
	}
	c, _ := s.Next(day)
	correction := schedule.Entry{Key: "a,b/setup/1", Date: day, Net: c.Net.WithMinor(-100), Tax: c.Net.WithMinor(-10)}
	inv, err := invoice.ForEntries(s, day, []schedule.Entry{c.Entry(), correction}, pricing.Sum{})
	if err != nil {
		t.Fatal(err)
	}
	const csv = `"a,b","a,b/2026-01-01/invoice",2026-01-01,JPY,400,-10,390,0,390,0,` +
		`"Subscription, 1 × 500, 2026-01-01 to 2026-01-31 (500) | Correction of the setup fee (-100)",Tax on corrections (-10)` + "\n"
	const json = `{"id":"a,b","key":"a,b/2026-01-01/invoice","date":"2026-01-01","currency":"JPY",` +
		`"net":"400","tax":"-10","total":"390","credit_applied":"0","due":"390","balance":"0","lines":[` +
		`{"kind":"item","name":"","description":"Subscription","quantity":"1","unit_price":"500","period_start":"2026-01-01","period_end":"2026-02-01","amount":"500"},` +
		`{"kind":"correction","name":"a,b/setup","description":"Correction of the setup fee","amount":"-100","now":[],"billed_before":"100"}],` +
		`"taxes":[{"name":"","amount":"-10","base":"-100"}],"untaxed":"500"}` + "\n"
	if got := render.AppendRunInvoiceJSON(render.AppendRunInvoiceCSV(nil, "a,b", &inv), "a,b", &inv); string(got) != csv+json {
		t.Errorf("got\n%swant\n%s", got, csv+json)
	}
}
