package invoice

import (
	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/pricing"
	"github.com/billcycle/billcycle/schedule"
)

// Next returns the next bill: the first invoice on or after a day whose total is
// not 0, with the balance carried from the subscription's start. It reports false
// if there is none, and for a plan that is free for ever does so at once.
//
// The day's own invoice counts, whereas [Quote.Next] begins with the day after.
// An invoice of credit alone counts too: its Total is negative, and its Due is 0.
func Next(s *schedule.Schedule, day date.Date) (Invoice, bool) {
	if s == nil {
		return Invoice{}, false
	}
	inv, ok := next(s, day, pricing.Sum{})
	if ok {
		inv.settle(balanceOn(s, inv.Date))
	}
	return inv, ok
}

// next is [Next] for a known balance, which the invoices of 0 on the way leave alone.
func next(s *schedule.Schedule, day date.Date, balance pricing.Sum) (found Invoice, ok bool) {
	for c, more := s.NextNonZero(day); more; c, more = s.NextNonZero(c.Date.Add(1)) {
		read(s, c.Date, c.Date.Add(1), balance, func(inv Invoice) bool {
			found = inv
			return false
		})
		if !found.Total.IsZero() {
			return found, true
		}
	}
	return Invoice{}, false
}
