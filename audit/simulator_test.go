package audit_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/rickb777/date"
	"github.com/shopspring/decimal"

	"github.com/billcycle/billcycle/audit"
	"github.com/billcycle/billcycle/calendar"
	"github.com/billcycle/billcycle/invoice"
	"github.com/billcycle/billcycle/pricing"
	"github.com/billcycle/billcycle/schedule"
	"github.com/billcycle/billcycle/trial"
)

var simulated = flag.Int("simulate", 400, "how many subscriptions each kind of payer has")

// customer is a simulated subscription, audited up to some day of its life.
type customer struct {
	*rand.Rand
	sub      schedule.Subscription
	schedule *schedule.Schedule
	period   int // in days, roughly
	until    date.Date
	covered  date.Date         // how far the records go: to until, or well past it
	invoices []invoice.Invoice // up to there, with something to pay
}

func (c *customer) oneIn(n int) bool { return c.IntN(n) == 0 }

func (c *customer) days(least, most int) date.PeriodOfDays {
	return date.PeriodOfDays(least + c.IntN(most-least+1))
}

func (c *customer) price() *decimal.Decimal { return new(decimal.New(500+c.Int64N(9500), -2)) }

func newCustomer(t *testing.T, seed uint64) *customer {
	c := &customer{Rand: rand.New(rand.NewPCG(seed, 1))}
	kind := []struct {
		interval calendar.Interval
		days     int
		periods  int
	}{{calendar.Day, 1, 120}, {calendar.Week, 7, 40}, {calendar.Month, 30, 18}, {calendar.Month, 30, 18}, {calendar.Year, 365, 3}}[c.IntN(5)]
	start := date.New(2026, 1, 1).Add(c.days(0, 364))
	c.period, c.until = kind.days, start.Add(c.days(2*kind.days, kind.periods*kind.days))
	c.sub = schedule.Subscription{ID: "s", Start: start, Quantity: new(1 + c.Int64N(5))}
	c.sub.Plan = schedule.Plan{Currency: "USD", Interval: kind.interval, Price: pricing.PerUnit(*c.price())}
	c.drawTerms()
	c.drawEvents()
	var err error
	if c.schedule, err = schedule.New(c.sub); err != nil {
		t.Fatal(err)
	}
	if c.covered = c.until; c.oneIn(3) {
		c.covered = c.until.Add(100)
	}
	for inv := range invoice.Between(c.schedule, date.Date{}, c.covered) {
		if !inv.Due.IsZero() {
			c.invoices = append(c.invoices, inv)
		}
	}
	return c
}

func (c *customer) drawTerms() {
	if c.oneIn(4) {
		c.sub.Plan.Trials = []trial.Phase{{Interval: calendar.Day, Frequency: 14}}
	}
	if c.oneIn(4) {
		c.sub.Plan.SetupFee = *c.price()
	}
	if c.oneIn(3) {
		c.sub.TaxPercent = new(decimal.NewFromInt(19))
	}
	if c.oneIn(4) && c.period == 30 {
		c.sub.BillingMonthDay = 1
	}
	if c.oneIn(4) {
		c.sub.PayWithinDays = new([]int{7, 14, 30, 60}[c.IntN(4)])
	}
}

func (c *customer) drawEvents() {
	life := int(c.until.Sub(c.sub.Start))
	for range c.IntN(4) {
		e := schedule.Event{On: c.sub.Start.Add(c.days(1, life)), Type: schedule.Change, Quantity: new(1 + c.Int64N(5))}
		switch c.IntN(5) {
		case 0:
			e.Settle = schedule.PeriodEnd
		case 1:
			e.Quantity, e.Price = nil, new(pricing.PerUnit(*c.price()))
		case 2:
			e.Quantity, e.Type, e.Amount = nil, schedule.Extra, c.price()
		}
		c.sub.Events = append(c.sub.Events, e)
	}
	if c.oneIn(4) { // after every change, and early enough for all its invoices to be past due
		c.sub.Events = append(c.sub.Events, schedule.Event{On: c.until, Type: schedule.Cancel})
		c.until = c.until.Add(date.PeriodOfDays(c.period + 90))
	}
}

