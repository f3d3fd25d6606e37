package portfolio_test

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/audit"
	"github.com/billcycle/billcycle/planfile"
	"github.com/billcycle/billcycle/portfolio"
)

func ExampleRead() {
	file := strings.NewReader(`Member,start_date,price,interval,canceled_at
ada,2026-01-31,$12.00,monthly,
ben,2026-02-30,$12.00,monthly,
cho,2025-12-05,$30.00,quarterly,2026-03-20
`)
	options := portfolio.Options{Columns: map[string]string{"id": "Member"}, Defaults: map[string]string{"currency": "USD"}}
	for sub, err := range portfolio.Read(file, options) {
		if bad, ok := errors.AsType[*portfolio.RowError](err); ok {
			fmt.Println("skipped:", bad)
			continue
		} else if err != nil {
			fmt.Println(err)
			return
		}
		for charge := range sub.Schedule.Between(date.New(2026, 2, 1), date.New(2026, 4, 1)) {
			fmt.Println(charge.Key(), charge.Total)
		}
	}
	// Output:
	// ada/2026-02-28 12.00 USD
	// ada/2026-03-31 12.00 USD
	// skipped: line 3, id "ben": start is "2026-02-30"; want a real date: February 2026 has no day 30
	// cho/2026-03-05 30.00 USD
}

func ExampleRead_usage() {
	plans, err := planfile.ReadPlans(strings.NewReader(`{"id": "api", "currency": "USD", "interval": "month", "price": "20",
		"meters": [{"name": "calls", "price": "0.01"}]}`))
	if err != nil {
		fmt.Println(err)
		return
	}
	file := strings.NewReader("id,plan,start\nada,api,2026-01-01\n")
	usage := strings.NewReader(`id,meter,on,quantity
ada,calls,2026-01-05,300
ada,calls,2026-01-20,450
bob,calls,2026-01-21,10
`)
	options := portfolio.Options{
		Plans:   plans,
		Usage:   []io.Reader{usage},
		Warning: func(w planfile.Note) { fmt.Println("warning:", w.Code) },
	}
	for sub, err := range portfolio.Read(file, options) {
		if err != nil {
			fmt.Println(err)
			continue
		}
		for charge := range sub.Schedule.Between(date.New(2026, 2, 1), date.New(2026, 3, 1)) {
			fmt.Println(charge.Key(), charge.Total)
		}
	}
	// Output:
	// ada/2026-01-01/usage 7.50 USD
	// ada/2026-02-01 20.00 USD
	// usage file 1: line 4, id "bob": id is unknown; want that of a subscription
	// warning: usage_of_unknown
}

func ExampleReadRecords() {
	payments := strings.NewReader("id,date,amount\nada,2026-01-01,12.00\nada,2026-02-01,10.00\n")
	var records []audit.Record
	for record, err := range portfolio.ReadRecords(payments, func(string) string { return "USD" }, portfolio.Options{}) {
		if err != nil {
			fmt.Println(err)
			return
		}
		records = append(records, record)
	}
	byID := audit.Merge(records)

	file := strings.NewReader("id,start,price,interval,currency\nada,2026-01-01,12.00,month,USD\n")
	for sub, err := range portfolio.Read(file, portfolio.Options{}) {
		if err != nil {
			fmt.Println(err)
			return
		}
		findings, err := audit.Compare(sub.Schedule, byID[sub.Subscription.ID], date.New(2026, 1, 1), date.New(2026, 4, 1))
		if err != nil {
			fmt.Println(err)
			return
		}
		for _, finding := range findings {
			fmt.Println(finding.Date, finding.Kind)
		}
	}
	// Output:
	// 2026-01-01 ok
	// 2026-02-01 different
	// 2026-03-01 missing
}

func ExampleReadPlans() {
	const priceList = "Plan ID,Price,Interval,Currency\nbasic,$12.00,monthly,USD\npro,$120.00,annual,USD\n"
	plans, err := portfolio.ReadPlans(strings.NewReader(priceList), portfolio.Options{})
	if err != nil {
		fmt.Println(err)
		return
	}
	for _, p := range plans {
		fmt.Println(p.Plan.ID, p.Plan.Price.Value(), p.Plan.Currency, p.Plan.Interval)
	}
	// Output:
	// basic 12 USD month
	// pro 120 USD year
}
