package invoice_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/rickb777/date"
	"github.com/shopspring/decimal"

	"github.com/billcycle/billcycle/invoice"
	"github.com/billcycle/billcycle/pricing"
	"github.com/billcycle/billcycle/schedule"
)

var midJune = date.New(2026, 6, 16)

func on(sub schedule.Subscription, day date.Date) invoice.Invoice {
	return slices.Collect(invoice.Between(must(schedule.New(sub)), day, day.Add(1)))[0]
}

func amounts(inv invoice.Invoice) (all []string) {
	for _, l := range inv.Lines() {
		all = append(all, l.Kind.String()+":"+l.Name+":"+l.Amount.Amount())
	}
	return all
}

func extra(day date.Date, name, amount string) schedule.Event {
	return schedule.Event{On: day, Type: schedule.Extra, Name: name, Amount: new(decimal.RequireFromString(amount))}
}

func TestLinesUnderAnotherTaxDoNotCancel(t *testing.T) {
	sub := team()
	sub.Events[0].Taxes = []pricing.Tax{{Name: "VAT", Percent: decimal.NewFromInt(10)}}
	inv := on(sub, midJune)
	same(t, "the lines", amounts(inv), "[item:base:-10.00 item:seats:-75.00 item:base:10.00 item:seats:15.00]")
	same(t, "the taxes", inv.Taxes(), "[{VAT {20 true} -17.00 EUR 0.00 EUR -85.00 EUR} {VAT {10 true} 2.50 EUR 0.00 EUR 25.00 EUR}]")
}

func TestOneRateBothIncludedAndAddedIsOneTax(t *testing.T) {
	sub := team()
	gross := sub.Plan
	gross.PriceIncludesTax = true
	sub.Events[0] = schedule.Event{On: midJune, Type: schedule.Change, Plan: &gross}
	inv := on(sub, midJune)
	same(t, "the lines", amounts(inv), "[item:base:-10.00 item:seats:-75.00 item:base:10.00 item:seats:75.00]")
	same(t, "the taxes", inv.Taxes(), "[{VAT {20 true} -2.83 EUR 14.17 EUR -14.17 EUR}]")
	addsUp(t, inv)
}

func TestALineCancelsOnlyOneOther(t *testing.T) {
	sub := team()
	sub.Events = []schedule.Event{extra(midJune, "a", "5"), extra(midJune, "b", "-5"), extra(midJune, "a", "5"), extra(midJune, "a", "-5"), extra(midJune, "c", "1")}
	same(t, "the lines", amounts(on(sub, midJune)), "[extra:b:-5.00 extra:a:5.00 extra:c:1.00]")
}

func TestLinesOfAnotherQuantityDoNotCancel(t *testing.T) {
	sub := team()
	sub.Plan.Items[1].Price = pricing.Package(10, decimal.NewFromInt(100), 0)
	same(t, "the lines", amounts(on(sub, midJune)), "[item:seats:-50.00 item:seats:50.00]")
}

func TestCreditThatItsOwnDayUsesUpIsNotCarried(t *testing.T) {
	sub := team()
	sub.Events = []schedule.Event{extra(sub.Start, "goodwill", "-50")}
	same(t, "the first invoice", on(sub, sub.Start).Due, "144.00 EUR")
	same(t, "the next", on(sub, date.New(2026, 7, 1)).Due, "204.00 EUR")
}

func TestRoundingIsOneLineAtTheEnd(t *testing.T) {
	sub, day := team(), date.New(2026, 6, 21)
	sub.Plan.Items[1].Price = pricing.PerUnit(decimal.NewFromInt(1))
	sub.Quantity, sub.Events[0].Quantity, sub.Events[0].On = new(int64(5)), new(int64(3)), day
	// A third of 20 and of 5 are 6.67 and 1.67, but a third of 25 is 8.33.
	same(t, "the lines", amounts(on(sub, day)), "[item:seats:-1.67 item:seats:1.00 rounding::0.01]")
}

func TestABalanceOutgrowsSixtyFourBits(t *testing.T) {
	sub := team()
	sub.Plan.Taxes, sub.Events = nil, nil
	sub.Plan.Items, sub.Plan.Price = nil, pricing.PerUnit(decimal.Zero)
	for i := range date.PeriodOfDays(10_000) {
		sub.Events = append(sub.Events, extra(sub.Start.Add(i), "", "-1e13"))
	}
	same(t, "the balance", on(sub, date.New(2060, 1, 1)).Balance, "100000000000000000.00 EUR")
}

func TestEntriesOutgrowSixtyFourBits(t *testing.T) {
	most := must(pricing.NewMoney(math.MaxInt64, "EUR"))
	entries := []schedule.Entry{{Key: "team/2026-06-01/1", Date: midJune, Net: most, Tax: most}, {Key: "team/2026-06-01/2", Date: midJune, Net: most}}
	inv := must(invoice.ForEntries(must(schedule.New(team())), midJune, entries, sum("0.21 EUR")))
	same(t, "what is due", inv.Due, "276701161105643274.00 EUR")
	addsUp(t, inv)
}

