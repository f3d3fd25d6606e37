package portfolio_test

import (
	"errors"
	"fmt"
	"log"
	"strings"

	"github.com/rickb777/date"
	"github.com/shopspring/decimal"

	"github.com/billcycle/billcycle/portfolio"
	"github.com/billcycle/billcycle/pricing"
	"github.com/billcycle/billcycle/revenue"
	"github.com/billcycle/billcycle/schedule"
)

// What would a rise of 10% in March add to the year's revenue?
func ExampleRead_whatIf() {
	file := strings.NewReader(`id,start,seats,price,interval,currency
ada,2025-10-01,5,12.00,month,USD
ben,2026-01-01,2,120.00,year,USD
`)
	raise := schedule.Event{On: date.New(2026, 3, 1), Type: schedule.Change, RaisePercent: new(decimal.NewFromInt(10)), Proration: schedule.NotProrated}
	from, until := date.New(2026, 1, 1), date.New(2027, 1, 1)
	var before, after pricing.Sum // with several currencies, keep a pair for each
	for sub, err := range portfolio.Read(file, portfolio.Options{Events: []schedule.Event{raise}}) {
		if err != nil {
			log.Fatal(err)
		}
		for month := range revenue.EarnedByMonth(sub.Before, from, until) {
			err = errors.Join(err, before.AddSum(month.Earned))
		}
		for month := range revenue.EarnedByMonth(sub.Schedule, from, until) {
			err = errors.Join(err, after.AddSum(month.Earned))
		}
		if err != nil {
			log.Fatal(err)
		}
	}
	fmt.Println("earned in 2026:", before, "before, and", after, "after")
	// Output: earned in 2026: 960.00 USD before, and 1020.00 USD after
}
