package audit

import (
	"slices"

	"github.com/rickb777/date"
)

// match goes through the rounds. What one round matches is out of the next.
func (l *ledger) match(how reading) outcome {
	l.reset()
	l.takePeriods()
	for left := range l.leftOver(true) {
		l.takeInTime(left, how)
	}
	if how.sumsFirst {
		l.takeSums()
	}
	for left := range l.leftOver(true) {
		if how.lateFirst {
			left.takeLate((*bill).ownDays)
		}
		left.takeNearest(0, (*bill).latest)
		left.takeSetupFee()
	}
	l.takeSums()
	l.refuseDoubles()
	for left := range l.leftOver(false) {
		l.takeAnyAmount(left)
	}
	return l.report()
}

func (l *ledger) reset() {
	for i := range l.bills {
		l.bills[i].entry, l.bills[i].together = nil, false
	}
	for i := range l.entries {
		l.entries[i].used = false
	}
	l.parts = nil
}

// takeInTime makes the pairs that are ok. As they stand whatever follows, no chain
// of late or early records can hide a gap or a double.
func (l *ledger) takeInTime(left *pool, how reading) {
	last := func(b *bill) date.Date {
		if how.prompt {
			return b.date.Add(grace)
		}
		return b.inTime()
	}
	left.sweep(func(b *bill) (from, to date.Date) {
		if how.oldestFirst || last(b).Sub(b.date) > grace {
			return none()
		}
		return b.date, b.date
	})
	left.sweep(func(b *bill) (from, to date.Date) {
		if b.unseen && (!how.oldestFirst || b.payBy.IsZero()) {
			return none()
		}
		return b.date.Add(-grace), last(b)
	})
}

// takeSums matches an invoice with several records, and a record with several invoices.
func (l *ledger) takeSums() {
	left := l.unmatched(func(*bill) bool { return true }, func(e *entry) bool { return !e.placed && !e.foreign })
	if left.isEmpty() {
		return
	}
	// Each is tried strictly first, so that a gap cannot take what is the next invoice's.
	l.takeParts(left, (*bill).ownDays)
	l.takeRuns(left.drop(), func(*bill) date.PeriodOfDays { return 0 })
	l.takeParts(left.drop(), (*bill).latest)
	l.takeRuns(left.drop(), (*bill).daysEarly)
}

// refuseDoubles keeps an invoice after the window from taking a record of the window, if two
// of that amount came close together: a chain of early records would excuse the second.
func (l *ledger) refuseDoubles() {
	for i := len(l.bills) - 1; i >= 0 && !l.bills[i].date.Before(l.window.End); i-- {
		b := &l.bills[i]
		if e := b.entry; e != nil && !b.together && l.parts[b] == nil && !e.placed && e.Date.Before(l.window.End) && l.hasTwo(e, b.early) {
			b.entry, e.used = nil, false
		}
	}
}

func (l *ledger) hasTwo(like *entry, daysApart int8) bool {
	var last date.Date
	for _, e := range l.entries {
		if e.minor != like.minor || !l.window.Contains(e.Date) {
			continue
		}
		if e.Date.Sub(last) <= date.PeriodOfDays(daysApart) {
			return true
		}
		last = e.Date
	}
	return false
}

// takeAnyAmount pairs what is left, as different. No finding of the window is lost to an invoice outside it.
func (l *ledger) takeAnyAmount(left *pool) {
	left.bills = slices.DeleteFunc(left.bills, func(b *bill) bool { return b.unseen || b.setup && l.feeIsOptional() })
	inside := slices.IndexFunc(left.bills, func(b *bill) bool { return !b.date.Before(l.window.End) })
	if inside >= 0 {
		left.bills = left.bills[:inside]
	}
	left.entries = slices.DeleteFunc(left.entries, func(e *entry) bool { return e.minor == 0 })
	left.takeNearest(grace, (*bill).ownDays)
}
