package schedule

import (
	"slices"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/calendar"
)

// agreeUntil returns a day, limit at the latest, such that each charge that
// either schedule has before it is in the other too, with the same amounts and a
// date before limit. It compares charges and not their causes, so it holds for
// any two subscriptions.
func agreeUntil(a, b *Schedule, limit date.Date) date.Date {
	due := periodsAgreeUntil(a, b, a.unmoved(limit).Min(b.unmoved(limit)))
	day := a.moved(due.Max(a.start)).Min(b.moved(due.Max(b.start)))
	return day.Min(a.firstOddExtra(b, limit)).Min(b.firstOddExtra(a, limit))
}

// periodsAgreeUntil goes through the fees and usage by the days on which they
// fall due. Where both schedules are steady, one period speaks for the rest.
func periodsAgreeUntil(a, b *Schedule, limit date.Date) date.Date {
	var ours, theirs []Charge
	day := a.start.Min(b.start)
	for day.Before(limit) {
		x, y := a.steadyAfter(day), b.steadyAfter(day)
		window := calendar.Period{Start: day, End: x.sampleEnd.Max(y.sampleEnd).Add(1).Min(limit)}
		ours, theirs = a.appendDue(ours[:0], window), b.appendDue(theirs[:0], window)
		if !slices.EqualFunc(ours, theirs, sameToLedger) {
			break
		}
		switch until := x.until.Min(y.until).Min(limit); {
		case x.idle && y.idle:
			day = window.End.Max(until)
		case x.grid == y.grid:
			day = window.End.Max(x.grid.Date(x.grid.Index(until)))
		default:
			day = window.End
		}
	}
	return day
}

func sameToLedger(a, b Charge) bool { return a.slot() == b.slot() && a.Net == b.Net && a.Tax == b.Tax }

func (s *Schedule) appendDue(charges []Charge, window calendar.Period) []Charge {
	window.Start = window.Start.Max(s.start)
	s.readUsageAndFees(window, func(c Charge) bool {
		charges = append(charges, c)
		return true
	})
	return charges
}

// steady is a run of whole periods, perhaps of none, that all cost the same.
type steady struct {
	grid calendar.Grid
	// The first period ends on sampleEnd, and the last by until.
	sampleEnd, until date.Date
	idle             bool // they have no charges
}

// steadyAfter returns the run that begins on the first billing date after day.
func (s *Schedule) steadyAfter(day date.Date) steady {
	st := &s.stretches[s.stretchOn(day)]
	n := st.grid.Index(day) + 1
	sample := st.grid.Period(n)
	run := steady{st.grid, sample.End, s.nextTurn(day), !st.billed()}
	switch {
	case day.Before(s.start) || st.state == StateActive && st.terms.plan().SplitTotal: // whose installments vary
		run.until = day
	case st.state == StateActive:
		price := st.periodPrice(&part{n: n, whole: sample}, true, nil)
		if run.until = run.until.Min(st.endOfCycle(price.through)); !price.until.IsZero() {
			run.until = run.until.Min(price.until) // for usage, which may be billed within a period
		}
	}
	if u := s.usage(); u != nil {
		run.until = run.until.Min(u.usedFrom(sample.Start))
	}
	return run
}

// firstOddExtra returns the date of the first extra that the other schedule does
// not have alike before limit, or limit.
func (s *Schedule) firstOddExtra(other *Schedule, limit date.Date) date.Date {
	if s.annex == nil {
		return limit
	}
	for _, day := range s.annex.extrasByDate {
		c, _ := s.extraCharge(day, nil)
		if twin, _ := other.extraAt(day.due, nil); !sameToLedger(c, twin) || !twin.Date.Before(limit) {
			return day.date.Min(limit)
		}
	}
	return limit
}
