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
		monthly(priced(perUnit("2e13")), off(pricing.Discount{Percent: dec("100"), Cycles: 1})),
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
}

func TestASplitTotalMustEndBy9999AfterItsTrial(t *testing.T) {
	late := monthly(startingOn("9999-01-01"), trials(trial.Free(6, calendar.Month)), split(6))
	late.Plan.LengthIncludesTrial = true // which takes no installment away
	checkRefused(t, map[string]sub{"plan.length is too long; want a closing term to end by the year 9999": late})
}

func TestNoChargeIsDatedAfter9999(t *testing.T) {
	closed := func(s *sub) { s.Holidays = []date.Date{day("9999-12-31")} }
	for key, input := range map[string]sub{
		"s/9999-12-01": monthly(inArrears, startingOn("9999-12-01"), shifting(calendar.Preceding)),
		"s/9999-12-31": monthly(startingOn("9999-12-31"), shifting(calendar.Following), closed),
	} {
		s := mustNew(t, input)
		_, found := s.Find(key)
		same(t, "whether "+key+" is found", found, false)
		sameList(t, "charges", slices.Collect(s.Between(date.Min(), date.Max())), nil)
	}
}

func TestAChangeAnswersOnlyForWhatIsStillBilled(t *testing.T) {
	dearTrial := func(days int) sub {
		phase := trial.Phase{Interval: calendar.Day, Frequency: days, Price: dec("100")}
		return monthly(priced(perUnit("0.000001")), trials(phase), events(seats("04-10", 1e12)))
	}
	mustNew(t, dearTrial(9))
	checkRefused(t, map[string]sub{"events[0] is a change on 2026-04-10 after which plan.trials[0].price is too large" + wantCharge: dearTrial(10)})
	checkWorked(t, []worked{{"a skipped setup fee", monthly(events(moveTo("05-01", planOf("30", setupFee("1e14"))))), []string{april, may}}})
}

func TestAWindowEightThousandYearsOn(t *testing.T) {
	c, _ := mustNew(t, monthly(startingOn("1971-01-31"))).Next(day("9996-02-01"))
	same(t, "the period", c.Period.String(), "[9996-02-29, 9996-03-31)")
	same(t, "the cycle", c.Cycle, (9996-1971)*12+2)
}

// Nothing is timed: an engine that walked from the start to each window would
// take 10^11 steps here, and never finish.
func TestACenturyOfDailyRunsOnTheOldestSubscription(t *testing.T) {
	prepared, oldest := prepare(t, monthly(startingOn("1971-01-01"), every(1, calendar.Day)))
	for d := day("9900-01-01"); d.Before(day("9999-12-31")); d = d.Add(1) {
		s, err := prepared.New(oldest)
		if err != nil {
			t.Fatal(err)
		}
		if c, _ := s.Next(d); c.Date != d || c.Cycle != int(d.Sub(oldest.Start))+1 {
			t.Fatalf("the charge of %v is %v", d, c)
		}
	}
}

func TestTheStatusStopsWithTheSchedule(t *testing.T) {
	same(t, "the period", mustNew(t, monthly()).On(date.Max()).Period.Start, date.New(10000, 1, 1))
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
