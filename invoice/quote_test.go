package invoice_test

import (
	"errors"
	"fmt"
	"slices"
	"testing"

	"github.com/rickb777/date"
	"github.com/shopspring/decimal"
	"pgregory.net/rapid"

	"github.com/billcycle/billcycle/calendar"
	"github.com/billcycle/billcycle/internal/testkit/gen"
	"github.com/billcycle/billcycle/invoice"
	"github.com/billcycle/billcycle/pricing"
	"github.com/billcycle/billcycle/schedule"
)

// job bills as the manual says that one should.
type job struct {
	ledger  []schedule.Entry
	balance pricing.Sum
}

// billedUntil returns a job that has run on every day before one.
func billedUntil(s *schedule.Schedule, day date.Date) (j job) {
	for inv := range invoice.Between(s, beginning, day) {
		for _, c := range inv.Charges {
			j.ledger = append(j.ledger, c.Entry())
		}
		j.balance = inv.Balance
	}
	return j
}

func (j *job) run(s *schedule.Schedule, day date.Date) *invoice.Invoice {
	entries := must(schedule.Reconcile(s, beginning, day.Add(1), j.ledger))
	if len(entries) == 0 {
		return nil
	}
	inv := must(invoice.ForEntries(s, day, entries, j.balance))
	j.ledger, j.balance = slices.Concat(j.ledger, entries), inv.Balance
	return &inv
}

func totals(inv *invoice.Invoice) string {
	if inv == nil {
		return "none"
	}
	return fmt.Sprint(inv.Date, inv.Net, inv.Tax, inv.Total, inv.CreditApplied, inv.Due, inv.Balance)
}

func TestAQuoteIsWhatAJobThenDoes(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d := draw(t)
		event, wanted := gen.Event(d.sub).Draw(t, "event"), d.sub
		wanted.Events = append(slices.Clone(wanted.Events), event)
		after, on := must(schedule.New(wanted)), rapid.SampledFrom([]date.Date{event.On, d.day(t)}).Draw(t, "on")
		options := invoice.QuoteOptions{BilledUntil: rapid.SampledFrom([]date.Date{{}, on, d.day(t).Min(on)}).Draw(t, "billed until")}
		j := billedUntil(d.s, on.Add(1))
		if !options.BilledUntil.IsZero() {
			j = billedUntil(d.s, options.BilledUntil)
		}
		quotes := []invoice.Quote{must(invoice.NewQuote(d.s, after, on, options)), must(invoice.QuoteLedger(d.s, after, on, j.ledger, j.balance))}
		now, next := j.run(after, on), (*invoice.Invoice)(nil)
		for c := range after.Between(on.Add(1), on.Add(200)) {
			if inv := j.run(after, c.Date); inv != nil && !inv.Total.IsZero() {
				next = inv
				break
			}
		}
		for _, q := range quotes {
			if same(t, "what is due now", totals(q.DueNow), totals(now)); now != nil {
				same(t, "its invoice", describe(*q.DueNow), describe(*now))
				addsUp(t, *q.DueNow)
			}
			if next != nil || q.Next != nil && q.Next.Date.Before(on.Add(200)) {
				same(t, "the next invoice", totals(q.Next), totals(next))
			}
		}
	})
}

func TestNextIsTheFirstInvoiceThatIsNotZero(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d := draw(t)
		day := d.day(t)
		got, ok := invoice.Next(d.s, day)
		for inv := range invoice.Between(d.s, day, d.until) {
			if !inv.Total.IsZero() {
				same(t, "the next invoice", describe(got), describe(inv))
				return
			}
		}
		same(t, "whether it finds one in the window", ok && got.Date.Before(d.until), false)
	})
}

// Read one by one, these charges would outlast the test's time.
func TestAPlanThatIsFreeForEverHasNoNextInvoice(t *testing.T) {
	plan := schedule.Plan{Currency: "USD", Interval: calendar.Day, Price: pricing.PerUnit(decimal.New(9, 0))}
	for i := range 100 {
		plan.Meters = append(plan.Meters, pricing.Meter{Name: fmt.Sprint(i), Price: plan.Price, Minimum: decimal.New(1, 0)})
	}
	s := must(schedule.New(schedule.Subscription{Plan: plan, Start: midJune, Discounts: []pricing.Discount{{Percent: decimal.New(100, 0)}}}))
	for range 1000 {
		_, ok := invoice.Next(s, midJune)
		same(t, "whether there is one", ok, false)
	}
}

