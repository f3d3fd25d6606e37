package audit

import (
	"iter"
	"slices"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/invoice"
	"github.com/billcycle/billcycle/schedule"
)

// How far a record may be from its invoice, in days.
const (
	grace     = 1  // either way, as zones differ
	mostEarly = 7  // if that is under half a period
	mostLate  = 45 // past the last day on which it is in time
)

// bill is what matching needs of an invoice, and what it finds for it.
type bill struct {
	minor   int64
	due     int64 // after credit
	dayRate int64 // of its dearest prorated charge
	entry   *entry

	date, period date.Date
	payBy        date.Date // unset if it has no time to pay
	next         date.Date // of the next invoice that is not zero, if there is one
	early        int8      // the days by which a record may come before it
	renews       bool      // it has a whole period
	// unseen says that it is from before both the window and the records, so
	// that the lack of a record does not mean that it is unpaid.
	unseen bool
	// waits says that it may go on an invoice that is not yet due.
	waits bool
	// setup says that it is the setup fee alone, and part that it is not all of its invoice.
	setup, part bool
	together    bool
}

func (b *bill) agrees(e *entry) bool { return e.minor == b.minor && !e.foreign }

func (b *bill) daysEarly() date.PeriodOfDays { return max(grace, date.PeriodOfDays(b.early)) }

// inTime returns the last day on which a record is not late.
func (b *bill) inTime() date.Date { return b.date.Add(grace).Max(b.payBy) }

// ownDays returns the last day on which a record is in time, or before the next invoice.
func (b *bill) ownDays() date.Date {
	if b.next.IsZero() {
		return date.Max()
	}
	return b.next.Add(-1).Max(b.payBy)
}

// latest returns the last day on which a record of its amount may be for it. That is
// sooner for an invoice that nobody asked about, or it would hide a double charge.
func (b *bill) latest() date.Date {
	if b.unseen && !b.next.IsZero() {
		return b.next.Add(-1 - grace).Max(b.payBy)
	}
	return b.inTime().Add(mostLate).Max(b.ownDays())
}

// invoices yields those of the window, those around it that a record may be for, and one
// more, which bounds the one before it. It also says whether each is unseen.
func (l *ledger) invoices(earliest date.Date) iter.Seq2[*invoice.Invoice, bool] {
	seen, last, lastPeriod := l.window.Start, l.window.End, date.Date{}
	for _, e := range l.entries {
		seen, last = seen.Min(e.Date), last.Max(e.Date.Add(1))
		if !e.period.IsZero() {
			earliest, lastPeriod = earliest.Min(e.period), lastPeriod.Max(e.period)
		}
	}
	if last.Sub(l.window.End) > reach {
		last = l.window.End.Add(reach)
	}
	lastPeriod = lastPeriod.Min(last)
	return func(yield func(*invoice.Invoice, bool) bool) {
		var held invoice.Invoice
		for held = range invoice.From(l.schedule, earliest.Min(seen).Add(-reach).Max(date.Date{})) {
			l.id = held.Charges[0].SubscriptionID
			// An invoice in arrears comes a period after the day that its record names.
			if !yield(&held, held.Date.Before(seen)) || held.Date.After(last) && (lastPeriod.IsZero() || periodOf(held.Charges).After(lastPeriod)) {
				return
			}
		}
	}
}

func (l *ledger) readBills() error {
	l.bills = make([]bill, 0, len(l.entries)+2)
	for inv, unseen := range l.invoices(l.window.Start) {
		b, err := billOf(inv)
		if err != nil {
			return err
		}
		if b.unseen = unseen; !l.Invoices {
			b.payBy = inv.PayBy
		}
		l.addBill(b, setupFee(inv.Charges))
	}
	l.link()
	return nil
}

func setupFee(charges []schedule.Charge) int64 {
	if i := slices.IndexFunc(charges, func(c schedule.Charge) bool { return c.Kind == schedule.KindSetup }); i >= 0 {
		return charges[i].Total.Minor()
	}
	return 0
}

// addBill makes two bills of an invoice whose setup fee was paid alone.
func (l *ledger) addBill(b bill, fee int64) {
	has := func(minor int64, last date.Date) bool {
		return slices.ContainsFunc(l.entries, func(e entry) bool { return e.minor == minor && !e.Date.After(last) })
	}
	if fee == 0 || fee >= b.minor || b.due != b.minor || has(b.minor, b.inTime().Add(mostLate)) || !l.feeIsOptional() && !has(fee, b.inTime()) {
		b.setup = fee != 0 && fee == b.minor
		l.bills = append(l.bills, b)
		return
	}
	b.minor, b.due, b.part = b.minor-fee, b.due-fee, !l.feeIsOptional()
	l.bills = append(l.bills, b, bill{minor: fee, due: fee, date: b.date, payBy: b.payBy, unseen: b.unseen, setup: true, part: b.part})
}

func (l *ledger) feeIsOptional() bool { return l.SetupApart && l.Invoices }

// link gives each bill the next one's date. One without a whole period may be paid as early as the next that has one.
func (l *ledger) link() {
	next, day, early := date.Date{}, date.Date{}, int8(mostEarly)
	for i := range slices.Backward(l.bills) {
		b := &l.bills[i]
		if b.date != day && !day.IsZero() {
			next = day
		}
		if b.renews {
			early = b.early
		}
		if b.next, b.early = next, early; b.minor != 0 {
			day = b.date
		}
	}
}

func billOf(inv *invoice.Invoice) (bill, error) {
	total, fits := inv.Total.Money()
	if !fits {
		return bill{}, schedule.FieldErrors{{Path: "the invoice of " + inv.Date.String(), Value: inv.Total.String(), Want: "an amount that a record can hold", Code: code.TooLarge}}
	}
	due, _ := inv.Due.Money()
	b := bill{date: inv.Date, period: periodOf(inv.Charges), minor: total.Minor(), due: due.Minor()}
	for i := range inv.Charges {
		c := &inv.Charges[i]
		switch days := int64(c.Period.End.Sub(c.Period.Start)); {
		case days <= 0:
		case c.Kind == schedule.KindRecurring:
			b.renews, b.early = true, int8(min(mostEarly, (days-1)/2))
		case isProrated(c):
			b.dayRate = max(b.dayRate, (abs(c.Total.Minor())+days-1)/days)
		}
	}
	return b, nil
}

func isProrated(c *schedule.Charge) bool {
	return c.Kind == schedule.KindPartial || c.Kind == schedule.KindCredit
}

func abs(n int64) int64 { return max(n, -n) }

// periodOf returns the day that a record of these charges would name: the latest on
// which one starts, as a renewal is later than the usage and changes billed with it.
func periodOf(charges []schedule.Charge) date.Date {
	var paid, free date.Date
	for i := range charges {
		switch c := &charges[i]; {
		case !c.Period.End.After(c.Period.Start):
		case c.Total.IsZero():
			free = free.Max(c.Period.Start)
		default:
			paid = paid.Max(c.Period.Start)
		}
	}
	if paid.IsZero() {
		return free
	}
	return paid
}
