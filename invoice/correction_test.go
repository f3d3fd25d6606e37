package invoice_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/rickb777/date"
	"github.com/shopspring/decimal"

	"github.com/billcycle/billcycle/invoice"
	"github.com/billcycle/billcycle/pricing"
	"github.com/billcycle/billcycle/schedule"
)

var firstOfJuly = date.New(2026, 7, 1)

// corrected words the invoice for an edit of a subscription that is billed through a day.
func corrected(sub schedule.Subscription, on date.Date, edit func(*schedule.Subscription)) (text string) {
	sub.Events = nil
	before := must(schedule.New(sub))
	edit(&sub)
	inv := must(invoice.NewQuote(before, must(schedule.New(sub)), on, invoice.QuoteOptions{})).DueNow
	for _, l := range inv.Lines() {
		text += l.Description() + ":"
		for _, now := range l.CorrectedLines() {
			text += " " + now.Amount.Amount()
		}
		text += fmt.Sprintf(" less %s is %s at %v; ", l.Correction.BilledBefore.Amount(), l.Correction.Amount.Amount(), l.Rates())
	}
	return text + fmt.Sprint(inv.Taxes())
}

func adding(e schedule.Event) func(*schedule.Subscription) {
	return func(sub *schedule.Subscription) { sub.Events = append(sub.Events, e) }
}

func TestCorrectionsReadLikeAnyInvoice(t *testing.T) {
	moreSeats := schedule.Event{On: firstOfJuly, Type: schedule.Change, Quantity: new(int64(12))}
	same(t, "an upgrade", corrected(team(), firstOfJuly, adding(moreSeats)),
		"Correction of base and seats: 20.00 180.00 less 170.00 is 30.00 at [{VAT 20}]; [{VAT {20 true} 6.00 EUR 0.00 EUR 30.00 EUR}]")

	gross := team()
	gross.Plan.PriceIncludesTax = true
	same(t, "one with tax included", corrected(gross, firstOfJuly, adding(moreSeats)),
		"Correction of base and seats: 20.00 180.00 less 170.00 is 30.00 at [{VAT 20}]; [{VAT {20 true} 5.00 EUR 0.00 EUR 25.00 EUR}]")

	moreSeats.Taxes = []pricing.Tax{{Name: "VAT", Percent: decimal.New(10, 0)}}
	same(t, "one at another rate", corrected(team(), firstOfJuly, adding(moreSeats)),
		"Correction of base and seats: 20.00 180.00 less 170.00 is 30.00 at []; [{ {0 false} -14.00 EUR 0.00 EUR 30.00 EUR}]")

	same(t, "a cancel", corrected(team(), firstOfJuly, adding(schedule.Event{On: firstOfJuly, Type: schedule.Cancel, When: schedule.Now})),
		"Correction of the subscription from 2026-07-01: less 170.00 is -170.00 at [{VAT 20}]; [{VAT {20 true} -34.00 EUR 0.00 EUR -170.00 EUR}]")

	same(t, "a charge that is put off", corrected(team(), firstOfJuly, func(sub *schedule.Subscription) { sub.OffsetDays = 5 }),
		"Correction of the subscription: less 170.00 is -170.00 at [{VAT 20}]; [{VAT {20 true} -34.00 EUR 0.00 EUR -170.00 EUR}]")

	metered := team()
	metered.Plan.Meters = []pricing.Meter{{Name: "calls", Price: pricing.PerUnit(decimal.New(1, -2))}}
	metered.Usage = []schedule.Usage{{On: midJune, Meter: "calls", Quantity: decimal.New(900, 0)}}
	same(t, "late usage", corrected(metered, firstOfJuly, func(sub *schedule.Subscription) { sub.Usage = append(sub.Usage, sub.Usage[0]) }),
		"Correction of calls: 18.00 less 9.00 is 9.00 at [{VAT 20}]; [{VAT {20 true} 1.80 EUR 0.00 EUR 9.00 EUR}]")
}

