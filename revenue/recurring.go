package revenue

import (
	"iter"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/calendar"
	"github.com/billcycle/billcycle/pricing"
	"github.com/billcycle/billcycle/schedule"
)

// Recurring is a subscription's monthly recurring revenue, and how it has moved
// since the day before Month. The four movements add up to that change.
type Recurring struct {
	// Month is a calendar month, or as much of it as is in the window.
	Month calendar.Period
	// MRR is the Monthly of [schedule.Terms] on Month's last day.
	MRR pricing.Money
	// New is a rise from 0, if it was 0 on every earlier month's last day too.
	// Expansion is any other rise, such as a return from a pause.
	New, Expansion pricing.Money
	// Churn is a fall of a subscription that has ended. Contraction is any other
	// fall, even to 0. Both are negative.
	Contraction, Churn pricing.Money
}

// RecurringByMonth yields every calendar month from one day up to, but not including, another.
func RecurringByMonth(s *schedule.Schedule, from, until date.Date) iter.Seq[Recurring] {
	return func(yield func(Recurring) bool) {
		window := within(from, until)
		if s == nil || !window.Start.Before(window.End) {
			return
		}
		before, turn := s.Monthly(window.Start.Add(-1))
		for day, n := window.Start, months.Index(window.Start); day.Before(window.End); n++ {
			r := Recurring{Month: calendar.Period{Start: day, End: months.Date(n + 1).Min(window.End)}, MRR: before}
			if !turn.IsZero() && turn.Before(r.Month.End) {
				r.MRR, turn = s.Monthly(r.Month.Last())
			}
			if r.move(s, before); !yield(r) {
				return
			}
			day, before = r.Month.End, r.MRR
		}
	}
}

func (r *Recurring) move(s *schedule.Schedule, before pricing.Money) {
	nothing, change := before.WithMinor(0), before.WithMinor(r.MRR.Minor()-before.Minor())
	r.New, r.Expansion, r.Contraction, r.Churn = nothing, nothing, nothing, nothing
	switch {
	case change.IsZero():
	case before.IsZero() && !countedBefore(s, r.Month.Start):
		r.New = change
	case change.Minor() > 0:
		r.Expansion = change
	case s.On(r.Month.Last()).State == schedule.StateEnded:
		r.Churn = change
	default:
		r.Contraction = change
	}
}

// countedBefore reports whether there was recurring revenue on a month's last day
// before limit. It goes from one change of terms to the next.
func countedBefore(s *schedule.Schedule, limit date.Date) bool {
	for day := allDays.Start; ; {
		day = monthEnd(day).Add(-1)
		if !day.Before(limit) {
			return false
		}
		monthly, turn := s.Monthly(day)
		if !monthly.IsZero() || turn.IsZero() {
			return !monthly.IsZero()
		}
		day = turn
	}
}
