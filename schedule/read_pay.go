package schedule

import (
	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/calendar"
	"github.com/billcycle/billcycle/internal/core/check"
)

// timeToPay is how long a customer has to pay an invoice.
type timeToPay struct {
	days         date.PeriodOfDays
	fromMonthEnd bool
}

func (s *Schedule) readTimeToPay(sub *Subscription, problems *check.List) {
	switch days := sub.PayWithinDays; {
	case days == nil && sub.PayFromMonthEnd:
		problems.Add("pay_within_days", check.Missing, check.Between(0, check.MaxPayDays)+", as pay_from_month_end is true")
	case days != nil && problems.Range("pay_within_days", int64(*days), 0, check.MaxPayDays):
		s.needAnnex().timeToPay = &timeToPay{date.PeriodOfDays(*days), sub.PayFromMonthEnd}
	}
}

// PayBy returns the last day on which to pay an invoice of the given date. It is
// unset if the subscription has no PayWithinDays.
func (s *Schedule) PayBy(invoiced date.Date) date.Date {
	if s.annex == nil || s.annex.timeToPay == nil {
		return date.Date{}
	}
	day := invoiced.Max(firstDay).Min(horizon)
	if s.annex.timeToPay.fromMonthEnd {
		day = calendar.NewGrid(day, calendar.Month, 1).OnMonthDay(31).Date(0)
	}
	if day = day.Add(s.annex.timeToPay.days); s.mover != nil && s.mover.shift != calendar.NoShift {
		return calendar.Following.Apply(day, s.mover.holidays...)
	}
	return day
}