func TestALedgerThatIsAheadIsNotQuotedAgain(t *testing.T) {
	s := must(schedule.New(team()))
	j := billedUntil(s, date.New(2026, 8, 2))
	q := must(invoice.QuoteLedger(s, s, date.New(2026, 6, 20), j.ledger, j.balance))
	same(t, "the next invoice's date", q.Next.Date, "2026-09-01")

	more := team()
	more.Events = append(more.Events, extra(date.New(2026, 7, 9), "Visit", "10"))
	q = must(invoice.QuoteLedger(s, must(schedule.New(more)), date.New(2026, 6, 20), j.ledger, j.balance))
	same(t, "the next invoice", fmt.Sprint(q.Next.Date, " ", q.Next.Total), "2026-07-09 12.00 EUR")
}

func TestThenSkipsWhatLeavesThePriceAloneAndStopsAtTwelve(t *testing.T) {
	sub := team()
	sub.Events = nil
	renamed := sub.Plan
	renamed.Name = "Renamed"
	sub.Events = append(sub.Events, schedule.Event{On: midJune, Type: schedule.Change, Plan: &renamed})
	for month := range 20 {
		sub.Events = append(sub.Events, schedule.Event{On: midJune.AddDate(0, month+1, 0), Type: schedule.Change, Quantity: new(int64(month + 20))})
	}
	q := must(invoice.NewQuote(nil, must(schedule.New(sub)), sub.Start, invoice.QuoteOptions{}))
	same(t, "the later terms", fmt.Sprint(len(q.Then), " from ", q.Then[0].On), "12 from 2026-07-16")
}

func TestQuoteRefusals(t *testing.T) {
	s, dollars := must(schedule.New(team())), team()
	dollars.Plan.Currency = "USD"
	path := func(_ invoice.Quote, err error) string {
		field, _ := errors.AsType[schedule.FieldError](err)
		return field.Path
	}
	same(t, "the path", path(invoice.NewQuote(s, nil, midJune, invoice.QuoteOptions{})), "schedule")
	same(t, "the path", path(invoice.NewQuote(s, s, date.Date{}, invoice.QuoteOptions{})), "on")
	same(t, "the path", path(invoice.NewQuote(s, s, date.Max(), invoice.QuoteOptions{})), "on")
	same(t, "the path", path(invoice.NewQuote(s, s, midJune, invoice.QuoteOptions{BilledUntil: midJune.Add(2)})), "billed_until")
	same(t, "the path", path(invoice.NewQuote(s, s, midJune, invoice.QuoteOptions{Balance: new(sum("-1.00 EUR"))})), "balance")
	same(t, "the path", path(invoice.QuoteLedger(must(schedule.New(dollars)), s, midJune, nil, pricing.Sum{})), "currency")
	same(t, "the path", path(invoice.QuoteLedger(s, s, midJune, []schedule.Entry{{Key: "other/setup", Date: midJune}}, pricing.Sum{})), "billed[0].key")
}

func TestEveryInvoiceHasItsDayToPay(t *testing.T) {
	sub := team()
	sub.PayWithinDays = new(10)
	q := must(invoice.NewQuote(nil, must(schedule.New(sub)), sub.Start.Add(2), invoice.QuoteOptions{}))
	same(t, "the days to pay", fmt.Sprint(q.DueNow.PayBy, " ", q.Next.PayBy), "2026-06-13 2026-06-26")
}

func TestThenListsAPauseAndAnotherPeriodAtTheSamePrice(t *testing.T) {
	sub := team()
	weekly := sub.Plan
	weekly.Interval = calendar.Week
	sub.Events = []schedule.Event{{On: midJune, Type: schedule.Change, Plan: &weekly}, {On: midJune.Add(1), Type: schedule.Pause}}
	q := must(invoice.NewQuote(nil, must(schedule.New(sub)), sub.Start, invoice.QuoteOptions{}))
	same(t, "the later terms", len(q.Then), 2)
}

func TestNextPassesOverADayWhoseChargesCancel(t *testing.T) {
	sub := team()
	sub.Events[0].Quantity = sub.Quantity
	next, _ := invoice.Next(must(schedule.New(sub)), midJune)
	same(t, "the next invoice's date", next.Date, "2026-07-01")
}
