package schedule_test

import (
	"slices"
	"testing"

	"github.com/rickb777/date"
	"github.com/shopspring/decimal"
	"pgregory.net/rapid"

	"github.com/billcycle/billcycle/calendar"
	"github.com/billcycle/billcycle/internal/testkit/gen"
	"github.com/billcycle/billcycle/pricing"
	"github.com/billcycle/billcycle/schedule"
)

// withOneEdit returns a subscription with one difference, which often shows only years on.
func withOneEdit(t *rapid.T, sub schedule.Subscription, late date.Date) schedule.Subscription {
	switch rapid.IntRange(0, 8).Draw(t, "edit") {
	case 0, 1:
		return withEvents(sub, gen.Event(sub).Draw(t, "event"))
	case 2:
		return withEvents(sub, schedule.Event{On: late, Type: schedule.Extra, Amount: new(dec("5"))})
	case 3:
		return withEvents(sub, schedule.Event{On: late, Type: schedule.Change, TaxPercent: new(dec("7")), Proration: schedule.NotProrated})
	case 4:
		sub.Discounts = append(slices.Clone(sub.Discounts), pricing.Discount{Percent: dec("10"), Until: late})
	case 5:
		sub.Discounts = append(slices.Clone(sub.Discounts), pricing.Discount{Percent: dec("10"), Cycles: rapid.IntRange(1, 30).Draw(t, "cycles")})
	case 6:
		sub.OffsetDays = rapid.SampledFrom([]int{0, 3, 45, 366}).Draw(t, "offset")
	case 7:
		sub.Anchor = addDays(sub.Start, rapid.IntRange(0, 3).Draw(t, "anchor"))
	default:
		for _, m := range sub.Plan.Meters {
			sub.Usage = append(slices.Clone(sub.Usage), schedule.Usage{On: late, Meter: m.Name, Quantity: dec("3")})
		}
	}
	return sub
}

func TestReconcileChangeIsReconcileOnTheOldCharges(t *testing.T) {
	forAll(t, func(t *rapid.T, c scenario) {
		c.sub.ID, c.until = "s", addDays(c.until, 900)
		one, errOne := schedule.New(withOneEdit(t, c.sub, c.drawDay(t).Max(c.sub.Start)))
		other, errOther := schedule.New(withOneEdit(t, c.sub, c.drawDay(t).Max(c.sub.Start)))
		if errOne != nil || errOther != nil {
			t.Skip("an edit that this plan refuses")
		}
		plain := mustNew(t, c.sub)
		for _, pair := range [][2]*schedule.Schedule{{plain, one}, {one, plain}, {one, other}, {plain, plain}} {
			billedUntil, until := c.drawWindow(t)
			if rapid.Bool().Draw(t, "long after") {
				billedUntil, until = c.until, c.until
			}
			matchReconcile(t, pair[0], pair[1], billedUntil, until)
		}
	})
}

// Each pair agrees for years, and again after the one place where it differs.
func TestReconcileChangeSeesADifferenceThatShowsOnlyLater(t *testing.T) {
	halfUntil := func(until string) option { return off(pricing.Discount{Percent: dec("50"), Until: day(until)}) }
	leap := func(monthDay int) []option {
		return []option{startingOn("2029-02-28"), every(12, calendar.Month), billingOn(monthDay)}
	}
	meteredYear := func(until string) []option {
		return []option{every(1, calendar.Year), monthlyUsage, calls(atLeast("8")), halfUntil(until)}
	}
	remainder := func(to pricing.Remainder) []option {
		return []option{split(48), priced(perUnit("480.20")), onPlan(func(p *plan) { p.Remainder = to })}
	}
	taxFor := func(percent string) option {
		return events(schedule.Event{On: day("2030-01-01"), Type: schedule.Change, TaxPercent: new(dec(percent))},
			schedule.Event{On: day("2030-02-01"), Type: schedule.Change, TaxPercent: new(dec("0"))})
	}
	late := func(s *sub) { s.OffsetDays = 40 }
	for name, pair := range map[string][2][]option{
		"billing days that part in a leap year": {leap(28), leap(29)},
		"a record of usage":                     {{calls()}, {calls(), used("2030-05-05", "3")}},
		"a discount that ends within a period":  {meteredYear("2030-06-15"), meteredYear("2030-09-15")},
		"the odd cents of a split total":        {remainder(pricing.Spread), append(remainder(pricing.Spread), priced(perUnit("480.21")))},
		"the tax alone":                         {{taxFor("5")}, {taxFor("7")}},
		"a pause against a free plan":           {{events(at("2029-01-01", schedule.Pause, schedule.Now))}, {events(priceAt("2029-01-01", "0"))}},
		"an extra that is no longer billed":     {{events(extraOf("2035-05-20", "5"), at("04-01", schedule.Pause, schedule.Now))}, {late, events(extraOf("2035-05-20", "5"), at("04-01", schedule.Pause, schedule.Now))}},
	} {
		before, after, until := mustNew(t, monthly(pair[0]...)), mustNew(t, monthly(pair[1]...)), day("2035-06-01")
		same(t, "whether there are entries for "+name, matchReconcile(t, before, after, until, until) > 0, true)
		matchReconcile(t, after, before, until, until)
	}
}

