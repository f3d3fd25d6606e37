package schedule

import (
	"fmt"
	"slices"

	"github.com/billcycle/billcycle/calendar"
	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/pricing"
)

func checkRepeat(e *Event, problems *check.List) {
	mark := len(*problems)
	check.Enum(problems, "interval", e.Repeat.Interval)
	problems.Count("frequency", e.Repeat.Frequency, check.MaxCount)
	if e.Repeat.Times == 0 {
		problems.Add("times", check.Missing, check.Between(1, check.MaxEvents)+", as nothing repeats for ever")
	}
	problems.Count("times", e.Repeat.Times, check.MaxEvents)
	problems.Under(mark, "repeat")
	if !slices.Contains([]EventType{Change, Extra, Pause, Resume}, e.Type) {
		problems.Add("repeat", "set on "+e.Type.withArticle(), "it only on a change, an extra, a pause or a resume")
	}
	if !e.TrialEnd.IsZero() || !e.Anchor.IsZero() || slices.ContainsFunc(e.Discounts, func(d pricing.Discount) bool { return !d.Until.IsZero() }) {
		problems.Add("repeat", "set on an event that holds a date of its own", "it without trial_end, anchor or a discount's until")
	}
}

// appendCopies adds the later copies of the events that repeat, which are valid.
func appendCopies(actions []action, events []Event, problems *check.List) []action {
	count := len(events)
	for i := range events {
		if r := events[i].Repeat; r != nil {
			if count += r.Times - 1; count > check.MaxEvents {
				problems.AddAs(code.TooLarge, check.Index("events", i)+".repeat.times", fmt.Sprintf("%d, which makes too many events", r.Times),
					fmt.Sprintf("at most %d events in all, with their copies", check.MaxEvents))
				return actions
			}
		}
	}
	actions = slices.Grow(actions, count-len(events))
	for i := range events {
		r := events[i].Repeat
		for n := 1; r != nil && n < r.Times; n++ {
			a := actions[i]
			a.on, a.isCopy = calendar.NewGrid(events[i].On, r.Interval, r.Frequency).Date(n), true
			if a.extra != nil {
				a.extra = new(*a.extra)
				a.extra.on = a.on
			}
			actions = append(actions, a)
		}
	}
	return actions
}
