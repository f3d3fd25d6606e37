package schedule

import (
	"cmp"
	"slices"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/calendar"
	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/pricing"
	"github.com/billcycle/billcycle/trial"
)

var (
	trialNote = Note{Code: code.ChangeWaitsForTrial, Field: "trial_end", Text: "A change of plan during a trial waits for the trial's end, and the new plan's trial is skipped; " +
		"trial_end on the change makes the trial longer, or with the change's own day ends it at once."}
	anchorNote = Note{Code: code.OwnBillingDayKept, Field: "anchor", Text: "The subscription keeps its own billing_month_day through a restart or a plan with another day; " +
		"to move the billing day, give the change an anchor."}
	untilNote = Note{Code: code.DiscountSkipsFirstPeriod, Field: "until", Text: "A discount with cycles skips the short first period, which is charged without it; " +
		"until in place of cycles covers that period too."}
	quantityNote = Note{Code: code.QuantityUnused, Field: "quantities", Text: "The quantity changes no price, as every item is an add-on or has its own; " +
		"quantities sets an item's by its name."}
)

// changesPlanInTrial reports whether a change in a free trial asks for a plan at once,
// or for one with a longer trial, and no event moves the trial's end.
func changesPlanInTrial(s *Schedule, sub *Subscription) bool {
	if len(sub.Events) == 0 || slices.ContainsFunc(sub.Events, func(e Event) bool { return !e.TrialEnd.IsZero() }) {
		return false
	}
	free := calendar.Period{Start: sub.Start, End: sub.TrialEnd}
	if sub.TrialEnd.IsZero() {
		free = lastFreeDays(sub.Start, &sub.Plan)
	}
	return slices.ContainsFunc(sub.Events, func(e Event) bool {
		return e.Plan != nil && free.Contains(e.On) && s.On(e.On).State != StateEnded &&
			(e.When != PeriodEnd || lastFreeDays(sub.Start, e.Plan).End.After(free.End))
	})
}

// lastFreeDays returns the days from which all that is left of a plan's trials is free.
func lastFreeDays(start date.Date, plan *Plan) calendar.Period {
	free, phase := calendar.Period{Start: start, End: start}, 0
	for span := range trial.Spans(start, plan.Trials, plan.AnchorEachPhase) {
		if free.End = span.Period.End; !plan.Trials[phase].Price.IsZero() {
			free.Start = free.End
		}
		phase++
	}
	return free
}

// keepsOwnDay reports whether the subscription's day overrules one that an event asks for.
func keepsOwnDay(s *Schedule, sub *Subscription) bool {
	if sub.BillingMonthDay == 0 || len(sub.Events) == 0 {
		return false
	}
	own, plan := sub.BillingMonthDay, &sub.Plan
	for _, e := range slices.SortedStableFunc(slices.Values(sub.Events), func(a, b Event) int { return int(a.On.Sub(b.On)) }) {
		old := plan
		plan = cmp.Or(e.Plan, plan)
		newDay := plan.BillingMonthDay != 0 && plan.BillingMonthDay != old.BillingMonthDay && plan.BillingMonthDay != own
		switch {
		case !e.Anchor.IsZero():
			own = e.Anchor.Day()
		case plan.Interval.InMonths() && (newDay || restartsOffDay(&e, own, s)) && s.On(e.On).State != StateEnded:
			return true
		}
	}
	return false
}

// restartsOffDay reports whether e restarts the billing dates on another day of the month.
func restartsOffDay(e *Event, day int, s *Schedule) bool {
	return e.Cycle == Restart && e.When != PeriodEnd && s.On(e.On).State != StateTrial &&
		!calendar.NewGrid(e.On, calendar.Month, 1).OnMonthDay(day).Has(e.On)
}

// discountSkipsFirstPayment reports whether a discount that counts cycles is given just
// before a short first period that costs something.
func discountSkipsFirstPayment(s *Schedule, sub *Subscription) bool {
	byEvent := func(e Event) bool { return onlyByCycles(e.Discounts) }
	if !onlyByCycles(sub.Discounts) && !slices.ContainsFunc(sub.Events, byEvent) {
		return false
	}
	spans := s.Spans()
	i := slices.IndexFunc(spans, func(span Span) bool { return span.State == StateActive })
	if i < 0 {
		return false
	}
	paidStart := spans[i].Start
	return onlyByCycles(sub.Discounts) && opensShort(s, sub.ID, paidStart) || slices.ContainsFunc(sub.Events, func(e Event) bool {
		if e.When == PeriodEnd {
			e.On = s.On(e.On).Period.End
		}
		return byEvent(e) && opensShort(s, sub.ID, e.On.Max(paidStart))
	})
}

// onlyByCycles reports whether a discount has cycles, and none has an until in their place.
func onlyByCycles(discounts []pricing.Discount) bool {
	return slices.ContainsFunc(discounts, func(d pricing.Discount) bool { return d.Cycles > 0 }) &&
		!slices.ContainsFunc(discounts, func(d pricing.Discount) bool { return d.Cycles == 0 && !d.Until.IsZero() })
}

// opensShort reports whether something is charged from day on for a short first period.
func opensShort(s *Schedule, id string, day date.Date) bool {
	c, ok := s.Find(Charge{SubscriptionID: id, Kind: KindPartial, Period: calendar.Period{Start: day}}.Key())
	return ok && c.Kind == KindPartial && c.Cycle == 0 && !c.Total.IsZero()
}

// quantityIsIdle reports whether a quantity is given that no price of any plan depends on.
func quantityIsIdle(_ *Schedule, sub *Subscription) bool {
	if usesQuantity(&sub.Plan, sub) || slices.ContainsFunc(sub.Plan.Trials, func(p trial.Phase) bool { return !p.Price.IsZero() }) {
		return false
	}
	given := sub.Quantity != nil && *sub.Quantity != 1
	for i := range sub.Events {
		e := &sub.Events[i]
		if e.Plan != nil && usesQuantity(e.Plan, sub) {
			return false
		}
		given = given || e.Quantity != nil && *e.Quantity != 1
	}
	return given && (len(sub.Quantities) > 0 || slices.ContainsFunc(sub.Plan.Items, func(item pricing.Item) bool { return item.Optional }))
}

func usesQuantity(plan *Plan, sub *Subscription) bool {
	return plan.Price.Model() != 0 || slices.ContainsFunc(plan.Items, func(item pricing.Item) bool {
		_, own := sub.Quantities[item.Name]
		return !own && !item.Optional && item.Quantity == nil
	})
}
