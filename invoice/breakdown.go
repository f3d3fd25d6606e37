package invoice

import (
	"sync/atomic"

	"github.com/billcycle/billcycle/schedule"
)

// breakdowns keeps the last breakdown of each kind of charge, for all the invoices
// of a window. So lines and taxes price a charge once between them, and a run of
// renewals is priced once in all. Invoices may be read on any goroutine.
type breakdowns struct {
	schedule *schedule.Schedule
	last     [schedule.KindUsage + 1]atomic.Pointer[schedule.Breakdown]
}

// of returns a breakdown that is shared, and must not be changed.
func (all *breakdowns) of(c *schedule.Charge) *schedule.Breakdown {
	last := &all.last[min(c.Kind, schedule.KindUsage)]
	if b := last.Load(); b.Fits(*c) {
		return b
	}
	b := all.schedule.Breakdown(*c)
	if b == nil {
		return new(schedule.Breakdown) // the caller has put in another schedule's charge
	}
	last.Store(b)
	return b
}
