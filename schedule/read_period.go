package schedule

import (
	"iter"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/calendar"
)

// Touching is like [Schedule.Between], but goes by periods as well as by dates. It
// leaves out a charge only if its date and its period are both over before from, or
// are both on or after until. So it has all that is billed ahead of the window's
// days, or is still to be billed for them. It takes the same time at any age.
func (s *Schedule) Touching(from, until date.Date) iter.Seq[Charge] {
	return func(yield func(Charge) bool) {
		if len(s.stretches) == 0 || !from.Before(until) || !until.After(s.start) {
			return
		}
		from, until := from.Max(s.start).Min(horizon), until.Min(horizon)
		s.read(s.moved(s.firstDueFor(from)).Min(from), s.datedBy(until), func(c Charge) bool {
			over := c.Date.Before(from) && c.Period.Start.Before(from) && !c.Period.End.After(from)
			return over || !c.Date.Before(until) && !c.Period.Start.Before(until) || yield(c)
		})
	}
}

// firstDueFor returns a day before which no charge for day or later falls due. An
// earlier stretch's may be one, if that stretch was cut short in a long period.
func (s *Schedule) firstDueFor(day date.Date) date.Date {
	for i := range s.stretches {
		st := &s.stretches[i]
		if !st.from.Before(day) {
			break
		}
		if p, due := st.balance(); due && p.span.End.After(day) {
			return st.from
		}
		if last := st.periodOn(day.Min(st.to.Add(-1))); st.billed() && last.End.After(day) {
			return last.Start.Max(st.from)
		}
	}
	return day
}

// datedBy returns a day before which every charge for an earlier day than until is dated.
func (s *Schedule) datedBy(until date.Date) date.Date {
	last := until.Add(-1)
	due := s.stretches[s.stretchOn(last)].periodEnd(last).Min(horizon)
	if m := s.mover; m != nil {
		due = calendar.Following.Apply(due.Add(max(m.offset, 0)), m.holidays...)
	}
	return due.Add(1)
}

// DayCount returns how the days of a charge's period are counted: as its plan
// prorates them, but always as they are for a trial, an installment and usage.
func (s *Schedule) DayCount(c Charge) calendar.DayCount {
	if len(s.stretches) == 0 || c.Kind != KindRecurring && c.Kind != KindPartial && c.Kind != KindCredit {
		return calendar.Actual
	}
	day := c.Period.Start
	if c.Kind == KindCredit {
		day = day.Add(-1)
	}
	return s.stretches[s.stretchOn(day)].dayCount()
}
