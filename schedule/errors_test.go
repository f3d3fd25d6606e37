package schedule_test

import (
	"errors"
	"fmt"
	"testing"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/calendar"
	"github.com/billcycle/billcycle/pricing"
	"github.com/billcycle/billcycle/schedule"
	"github.com/billcycle/billcycle/trial"
)

const (
	wantAmount = "; want 0 or more, with at most 18 digits before the point and 12 after"
	wantDate   = "; want a date from 1971 to 9999, such as 2026-01-31"
	wantCount  = "; want 1 to 100000"
	wantUnits  = "; want 0 to 1000000000000"
	wantPlaces = ", with at most 12 digits after the point"
	wantMonths = " is set on a week plan; want it only on a month or year plan"
)

// checkRefused holds each input to exactly the error that is its key.
func checkRefused(t *testing.T, tests map[string]sub) {
	t.Helper()
	for want, input := range tests {
		if s, err := schedule.New(input); s != nil || fieldErrors(t, err).Error() != want {
			t.Errorf("got  %v\nwant %s", err, want)
		}
	}
}

func onPlan(edit func(*plan)) option { return func(s *sub) { edit(&s.Plan) } }

func badPlan(edit func(*plan)) sub { return monthly(onPlan(edit)) }

func TestInvalidDatesOfAPlan(t *testing.T) {
	weekly := func(edit func(*plan)) sub { return monthly(every(1, calendar.Week), onPlan(edit)) }
	checkRefused(t, map[string]sub{
		"plan.interval is missing; want day, week, month or year":                                      monthly(every(1, 0), billingOn(1)),
		"plan.interval is 5; want day, week, month or year":                                            monthly(every(1, 5)),
		"plan.frequency is -1" + wantCount:                                                             monthly(every(-1, calendar.Day)),
		"plan.frequency is 100001" + wantCount:                                                         monthly(every(100_001, calendar.Day)),
		"plan.billing_month_day is 32; want 1 to 31":                                                   monthly(billingOn(32)),
		"plan.billing_month is 13; want 1 to 12":                                                       badPlan(func(p *plan) { p.BillingMonth = 13 }),
		"plan.month_day_choices[1] is 0; want 1 to 31":                                                 badPlan(func(p *plan) { p.MonthDayChoices = []int{31, 0} }),
		"plan.month_day_choices[1] is 32; want 1 to 31":                                                badPlan(func(p *plan) { p.MonthDayChoices = []int{1, 32} }),
		"plan.timing is 2; want advance or arrears":                                                    badPlan(func(p *plan) { p.Timing = 2 }),
		"plan.first_period is 4; want prorate, full, free or defer":                                    monthly(shortFirst(4)),
		"plan.day_count is 2; want actual or 30/360":                                                   badPlan(func(p *plan) { p.DayCount = 2 }),
		"plan.billing_day is set on a month plan; want it only on a week plan, or with billing_week":   badPlan(func(p *plan) { p.BillingDay = calendar.Monday }),
		"plan.billing_day is 8; want monday, tuesday, wednesday, thursday, friday, saturday or sunday": weekly(func(p *plan) { p.BillingDay = 8 }),
		"plan.billing_month_day" + wantMonths:                                                          weekly(func(p *plan) { p.BillingMonthDay = 1 }),
		"plan.billing_month" + wantMonths:                                                              weekly(func(p *plan) { p.BillingMonth = 1 }),
		"plan.month_day_choices" + wantMonths:                                                          weekly(func(p *plan) { p.MonthDayChoices = []int{1} }),
		"plan.day_count" + wantMonths:                                                                  weekly(func(p *plan) { p.DayCount = calendar.Thirty360 }),
	})
}

