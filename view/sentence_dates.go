package view

import (
	"fmt"

	"github.com/billcycle/billcycle/calendar"
	"github.com/billcycle/billcycle/internal/core/words"
)

// rhythm words how often the plan bills, and when.
func (w wording) rhythm() string {
	if days := w.plan.BillingMonthDays; len(days) == 2 {
		return "twice a month, on the " + ordinal(days[0]) + " and the " + ordinal(days[1])
	}
	return every(w.plan.Interval, max(w.plan.Frequency, 1)) + w.billingDay()
}

// billingDay words as much of the billing dates as does not depend on the start.
func (w wording) billingDay() string {
	p, anchored, first := w.plan, !w.sub.Anchor.IsZero(), w.grid.Date(0)
	onDay := anchored || p.BillingDay != 0 || p.BillingMonthDay != 0 || len(p.MonthDayChoices) > 0 || w.sub.BillingMonthDay != 0
	switch inMonth := p.Interval == calendar.Year && (anchored || p.BillingMonth != 0); {
	case p.BillingWeek != 0 && inMonth:
		return " on the " + weekInWords(p.BillingWeek) + " " + first.Weekday().String() + " of " + first.Month().String()
	case p.BillingWeek != 0:
		return " on the " + weekInWords(p.BillingWeek) + " " + first.Weekday().String()
	case onDay && p.Interval == calendar.Week:
		return " on " + first.Weekday().String()
	case onDay && inMonth:
		return fmt.Sprintf(" on %d %s", w.grid.MonthDay(), first.Month())
	case inMonth:
		return " in " + first.Month().String()
	case onDay && p.Interval.InMonths():
		return " on the " + ordinal(w.grid.MonthDay())
	default:
		return ""
	}
}

func weekInWords(week int) string {
	if week == calendar.LastWeek {
		return "last"
	}
	return ordinal(week)
}

func (w wording) offset() string {
	switch days := w.sub.OffsetDays; {
	case days < 0:
		return "billed " + words.Count(-days, "day") + " ahead"
	case days > 0:
		return "billed " + words.Count(days, "day") + " later"
	default:
		return ""
	}
}
