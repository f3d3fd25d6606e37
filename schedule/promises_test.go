package schedule_test

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"testing"
	"time"

	"github.com/rickb777/date"
	"pgregory.net/rapid"

	"github.com/billcycle/billcycle/calendar"
	"github.com/billcycle/billcycle/internal/testkit/gen"
	"github.com/billcycle/billcycle/schedule"
)

func TestSameInputSameChargesInAnyZone(t *testing.T) {
	defer func(zone *time.Location) { time.Local = zone }(time.Local)
	rapid.Check(t, func(t *rapid.T) {
		sub := anySubscription.Draw(t, "sub")
		given := gen.Describe(sub)
		time.Local = time.FixedZone("east", 14*60*60)
		east := newScenario(t, sub)
		time.Local = time.FixedZone("west", -12*60*60)
		sameList(t, "charges", newScenario(t, sub).charges, east.charges)
		same(t, "the input afterwards", gen.Describe(sub), given)
	})
}

func TestOneFaultRefusesTheWholeSubscription(t *testing.T) {
	faults := map[string]func(*schedule.Subscription){
		"quantity":       func(s *schedule.Subscription) { s.Quantity = new(int64(-1)) },
		"plan.setup_fee": func(s *schedule.Subscription) { s.Plan.SetupFee = dec("-0.01") },
		"end":            func(s *schedule.Subscription) { s.End = s.Start.Add(-1) },
		"events[0].quantity": func(s *schedule.Subscription) {
			late := schedule.Event{On: day("9999-01-01"), Type: schedule.Change, Quantity: new(int64(-1))}
			s.Events = slices.Insert(s.Events, 0, late)
		},
	}
	rapid.Check(t, func(t *rapid.T) {
		sub := anySubscription.Draw(t, "sub")
		path := rapid.SampledFrom(slices.Sorted(maps.Keys(faults))).Draw(t, "fault")
		faults[path](&sub)
		s, err := schedule.New(sub)
		same(t, "the schedule", s, nil)
		same(t, "the path", fieldErrors(t, err)[0].Path, path)
	})
}

func TestWindowsSelectByDateAndAddUp(t *testing.T) {
	forAll(t, func(t *rapid.T, c scenario) {
		cuts := []date.Date{{}, c.until}
		for range 8 {
			cuts = append(cuts, c.drawDay(t))
		}
		slices.SortFunc(cuts, func(a, b date.Date) int { return int(a.Sub(b)) })
		var joined []schedule.Charge
		for i, until := range cuts[1:] {
			window := slices.Collect(c.s.Between(cuts[i], until))
			sameList(t, "the window from "+cuts[i].String(), window, within(c.charges, cuts[i], until))
			joined = append(joined, window...)
		}
		sameList(t, "all the windows", joined, c.charges)
		sameList(t, "a backward window", slices.Collect(c.s.Between(c.until, c.sub.Start)), nil)
	})
}

func TestADailyRunNeitherSkipsNorDoubles(t *testing.T) {
	forAll(t, func(t *rapid.T, c scenario) {
		var billed []schedule.Charge
		for d := c.sub.Start.Add(-7); d.Before(c.until); d = d.Add(1) {
			billed = slices.AppendSeq(billed, c.s.Between(d, d.Add(1)))
		}
		sameList(t, "charges", billed, c.charges)
	})
}

func TestChargesComeInOrder(t *testing.T) {
	forAll(t, func(t *rapid.T, c scenario) {
		byDate := func(a, b schedule.Charge) int { return int(a.Date.Sub(b.Date)) }
		same(t, "whether the dates rise", slices.IsSortedFunc(c.charges, byDate), true)
		charges := fees(c.charges)
		for i := 1; i < len(charges); i++ {
			a, b := charges[i-1], charges[i]
			creditAfterItsReplacement := b.Kind == schedule.KindCredit && !a.Period.Start.Before(b.Period.Start)
			if b.Period.Start.Before(a.Period.Start) || b.Kind == schedule.KindSetup || creditAfterItsReplacement {
				t.Fatalf("%v comes before %v", a, b)
			}
		}
	})
}

// raisePrices makes every day of service cost something, so that no part of a
// period is left out for being zero. Trials whose end is moved must be free.
func raisePrices(sub *schedule.Subscription) (freeTrials bool) {
	sub.Discounts, sub.Quantity, sub.Usage, freeTrials = nil, nil, nil, !sub.TrialEnd.IsZero()
	for i := range sub.Events {
		if e := &sub.Events[i]; e.Type == schedule.Change {
			e.Discounts, e.Quantity, e.Price, e.RaisePercent, e.Item = nil, new(int64(1)), nil, nil, ""
			freeTrials = freeTrials || !e.TrialEnd.IsZero()
		}
	}
	for _, plan := range plansOf(sub) {
		plan.Minimum, plan.DayCount = dec("10000"), calendar.Actual
		plan.Meters, plan.MonthlyUsage, plan.Price = nil, false, perUnit("1")
		if plan.FirstPeriod == schedule.Free {
			plan.FirstPeriod = schedule.Full
		}
		for i := range plan.Trials {
			if plan.Trials[i].Price = dec("10000"); freeTrials {
				plan.Trials[i].Price = dec("0")
			}
		}
	}
	return freeTrials
}