func TestAnEntryThatTheScheduleNoLongerHasIsBilledAsRecorded(t *testing.T) {
	sub := team()
	entries := must(schedule.Reconcile(must(schedule.New(sub)), beginning, midJune, nil))
	sub.Quantity = new(int64(1))
	inv := must(invoice.ForEntries(must(schedule.New(sub)), midJune, entries, pricing.Sum{}))
	same(t, "the lines", amounts(inv), "[correction:team/2026-06-01:170.00]")
	same(t, "the taxes", inv.Taxes(), "[{VAT {20 true} 34.00 EUR 0.00 EUR 170.00 EUR}]")
}

func TestAnEntryWithAnotherTaxIsBilledAsRecorded(t *testing.T) {
	sub := team()
	entries := must(schedule.Reconcile(must(schedule.New(sub)), beginning, midJune, nil))
	sub.Plan.Taxes[0].Percent = decimal.NewFromInt(10)
	inv := must(invoice.ForEntries(must(schedule.New(sub)), midJune, entries, pricing.Sum{}))
	same(t, "the taxes", inv.Taxes(), "[{ {0 false} 34.00 EUR 0.00 EUR 170.00 EUR}]")
}

func TestACorrectionOfTheWholeChargeIsStillACorrection(t *testing.T) {
	s := must(schedule.New(team()))
	billedAsFree := []schedule.Entry{{Key: "team/2026-06-01", Date: team().Start}}
	inv := must(invoice.ForEntries(s, midJune, must(schedule.Reconcile(s, beginning, midJune, billedAsFree)), pricing.Sum{}))
	same(t, "the lines", amounts(inv), "[correction:team/2026-06-01:170.00]")
}

func TestARunWithoutEntriesKeepsTheBalance(t *testing.T) {
	inv := must(invoice.ForEntries(must(schedule.New(team())), midJune, nil, sum("7.00 EUR")))
	same(t, "the invoice", describe(inv), " [] 0.00 EUR 0.00 EUR 0.00 EUR 0.00 EUR 0.00 EUR 7.00 EUR\n")
}

func TestRefusals(t *testing.T) {
	s := must(schedule.New(team()))
	for balance, want := range map[string]string{
		"1.00 USD":                               "an amount in EUR",
		"-1.00 EUR":                              "0 or more, as it is credit that the customer holds",
		"1000000000000000000000000000000.01 EUR": "at most 10^30",
	} {
		_, err := invoice.WithBalance(s, beginning, midJune, sum(balance))
		same(t, "the window's error", err, "balance is "+balance+"; want "+want)
		_, err = invoice.ForEntries(s, midJune, nil, sum(balance))
		same(t, "the run's error", err, "balance is "+balance+"; want "+want)
	}
	good := schedule.Entry{Key: "team/2026-06-01", Date: midJune}
	for want, entry := range map[string]schedule.Entry{
		`entries[1].key is "team/2026-06-01" again; want each key once`:                                  good,
		`entries[1].key is "other/setup"; want the key of a charge or correction of subscription "team"`: {Key: "other/setup", Date: midJune},
		`entries[1].tax is 5 JPY; want an amount in EUR`:                                                 {Key: "team/setup", Date: midJune, Tax: must(pricing.NewMoney(5, "JPY"))},
	} {
		_, err := invoice.ForEntries(s, midJune, []schedule.Entry{good, entry}, pricing.Sum{})
		same(t, "the error", err, want)
	}
	_, err := invoice.ForEntries(nil, beginning, nil, pricing.Sum{})
	same(t, "the error", err, "day is missing; want the invoice's date\nschedule is missing; want one from schedule.New")
	_, err = invoice.ForEntries(s, date.New(1970, 12, 31), nil, pricing.Sum{})
	same(t, "the error", err, "day is 1970-12-31; want a date in the years 1971 to 9999")
}

func TestZeroValuesAreEmpty(t *testing.T) {
	same(t, "the invoice", describe(invoice.Invoice{}), " [] 0 0 0 0 0 0\n")
	same(t, "the invoices of nil", slices.Collect(invoice.From(nil, beginning)), "[]")
	same(t, "those of the zero schedule", slices.Collect(invoice.From(new(schedule.Schedule), midJune)), "[]")
}

// The time for a line should hardly grow with their number.
func BenchmarkADayOfManyLines(b *testing.B) {
	for _, n := range []int{100, 1_000, 10_000} {
		sub := team()
		sub.Events = nil
		for i := range n {
			sub.Events = append(sub.Events, extra(midJune, "fee", []string{"-5", "5", "5"}[i%3]))
		}
		inv := on(sub, midJune)
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			for b.Loop() {
				inv.Lines()
			}
			b.ReportMetric(float64(b.Elapsed())/float64(b.N*n), "ns/line")
		})
	}
}
