package gen

import (
	"slices"

	"github.com/rickb777/date"
	"github.com/shopspring/decimal"
	"pgregory.net/rapid"

	"github.com/billcycle/billcycle/calendar"
	"github.com/billcycle/billcycle/pricing"
	"github.com/billcycle/billcycle/schedule"
)

// reprice makes e a change of price. Raises stay small, as they add up.
func reprice(t *rapid.T, sub schedule.Subscription, e *schedule.Event) {
	e.When = pick(t, 0, 0, schedule.Now, schedule.PeriodEnd)
	if oneIn(t, 2) {
		e.Proration = schedule.NotProrated
	} else {
		settlement(t, sub, e)
	}
	if oneIn(t, 2) {
		e.Item = itemOf(t, plansOf(sub)...)
	}
	if oneIn(t, 2) {
		e.Price = new(needsOf(sub).price(t, 1000))
	} else {
		e.RaisePercent = new(decimal.RequireFromString(pick(t, "3", "10", "2.5", "0.4", "-10", "-99.5", "0", "3.141592653589")))
	}
}

// priceBesidePlan gives a change of plan a price, if that plan can take one.
func priceBesidePlan(t *rapid.T, sub schedule.Subscription, e *schedule.Event) {
	if e.Item = itemOf(t, append(plansOf(sub), e.Plan)...); e.Item != "" || e.Plan.Price.Model() != 0 {
		e.Price = new(needsOf(sub).price(t, 1000))
	}
}

// itemOf draws the name of one of the plans' items, or none.
func itemOf(t *rapid.T, plans ...*schedule.Plan) string {
	names := []string{""}
	for _, plan := range plans {
		for _, item := range plan.Items {
			if slices.Contains(counted, item.Name) {
				names = append(names, item.Name)
			}
		}
	}
	return pick(t, names...)
}

// repeat makes e repeat, if it may.
func repeat(t *rapid.T, e *schedule.Event) {
	mayRepeat := e.Type == schedule.Change || e.Type == schedule.Extra || e.Type == schedule.Pause || e.Type == schedule.Resume
	if mayRepeat && e.Anchor.IsZero() && !slices.ContainsFunc(e.Discounts, func(d pricing.Discount) bool { return !d.Until.IsZero() }) {
		e.Repeat = &schedule.Repeat{
			Interval: pick(t, calendar.Day, calendar.Week, calendar.Month, calendar.Month), Frequency: between(t, 0, 3), Times: between(t, 1, 4),
		}
	}
}

// LastDay returns a day by which the last copy of an event has happened.
func LastDay(e schedule.Event) date.Date {
	if e.Repeat == nil {
		return e.On
	}
	return calendar.NewGrid(e.On, e.Repeat.Interval, e.Repeat.Frequency).Date(e.Repeat.Times - 1)
}
