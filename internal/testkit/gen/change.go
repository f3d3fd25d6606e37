package gen

import (
	"cmp"
	"slices"

	"github.com/rickb777/date"
	"github.com/shopspring/decimal"
	"pgregory.net/rapid"

	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/pricing"
	"github.com/billcycle/billcycle/schedule"
)

func change(t *rapid.T, sub schedule.Subscription, e *schedule.Event) {
	e.When = pick(t, 0, 0, schedule.Now, schedule.PeriodEnd)
	if oneIn(t, 2) {
		e.Cycle, e.Term = continuity(t), continuity(t)
	}
	settlement(t, sub, e)
	if oneIn(t, 4) {
		e.BasePrice = new(amount(t))
	}
	if oneIn(t, 4) {
		e.TaxPercent, e.Taxes = override(t)
	}
	if oneIn(t, 4) {
		e.Discounts = []pricing.Discount{}
		if oneIn(t, 2) {
			e.Discounts = discounts(t, sub, e.On)
		}
	}
	if oneIn(t, 2) {
		if e.Plan = nextPlan(t, sub); oneIn(t, 8) {
			priceBesidePlan(t, sub, e)
		}
	}
	if oneIn(t, 2) {
		e.Quantities = quantities(t, append(plansOf(sub), cmp.Or(e.Plan, &sub.Plan))...)
	}
	if e.Proration == schedule.Prorated && mayMoveDay(sub, e) && oneIn(t, 8) {
		e.Anchor = e.On.Add(date.PeriodOfDays(pick(t, 0, between(t, -64, 63))))
	}
	if changesNothing(e) || oneIn(t, 2) {
		e.Quantity = new(nextQuantity(t, sub, e.Plan))
	}
}

// addFlurry begins a history with changes a few days apart in paid time, which
// mostly let the grid run on: there each settlement bears on the next.
func addFlurry(t *rapid.T, sub *schedule.Subscription) {
	s := scheduleOf(t, *sub)
	on := dayIn(t, s, sub.Start.Max(s.Summary().TrialEnd))
	for range between(t, 2, 5) {
		on = on.Add(pick[date.PeriodOfDays](t, 0, 1, 2, 5))
		e := schedule.Event{On: on, Type: schedule.Change}
		if oneIn(t, 8) {
			e.RaisePercent, e.Proration = new(decimal.New(10, 0)), schedule.NotProrated
			sub.Events = append(sub.Events, e)
			continue
		}
		if oneIn(t, 4) {
			e.Plan = nextPlan(t, *sub)
		}
		e.Quantity = new(nextQuantity(t, *sub, e.Plan))
		if oneIn(t, 2) {
			e.Settle = schedule.PeriodEnd
		} else if oneIn(t, 2) {
			e.Proration = schedule.NotProrated
		}
		sub.Events = append(sub.Events, e)
	}
}

// mayMoveDay is false if the subscription has picked its day from a plan's choices.
func mayMoveDay(sub schedule.Subscription, e *schedule.Event) bool {
	hasChoices := func(p *schedule.Plan) bool { return p != nil && p.MonthDayChoices != nil }
	return sub.BillingMonthDay == 0 || !anyPlan(sub, hasChoices) && !hasChoices(e.Plan)
}

func changesNothing(e *schedule.Event) bool {
	return e.Plan == nil && e.BasePrice == nil && e.TaxPercent == nil && e.Taxes == nil && e.Discounts == nil &&
		e.Quantities == nil && e.Anchor.IsZero() && e.Cycle == schedule.Keep && e.Term == schedule.Keep
}

// settlement makes chains of changes that wait for the next bill.
func settlement(t *rapid.T, sub schedule.Subscription, e *schedule.Event) {
	chained := lastEvent(sub).Settle == schedule.PeriodEnd && oneIn(t, 2)
	switch {
	case e.When != schedule.PeriodEnd && (chained || oneIn(t, 4)):
		e.Settle = pick(t, schedule.PeriodEnd, schedule.PeriodEnd, schedule.PeriodEnd, schedule.PeriodEnd, schedule.PeriodEnd, schedule.Now)
	case oneIn(t, 4):
		e.Proration = schedule.NotProrated
	}
}

// nextPlan often keeps the first plan's dates, or nearly, since a plan drawn
// afresh would almost always restart both the grid and the term.
func nextPlan(t *rapid.T, sub schedule.Subscription) *schedule.Plan {
	n, old := needsOf(sub), &sub.Plan
	if oneIn(t, 4) {
		return new(n.plan(t, interval(t)))
	}
	plan := n.plan(t, old.Interval)
	keep := func() bool { return !oneIn(t, 8) }
	if keep() {
		plan.Frequency = old.Frequency
	}
	if keep() {
		plan.BillingWeek, plan.BillingMonthDays = old.BillingWeek, slices.Clone(old.BillingMonthDays)
		plan.BillingDay, plan.BillingMonthDay, plan.MonthDayChoices = old.BillingDay, old.BillingMonthDay, old.MonthDayChoices
	}
	if plan.BillingMonthDays != nil {
		plan.Frequency = min(plan.Frequency, 1)
	}
	if old.Meters != nil && oneIn(t, 2) {
		setMeters(t, &plan, similarMeters(t, old.Meters))
		plan.MonthlyUsage = old.MonthlyUsage == keep() && plan.Interval.InMonths()
	}
	if keep() {
		plan.BillingMonth = old.BillingMonth
	}
	if keep() {
		plan.Length, plan.EndBehavior = old.Length, old.EndBehavior
	}
	if plan.Length > 0 && !keep() {
		plan.EndBehavior = pick(t, schedule.Roll, schedule.Close)
	}
	if !keep() {
		plan.Currency = ""
	}
	return &plan
}

func nextQuantity(t *rapid.T, sub schedule.Subscription, next *schedule.Plan) int64 {
	most, single := int64(1000), false
	for _, plan := range append(plansOf(sub), cmp.Or(next, &sub.Plan)) {
		single = single || plan.SingleUnit
		most = min(most, mostUnits(plan.Price))
		for _, item := range plan.Items {
			if item.Quantity == nil {
				most = min(most, mostUnits(item.Price))
			}
		}
	}
	if single {
		return 1
	}
	return quantity(t, most)
}

func mostUnits(price pricing.Price) int64 {
	tiers := price.Tiers()
	if _, over := price.Overage(); over || len(tiers) == 0 {
		return check.MaxQuantity
	}
	return cmp.Or(tiers[len(tiers)-1].UpTo, check.MaxQuantity)
}
