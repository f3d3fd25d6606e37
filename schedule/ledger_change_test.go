package schedule_test

import (
	"cmp"
	"maps"
	"slices"
	"time"

	"github.com/rickb777/date"
	"github.com/shopspring/decimal"

	"github.com/billcycle/billcycle/internal/testkit/gen/naive"
	"github.com/billcycle/billcycle/pricing"
	"github.com/billcycle/billcycle/schedule"
)

func (l *ledger) takeChange(e schedule.Event) {
	if changesPrice(e) {
		l.takePrice(e)
		return
	}
	if e.Price != nil {
		e.Plan = l.repriced(e.Plan, e)
	}
	e.Taxes, e.TaxPercent = ratesOf(e.TaxPercent, e.Taxes), nil
	if !e.TrialEnd.IsZero() {
		if l.moveTrialEnd(e.TrialEnd.UTC()); l.ended {
			return
		}
	}
	l.waiting.change = overridden(l.waiting.change, e)
	if w := &l.waiting; w.change.Discounts != nil && e.Plan != nil && otherPeriod(w.discountsFor, e.Plan) {
		w.change.Discounts = lasting(w.change.Discounts)
	}
	if !hasValues(l.waiting.change) && !l.waiting.bareRestart {
		l.waiting.change = schedule.Event{}
	}
	if !l.actsNow(e) || l.awaitsPaidStart(e) {
		l.postpone(e)
		return
	}
	l.change(e)
	l.askToSettle(e)
}

func (l *ledger) askToSettle(e schedule.Event) {
	if e.Proration == schedule.Prorated {
		l.day.prorated, l.day.urgent = true, l.day.urgent || e.Settle != schedule.PeriodEnd
	}
}

func (l *ledger) awaitsPaidStart(e schedule.Event) bool {
	return l.inTrials() && (e.Plan != nil || !e.Anchor.IsZero())
}

func (l *ledger) moveTrialEnd(end time.Time) {
	left := l.trials
	if l.today.Before(l.period.end) {
		left = append([]period{l.period}, left...)
	}
	paid := slices.ContainsFunc(left, func(p period) bool { return !p.trialPrice.IsZero() })
	l.refused = l.refused || paid || !l.inTrials() || end.Before(l.today)

	l.layFreeTrial(end)
	l.layGrid(end, end.Day(), l.sub.Anchor)
	if !l.deal.plan.LengthIncludesTrial {
		l.layTerm(end)
		if !l.waiting.cancelOn.IsZero() {
			l.waiting.cancelOn = l.termEnd
		}
	}
	l.period.end, l.day.replaced = l.today, true
	if !l.inTrials() {
		l.endPeriod()
	}
}

// postpone merges a change with what it has left of the pending one.
func (l *ledger) postpone(e schedule.Event) {
	old := l.waiting.change
	l.waiting.bareRestart = l.waiting.bareRestart || !hasValues(e)
	e.Plan, e.Quantity, e.BasePrice = cmp.Or(e.Plan, old.Plan), cmp.Or(e.Quantity, old.Quantity), cmp.Or(e.BasePrice, old.BasePrice)
	e.Cycle, e.Term = cmp.Or(e.Cycle, old.Cycle), cmp.Or(e.Term, old.Term)
	e.Quantities = merged(old.Quantities, e.Quantities)
	if e.Anchor.IsZero() {
		e.Anchor, e.Proration = old.Anchor, old.Proration
	}
	if e.Taxes == nil {
		e.Taxes = old.Taxes
	}
	if e.Discounts == nil {
		e.Discounts = old.Discounts
	} else {
		l.waiting.discountsFor = cmp.Or(e.Plan, l.deal.plan)
	}
	l.waiting.change = e
}

// merged returns a new map, so that a run keeps the quantities it began with.
func merged(old, set map[string]decimal.Decimal) map[string]decimal.Decimal {
	all := map[string]decimal.Decimal{}
	maps.Copy(all, old)
	maps.Copy(all, set)
	return all
}

