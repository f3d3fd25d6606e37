package docs_test

import (
	"fmt"
	"log"

	"github.com/rickb777/date"
	"github.com/shopspring/decimal"

	"github.com/billcycle/billcycle/calendar"
	"github.com/billcycle/billcycle/pricing"
	"github.com/billcycle/billcycle/schedule"
	"github.com/billcycle/billcycle/trial"
)

// The README quotes this.
func Example() {
	team := schedule.Plan{
		Price:           pricing.PerUnit(decimal.New(1200, -2)),
		Currency:        "USD",
		Interval:        calendar.Month,
		Trials:          []trial.Phase{trial.Free(2, calendar.Week)},
		BillingMonthDay: 1,
	}
	acme, err := schedule.New(schedule.Subscription{ID: "acme", Plan: team, Start: date.New(2026, 1, 10)})
	if err != nil {
		log.Fatal(err)
	}
	for charge := range acme.Between(date.New(2026, 1, 20), date.New(2026, 3, 1)) {
		fmt.Println(charge.Key(), charge.Kind, charge.Total)
	}
	// Output:
	// acme/2026-01-24 partial 3.10 USD
	// acme/2026-02-01 recurring 12.00 USD
}