// payer pays a customer's invoices in one way. Its lateness is the most by which it may
// pass an invoice's day.
type payer struct {
	name     string
	lateness int
	pay      func(c *customer, inv invoice.Invoice, paid []audit.Record) []audit.Record
}

func payment(inv invoice.Invoice, days date.PeriodOfDays) audit.Record {
	return audit.Record{Date: inv.Date.Add(days), Amount: money(inv.Due)}
}

func after(least, most int) func(*customer, invoice.Invoice, []audit.Record) []audit.Record {
	return func(c *customer, inv invoice.Invoice, paid []audit.Record) []audit.Record {
		return append(paid, payment(inv, c.days(least, most)))
	}
}

func payEarly(c *customer, inv invoice.Invoice, paid []audit.Record) []audit.Record {
	most := max(1, min(7, (c.period-1)/2))
	return after(-most, -min(2, most))(c, inv, paid)
}

func payOnRetry(c *customer, inv invoice.Invoice, paid []audit.Record) []audit.Record {
	if !c.oneIn(4) {
		return append(paid, payment(inv, 0))
	}
	declined := payment(inv, 0)
	declined.Status = audit.Failed
	return append(paid, declined, payment(inv, c.days(1, 10)))
}

func payInParts(c *customer, inv invoice.Invoice, paid []audit.Record) []audit.Record {
	rest := payment(inv, 0)
	if fee := inv.Charges[0]; fee.Kind == schedule.KindSetup && fee.Total != rest.Amount {
		paid = append(paid, audit.Record{Date: inv.Date.Add(-c.days(0, 60)), Amount: fee.Total})
		rest.Amount = rest.Amount.WithMinor(rest.Amount.Minor() - fee.Total.Minor())
		return append(paid, rest)
	}
	for range c.IntN(3) {
		if part := rest.Amount.Minor() * (2 + c.Int64N(5)) / 10; part > 0 {
			paid = append(paid, audit.Record{Date: rest.Date, Amount: rest.Amount.WithMinor(part)})
			rest.Date, rest.Amount = rest.Date.Add(c.days(0, 2)), rest.Amount.WithMinor(rest.Amount.Minor()-part)
		}
	}
	return append(paid, rest)
}

func payTogether(c *customer, inv invoice.Invoice, paid []audit.Record) []audit.Record {
	r := payment(inv, 0)
	if last := len(paid) - 1; last >= 0 && paid[last].Status == audit.Paid && c.oneIn(4) {
		r.Amount, paid = r.Amount.WithMinor(r.Amount.Minor()+paid[last].Amount.Minor()), paid[:last]
	}
	return append(paid, r)
}

func payWithinTerms(c *customer, inv invoice.Invoice, paid []audit.Record) []audit.Record {
	if r := payment(inv, c.days(0, max(0, int(inv.PayBy.Sub(inv.Date))))); r.Date.Before(c.covered) {
		return append(paid, r)
	}
	return paid
}

var payers = []payer{
	{"on the day", 0, after(0, 0)},
	{"early", -1, payEarly},
	{"0 to 3 days late", 3, after(0, 3)},
	{"2 to 5 days late", 5, after(2, 5)},
	{"10 to 14 days late", 14, after(10, 14)},
	{"retried", 10, payOnRetry},
	{"in parts", 4, payInParts},
	{"together", 0, payTogether},
	{"within terms", 0, payWithinTerms},
}

// payments are correct, and show credit as less to pay.
func (c *customer) payments(p payer) (paid []audit.Record) {
	for _, inv := range c.invoices {
		paid = p.pay(c, inv, paid)
	}
	return paid
}

func (c *customer) needsAttention(t *testing.T, records []audit.Record) bool {
	findings, err := audit.Compare(c.schedule, records, date.Date{}, c.until)
	if err != nil {
		t.Fatal(err)
	}
	return slices.ContainsFunc(findings, func(f audit.Finding) bool { return f.Kind.NeedsAttention() })
}