// overridden returns what a later change leaves of a pending one.
func overridden(old, by schedule.Event) schedule.Event {
	if by.Plan != nil {
		old.Plan = nil
	}
	if by.Quantity != nil {
		old.Quantity = nil
	}
	if by.BasePrice != nil {
		old.BasePrice = nil
	}
	if by.Taxes != nil {
		old.Taxes = nil
	}
	if by.Discounts != nil {
		old.Discounts = nil
	}
	if !by.Anchor.IsZero() {
		old.Anchor = date.Date{}
	}
	for name := range by.Quantities {
		delete(old.Quantities, name)
	}
	return old
}

func hasValues(e schedule.Event) bool {
	return e.Plan != nil || e.Quantity != nil || e.BasePrice != nil || e.Taxes != nil || e.Discounts != nil ||
		len(e.Quantities) > 0 || !e.Anchor.IsZero()
}

func otherPeriod(a, b *schedule.Plan) bool {
	return a.Interval != b.Interval || max(a.Frequency, 1) != max(b.Frequency, 1) || len(a.BillingMonthDays) != len(b.BillingMonthDays)
}

func (l *ledger) otherDay(a, b *schedule.Plan) bool {
	return monthDayOf(a) != monthDayOf(b) && (l.monthDay == 0 || a.BillingMonthDay != b.BillingMonthDay) ||
		a.BillingDay != b.BillingDay || a.BillingWeek != b.BillingWeek || a.BillingMonth != b.BillingMonth ||
		!slices.Equal(a.BillingMonthDays, b.BillingMonthDays)
}

func lasting(discounts []pricing.Discount) []pricing.Discount {
	return slices.DeleteFunc(slices.Clone(discounts), func(off pricing.Discount) bool { return off.Cycles > 0 || !off.Until.IsZero() })
}

func (l *ledger) change(e schedule.Event) {
	old := l.deal.plan
	l.changeDeal(e)
	plan := l.deal.plan
	if !e.Anchor.IsZero() {
		l.moveAnchor(e)
	} else if otherPeriod(old, plan) || l.otherDay(old, plan) || e.Cycle == schedule.Restart {
		l.restartGrid(date.Date{})
	}
	otherTerm := plan.Interval != old.Interval || plan.Length != old.Length || plan.EndBehavior != old.EndBehavior
	if (otherTerm || e.Term == schedule.Restart) && !l.inTrials() {
		l.layTerm(l.today)
	}
}

func (l *ledger) changeDeal(e schedule.Event) {
	d := &l.deal
	d.quantity, d.basePrice = *cmp.Or(e.Quantity, &d.quantity), *cmp.Or(e.BasePrice, &d.basePrice)
	d.quantities = merged(d.quantities, e.Quantities)
	if e.Plan != nil {
		if otherPeriod(d.plan, e.Plan) {
			d.discounts = lasting(d.discounts)
		}
		d.plan, l.waiting.prices = e.Plan, nil
		maps.DeleteFunc(d.quantities, func(name string, _ decimal.Decimal) bool {
			return !slices.ContainsFunc(d.plan.Items, func(item pricing.Item) bool { return item.Name == name })
		})
	}
	if e.Taxes != nil {
		d.taxes = e.Taxes
	}
	if e.Discounts != nil {
		d.discounts, d.cyclesBefore = e.Discounts, l.cycles
	}
}

func (l *ledger) moveAnchor(e schedule.Event) {
	if l.monthDay != 0 {
		l.monthDay = e.Anchor.Day()
	}
	l.restartGrid(e.Anchor)
	if l.putOff = e.Proration == schedule.NotProrated; l.putOff {
		anchor, next := e.Anchor.UTC(), l.grid.After(naive.Previous(l.today))
		l.refused = l.refused || anchor.Before(l.today) || next.Before(anchor)
	}
}
