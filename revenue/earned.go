package revenue

import (
	"iter"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/calendar"
	"github.com/billcycle/billcycle/pricing"
	"github.com/billcycle/billcycle/schedule"
)

// Earnings is what a subscription bills and earns in a month, net of tax.
type Earnings struct {
	// Month is a calendar month, or as much of it as is in the window.
	Month calendar.Period
	// Billed is the charges that are dated in the month, and Earned the month's
	// share of those that pay for its days.
	Billed, Earned pricing.Sum
	// At the month's end, Deferred is billed and not yet earned, and Unbilled is
	// earned and not yet billed. At least one of them is 0, and neither is negative.
	Deferred, Unbilled pricing.Sum
	// Other is the extras without tax that are dated in the month. They may be
	// deposits or credit, so they are in none of the above.
	Other pricing.Sum
}

// EarnedByMonth yields every calendar month from one day up to, but not including,
// another. Windows add up exactly, and in the end all that was billed is earned.
//
// A charge is earned evenly over its period, by the days that [schedule.Schedule.DayCount]
// counts. Usage is earned on its span's last day, and a setup fee or an extra on its
// own. What is left when the subscription ends is earned on that day.
func EarnedByMonth(s *schedule.Schedule, from, until date.Date) iter.Seq[Earnings] {
	return func(yield func(Earnings) bool) {
		if s == nil {
			return
		}
		for window := within(from, until); window.Start.Before(window.End); {
			var b books
			b.open(s, window)
			if !b.close(yield) {
				return
			}
			window.Start = b.edges[b.count]
		}
	}
}

// books holds some months, few enough to need no heap, so that one reading of
// their charges serves them all.
type books struct {
	first, count int           // the first month's number, and how many there are
	edges        [13]date.Date // each month's first day, and the day after the last
	months       [12]struct{ billed, earned, other pricing.Sum }
	ahead        pricing.Sum // billed less earned, before the first day
}

// open enters the charges of the window's first months. A schedule has one
// currency, so adding cannot fail.
func (b *books) open(s *schedule.Schedule, window calendar.Period) {
	b.first, b.edges[0] = months.Index(window.Start), window.Start
	for ; b.count < len(b.months) && b.edges[b.count] != window.End; b.count++ {
		b.edges[b.count+1] = months.Date(b.first + b.count + 1).Min(window.End)
	}
	b.ahead = s.Total(date.Date{}, date.Date{})
	for i := range b.count {
		m := &b.months[i]
		m.billed, m.earned, m.other = b.ahead, b.ahead, b.ahead
	}
	var e earning
	end := s.End()
	for c := range s.Touching(b.edges[0], b.edges[b.count]) {
		other := untaxed(s, &c)
		e.read(s, &c, c.Net.Minor()-other, end)
		b.bill(c.Date, c.Net.WithMinor(e.net), c.Net.WithMinor(other))
		b.earn(&e, c.Net)
	}
}

func (b *books) bill(day date.Date, net, other pricing.Money) {
	switch {
	case day.Before(b.edges[0]):
		_ = b.ahead.Add(net)
	case day.Before(b.edges[b.count]):
		m := &b.months[months.Index(day)-b.first]
		_, _ = m.billed.Add(net), m.other.Add(other)
	}
}

func (b *books) earn(e *earning, currency pricing.Money) {
	earned := e.before(b.edges[0])
	_ = b.ahead.Add(currency.WithMinor(-earned))
	for i := max(months.Index(e.period.Start)-b.first, 0); i < b.count && earned != e.net; i++ {
		by := e.before(b.edges[i+1])
		_, earned = b.months[i].earned.Add(currency.WithMinor(by-earned)), by
	}
}

func (b *books) close(yield func(Earnings) bool) bool {
	nothing := b.ahead
	_ = nothing.AddSum(nothing.Neg())
	for i := range b.count {
		m := &b.months[i]
		_, _ = b.ahead.AddSum(m.billed), b.ahead.AddSum(m.earned.Neg())
		deferred, unbilled := b.ahead, nothing
		if b.ahead.IsNegative() {
			deferred, unbilled = nothing, b.ahead.Neg()
		}
		if !yield(Earnings{calendar.Period{Start: b.edges[i], End: b.edges[i+1]}, m.billed, m.earned, deferred, unbilled, m.other}) {
			return false
		}
	}
	return true
}
