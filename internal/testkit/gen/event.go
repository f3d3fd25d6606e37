package gen

import (
	"cmp"
	"slices"

	"github.com/rickb777/date"
	"github.com/shopspring/decimal"
	"pgregory.net/rapid"

	"github.com/billcycle/billcycle/calendar"
	"github.com/billcycle/billcycle/schedule"
)

// Event draws one more event for a subscription from this package, which stays
// valid with it. It may be dated before those that are there.
func Event(sub schedule.Subscription) *rapid.Generator[schedule.Event] {
	return rapid.Custom(func(t *rapid.T) schedule.Event { return event(t, sub) })
}

func event(t *rapid.T, sub schedule.Subscription) schedule.Event {
	for range 4 {
		draw := anyEvent
		if !sub.Plan.SplitTotal && oneIn(t, 8) {
			draw = timed
		}
		if e := draw(t, sub); !mistimed(sub, e) {
			return e
		}
	}
	return schedule.Event{On: eventDay(t, sub), Type: schedule.Extra, Amount: new(amount(t))}
}

// anyEvent is valid in itself, but may upset a [Timed] change that is there.
func anyEvent(t *rapid.T, sub schedule.Subscription) schedule.Event {
	e := schedule.Event{On: eventDay(t, sub), Type: eventType(t, sub)}
	switch e.Type {
	case schedule.Cancel:
		e.When = pick(t, 0, schedule.Now, schedule.PeriodEnd, schedule.TermEnd, schedule.TermEnd)
		if e.When == schedule.TermEnd && anyPlan(sub, func(p *schedule.Plan) bool { return p.Length == 0 }) {
			e.When = 0
		}
		if e.When == schedule.Now && oneIn(t, 2) {
			e.Proration = schedule.NotProrated
		}
	case schedule.Pause:
		e.When = pick(t, 0, schedule.Now, schedule.Now, schedule.PeriodEnd)
	case schedule.Resume:
		e.When = pick(t, 0, schedule.Now, schedule.PeriodEnd)
		e.Cycle = continuity(t)
	case schedule.Change:
		if oneIn(t, 4) || lastEvent(sub).Proration == schedule.NotProrated && oneIn(t, 2) {
			reprice(t, sub, &e)
		} else {
			change(t, sub, &e)
		}
	case schedule.Extra:
		e.When, e.Name = pick(t, 0, schedule.Now, schedule.PeriodEnd, schedule.PeriodEnd), pick(t, "", "Onboarding", "Goodwill")
		e.Amount = new(extraAmount(t, sub))
		if oneIn(t, 2) {
			e.Taxable = new(oneIn(t, 4))
		}
	}
	if oneIn(t, 8) {
		repeat(t, &e)
	}
	if oneIn(t, 4) || anyPlan(sub, func(p *schedule.Plan) bool { return forbids(p, e.Type) }) {
		e.By = schedule.Merchant
	}
	return e
}

func extraAmount(t *rapid.T, sub schedule.Subscription) decimal.Decimal {
	if last := lastEvent(sub).Amount; last != nil && oneIn(t, 4) {
		return last.Neg()
	}
	return amount(t).Mul(decimal.New(pick[int64](t, 1, -1), 0))
}

// lastEvent returns the one that was drawn last, or else the start as an event.
func lastEvent(sub schedule.Subscription) schedule.Event {
	if len(sub.Events) == 0 {
		return schedule.Event{On: sub.Start}
	}
	return sub.Events[len(sub.Events)-1]
}

func eventDay(t *rapid.T, sub schedule.Subscription) date.Date {
	last := lastEvent(sub).On
	switch between(t, 0, 7) {
	case 4: // likely in the same period
		return last.Add(date.PeriodOfDays(between(t, 1, 4)))
	case 5, 6:
		return last
	case 7:
		return laterDay(t, sub, sub.Start)
	default:
		return laterDay(t, sub, last)
	}
}

// answers are the events that matter most after another.
var answers = map[schedule.EventType][]schedule.EventType{
	schedule.Cancel:        {schedule.Uncancel, schedule.Uncancel, schedule.Extra},
	schedule.Extra:         {schedule.Extra, schedule.Change, schedule.Cancel},
	schedule.Pause:         {schedule.Resume},
	schedule.Change:        {schedule.Change},
	schedule.PaymentFailed: {schedule.PaymentSucceeded, schedule.PaymentFailed, schedule.Resume},
}

func eventType(t *rapid.T, sub schedule.Subscription) schedule.EventType {
	choices := []schedule.EventType{
		schedule.Change, schedule.Pause, schedule.PaymentFailed, schedule.Change, schedule.Change,
		schedule.Change, schedule.Resume, schedule.Cancel, schedule.Uncancel, schedule.PaymentSucceeded,
		schedule.Pause, schedule.Extra, schedule.Extra,
	}
	if answer := answers[lastEvent(sub).Type]; answer != nil && oneIn(t, 2) {
		choices = answer
	}
	typ := pick(t, choices...)
	if typ == schedule.Change && sub.Plan.SplitTotal {
		return pick(t, schedule.Pause, schedule.Resume, schedule.PaymentFailed, schedule.Cancel)
	}
	return typ
}

func continuity(t *rapid.T) schedule.Continuity {
	return pick(t, schedule.Keep, schedule.Keep, schedule.Keep, schedule.Restart)
}

func plansOf(sub schedule.Subscription) []*schedule.Plan {
	plans := []*schedule.Plan{&sub.Plan}
	for _, e := range sub.Events {
		if e.Plan != nil {
			plans = append(plans, e.Plan)
		}
	}
	return plans
}

func anyPlan(sub schedule.Subscription, is func(*schedule.Plan) bool) bool {
	return slices.ContainsFunc(plansOf(sub), is)
}

func forbids(plan *schedule.Plan, typ schedule.EventType) bool {
	can := map[schedule.EventType]*bool{
		schedule.Pause: plan.CanPause, schedule.Resume: plan.CanResume,
		schedule.Uncancel: plan.CanResume, schedule.Cancel: plan.CanCancel,
	}[typ]
	return can != nil && !*can
}

// needsOf looks at the whole history, so that a plan suits it on any day.
func needsOf(sub schedule.Subscription) needs {
	first := *cmp.Or(sub.Quantity, new(int64(1)))
	n := needs{
		currency:  cmp.Or(sub.Currency, sub.Plan.Currency, sub.Plan.DefaultCurrency),
		mostUnits: first, onlyOneUnit: first == 1, hasBasePrice: sub.BasePrice != nil,
		monthDay: sub.BillingMonthDay, installments: sub.Installments,
		billsEarly: sub.OffsetDays < 0 || sub.Shift == calendar.Preceding || sub.Shift == calendar.ModifiedFollowing,
	}
	for _, e := range sub.Events {
		if e.Quantity != nil {
			n.mostUnits, n.onlyOneUnit = max(n.mostUnits, *e.Quantity), n.onlyOneUnit && *e.Quantity == 1
		}
		n.movesDay = n.movesDay || !e.Anchor.IsZero()
		n.endsByTerm = n.endsByTerm || e.When == schedule.TermEnd
		if e.By == schedule.Subscriber {
			n.pauses = n.pauses || e.Type == schedule.Pause
			n.resumes = n.resumes || e.Type == schedule.Resume || e.Type == schedule.Uncancel
			n.cancels = n.cancels || e.Type == schedule.Cancel
		}
	}
	return n
}