func TestInvalidTermsOfAPlan(t *testing.T) {
	checkRefused(t, map[string]sub{
		"plan.length is 100001" + wantCount:                                                                     monthly(closing(100_001)),
		"plan.length is missing" + wantCount + ", as end_behavior is close":                                     monthly(closing(0)),
		"plan.end_behavior is 2; want roll or close":                                                            badPlan(func(p *plan) { p.EndBehavior = 2 }),
		"plan.remainder is 3; want first, last or spread":                                                       badPlan(func(p *plan) { p.Remainder = 3 }),
		"plan.split_total is true on a plan that does not close; want end_behavior close, or split_total false": badPlan(func(p *plan) { p.SplitTotal = true }),
		"plan.installment_choices[0] is 1001; want 1 to 1000":                                                   badPlan(func(p *plan) { p.InstallmentChoices = []int{1001} }),
		"plan.max_failures is -1; want 0 to 100000":                                                             badPlan(func(p *plan) { p.MaxFailures = -1 }),
		"plan.trials[1].interval is missing; want day, week, month or year":                                     monthly(trials(trial.Free(1, calendar.Day), trial.Free(0, calendar.Day))),
		"plan.trials[0].frequency is -1" + wantCount:                                                            monthly(trials(trial.Free(-1, calendar.Day))),
		"plan.trials[0].cycles is -1" + wantCount:                                                               monthly(trials(trial.Phase{Interval: calendar.Day, Cycles: -1})),
		"plan.trials[0].price is -1" + wantAmount:                                                               monthly(trials(trial.Phase{Interval: calendar.Day, Price: dec("-1")})),
	})
}

func TestInvalidAmountsOfAPlan(t *testing.T) {
	checkRefused(t, map[string]sub{
		`plan.currency is "usd"; want an ISO 4217 code such as USD`:       monthly(inCurrency("usd")),
		`plan.default_currency is "$"; want an ISO 4217 code such as USD`: badPlan(func(p *plan) { p.DefaultCurrency = "$" }),
		"plan.minimum is -1" + wantAmount:                                 badPlan(func(p *plan) { p.Minimum = dec("-1") }),
		"plan.setup_fee is 0.0000000000001" + wantAmount:                  monthly(setupFee("1e-13")),
		"plan.tax_percent is 1000.01; want 0 to 1000" + wantPlaces:        monthly(taxed("1000.01")),
		"plan.rounding is 3; want half_up, half_even or down":             monthly(rounding(3)),
		"plan.decimals is -1; want 0 to 4":                                badPlan(func(p *plan) { p.Decimals = new(-1) }),
		"plan.decimals is 3; want 0 to 2":                                 badPlan(func(p *plan) { p.Decimals = new(3) }),
		"plan.decimals is 1; want 0 to 0":                                 monthly(func(s *sub) { s.Plan.Currency, s.Currency, s.Plan.Decimals = "", "JPY", new(1) }),
	})
}

func TestInvalidPrices(t *testing.T) {
	const wantAbove = " to 1000000000000, as each tier must end above the one before"
	checkRefused(t, map[string]sub{
		"plan.price is missing; want a price, such as 12.00":              monthly(priced(pricing.Price{})),
		"plan.price is 1000000000000000000" + wantAmount:                  monthly(priced(perUnit("1e18"))),
		"plan.price is a number of more than 100 digits" + wantAmount:     monthly(priced(perUnit("1e9999"))),
		"plan.price.percent_off is 101; want 0 to 100" + wantPlaces:       monthly(priced(pricing.PercentOff(dec("101")))),
		"plan.price.percent_of is -1; want 0 to 1000000" + wantPlaces:     monthly(priced(pricing.PercentOf(dec("-1")))),
		"plan.price.volume is empty; want at least one tier":              monthly(priced(pricing.Volume())),
		"plan.price.volume[1].up_to is 10; want 11" + wantAbove:           monthly(priced(pricing.Volume(twoTiers[0], twoTiers[0]))),
		"plan.price.volume[0].up_to is 1000000000001; want 0" + wantAbove: monthly(priced(pricing.Volume(pricing.Tier{UpTo: 1e12 + 1}))),
		"plan.price.graduated[1].up_to is 0; want 11" + wantAbove:         monthly(priced(pricing.Graduated(twoTiers[0], pricing.Tier{}, twoTiers[1]))),
		"plan.price.graduated[0].unit is -1" + wantAmount:                 monthly(priced(pricing.Graduated(pricing.Tier{Unit: dec("-1")}))),
		"plan.price.graduated[0].flat is -1" + wantAmount:                 monthly(priced(pricing.Graduated(pricing.Tier{Flat: dec("-1")}))),
		"plan.price.overage is -1" + wantAmount:                           monthly(priced(pricing.Volume(twoTiers...).WithOverage(dec("-1")))),
		"plan.price.overage is set; want it only on a price with tiers":   monthly(priced(perUnit("1").WithOverage(dec("1")))),
		"plan.price.package.size is 0; want 1 to 1000000000000":           monthly(priced(pricing.Package(0, dec("1"), 0))),
		"plan.price.package.price is -1" + wantAmount:                     monthly(priced(pricing.Package(1, dec("-1"), 0))),
		"plan.price.package.free_units is -1" + wantUnits:                 monthly(priced(pricing.Package(1, dec("1"), -1))),
	})
}

