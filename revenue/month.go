package revenue

import (
	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/calendar"
	"github.com/billcycle/billcycle/internal/core/check"
)

var (
	// months has the first of every month on it.
	months = calendar.NewGrid(date.New(check.FirstYear, 1, 1), calendar.Month, 1)
	// allDays are those on which a charge can be dated.
	allDays = calendar.Period{Start: months.Date(0), End: date.New(check.LastYear+1, 1, 1)}
)

func within(from, until date.Date) calendar.Period {
	return calendar.Period{Start: from.Max(allDays.Start), End: until.Min(allDays.End)}
}

// monthEnd returns the first day of the month after day's.
func monthEnd(day date.Date) date.Date { return months.Date(months.Index(day) + 1) }
