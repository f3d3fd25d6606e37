package view

import (
	"fmt"

	"github.com/billcycle/billcycle/calendar"
	"github.com/billcycle/billcycle/internal/core/words"
	"github.com/billcycle/billcycle/schedule"
)

// rhythm words how often the plan bills, and when.
func (w wording) rhythm() string {
	if days := w.plan.BillingMonthDays; len(days) == 2 {
		return "twice a month, on the " + ordinal(days[0]) + " and the " + ordinal(days[1])
	}
	if w.billsOnMonthEnd() { // "on the 1st" would mislead
		return every(w.plan.Interval, max(w.plan.Frequency, 1))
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
	case w.billsOnMonthEnd():
		return "billed on the month's last day"
	case days == -1 && w.plan.Timing == schedule.Arrears:
		return "billed on each period's last day"
	case days < 0:
		return "billed " + words.Count(-days, "day") + " ahead"
	case days > 0:
		return "billed " + words.Count(days, "day") + " later"
	default:
		return ""
	}
}

func (w wording) billsOnMonthEnd() bool {
	return w.sub.OffsetDays == -1 && w.plan.Timing == schedule.Arrears && w.plan.Interval == calendar.Month && w.grid.MonthDay() == 1
}

func (w wording) timeToPay() string {
	switch days := w.sub.PayWithinDays; {
	case days == nil:
		return ""
	case *days == 0 && w.sub.PayFromMonthEnd:
		return "payable by the month's end"
	case *days == 0:
		return "payable at once"
	case w.sub.PayFromMonthEnd:
		return "payable within " + words.Count(*days, "day") + " of the month's end"
	default:
		return "payable within " + words.Count(*days, "day")
	}
}
