package revenue_test

import (
	"fmt"
	"math/big"
	"os"
	"slices"
	"testing"

	"github.com/rickb777/date"
	"github.com/shopspring/decimal"
	"pgregory.net/rapid"

	"github.com/billcycle/billcycle/calendar"
	"github.com/billcycle/billcycle/internal/testkit/gen"
	"github.com/billcycle/billcycle/internal/testkit/gen/naive"
	"github.com/billcycle/billcycle/pricing"
	"github.com/billcycle/billcycle/revenue"
	"github.com/billcycle/billcycle/schedule"
)

func TestMain(m *testing.M) { os.Exit(gen.MainChecks(m, 300)) }

func same(t rapid.TB, what string, got, want any) {
	t.Helper()
	if fmt.Sprint(got) != fmt.Sprint(want) {
		t.Fatalf("%s:\n got %v\nwant %v", what, got, want)
	}
}

func minor(sum pricing.Sum) int64 {
	money, _ := sum.Money()
	return money.Minor()
}

// drawn is a subscription, and a window among its events.
type drawn struct {
	sub         schedule.Subscription
	s           *schedule.Schedule
	from, until date.Date
}

func draw(t *rapid.T, edits ...func(*schedule.Subscription)) drawn {
	sub := gen.Subscription().Draw(t, "subscription")
	for _, edit := range edits {
		edit(&sub)
	}
	t.Log(gen.Describe(sub))
	s, err := schedule.New(sub)
	same(t, "the error", err, nil)
	from := rapid.SampledFrom(sub.Events).Draw(t, "near").On.Add(date.PeriodOfDays(rapid.IntRange(-70, 70).Draw(t, "days")))
	from = from.Max(date.New(1971, 1, 1))
	return drawn{sub, s, from, from.Add(date.PeriodOfDays(rapid.SampledFrom([]int{1, 20, 95, 500}).Draw(t, "length")))}
}

// countedBy gives all of a subscription's plans one way to count days, so that
// the test need not ask the engine for a charge's.
func countedBy(count calendar.DayCount) func(*schedule.Subscription) {
	return func(sub *schedule.Subscription) {
		plans := []*schedule.Plan{&sub.Plan}
		for _, e := range sub.Events {
			if e.Plan != nil {
				plans = append(plans, e.Plan)
			}
		}
		used := count
		if slices.ContainsFunc(plans, func(p *schedule.Plan) bool { return !p.Interval.InMonths() }) {
			used = calendar.Actual
		}
		for _, plan := range plans {
			plan.DayCount = used
		}
	}
}

// before adds up every charge from the start: what is billed, earned and other before a day.
func (d drawn) before(day date.Date) (billed, earned, other int64) {
	summary := d.s.Summary()
	for c := range d.s.Between(date.Date{}, day.AddDate(14, 0, 0)) {
		net := c.Net.Minor()
		if c.Kind == schedule.KindExtra {
			for _, l := range slices.DeleteFunc(d.s.Lines(c), func(l schedule.Line) bool { return !l.Untaxed }) {
				net -= l.Amount.Minor()
			}
		}
		if c.Date.Before(day) {
			billed, other = billed+net, other+c.Net.Minor()-net
		}
		count := d.sub.Plan.DayCount
		if c.Kind == schedule.KindInstallment || c.Period.Start.Before(summary.TrialEnd) {
			count = calendar.Actual
		}
		first, end := c.Period.Start, c.Period.End
		switch all := naive.Days(first.UTC(), end.UTC(), count); {
		case !first.Before(day), c.Kind == schedule.KindUsage && end.After(day):
		case all == 0 || !end.After(day) || !summary.End.IsZero() && summary.End.Before(day):
			earned += net
		default:
			share := big.NewRat(int64(all-naive.Days(day.UTC(), end.UTC(), count)), int64(all))
			earned += naive.Round(share.Mul(share, big.NewRat(net, 1)), pricing.HalfUp).Int64()
		}
	}
	return billed, earned, other
}

// Each month is a difference of totals since the start, so windows add up too.
func TestEarningsAreThoseOfEveryChargeSinceTheStart(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d := draw(t, countedBy(calendar.DayCount(rapid.IntRange(0, 1).Draw(t, "day count"))))
		day := d.from
		billed, earned, other := d.before(day)
		for e := range revenue.EarnedByMonth(d.s, d.from, d.until) {
			same(t, "the month", e.Month, calendar.Period{Start: day, End: date.New(day.Year(), day.Month()+1, 1).Min(d.until)})
			b, n, o := d.before(e.Month.End)
			same(t, "billed, earned, deferred, unbilled and other in "+e.Month.String(),
				[]int64{minor(e.Billed), minor(e.Earned), minor(e.Deferred), minor(e.Unbilled), minor(e.Other)},
				[]int64{b - billed, n - earned, max(b-n, 0), max(n-b, 0), o - other})
			same(t, "the currency", e.Unbilled.Currency()+e.Other.Currency(), d.s.Currency()+d.s.Currency())
			day, billed, earned, other = e.Month.End, b, n, o
		}
		same(t, "the last day", day, d.until)
	})
}