// owesCredit reports whether the subscription has ended with credit, which these payers never get back.
func (c *customer) owesCredit() (owes bool) {
	for inv := range invoice.Between(c.schedule, date.Date{}, c.until) {
		owes = !inv.Balance.IsZero()
	}
	return owes && c.schedule.On(c.until).State == schedule.StateEnded
}

// fault spoils one payment. It is excusable if correct records could look the same: an
// invoice that is not yet due may be the one unpaid, or the one that the copy pays.
type fault struct {
	name  string
	spoil func(c *customer, records []audit.Record, i int) (_ []audit.Record, excusable bool)
}

var faults = []fault{
	{"dropped", func(c *customer, records []audit.Record, i int) ([]audit.Record, bool) {
		return slices.Delete(records, i, i+1), c.hasTimeToPay()
	}},
	{"doubled", func(c *customer, records []audit.Record, i int) ([]audit.Record, bool) {
		again := records[i]
		again.Date = again.Date.Add(c.days(0, 1)).Min(c.until.Add(-1))
		next, ok := c.schedule.NextNonZero(c.until)
		return append(records, again), c.hasTimeToPay() || ok && c.period > 1 && next.Date.Sub(again.Date) <= 7
	}},
	{"altered", func(c *customer, records []audit.Record, i int) ([]audit.Record, bool) {
		amount := &records[i].Amount
		*amount = amount.WithMinor(amount.Minor() + []int64{1, -1, 100, amount.Minor()/10 + 1}[c.IntN(4)])
		return records, false
	}},
}

func (c *customer) hasTimeToPay() bool {
	return slices.ContainsFunc(c.invoices, func(inv invoice.Invoice) bool { return inv.Date.Before(c.until) && !inv.PayBy.Before(c.until) })
}

// margin is how many of the window's last days may hold payments for invoices after it.
func (c *customer) margin() date.PeriodOfDays {
	if c.covered == c.until {
		return 0
	}
	return 7
}

// mayCrossTheEdge reports whether a late payment may pass for the next invoice's, or an early
// one for that of the day before. A fault then moves along the chain, into the next window.
func (c *customer) mayCrossTheEdge(p payer) bool {
	return p.lateness > 1 && 2*p.lateness > c.period || p.lateness < 0 && c.period == 1
}

// score is how the audit did on some customers.
type score struct{ customers, falseAlarms, faults, excused, missed int }

func (s score) String() string {
	return fmt.Sprintf("%d false alarms in %d; of %d faults, %d missed and %d that look correct", s.falseAlarms, s.customers, s.faults, s.missed, s.excused)
}

func (s *score) try(t *testing.T, c *customer, p payer, seed uint64) {
	correct := c.payments(p)
	if s.customers++; c.needsAttention(t, correct) {
		s.falseAlarms++
		return
	}
	for _, f := range faults {
		i := c.IntN(len(correct) + 1)
		if i == len(correct) || correct[i].Status == audit.Failed || c.until.Sub(correct[i].Date) <= c.margin() {
			continue
		}
		spoiled, excusable := f.spoil(c, slices.Clone(correct), i)
		switch s.faults++; {
		case c.needsAttention(t, spoiled):
		case excusable, c.mayCrossTheEdge(p):
			s.excused++
		default:
			s.missed++
			t.Errorf("%s, customer %d: the payment of %s was %s, and nothing needs attention up to %s, every %d days", p.name, seed, correct[i].Date, f.name, c.until, c.period)
		}
	}
}

// A payer who is always later than the next invoice looks like one who missed the first, so
// those are scored apart, and only their faults count.
func TestSimulatedPayments(t *testing.T) {
	for _, p := range payers {
		var usual, behind score
		for seed := range uint64(*simulated) {
			switch c := newCustomer(t, seed); {
			case c.owesCredit():
			case p.lateness >= c.period:
				behind.try(t, c, p, seed)
			default:
				usual.try(t, c, p, seed)
			}
		}
		if t.Logf("%s: %s", p.name, usual); behind.customers > 0 {
			t.Logf("%s, past the next invoice: %s", p.name, behind)
		}
		if usual.falseAlarms*100 > usual.customers || usual.faults < usual.customers {
			t.Errorf("%s: %s; want at most 1%% of false alarms", p.name, usual)
		}
	}
}
