package gen_test

import (
	"slices"
	"testing"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/calendar"
	"github.com/billcycle/billcycle/internal/testkit/gen"
	"github.com/billcycle/billcycle/schedule"
)

// drawn is a subscription with its schedule.
type drawn struct {
	schedule.Subscription
	s *schedule.Schedule
}

type eventTest = func(d drawn, e schedule.Event) bool

// has reports whether an event that is not ignored passes a test.
func (d drawn) has(is eventTest) bool {
	return slices.ContainsFunc(d.Events, func(e schedule.Event) bool { return d.runs(e.On) && is(d, e) })
}

func (d drawn) runs(day date.Date) bool { return d.s.On(day).State != schedule.StateEnded }

// cuts reports whether e is a change now, in the middle of a paid period.
func cuts(d drawn, e schedule.Event) bool {
	status := d.s.On(e.On)
	return e.Type == schedule.Change && e.When != schedule.PeriodEnd && status.State == schedule.StateActive && status.Period.Start != e.On
}

func waits(d drawn, e schedule.Event) bool { return cuts(d, e) && e.Settle == schedule.PeriodEnd }

func stands(d drawn, e schedule.Event) bool { return cuts(d, e) && e.Proration == schedule.NotProrated }

// then looks for a second event later in the period of the first.
func then(first, second eventTest) eventTest {
	return func(d drawn, a schedule.Event) bool {
		return first(d, a) && d.has(func(d drawn, b schedule.Event) bool {
			return b.On.After(a.On) && d.s.On(a.On).Period.Contains(b.On) && second(d, b)
		})
	}
}

var meetings = map[string]eventTest{
	"a chain of changes that wait":  then(waits, waits),
	"a settlement after none":       then(stands, func(d drawn, e schedule.Event) bool { return cuts(d, e) && !stands(d, e) }),
	"a trial ended on the same day": func(_ drawn, e schedule.Event) bool { return e.TrialEnd == e.On },
	"a trial made longer":           func(_ drawn, e schedule.Event) bool { return e.TrialEnd.After(e.On) },
	"a bill put off": func(_ drawn, e schedule.Event) bool {
		return !e.Anchor.IsZero() && e.Proration == schedule.NotProrated
	},
	"changes of one day that settle differently": func(d drawn, a schedule.Event) bool {
		return waits(d, a) && d.has(func(d drawn, b schedule.Event) bool { return b.On == a.On && cuts(d, b) && !waits(d, b) })
	},
	"an extra after the end": func(d drawn, _ schedule.Event) bool {
		return slices.ContainsFunc(d.Events, func(e schedule.Event) bool { return e.Type == schedule.Extra && !d.runs(e.On) })
	},
	"an offset back, with a shift": func(d drawn, e schedule.Event) bool {
		return cuts(d, e) && d.OffsetDays < 0 && d.Shift != calendar.NoShift
	},
	"a new plan in mid-span that waits": func(d drawn, e schedule.Event) bool { return waits(d, e) && e.Plan != nil && d.Usage != nil },
	"a price that waits for a seat or a plan": then(
		func(d drawn, e schedule.Event) bool {
			return stands(d, e) && e.Plan == nil && (e.Price != nil || e.RaisePercent != nil)
		},
		func(_ drawn, e schedule.Event) bool { return e.Plan != nil || e.Quantity != nil },
	),
	"a copy after the end": func(d drawn, e schedule.Event) bool { return !d.runs(gen.LastDay(e)) },
	"usage in a pause": func(d drawn, _ schedule.Event) bool {
		return slices.ContainsFunc(d.Usage, func(r schedule.Usage) bool { return d.s.On(r.On).State == schedule.StatePaused })
	},
}

// Faults hide where rules meet, so an edit to the draws may not make that rare.
func TestDrawsMakeRulesMeet(t *testing.T) {
	const draws, least = 1000, 10
	counts := map[string]int{}
	for seed := range draws {
		sub := gen.Subscription().Example(seed)
		s, err := schedule.New(sub)
		if err != nil {
			t.Fatal(err)
		}
		for name, meet := range meetings {
			if (drawn{sub, s}).has(meet) {
				counts[name]++
			}
		}
	}
	for name := range meetings {
		if t.Log(name, counts[name]); counts[name] < least {
			t.Errorf("%s is in %d of %d draws, want at least %d", name, counts[name], draws, least)
		}
	}
}
