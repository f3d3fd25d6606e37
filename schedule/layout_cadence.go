package schedule

import (
	"cmp"
	"slices"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/calendar"
)

// cadence is a grid from the day on which it comes into use, with the
// numbering of its cycles.
type cadence struct {
	grid  calendar.Grid
	opens date.Date
	// firstWhole is the grid's number for the first whole period. If opens is
	// off the grid, the period before it is the short first period.
	firstWhole   int32
	cyclesBefore int32
	phase        int8 // the index of a trial phase, if inTrial
	inTrial      bool
	atPaidStart  bool // the plan's FirstPeriod applies
	opensFree    bool // the short first period costs nothing, whatever that says
}

// gridHints is what a subscription and its trials say about the billing dates.
type gridHints struct {
	anchor               date.Date
	monthDay, carriedDay int
}

func paidCadence(plan *rules, opens date.Date, hints gridHints) cadence {
	grid := plan.grid(opens, hints)
	return cadence{grid: grid, opens: opens, firstWhole: int32(grid.Index(opens.Add(-1)) + 1)}
}

// grid lays the plan's billing dates for a paid start.
func (p *rules) grid(paidStart date.Date, hints gridHints) calendar.Grid {
	through, day := hints.anchor, hints.monthDay
	if through.IsZero() {
		through, day = paidStart, cmp.Or(day, p.monthDay(), hints.carriedDay)
		if p.Interval == calendar.Week {
			through = p.BillingDay.OnOrAfter(paidStart)
		} else if p.BillingMonth != 0 {
			through, day = date.New(paidStart.Year(), p.BillingMonth, 1), cmp.Or(day, paidStart.Day())
		}
	}
	grid := calendar.NewGrid(through, p.Interval, p.Frequency)
	switch {
	case p.twiceAMonth():
		return grid.OnMonthDays(p.BillingMonthDays[0], p.BillingMonthDays[1])
	case p.BillingWeek != 0:
		return grid.OnWeekday(p.BillingWeek, p.BillingDay)
	default:
		return grid.OnMonthDay(day)
	}
}

func (p *rules) twiceAMonth() bool { return len(p.BillingMonthDays) > 0 }

// monthDay returns the plan's day of the month, or its only choice, or 0.
func (p *rules) monthDay() int {
	if p.BillingMonthDay == 0 && len(p.MonthDayChoices) == 1 {
		return p.MonthDayChoices[0]
	}
	return p.BillingMonthDay
}

// sameGrid reports whether the billing dates can run on from one plan to the
// other. Once a subscription has picked its day, the choices set none.
func (p *rules) sameGrid(q *rules, picked bool) bool {
	sameDay := p.monthDay() == q.monthDay() || picked && p.BillingMonthDay == q.BillingMonthDay
	return sameDay && p.samePeriod(q) && p.BillingDay == q.BillingDay && p.BillingMonth == q.BillingMonth &&
		p.BillingWeek == q.BillingWeek && slices.Equal(p.BillingMonthDays, q.BillingMonthDays)
}

func (p *rules) samePeriod(q *rules) bool {
	return p.Interval == q.Interval && p.Frequency == q.Frequency && p.twiceAMonth() == q.twiceAMonth()
}

// cycle returns the cycle number of the grid's period n.
func (c *cadence) cycle(n int) int {
	if c.inTrial || n < int(c.firstWhole) {
		return 0
	}
	return int(c.cyclesBefore) + n - int(c.firstWhole) + 1
}

// cyclesBegun counts the whole periods that began before day.
func (c *cadence) cyclesBegun(day date.Date) int {
	return max(c.cycle(c.grid.Index(day.Add(-1))), int(c.cyclesBefore))
}

// periodEnd returns the end of the period that holds day.
func (c *cadence) periodEnd(day date.Date) date.Date { return c.grid.Date(c.grid.Index(day) + 1) }

// endOfCycle returns the day on which a cycle of this grid is over.
func (c *cadence) endOfCycle(cycle int) date.Date {
	if cycle >= forever {
		return never
	}
	return c.grid.Date(int(c.firstWhole) + cycle - int(c.cyclesBefore))
}
