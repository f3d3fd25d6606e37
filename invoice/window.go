package invoice

import (
	"iter"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/pricing"
	"github.com/billcycle/billcycle/schedule"
)

// Between yields the invoices dated from one day up to, but not including,
// another, with the balance carried from the subscription's start. The zero date
// as from means the beginning, and as until leaves the window empty.
func Between(s *schedule.Schedule, from, until date.Date) iter.Seq[Invoice] {
	return func(yield func(Invoice) bool) {
		if s != nil && from.Before(until) {
			read(s, from, until, balanceOn(s, from), yield)
		}
	}
}

// From is like [Between], with no end to the window. Its first invoice is all of
// that day's, even if some is billed already: for what a change costs, see [NewQuote].
func From(s *schedule.Schedule, day date.Date) iter.Seq[Invoice] {
	return Between(s, day, date.Max())
}

// WithBalance is like [Between] for a customer who holds balance on the morning
// of from. Earlier charges are not read. For an open end, until is [date.Max].
// The balance is in the schedule's currency, or the zero Sum, and is not negative.
func WithBalance(s *schedule.Schedule, from, until date.Date, balance pricing.Sum) (iter.Seq[Invoice], error) {
	var problems check.List
	if checkSchedule(s, &problems) {
		balance = checkBalance(s, balance, &problems)
	}
	if len(problems) > 0 {
		return nil, check.As[schedule.FieldErrors](problems)
	}
	return func(yield func(Invoice) bool) { read(s, from, until, balance, yield) }, nil
}

func read(s *schedule.Schedule, from, until date.Date, balance pricing.Sum, yield func(Invoice) bool) {
	day, inv := make([]schedule.Charge, 0, usualCharges), Invoice{breakdowns: &breakdowns{schedule: s}}
	for c := range s.Between(from, until) {
		if len(day) > 0 && c.Date != day[0].Date {
			if inv.ofDay(day, balance); !yield(inv) {
				return
			}
			balance, day = inv.Balance, day[:0]
		}
		day = append(day, c)
	}
	if len(day) > 0 {
		inv.ofDay(day, balance)
		yield(inv)
	}
}

// ofDay makes inv the invoice of a day's charges.
func (inv *Invoice) ofDay(charges []schedule.Charge, balance pricing.Sum) {
	inv.Date, inv.PayBy = charges[0].Date, inv.breakdowns.schedule.PayBy(charges[0].Date)
	inv.Net, inv.Tax = pricing.Sum{}, pricing.Sum{}
	inv.Charges = make([]schedule.Charge, len(charges))
	copy(inv.Charges, charges)
	for i := range charges {
		inv.add(charges[i].Net, charges[i].Tax)
	}
	inv.settle(balance)
}

// balanceOn returns the credit that the charges before a day leave.
func balanceOn(s *schedule.Schedule, day date.Date) pricing.Sum {
	var owed pricing.Sum // negative for credit
	var last date.Date
	for c := range s.Between(date.Date{}, day) {
		if c.Date != last && !owed.IsNegative() {
			owed = pricing.Sum{} // it has been collected
		}
		last, _ = c.Date, owed.Add(c.Total)
	}
	if !owed.IsNegative() {
		return pricing.Sum{}
	}
	return owed.Neg()
}
