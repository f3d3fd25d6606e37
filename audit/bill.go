package audit

import (
	"slices"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/calendar"
	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/invoice"
	"github.com/billcycle/billcycle/pricing"
	"github.com/billcycle/billcycle/schedule"
)

// bill is what matching needs of an invoice, and what it finds for it.
type bill struct {
	subscription string
	amount       pricing.Money
	due          int64 // after credit
	dayRate      int64
	date, period date.Date
	renews       bool // it has a whole period
	// unseen says that it is from before both the window and the records, so
	// that the lack of a record does not mean that it is open.
	unseen bool

	record   *Record
	together bool
}

func (b *bill) agrees(r *Record) bool {
	return r.Amount == b.amount || r.Amount.IsZero() && b.amount.IsZero()
}

// billsOf reads the invoices of the window, those around it that a record may be
// for, and one more, which bounds the one before it.
func billsOf(s *schedule.Schedule, entries []entry, window calendar.Period) ([]bill, error) {
	seen, first, last, lastPeriod := window.Start, window.Start, window.End, date.Date{}
	for _, e := range entries {
		seen, last = seen.Min(e.Date), last.Max(e.Date.Add(1))
		if !e.PeriodStart.IsZero() {
			first, lastPeriod = first.Min(e.PeriodStart), lastPeriod.Max(e.PeriodStart)
		}
	}
	if last.Sub(window.End) > reach {
		last = window.End.Add(reach)
	}
	lastPeriod = lastPeriod.Min(last)
	bills := make([]bill, 0, len(entries)+2)
	for inv := range invoice.From(s, first.Min(seen).Add(-reach).Max(date.Date{})) {
		b, err := billOf(&inv)
		if err != nil {
			return nil, err
		}
		b.unseen = b.date.Before(seen)
		// An invoice in arrears comes a period after the day that its record names.
		if bills = append(bills, b); b.date.After(last) && (lastPeriod.IsZero() || b.period.After(lastPeriod)) {
			break
		}
	}
	return bills, nil
}

func billOf(inv *invoice.Invoice) (bill, error) {
	total, fits := inv.Total.Money()
	if !fits {
		return bill{}, schedule.FieldErrors{{Path: "the invoice of " + inv.Date.String(), Value: inv.Total.String(), Want: "an amount that a record can hold", Code: code.TooLarge}}
	}
	due, _ := inv.Due.Money()
	b := bill{subscription: inv.Charges[0].SubscriptionID, date: inv.Date, amount: total, due: due.Minor()}
	var free date.Date
	for i := range inv.Charges {
		c := &inv.Charges[i]
		days, size := int64(c.Period.End.Sub(c.Period.Start)), max(c.Total.Minor(), -c.Total.Minor())
		switch {
		case days <= 0:
			continue
		case size == 0:
			free = free.Max(c.Period.Start)
		default: // a renewal is later than the usage and the changes that are billed with it
			b.period = b.period.Max(c.Period.Start)
		}
		b.renews = b.renews || c.Kind == schedule.KindRecurring
		if c.Kind != schedule.KindUsage && (days > 1 || c.Kind != schedule.KindRecurring) {
			b.dayRate = max(b.dayRate, (size+days-1)/days)
		}
	}
	if b.period.IsZero() {
		b.period = free
	}
	return b, nil
}

// afterCredit returns the bills as a list of payments shows them, or false if credit
// pays for none. Credit that nothing has drawn on by the window's end is still owed.
func afterCredit(bills []bill, window calendar.Period) ([]bill, bool) {
	drawn := -1
	for i := range bills {
		if b := &bills[i]; b.due < b.amount.Minor() && b.date.Before(window.End) {
			drawn = i
		}
	}
	if drawn < 0 {
		return nil, false
	}
	paying := slices.Clone(bills)
	for i := range paying {
		if b := &paying[i]; i <= drawn || b.amount.Minor() > 0 {
			b.amount = b.amount.WithMinor(b.due)
		}
	}
	return paying, true
}