func TestLinesNameTheirPlanWhereThatTellsThemApart(t *testing.T) {
	sub := team()
	pro := sub.Plan
	sub.Plan.Name, pro.ID, pro.Price, pro.Items, pro.Taxes = "Basic", "pro", pricing.PerUnit(decimal.New(30, 0)), nil, nil
	sub.Events = []schedule.Event{{On: midJune, Type: schedule.Change, Plan: &pro}}
	descriptions := func(day date.Date) (all []string) {
		for _, l := range on(sub, day).Lines() {
			all = append(all, l.Description()+fmt.Sprint(l.Rates()))
		}
		return all
	}
	same(t, "one plan's lines", descriptions(sub.Start), "[base[{VAT 20}] seats[{VAT 20}]]")
	same(t, "two plans' lines", descriptions(midJune), "[Basic: base, unused[{VAT 20}] Basic: seats, unused[{VAT 20}] pro[]]")
	same(t, "what is not taxed", on(sub, midJune).Untaxed(), "150.00 EUR")
}

func untaxed(e schedule.Event) schedule.Event { e.Taxable = new(false); return e }

func TestACorrectionOfExtrasKeepsWhatIsNotTaxableApart(t *testing.T) {
	fee, deposit := extra(midJune, "Visit", "10"), untaxed(extra(midJune, "Deposit", "100"))
	for want, pair := range map[string][2][]schedule.Event{
		"[{VAT {20 true} 2.00 EUR 0.00 EUR 10.00 EUR}] 0.00 EUR":   {{deposit}, {deposit, fee}},
		"[{VAT {20 true} 2.00 EUR 0.00 EUR 10.00 EUR}] 100.00 EUR": {{fee}, {fee, fee, deposit}},
		"[] 100.00 EUR": {{fee}, {fee, deposit}},
	} {
		before, after := team(), team()
		before.Events, after.Events = pair[0], pair[1]
		inv := must(invoice.NewQuote(must(schedule.New(before)), must(schedule.New(after)), midJune, invoice.QuoteOptions{})).DueNow
		same(t, "the taxes and what is not taxed", fmt.Sprint(inv.Taxes(), " ", inv.Untaxed()), want)
	}
}

func TestAnUntaxedLineHasNoRatesAndCancelsNoTaxableOne(t *testing.T) {
	sub := team()
	sub.Events = []schedule.Event{extra(midJune, "Key", "10"), untaxed(extra(midJune, "Key", "-10")), extra(midJune, "Visit", "5")}
	same(t, "the rates of the credit", on(sub, midJune).Lines()[1].Rates(), "[]")
	sub.Plan.Taxes = nil
	same(t, "the lines", amounts(on(sub, midJune)), "[extra:Key:10.00 extra:Key:-10.00 extra:Visit:5.00]")
}

func TestACreditThatIsGoneIsCorrectedAtItsOwnRate(t *testing.T) {
	sub := team()
	sub.Events = []schedule.Event{{On: midJune, Type: schedule.Change, Taxes: []pricing.Tax{}}}
	before := must(schedule.New(sub))
	sub.Events[0].Proration, sub.Events[0].Cycle = schedule.NotProrated, schedule.Restart
	credit := must(invoice.NewQuote(before, must(schedule.New(sub)), midJune, invoice.QuoteOptions{})).DueNow.Lines()[0]
	same(t, "the line", fmt.Sprint(credit.Description(), credit.Rates()), "Correction of the credit for the subscription from 2026-06-16[{VAT 20}]")
}

func TestAnEntryBeyondAnyChargeIsNotExplained(t *testing.T) {
	sub := team()
	sub.Plan.Taxes[0].Percent = decimal.New(1000, 0)
	huge := must(pricing.NewMoney(math.MaxInt64, "EUR"))
	inv := must(invoice.ForEntries(must(schedule.New(sub)), midJune, []schedule.Entry{{Key: "team/2026-06-01/1", Date: sub.Start, Net: huge}}, pricing.Sum{}))
	same(t, "the line", inv.Lines()[0].Description(), "Correction of team/2026-06-01")
}
