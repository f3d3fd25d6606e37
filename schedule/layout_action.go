package schedule

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/internal/core/exact"
)

// action is an [Event] that has been checked, with its defaults filled in.
type action struct {
	cause
	trialEnd   date.Date
	when       When
	by         Actor
	settlement settlement
	isCopy     bool // of an event that repeats
	change     change
	repricing  *repricing
	extra      *extra
}

// cause is as much of an event as a refusal names. The zero value is none.
type cause struct {
	index int32 // in Subscription.Events
	on    date.Date
	typ   EventType
}

// readEvents returns a subscription's events in the order in which they apply.
// They go into room if they fit.
func readEvents(sub *Subscription, room []action, problems *check.List) []action {
	if !problems.Len("events", len(sub.Events), check.MaxEvents) {
		return nil
	}
	actions, inOrder, repeats := slices.Grow(room, len(sub.Events))[:len(sub.Events)], true, false
	plans := make(map[*Plan]*Prepared) // events often share a plan
	for i := range sub.Events {
		e, a, mark := &sub.Events[i], &actions[i], len(*problems)
		a.cause, a.trialEnd, a.by, a.settlement = cause{int32(i), e.On, e.Type}, e.TrialEnd, e.By, e.settlement()
		a.when, a.extra = cmp.Or(e.When, e.Type.timings()[0]), readExtra(e, problems)
		a.change.read(e, i, plans, problems)
		if e.Price != nil || e.RaisePercent != nil {
			a.readPrice(e, problems)
		}
		dated := checkDate("on", e.On, problems)
		checkEvent(e, a.when, problems)
		problems.UnderIndex(mark, "events", i)
		if dated && e.On.Before(sub.Start) {
			a.refuse(problems, "", "a day that is not before start, "+sub.Start.String())
		}
		inOrder, repeats = inOrder && (i == 0 || !e.On.Before(actions[i-1].on)), repeats || e.Repeat != nil
	}
	if repeats && len(*problems) == 0 {
		actions = appendCopies(actions, sub.Events, problems)
	}
	if !inOrder || repeats {
		slices.SortFunc(actions, func(a, b action) int { return cmp.Or(byDay(a.on, b.on), int(a.index-b.index)) })
	}
	return actions
}

func (c *change) read(e *Event, index int, plans map[*Plan]*Prepared, problems *check.List) {
	c.restartCycle, c.restartTerm = e.Cycle == Restart, e.Term == Restart
	if e.Plan != nil && plans[e.Plan] == nil {
		mark := len(*problems)
		plans[e.Plan] = prepare(e.Plan, problems)
		problems.Under(mark, "plan")
	}
	if e.Plan != nil {
		c.plan = plans[e.Plan]
	}
	if e.Quantity != nil && problems.Range("quantity", *e.Quantity, 0, check.MaxQuantity) {
		c.quantity = e.Quantity
	}
	if e.BasePrice != nil {
		c.basePrice = new(exact.Amount(problems, "base_price", *e.BasePrice))
	}
	c.quantities = newQuantities(e.Quantities, problems)
	if tax, set := newRates(e.TaxPercent, e.Taxes, problems); set {
		c.tax = new(tax)
	}
	if e.Discounts != nil {
		c.discounts = new(newDiscounts(e.Discounts, problems))
	}
	if !e.Anchor.IsZero() && checkDate("anchor", e.Anchor, problems) {
		c.anchor = &anchor{day: e.Anchor, free: e.Proration == NotProrated, event: index}
	}
	c.bare = (c.restartCycle || c.restartTerm) && !c.setsFields()
}

// readPrice makes a price beside a plan that plan's own.
func (a *action) readPrice(e *Event, problems *check.List) {
	r := readRepricing(e, problems)
	switch {
	case e.Plan == nil:
		a.repricing = r
	case len(*problems) == 0 && r.price != nil:
		a.change.plan = a.change.plan.with(a.change.plan.tariff.withPrice(r.item, *r.price, problems))
	}
}

// refuseFor blames an event for what is wrong with the terms that it leaves.
func (c cause) refuseFor(found check.List, problems *check.List) {
	for _, p := range found {
		c.refuse(problems, " after which "+p.Path+" is "+p.Value, p.Want)
	}
}

// refuse says which event it is in a way that needs no counting of the list.
func (c cause) refuse(problems *check.List, detail, want string) {
	problems.AddAs(code.EventRefused, check.Index("events", int(c.index)), fmt.Sprintf("%s on %s%s", c.typ.withArticle(), c.on, detail), want)
}

func (t EventType) withArticle() string {
	if t == Uncancel || t == Extra {
		return "an " + t.String()
	}
	return "a " + t.String()
}
