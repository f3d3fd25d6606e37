package gen

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/rickb777/date"
	"pgregory.net/rapid"

	"github.com/billcycle/billcycle/schedule"
)

// Timed draws a change that moves the end of the trials, or puts off the next
// bill. Whether one is valid hangs on all that happens up to the day it acts, so
// it may not be. The other generators keep those that the engine accepts; a test
// holds its verdicts against the ledger's. The plan must not be a split total.
func Timed(sub schedule.Subscription) *rapid.Generator[schedule.Event] {
	return rapid.Custom(func(t *rapid.T) schedule.Event { return timed(t, sub) })
}

func timed(t *rapid.T, sub schedule.Subscription) schedule.Event {
	s := scheduleOf(t, sub)
	e := schedule.Event{On: eventDay(t, sub), Type: schedule.Change}
	paidStart := s.Summary().TrialEnd
	movesTrial := paidStart.After(sub.Start) && !oneIn(t, 4)
	if movesTrial && !e.On.Before(paidStart) {
		e.On = paidStart.Add(-date.PeriodOfDays(between(t, 0, 15))).Max(sub.Start)
	}
	if oneIn(t, 2) {
		change(t, sub, &e)
	}
	if movesTrial {
		e.When, e.TrialEnd = pick(t, 0, schedule.Now), pick(t, e.On, e.On, paidStart, dayIn(t, s, e.On))
		return e
	}
	if !mayMoveDay(sub, &e) {
		return anyEvent(t, sub)
	}
	acts := e.On.Max(s.On(e.On).Period.End).Max(paidStart)
	e.When, e.Proration, e.Settle = schedule.PeriodEnd, schedule.NotProrated, 0
	e.Anchor = pick(t, acts, acts.Add(1), acts.Add(date.PeriodOfDays(between(t, -1, 14))), dayIn(t, s, acts))
	return e
}

func isTimed(e schedule.Event) bool {
	// A price for no item needs the plan that it meets to have a main one.
	return !e.TrialEnd.IsZero() || !e.Anchor.IsZero() && e.Proration == schedule.NotProrated || e.Price != nil && e.Item == "" && e.Plan == nil
}

// mistimed reports whether the engine blames a timed change once e is added.
func mistimed(sub schedule.Subscription, e schedule.Event) bool {
	sub.Events = append(slices.Clone(sub.Events), e)
	if !slices.ContainsFunc(sub.Events, isTimed) {
		return false
	}
	_, err := schedule.New(sub)
	fault, _ := errors.AsType[schedule.FieldError](err)
	for i, e := range sub.Events {
		if isTimed(e) && strings.HasPrefix(fault.Path, fmt.Sprintf("events[%d]", i)) {
			return true
		}
	}
	return false
}