const wantLastTier = "21; want at most 20, where the price's last tier ends, or a price with overage"

func TestInvalidItemsAndDiscounts(t *testing.T) {
	one := perUnit("1")
	checkRefused(t, map[string]sub{
		"plan.items[1].price is missing; want a price, such as 12.00":                                     monthly(items(pricing.Item{Price: one}, pricing.Item{})),
		"plan.items[0].quantity is -1" + wantUnits:                                                        monthly(items(pricing.Item{Price: one, Quantity: new(int64(-1))})),
		"plan.items[0].quantity is " + wantLastTier:                                                       monthly(items(pricing.Item{Price: pricing.Volume(twoTiers...), Quantity: new(int64(21))})),
		"plan.items[0].minimum is -1" + wantAmount:                                                        monthly(items(pricing.Item{Price: one, Minimum: dec("-1")})),
		"plan.items[0].cycles is -1" + wantCount:                                                          monthly(items(pricing.Item{Price: one, Cycles: -1})),
		"discounts[0].percent is 100.5; want 0 to 100" + wantPlaces:                                       monthly(off(pricing.Discount{Percent: dec("100.5")})),
		"discounts[0].amount is -1" + wantAmount:                                                          monthly(off(pricing.Discount{Amount: dec("-1")})),
		"discounts[1].cycles is -1" + wantCount:                                                           monthly(off(pricing.Discount{}, pricing.Discount{Cycles: -1})),
		"discounts[0] is both a percent and an amount; want one of them; list two discounts to have both": monthly(off(pricing.Discount{Percent: dec("1"), Amount: dec("1")})),
	})
}

func TestInvalidSubscriptions(t *testing.T) {
	checkRefused(t, map[string]sub{
		"start is missing" + wantDate:                                                    monthly(func(s *sub) { s.Start = date.Date{} }),
		"start is 1970-12-31" + wantDate:                                                 monthly(func(s *sub) { s.Start = date.New(1970, 12, 31) }),
		"end is +10000-01-01" + wantDate:                                                 monthly(func(s *sub) { s.End = date.New(10000, 1, 1) }),
		"anchor is 1969-01-01" + wantDate:                                                monthly(func(s *sub) { s.Anchor = date.New(1969, 1, 1) }),
		"holidays[1] is missing" + wantDate:                                              monthly(func(s *sub) { s.Holidays = []date.Date{s.Start, {}} }),
		"end is 2026-03-31; want a day that is not before start, 2026-04-01":             monthly(endingOn("03-31")),
		"currency is missing; want an ISO 4217 code such as USD, as the plan names none": monthly(inCurrency("")),
		`currency is "ABC"; want an ISO 4217 code such as USD`:                           monthly(inCurrency(""), func(s *sub) { s.Currency = "ABC" }),
		`currency is "EUR"; want the plan's, "USD"`:                                      monthly(func(s *sub) { s.Currency = "EUR" }),
		"quantity is 1000000000001" + wantUnits:                                          monthly(quantity(1e12 + 1)),
		"base_price is -1" + wantAmount:                                                  monthly(based("-1")),
		"tax_percent is -1; want 0 to 1000" + wantPlaces:                                 monthly(func(s *sub) { s.TaxPercent = new(dec("-1")) }),
		"shift is 4; want none, following, preceding or modified_following":              monthly(shifting(4)),
		"billing_month_day is 32; want 1 to 31":                                          monthly(func(s *sub) { s.BillingMonthDay = 32 }),
		"installments is -1; want 1 to 1000":                                             monthly(func(s *sub) { s.Installments = -1 }),
	})
}

