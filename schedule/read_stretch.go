package schedule

import (
	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/calendar"
)

// stretch is a run of days with one state, one grid and one set of terms. Its
// charges follow from it alone, whatever comes before or after.
type stretch struct {
	from, to date.Date // the last stretch has to == never
	// firstDue and lastDue are when the settlements of those two days fall due:
	// the same days, unless they wait for the next bill.
	firstDue, lastDue date.Date
	// end is the subscription's end as it was known in the stretch. A charge in
	// advance covers up to here, and what lies past to is then credited.
	end date.Date
	cadence
	term             term
	state            State
	forgoesCredit    bool
	installmentsPaid int32 // before from
	// firstPaid is where the first whole period after the trials was to begin.
	firstPaid date.Date
	terms     *terms
}

// part is the days of one grid period that one charge covers.
type part struct {
	span calendar.Period
	// whole is the period that the price is for.
	whole calendar.Period
	n     int // the period's number in the grid
	due   date.Date
	kind  Kind
	free  bool
	// own marks a period's own charge, which is listed even if it is zero. A
	// part that an event cut out is not.
	own bool
}

func (p *part) listed(c *Charge) bool { return p.own || !c.Total.IsZero() }

func (st *stretch) billed() bool { return st.state == StateActive || st.state == StateTrial }

// cut sets p to what the stretch charges for the grid's period n, which is whole.
func (st *stretch) cut(p *part, n int, whole calendar.Period) {
	opens, rule := whole.Start.Max(st.opens), st.firstPeriodRule(n)
	p.whole, p.n, p.free = whole, n, rule == Free
	p.span = calendar.Period{Start: opens.Max(st.from), End: whole.End.Min(st.end)}
	p.due, p.own = p.span.Start.Max(st.firstDue), p.span.Start == opens
	if !st.inTrial && (st.terms.plan().Timing == Arrears || rule == Defer) {
		p.own = p.own && !st.to.Before(p.span.End)
		if p.due = p.span.End; !p.due.Before(st.to) {
			p.span.End, p.due = st.to, st.lastDue
		}
	}
	p.kind = st.kindOf(p.span == whole)
	if rule == Full {
		p.whole.Start = opens
	}
}

// runsOver reports whether a charge of the stretch covers both day and the day before.
func (st *stretch) runsOver(day date.Date) bool {
	return st.billed() && day.Before(st.end) && !st.grid.Has(day)
}

// owesCredit reports whether the stretch ends within days that p has charged
// for, and gives them back.
func (st *stretch) owesCredit(p *part) bool { return st.to.Before(p.span.End) && !st.forgoesCredit }

// credit turns such a part into what is given back of it.
func (st *stretch) credit(p *part) *part {
	p.kind, p.span.Start, p.due, p.own = KindCredit, st.to, st.lastDue, false
	return p
}

func (st *stretch) firstPeriodRule(n int) FirstPeriod {
	switch plan := st.terms.plan(); {
	case n >= int(st.firstWhole) || plan.SplitTotal:
		return Prorate
	case st.opensFree:
		return Free
	case st.atPaidStart:
		return plan.FirstPeriod
	default:
		return Prorate
	}
}

func (st *stretch) kindOf(wholePeriod bool) Kind {
	switch {
	case st.inTrial:
		return KindTrial
	case st.terms.plan().SplitTotal:
		return KindInstallment
	case wholePeriod:
		return KindRecurring
	default:
		return KindPartial
	}
}

// installmentsBy counts the installments of a split total whose periods ended by day.
func (st *stretch) installmentsBy(day date.Date) int32 {
	if st.state != StateActive || !st.terms.plan().SplitTotal {
		return st.installmentsPaid
	}
	return st.installmentsPaid + int32(st.grid.Index(day)-st.grid.Index(st.from))
}

// lastInstallmentEnd returns where a split total ends if nothing postpones it.
func (st *stretch) lastInstallmentEnd() date.Date {
	if st.state != StateActive && st.state != StateEnded {
		return never
	}
	return st.grid.Date(st.grid.Index(st.from) + st.terms.plan().payments() - int(st.installmentsPaid))
}

// balance returns the installments that a cancel makes due at once.
func (st *stretch) balance() (part, bool) {
	if st.state != StateEnded || st.installmentsPaid == 0 || st.end == st.from {
		return part{}, false
	}
	left := calendar.Period{Start: st.from, End: st.end}
	return part{span: left, whole: left, n: st.grid.Index(st.from), due: st.from, kind: KindInstallment, own: true}, true
}
