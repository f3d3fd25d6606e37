package schedule_test

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/rickb777/date"
	"github.com/shopspring/decimal"
	"pgregory.net/rapid"

	"github.com/billcycle/billcycle/calendar"
	"github.com/billcycle/billcycle/internal/testkit/gen"
	"github.com/billcycle/billcycle/pricing"
	"github.com/billcycle/billcycle/schedule"
)

func TestMain(m *testing.M) { os.Exit(gen.MainChecks(m, 200)) }

// failer is what testing.T and rapid.T have in common.
type failer interface {
	Helper()
	Fatalf(format string, args ...any)
}

func dec(text string) decimal.Decimal { return decimal.RequireFromString(text) }

func perUnit(text string) pricing.Price { return pricing.PerUnit(dec(text)) }

// day reads a date, in 2026 if it has no year.
func day(text string) date.Date {
	if len(text) == len("01-31") {
		text = "2026-" + text
	}
	d, err := calendar.ParseDate(text)
	if err != nil {
		panic(err)
	}
	return d
}

func addDays(d date.Date, n int) date.Date { return d.Add(date.PeriodOfDays(n)) }

func mustNew(t failer, sub schedule.Subscription) *schedule.Schedule {
	t.Helper()
	s, err := schedule.New(sub)
	if err != nil {
		t.Fatalf("New: %v\n%s", err, gen.Describe(sub))
	}
	return s
}

func withEvents(sub schedule.Subscription, events ...schedule.Event) schedule.Subscription {
	sub.Events = slices.Concat(sub.Events, events)
	return sub
}

// plansOf returns every plan in a subscription, to be edited in place.
func plansOf(sub *schedule.Subscription) []*schedule.Plan {
	plans := []*schedule.Plan{&sub.Plan}
	for _, e := range sub.Events {
		if e.Plan != nil {
			plans = append(plans, e.Plan)
		}
	}
	return plans
}

func hasMeter(sub schedule.Subscription, is func(pricing.Meter) bool) bool {
	return slices.ContainsFunc(plansOf(&sub), func(p *schedule.Plan) bool { return slices.ContainsFunc(p.Meters, is) })
}

func metered(sub schedule.Subscription) bool {
	return hasMeter(sub, func(pricing.Meter) bool { return true })
}

// dropStrayUsage removes the records of meters that have gone with an edit.
func dropStrayUsage(sub *schedule.Subscription) {
	sub.Usage = slices.DeleteFunc(slices.Clone(sub.Usage), func(r schedule.Usage) bool {
		return !hasMeter(*sub, func(m pricing.Meter) bool { return m.Name == r.Meter })
	})
}

// settled returns a day by which the trials are over, every event has acted and
// a few periods have passed.
func settled(s *schedule.Schedule, sub schedule.Subscription) date.Date {
	summary := s.Summary()
	last := sub.Start.Max(summary.TrialEnd).Max(summary.End)
	for _, e := range sub.Events {
		last = last.Max(gen.LastDay(e))
	}
	for _, r := range sub.Usage {
		last = last.Max(r.On)
	}
	for range 4 {
		last = last.Max(s.On(last).Period.End)
	}
	return addDays(last, 30+max(sub.OffsetDays, 0))
}

// scenario is a drawn subscription with its charges up to a settled day.
type scenario struct {
	sub     schedule.Subscription
	s       *schedule.Schedule
	until   date.Date
	charges []schedule.Charge
}

var anySubscription = rapid.OneOf(gen.Subscription(), gen.Subscription(), gen.Plain())

func describeOnFailure(t *rapid.T, sub *schedule.Subscription) {
	t.Cleanup(func() {
		if t.Failed() {
			t.Log(gen.Describe(sub))
		}
	})
}

func newScenario(t *rapid.T, sub schedule.Subscription) scenario {
	describeOnFailure(t, &sub)
	s := mustNew(t, sub)
	until := settled(s, sub)
	return scenario{sub, s, until, slices.Collect(s.Between(sub.Start, until))}
}

// forAll checks a property of subscriptions with and without events.
func forAll(t *testing.T, property func(*rapid.T, scenario)) {
	t.Helper()
	rapid.Check(t, func(t *rapid.T) { property(t, newScenario(t, anySubscription.Draw(t, "sub"))) })
}

// drawDay draws a day up to the scenario's last, often at or beside a charge.
func (c scenario) drawDay(t *rapid.T) date.Date {
	if len(c.charges) > 0 && rapid.Bool().Draw(t, "near a charge") {
		near := rapid.SampledFrom(c.charges).Draw(t, "charge").Date
		return addDays(near, rapid.IntRange(-3, 3).Draw(t, "days")).Min(c.until)
	}
	return addDays(c.sub.Start, rapid.IntRange(-5, int(c.until.Sub(c.sub.Start))).Draw(t, "days"))
}

func (c scenario) drawWindow(t *rapid.T) (from, until date.Date) {
	a, b := c.drawDay(t), c.drawDay(t)
	return a.Min(b), a.Max(b)
}

func within(charges []schedule.Charge, from, until date.Date) []schedule.Charge {
	return slices.DeleteFunc(slices.Clone(charges), func(c schedule.Charge) bool {
		return c.Date.Before(from) || !c.Date.Before(until)
	})
}

// fees returns the charges that are for neither usage nor extras.
func fees(charges []schedule.Charge) []schedule.Charge {
	return slices.DeleteFunc(slices.Clone(charges), func(c schedule.Charge) bool {
		return c.Kind == schedule.KindUsage || c.Kind == schedule.KindExtra
	})
}

// farEnough is more days than arrears and an offset can put between a period's
// start and its charge.
const farEnough = 1200

func totalOf(charges []schedule.Charge) (minor int64) {
	for _, c := range charges {
		minor += c.Total.Minor()
	}
	return minor
}

func minorOf(sum pricing.Sum) int64 {
	money, _ := pricing.NewMoney(0, sum.Currency())
	return sum.Decimal().Shift(int32(money.Digits())).IntPart()
}

func same[T comparable](t failer, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Fatalf("%s is %v, want %v", what, got, want)
	}
}

func sameList[T comparable](t failer, what string, got, want []T) {
	t.Helper()
	if !slices.Equal(got, want) {
		t.Fatalf("%s:\ngot%s\nwant%s", what, listed(got), listed(want))
	}
}

func listed[T any](list []T) string {
	var b strings.Builder
	for _, v := range list {
		fmt.Fprintf(&b, "\n\t%v", v)
	}
	return b.String()
}
