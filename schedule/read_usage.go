package schedule

import (
	"slices"
	"sort"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/calendar"
	"github.com/billcycle/billcycle/pricing"
)

// readUsageAndFees reads the fees in pieces, from one charge for usage to the next.
func (s *Schedule) readUsageAndFees(window calendar.Period, yield func(Charge) bool) bool {
	u := s.usage()
	if u == nil {
		return s.readFees(window, yield)
	}
	var span usageSpan
	for ok := u.firstDue(&span, window.Start); ok && span.due.Before(window.End); ok = u.find(&span, s.mayCostFrom(span.End)) {
		if !s.readFees(calendar.Period{Start: window.Start, End: span.due}, yield) {
			return false
		}
		if c := s.usageCharge(&span, nil); !c.Total.IsZero() && !yield(c) {
			return false
		}
		window.Start = span.due
	}
	return s.readFees(window, yield)
}

// firstDue is like find for the first span that falls due on or after day.
func (u *usage) firstDue(span *usageSpan, day date.Date) bool {
	i := sort.Search(len(u.runs), func(i int) bool { return !u.runs[i].lastDue.Before(day) })
	if i == len(u.runs) {
		return false
	}
	run := &u.runs[i]
	run.cut(span, day.Min(run.to).Add(-1).Max(run.from))
	return true
}

// mayCostFrom returns the first day from day on whose span may cost something,
// or never. So a long pause is crossed in one step.
func (s *Schedule) mayCostFrom(day date.Date) date.Date {
	next := s.usage().usedFrom(day)
	for i := s.stretchOn(day); i < len(s.stretches) && s.stretches[i].from.Before(next); i++ {
		if s.stretches[i].billed() {
			return s.stretches[i].from.Max(day)
		}
	}
	return next
}

// usedFrom returns the first day from day on that begins a span with records, or never.
func (u *usage) usedFrom(day date.Date) date.Date {
	if i, _ := slices.BinarySearchFunc(u.used, day, byDay); i < len(u.used) {
		return u.used[i]
	}
	return never
}

// Metering says what would become of a record of a meter on a day, and if it
// would be billed, by which aggregate. All of a day's records of a meter may be
// replaced by one that holds that aggregate.
func (s *Schedule) Metering(name string, day date.Date) (Metering, pricing.Aggregate) {
	if len(s.stretches) == 0 {
		return UsageIgnored, 0
	}
	_, m, metering := s.place(name, day.Min(horizon))
	if m == nil {
		return metering, 0
	}
	return metering, m.aggregate
}

// UsageSpan returns the span of days that holds day, whose usage is billed in one charge.
// It is unset if there is none. [Schedule.Metering] is the same for all its days, and
// all its records of a meter may be replaced by one that holds their aggregate.
func (s *Schedule) UsageSpan(day date.Date) calendar.Period {
	if s.usage() == nil || !day.Before(horizon) {
		return calendar.Period{}
	}
	var span usageSpan
	s.usage().find(&span, day)
	return span.Period
}
