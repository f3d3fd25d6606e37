package revenue_test

import (
	"fmt"
	"log"

	"github.com/rickb777/date"
	"github.com/shopspring/decimal"

	"github.com/billcycle/billcycle/calendar"
	"github.com/billcycle/billcycle/pricing"
	"github.com/billcycle/billcycle/revenue"
	"github.com/billcycle/billcycle/schedule"
)

func yearly(events ...schedule.Event) *schedule.Schedule {
	plan := schedule.Plan{Currency: "USD", Interval: calendar.Year, Price: pricing.PerUnit(decimal.NewFromInt(1200))}
	s, err := schedule.New(schedule.Subscription{Plan: plan, Start: date.New(2026, 1, 1), Events: events})
	if err != nil {
		log.Fatal(err)
	}
	return s
}

func ExampleEarnedByMonth() {
	for e := range revenue.EarnedByMonth(yearly(), date.New(2026, 1, 1), date.New(2026, 3, 1)) {
		fmt.Println(e.Month.Start.Month(), "billed", e.Billed, "earned", e.Earned, "deferred", e.Deferred)
	}
	// Output:
	// January billed 1200.00 USD earned 101.92 USD deferred 1098.08 USD
	// February billed 0.00 USD earned 92.05 USD deferred 1006.03 USD
}

func ExampleRecurringByMonth() {
	s := yearly(schedule.Event{On: date.New(2026, 2, 10), Type: schedule.Change, Quantity: new(int64(3))})
	for r := range revenue.RecurringByMonth(s, date.New(2026, 1, 1), date.New(2026, 3, 1)) {
		fmt.Println(r.Month.Start.Month(), r.MRR, "new", r.New, "expansion", r.Expansion)
	}
	// Output:
	// January 100.00 USD new 100.00 USD expansion 0.00 USD
	// February 300.00 USD new 0.00 USD expansion 200.00 USD
}