func TestAllThatIsBilledIsEarnedInTheEnd(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d := draw(t)
		d.sub.Events = append(d.sub.Events, schedule.Event{On: d.until.Max(d.sub.Start), Type: schedule.Cancel, When: schedule.Now, By: schedule.Merchant})
		s, err := schedule.New(d.sub)
		summary := s.Summary()
		if err != nil || summary.End.IsZero() {
			t.Skip("a later event takes the cancel back")
		}
		var billed, earned, net int64
		for e := range revenue.EarnedByMonth(s, d.sub.Start, summary.LastCharge.Max(summary.End).Add(800)) {
			billed, earned = billed+minor(e.Billed)+minor(e.Other), earned+minor(e.Earned)+minor(e.Other)
		}
		for c := range s.All() {
			net += c.Net.Minor()
		}
		same(t, "billed and earned", []int64{billed, earned}, []int64{net, net})
	})
}

func TestMovementsAreThoseOfTheTerms(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d := draw(t)
		counted := false
		for first := date.New(d.sub.Start.Year(), d.sub.Start.Month()+1, 1); !first.After(d.from); first = first.AddDate(0, 1, 0) {
			counted = counted || !d.s.Terms(first.Add(-1)).Monthly.IsZero()
		}
		before, last := d.s.Terms(d.from.Add(-1)).Monthly.Minor(), d.from
		for r := range revenue.RecurringByMonth(d.s, d.from, d.until) {
			terms, want := d.s.Terms(r.Month.Last()), make([]int64, 4)
			switch change := terms.Monthly.Minor() - before; {
			case change > 0 && before == 0 && !counted:
				want[0] = change
			case change > 0:
				want[1] = change
			case terms.State != schedule.StateEnded:
				want[2] = change
			default:
				want[3] = change
			}
			same(t, "the MRR", r.MRR, terms.Monthly)
			same(t, "the movements of "+r.Month.String(), []int64{r.New.Minor(), r.Expansion.Minor(), r.Contraction.Minor(), r.Churn.Minor()}, want)
			before, counted, last = r.MRR.Minor(), counted || !r.MRR.IsZero(), r.Month.End
		}
		same(t, "the last day", last, d.until)
	})
}

func TestACreditIsEarnedByTheDaysOfThePlanThatItIsOf(t *testing.T) {
	plan := schedule.Plan{Currency: "USD", Interval: calendar.Year, DayCount: calendar.Thirty360, Price: pricing.PerUnit(decimal.New(360, 0))}
	free := schedule.Plan{Interval: calendar.Week, Price: pricing.PerUnit(decimal.Zero)}
	s, err := schedule.New(schedule.Subscription{Plan: plan, Start: date.New(2026, 1, 1), Events: []schedule.Event{
		{On: date.New(2026, 2, 16), Type: schedule.Change, Plan: &free},
	}})
	same(t, "the error", err, nil)
	var earned []string
	for e := range revenue.EarnedByMonth(s, date.New(2026, 1, 1), date.New(2026, 5, 1)) {
		earned = append(earned, e.Earned.Amount())
	}
	same(t, "what is earned", earned, "[30.00 15.00 0.00 0.00]")
}

func TestWhatIsLeftIsEarnedOnTheDayThatASubscriptionEnds(t *testing.T) {
	plan := schedule.Plan{Currency: "USD", Interval: calendar.Year, Price: pricing.PerUnit(decimal.New(365, 0))}
	s, err := schedule.New(schedule.Subscription{Plan: plan, Start: date.New(2026, 1, 1), Events: []schedule.Event{
		{On: date.New(2026, 2, 1), Type: schedule.Cancel, When: schedule.Now, Proration: schedule.NotProrated},
	}})
	same(t, "the error", err, nil)
	var earned []string
	for e := range revenue.EarnedByMonth(s, date.New(2026, 1, 1), date.New(2026, 4, 1)) {
		earned = append(earned, e.Earned.Amount())
	}
	same(t, "what is earned", earned, "[31.00 334.00 0.00]")
}

func TestNoScheduleAndNoWindowHaveNoMonths(t *testing.T) {
	day := date.New(2026, 1, 1)
	same(t, "the months", len(slices.Collect(revenue.EarnedByMonth(nil, day, day.Add(9))))+len(slices.Collect(revenue.RecurringByMonth(yearly(), day, day))), 0)
	same(t, "the months of all time", len(slices.Collect(revenue.EarnedByMonth(new(schedule.Schedule), date.Min(), date.Max()))), 12*(10000-1971))
}
