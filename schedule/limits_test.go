package schedule_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/calendar"
	"github.com/billcycle/billcycle/pricing"
	"github.com/billcycle/billcycle/schedule"
	"github.com/billcycle/billcycle/trial"
)

const wantCharge = "; want a charge of at most 10^15 minor units, tax included"

func TestTheLargestCharge(t *testing.T) {
	const largest = "04-01 recurring 04-01..05-01 10000000000000.00"
	wholeUnits := onPlan(func(p *plan) { p.Decimals = new(0) })
	checkWorked(t, []worked{
		{"by price", monthly(priced(perUnit("1e13"))), []string{largest}},
		{"by quantity", monthly(priced(perUnit("10")), quantity(1e12)), []string{largest}},
		{"with tax", monthly(priced(perUnit("8e12")), taxed("25")), []string{largest}},
		{"in whole units", monthly(priced(perUnit("1e13")), wholeUnits), []string{largest}},
		{"prorated", monthly(priced(perUnit("1e13")), shortFirst(schedule.Prorate)), []string{"04-21 partial 04-21..05-01 3333333333333.33"}},
	})
	const tooLarge = "plan.price is too large at a quantity of 1" + wantCharge
	huge := pricing.Item{Price: perUnit("999999999999999999"), Quantity: new(int64(1e12))}
	for _, input := range []sub{
		monthly(priced(perUnit("10000000000000.01"))),
		monthly(priced(perUnit("8000000000000.01")), taxed("25")),
		monthly(priced(perUnit("10000000000001")), wholeUnits),
		monthly(priced(perUnit("9090909091")), inCurrency("CLF"), taxed("1000"), wholeUnits),
		monthly(priced(perUnit("1e13")), items(pricing.Item{Price: perUnit("0.01"), Cycles: 1})),
		monthly(items(slices.Repeat([]pricing.Item{huge}, 1000)...), taxed("1000"), wholeUnits),
	} {
		checkRefused(t, map[string]sub{tooLarge: input})
	}
	checkRefused(t, map[string]sub{
		"plan.setup_fee is too large" + wantCharge:       monthly(setupFee("1e13"), taxed("1")),
		"plan.trials[0].price is too large" + wantCharge: monthly(quantity(2), trials(trial.Phase{Interval: calendar.Day, Price: dec("1e13")})),
	})
}

func TestATotalOutgrowsAnInt64(t *testing.T) {
	s := mustNew(t, monthly(priced(perUnit("1e13")), every(1, calendar.Day), closing(100_000)))
	same(t, "the total", s.Summary().Total.String(), "1000000000000000000.00 USD")
}

func TestTheFirstAndLastYears(t *testing.T) {
	checkWorked(t, []worked{
		{"the first day", monthly(startingOn("1971-01-01"), billingOn(31)), []string{"1971-01-01 partial 1971-01-01..1971-01-31 29.03"}},
		{"an endless schedule stops", monthly(startingOn("9999-12-31")), []string{"9999-12-31 recurring 9999-12-31..+10000-01-31 30.00", "end"}},
		{"arrears fall due too late", monthly(startingOn("9999-12-01"), inArrears), []string{"end"}},
		{"a term to the last day", monthly(startingOn("9999-10-31"), every(2, calendar.Month), closing(2)), []string{
			"9999-10-31 recurring 9999-10-31..9999-12-31 30.00", "end",
		}},
		{"a term that an end cuts short", monthly(closing(100_000), endingOn("05-01")), []string{april, "end"}},
		{"the longest period", monthly(every(100_000, calendar.Year)), []string{"04-01 recurring 04-01..+102026-04-01 30.00", "end"}},
	})
	checkRefused(t, map[string]sub{
		"plan.length is too long; want a closing term to end by the year 9999": monthly(startingOn("9999-12-01"), closing(1)),
		"plan.trials is too long; want them to end by the year 9999":           monthly(startingOn("9999-12-01"), trials(trial.Free(31, calendar.Day))),
	})
	_, found := mustNew(t, monthly(inArrears)).Find("s/9999-12-01")
	same(t, "whether a charge of the year 10000 is found", found, false)
}

func TestAWindowEightThousandYearsOn(t *testing.T) {
	c, _ := mustNew(t, monthly(startingOn("1971-01-31"))).Next(day("9996-02-01"))
	same(t, "the period", c.Period.String(), "[9996-02-29, 9996-03-31)")
	same(t, "the cycle", c.Cycle, (9996-1971)*12+2)
}

func TestTheLongestLists(t *testing.T) {
	tiers := func(n int) (list []pricing.Tier) {
		for i := range n {
			list = append(list, pricing.Tier{UpTo: int64(i + 1)})
		}
		return list
	}
	lists := []struct {
		path string
		most int
		of   func(n int) option
	}{
		{"plan.trials", 12, func(n int) option { return trials(slices.Repeat([]trial.Phase{trial.Free(1, calendar.Day)}, n)...) }},
		{"plan.items", 1000, func(n int) option { return items(slices.Repeat([]pricing.Item{{Price: perUnit("1")}}, n)...) }},
		{"plan.price.volume", 1000, func(n int) option { return priced(pricing.Volume(tiers(n)...)) }},
		{"plan.installment_choices", 1000, func(n int) option { return func(s *sub) { s.Plan.InstallmentChoices = slices.Repeat([]int{2}, n) } }},
		{"discounts", 1000, func(n int) option { return off(make([]pricing.Discount, n)...) }},
		{"holidays", 1000, func(n int) option { return func(s *sub) { s.Holidays = slices.Repeat([]date.Date{s.Start}, n) } }},
		{"events", 10_000, func(n int) option { return events(slices.Repeat([]schedule.Event{seats("04-10", 2)}, n)...) }},
	}
	for _, list := range lists {
		mustNew(t, monthly(list.of(list.most)))
		want := fmt.Sprintf("%s is a list of %d; want at most %d", list.path, list.most+1, list.most)
		checkRefused(t, map[string]sub{want: monthly(list.of(list.most + 1))})
	}
}

func TestTenThousandEventsMatchTheLedger(t *testing.T) {
	long := monthly(taxed("20"), shifting(calendar.Preceding))
	for i := range 10_000 {
		long.Events = append(long.Events, schedule.Event{On: addDays(long.Start, i/5), Type: schedule.Change, Quantity: new(int64(i % 7))})
	}
	matchLedger(t, long)
}
