package audit

import (
	"slices"

	"github.com/billcycle/billcycle/schedule"
)

// reading is a way to settle what the records leave open. The zero value is the usual one.
type reading struct {
	// oldestFirst lets an invoice that is due at once take a record from the next one's day.
	oldestFirst bool
	// lateFirst takes a record between two invoices for the earlier one, even if the later is nearer.
	lateFirst bool
	// prompt takes the payer to use no time to pay.
	prompt bool
	// sumsFirst takes the payer to pay in parts or together rather than late.
	sumsFirst bool
}

// outcome is the findings of a reading, and how badly they fit.
type outcome struct {
	findings []Finding
	// misfits counts, worst first: what needs attention, credit without a record, and what is late.
	misfits [3]int
}

func (o *outcome) keepBetter(other outcome) {
	if slices.Compare(other.misfits[:], o.misfits[:]) < 0 {
		*o = other
	}
}

// bestReading compares the records with the invoices' totals and, where there is credit, with what was left to pay.
func (l *ledger) bestReading() []Finding {
	l.letCreditWait()
	paying := l.afterCredit()
	best := l.bestOrder()
	if paying != nil {
		l.bills = paying
		l.link()
		best.keepBetter(l.bestOrder())
	}
	return best.findings
}

// bestOrder tries another reading only where it could explain more.
func (l *ledger) bestOrder() outcome {
	best := l.match(reading{})
	if best.misfits == [3]int{} {
		return best
	}
	usual, crowded := l.habits(), l.isCrowded()
	try := func(how reading) {
		other := l.match(how)
		switch h := l.habits(); {
		case how.lateFirst && usual.late && !h.early && !h.ahead && !h.gapAfter: // the payer is never early
			best = other
		case h.mayReplace(usual, how):
			best.keepBetter(other)
		}
	}
	if usual.early || usual.ahead {
		try(reading{lateFirst: true})
	}
	if crowded {
		try(reading{oldestFirst: true})
	}
	hasTerms := len(l.bills) > 0 && !l.bills[0].payBy.IsZero()
	if hasTerms {
		try(reading{prompt: true})
	}
	if best.misfits[0] > 0 && (usual.early || usual.late || hasTerms) {
		try(reading{prompt: true, sumsFirst: true})
	}
	return best
}

// habits is how a reading has the records come.
type habits struct {
	early, late bool
	// ahead says that one came early for an invoice after the window.
	ahead bool
	// gapAfter says that they go on past an unpaid invoice there.
	gapAfter bool
	// borrows says that such an invoice has a record of the window, and onTheDay that one came on its invoice's day.
	borrows, onTheDay bool
}

func (l *ledger) habits() (h habits) {
	for i := range l.bills {
		switch b, after := &l.bills[i], !l.bills[i].date.Before(l.window.End); {
		case b.entry == nil:
			h.gapAfter = h.gapAfter || b.date.After(l.window.End) && b.minor > 0 && len(l.entries) > 0 && !b.date.Max(b.payBy).After(l.entries[len(l.entries)-1].Date)
		case !b.agrees(b.entry):
		case b.date.Sub(b.entry.Date) > grace:
			h.early, h.ahead = h.early || !after, h.ahead || after
		case b.entry.Date.After(b.inTime()):
			h.late = true
		default:
			h.borrows, h.onTheDay = h.borrows || after && b.entry.Date.Before(l.window.End), h.onTheDay || b.entry.Date == b.date
		}
	}
	return h
}

// mayReplace is false for a reading that may have only moved a gap or a double out of the window.
func (h habits) mayReplace(usual habits, how reading) bool {
	switch {
	case h.gapAfter && !usual.gapAfter:
		return false
	case how.lateFirst && usual.ahead: // one who pays early and has missed a payment looks much like one who pays late
		return !h.early && (usual.late || !usual.early)
	default:
		return !how.oldestFirst || !h.borrows || !h.onTheDay
	}
}

// isCrowded reports whether a record that was matched is in time for the invoice before it too.
func (l *ledger) isCrowded() bool {
	for i := 1; i < len(l.bills); i++ {
		if b := &l.bills[i]; b.entry != nil && b.agrees(b.entry) && b.date.Sub(l.bills[i-1].inTime()) <= grace {
			return true
		}
	}
	return false
}

// letCreditWait marks the credit that a list of payments cannot show yet.
func (l *ledger) letCreditWait() {
	for i := range slices.Backward(l.bills) {
		switch b := &l.bills[i]; {
		case l.Invoices || b.minor > 0 && b.date.Before(l.window.End):
			return
		case b.minor < 0:
			b.waits = l.schedule.On(l.window.Last()).State != schedule.StateEnded
		}
	}
}

// afterCredit returns the bills as a list of payments shows them, or nil if credit
// pays for none. Credit that nothing has drawn on by the window's end is still owed.
func (l *ledger) afterCredit() []bill {
	drawn := -1
	for i := range l.bills {
		if b := &l.bills[i]; b.due < b.minor && b.date.Before(l.window.End) {
			drawn = i
		}
	}
	if drawn < 0 {
		return nil
	}
	paying := slices.Clone(l.bills)
	for i := range paying {
		if b := &paying[i]; i <= drawn || b.minor > 0 {
			b.minor = b.due
		}
	}
	return paying
}