func TestEveryDayOfServiceIsPaidOnce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		sub := anySubscription.Draw(t, "sub")
		forgoNothing(&sub)
		freeTrials := raisePrices(&sub)
		c := newScenario(t, sub)
		paid := map[date.Date]int{}
		for charge := range c.s.Between(sub.Start, c.until.Add(farEnough)) {
			for d := charge.Period.Start; d.Before(charge.Period.End); d = d.Add(1) {
				paid[d] += cmp.Compare(charge.Total.Minor(), 0)
			}
		}
		for d := sub.Start.Add(-40); d.Before(c.until); d = d.Add(1) {
			state, want := c.s.On(d).State, 0
			if state == schedule.StateEnded && sub.Plan.SplitTotal {
				break // the balance pays for days without service
			}
			if state == schedule.StateActive || state == schedule.StateTrial && !freeTrials {
				want = 1
			}
			if paid[d] != want {
				t.Fatalf("%v is %v and paid %d times", d, state, paid[d])
			}
		}
	})
}

func TestNoCreditExceedsItsCharge(t *testing.T) {
	forAll(t, func(t *rapid.T, c scenario) {
		charges := fees(c.charges)
		for i, credit := range charges {
			if credit.Kind != schedule.KindCredit {
				continue
			}
			paid := charges[i-1]
			sameDays := paid.Period.Contains(credit.Period.Start) && paid.Period.End == credit.Period.End
			if !sameDays || credit.Total.Minor() >= 0 || -credit.Net.Minor() > paid.Net.Minor() || -credit.Tax.Minor() > paid.Tax.Minor() {
				t.Fatalf("%v gives back %v", credit, paid)
			}
		}
	})
}

func TestAnEventLeavesThePastAlone(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		sub := anySubscription.Draw(t, "sub")
		sub.Shift, sub.OffsetDays = calendar.NoShift, 0
		e := gen.Event(sub).Draw(t, "event")
		after := newScenario(t, withEvents(sub, e))
		sameList(t, "the past", within(after.charges, sub.Start, e.On), slices.Collect(mustNew(t, sub).Between(sub.Start, e.On)))
	})
}

func TestAShiftMovesOnlyDates(t *testing.T) {
	forAll(t, func(t *rapid.T, c scenario) {
		c.sub.Shift = calendar.NoShift
		unshifted := mustNew(t, c.sub)
		for _, charge := range c.charges {
			want, _ := unshifted.Find(charge.Key())
			want.Date = charge.Date
			same(t, "the charge", charge, want)
		}
	})
}

func TestAnOffsetMovesOnlyDates(t *testing.T) {
	forAll(t, func(t *rapid.T, c scenario) {
		moved := c.sub
		moved.OffsetDays = rapid.IntRange(-366, 366).Draw(t, "offset")
		if metered(moved) {
			moved.OffsetDays = max(moved.OffsetDays, -moved.OffsetDays)
		}
		sameButForDates(t, c, newScenario(t, moved))
	})
}

func TestSettlingLaterMovesOnlyDates(t *testing.T) {
	forAll(t, func(t *rapid.T, c scenario) {
		for _, when := range []schedule.When{schedule.Now, schedule.PeriodEnd} {
			other := withEvents(c.sub)
			for i, e := range other.Events {
				if e.Type == schedule.Change && e.When != schedule.PeriodEnd && e.Proration == schedule.Prorated {
					other.Events[i].Settle = when
				}
			}
			sameButForDates(t, c, newScenario(t, other))
		}
	})
}

// sameButForDates finds each charge of either scenario in the other.
func sameButForDates(t *rapid.T, a, b scenario) {
	for _, pair := range [][2]scenario{{a, b}, {b, a}} {
		for _, charge := range pair[0].charges {
			twin, _ := pair[1].s.Find(charge.Key())
			same(t, "the lines", fmt.Sprint(pair[1].s.Lines(twin)), fmt.Sprint(pair[0].s.Lines(charge)))
			twin.Date = charge.Date
			same(t, "the charge", twin, charge)
		}
	}
}

func TestKeysAreUnique(t *testing.T) {
	forAll(t, func(t *rapid.T, c scenario) {
		seen := map[string]bool{}
		for _, charge := range c.charges {
			same(t, "a repeat of "+charge.Key(), seen[charge.Key()], false)
			same(t, "the appended key", string(charge.AppendKey([]byte("key="))), "key="+charge.Key())
			seen[charge.Key()] = true
		}
	})
}

func TestNetAndTaxMakeTheTotal(t *testing.T) {
	forAll(t, func(t *rapid.T, c scenario) {
		for _, charge := range c.charges {
			same(t, "the total", charge.Total, charge.Net.WithMinor(charge.Net.Minor()+charge.Tax.Minor()))
			same(t, "the currency", charge.Total.Currency(), currencyOf(c.sub))
			same(t, "the tax's currency", charge.Tax.Currency(), c.s.Currency())
		}
	})
}

func TestSeekingAFarWindowMatchesWalkingThere(t *testing.T) {
	forAll(t, func(t *rapid.T, c scenario) {
		var walked []schedule.Charge
		for charge := range c.s.All() {
			if walked = append(walked, charge); len(walked) == 2000 {
				break
			}
		}
		if len(walked) == 0 {
			return
		}
		from, until := walked[max(len(walked)-5, 0)].Date, walked[len(walked)-1].Date
		sameList(t, "the window", slices.Collect(c.s.Between(from, until)), within(walked, from, until))
	})
}