func TestSubscriptionsThatThePlanDoesNotSuit(t *testing.T) {
	days := onPlan(func(p *plan) { p.MonthDayChoices = []int{5, 15} })
	const wantDay = "; want one of the plan's month_day_choices: 5 or 15"
	checkRefused(t, map[string]sub{
		"quantity is " + wantLastTier:                                                             monthly(quantity(21), priced(pricing.Graduated(twoTiers...)), items(pricing.Item{Price: perUnit("1")})),
		"quantity is 0; want 1, as the plan has single_unit":                                      monthly(quantity(0), onPlan(func(p *plan) { p.SingleUnit = true })),
		"base_price is missing; want the price that the plan's percentage is taken from":          monthly(priced(pricing.PercentOf(dec("1"))), items(pricing.Item{Price: perUnit("1")})),
		"billing_month_day" + wantMonths:                                                          monthly(every(1, calendar.Week), func(s *sub) { s.BillingMonthDay = 1 }),
		"billing_month_day is missing" + wantDay:                                                  monthly(days),
		"billing_month_day is 6" + wantDay:                                                        monthly(days, func(s *sub) { s.BillingMonthDay = 6 }),
		"billing_month_day is 6; want one of the plan's month_day_choices: 5":                     monthly(func(s *sub) { s.BillingMonthDay, s.Plan.MonthDayChoices = 6, []int{5} }),
		"installments is 2; want 1, as the plan has no installment_choices":                       monthly(func(s *sub) { s.Installments = 2 }),
		"installments is 2; want 1 or one of the plan's installment_choices: 3":                   monthly(func(s *sub) { s.Installments, s.Plan.InstallmentChoices = 2, []int{3} }),
		"end is 2026-05-01; want none, as the plan has split_total; a cancel event ends it early": monthly(split(3), endingOn("05-01")),
	})
}

func TestEveryFaultIsReportedAtOnce(t *testing.T) {
	_, err := schedule.New(monthly(billingOn(32), setupFee("-1"), quantity(-1), endingOn("01-01"), shifting(9), events(schedule.Event{})))
	var paths []string
	for _, field := range fieldErrors(t, err) {
		paths = append(paths, field.Path)
	}
	sameList(t, "paths", paths, []string{"plan.billing_month_day", "plan.setup_fee", "quantity", "end", "shift", "events[0].on", "events[0].type"})
	first, _ := errors.AsType[schedule.FieldError](fmt.Errorf("wrapped: %w", err))
	same(t, "the first", first, schedule.FieldError{Path: "plan.billing_month_day", Value: "32", Want: "1 to 31", Code: "out_of_range"})
	same(t, "a fault without a path", schedule.FieldError{Value: "empty", Want: "a plan"}.Error(), "the document is empty; want a plan")
}

func TestPrepareErrors(t *testing.T) {
	_, err := schedule.Prepare(*planOf("1", billingOn(32), onPlan(func(p *plan) { p.Decimals = new(3) })))
	same(t, "a bad plan", fieldErrors(t, err).Error(), "billing_month_day is 32; want 1 to 31\ndecimals is 3; want 0 to 2")

	prepared, bare := prepare(t, monthly())
	_, err = prepared.New(monthly())
	same(t, "two plans", fieldErrors(t, err).Error(), "plan is set; want it unset, as the prepared plan takes its place")
	for _, unprepared := range []*schedule.Prepared{nil, {}} {
		_, err = unprepared.New(bare)
		same(t, "no plan", fieldErrors(t, err).Error(), "plan is not prepared; want a result of Prepare")
	}
}

func TestABadTierDoesNotAlsoBlameTheQuantity(t *testing.T) {
	_, err := schedule.New(monthly(items(pricing.Item{Price: pricing.Volume(pricing.Tier{UpTo: -1}), Quantity: new(int64(5))})))
	same(t, "the number of faults", len(fieldErrors(t, err)), 1)
}