// matchReconcile returns the number of entries.
func matchReconcile(t failer, before, after *schedule.Schedule, billedUntil, until date.Date) int {
	t.Helper()
	var ledger []schedule.Entry
	for charge := range before.Between(date.Date{}, billedUntil) {
		ledger = append(ledger, charge.Entry())
	}
	want, _ := schedule.Reconcile(after, date.Date{}, until, ledger)
	got, err := schedule.ReconcileChange(before, after, billedUntil, until)
	same(t, "the error", err, nil)
	sameList(t, "the entries", got, want)
	return len(got)
}

func TestReconcileChangeRefusals(t *testing.T) {
	sub := schedule.Subscription{Start: day("01-01"), Currency: "USD", Plan: schedule.Plan{Interval: calendar.Month, Price: perUnit("30")}}
	dollars := mustNew(t, sub)
	sub.Currency = "EUR"
	refused := func(before, after *schedule.Schedule, billedUntil, until date.Date) string {
		_, err := schedule.ReconcileChange(before, after, billedUntil, until)
		return fieldErrors(t, err)[0].Path
	}
	same(t, "the path", refused(dollars, mustNew(t, sub), day("02-01"), day("02-01")), "currency")
	same(t, "the path", refused(nil, nil, day("02-01"), day("02-01")), "after")
	same(t, "the path", refused(dollars, dollars, day("02-02"), day("02-01")), "billed_until")
}

func TestNextNonZeroMissesNothing(t *testing.T) {
	forAll(t, func(t *rapid.T, c scenario) {
		if rapid.Bool().Draw(t, "free but for fees, usage and extras") {
			for _, plan := range plansOf(&c.sub) {
				plan.Price, plan.Minimum = perUnit("0"), decimal.Zero
				for i := range plan.Items {
					if it := &plan.Items[i]; it.Cycles == 0 {
						it.Price, it.Minimum = perUnit("0"), decimal.Zero
					}
				}
			}
		}
		c = newScenario(t, c.sub)
		from := c.sub.Start
		for _, charge := range c.charges {
			if !charge.Total.IsZero() && !charge.Date.Before(from) {
				got, _ := c.s.NextNonZero(from)
				same(t, "the next from "+from.String(), got, charge)
				from = addDays(charge.Date, 1)
			}
		}
	})
}

func TestABreakdownFitsOnlyChargesWithItsLines(t *testing.T) {
	shared := 0
	forAll(t, func(t *rapid.T, c scenario) {
		var last *schedule.Breakdown
		for _, charge := range fees(c.charges[:min(len(c.charges), 60)]) {
			own := c.s.Breakdown(charge)
			same(t, "whether its own fits", own.Fits(charge), true)
			if last.Fits(charge) {
				same(t, "what fits", gen.Describe(last.Lines)+gen.Describe(last.Taxes)+last.PlanID, gen.Describe(own.Lines)+gen.Describe(own.Taxes)+own.PlanID)
				shared++
			} else {
				last = own
			}
		}
	})
	same(t, "whether any was shared", shared > 0, true)
}
