package revenue

import (
	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/calendar"
	"github.com/billcycle/billcycle/internal/core/exact"
	"github.com/billcycle/billcycle/schedule"
)

// earning is how a charge's net is earned: evenly over some days, and whatever is
// left of it at once on the last of them.
type earning struct {
	net     int64
	period  calendar.Period
	count   calendar.DayCount
	days    int
	lastDay date.Date
}

// read sets e from one of the charges of a subscription that ends on a day, or never.
func (e *earning) read(s *schedule.Schedule, c *schedule.Charge, net int64, end date.Date) {
	e.net, e.period, e.count = net, c.Period, s.DayCount(*c)
	if c.Kind == schedule.KindUsage { // so that a new record restates no earlier month
		e.period.Start = c.Period.Last()
	}
	e.days, e.lastDay = e.count.Days(e.period), e.period.Last()
	if !end.IsZero() {
		e.lastDay = e.lastDay.Min(end)
	}
	if e.days == 0 || e.lastDay.Before(e.period.Start) {
		e.lastDay = e.period.Start
	}
}

// before returns what has been earned before a day.
func (e *earning) before(day date.Date) int64 {
	switch {
	case day.After(e.lastDay):
		return e.net
	case !day.After(e.period.Start):
		return 0
	}
	past := e.days - e.count.Days(calendar.Period{Start: day, End: e.period.End})
	size := exact.Scale(max(e.net, -e.net), int64(past), int64(e.days), exact.HalfUp)
	if e.net < 0 {
		return -size
	}
	return size
}

// untaxed returns the part of a charge's net that is no revenue.
func untaxed(s *schedule.Schedule, c *schedule.Charge) (sum int64) {
	if c.Kind != schedule.KindExtra {
		return 0
	}
	for _, l := range s.Lines(*c) {
		if l.Untaxed {
			sum += l.Amount.Minor()
		}
	}
	return sum
}
