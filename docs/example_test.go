package docs_test

import (
	"errors"
	"fmt"
	"log"
	"sync"

	"github.com/rickb777/date"
	"github.com/shopspring/decimal"

	"github.com/billcycle/billcycle/calendar"
	"github.com/billcycle/billcycle/invoice"
	"github.com/billcycle/billcycle/pricing"
	"github.com/billcycle/billcycle/schedule"
	"github.com/billcycle/billcycle/view"
)

// The guide for Go quotes these, beside the examples of packages view and planfile.

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}

var basic = schedule.Plan{Currency: "USD", Interval: calendar.Month, Price: pricing.PerUnit(decimal.NewFromInt(30))}

func Example_charges() {
	s := must(schedule.New(schedule.Subscription{ID: "ada", Plan: basic, Start: date.New(2026, 1, 31)}))
	for charge := range s.Between(date.New(2026, 2, 1), date.New(2026, 4, 1)) {
		fmt.Println(charge.Key(), charge.Total)
	}
	// Output:
	// ada/2026-02-28 30.00 USD
	// ada/2026-03-31 30.00 USD
}

func Example_balance() {
	s, today := must(schedule.New(schedule.Subscription{Plan: basic, Start: date.New(2026, 1, 1)})), date.New(2026, 4, 21)
	var credit pricing.Sum
	_ = credit.Add(must(pricing.NewMoney(1250, "USD"))) // an empty sum takes any currency
	quote := must(invoice.NewQuote(s, s, today, invoice.QuoteOptions{Balance: &credit}))
	fmt.Println(view.QuoteSentence(quote))
	// Output:
	// $0.00 today, $17.50 on 1 May 2026, then $30.00 a month
}

func Example_usage() {
	plan := basic
	plan.Meters = []pricing.Meter{{Name: "calls", Price: pricing.PerUnit(decimal.RequireFromString("0.02")), Included: decimal.NewFromInt(1000)}}
	sub := schedule.Subscription{Plan: plan, Start: date.New(2026, 4, 1), Usage: []schedule.Usage{
		{On: date.New(2026, 4, 9), Meter: "calls", Quantity: decimal.NewFromInt(800), ID: "r1"},
		{On: date.New(2026, 4, 23), Meter: "calls", Quantity: decimal.NewFromInt(650), ID: "r2"},
	}}
	next, _ := invoice.Next(must(schedule.New(sub)), date.New(2026, 4, 24))
	for _, line := range next.Lines() {
		fmt.Println(line.Description(), view.Money(line.Amount))
	}
	// Output:
	// calls $9.00
	// Subscription $30.00
}

func Example_errors() {
	_, err := schedule.New(schedule.Subscription{Plan: basic, Quantity: new(int64(-1))})
	if fields, ok := errors.AsType[schedule.FieldErrors](err); ok {
		for _, field := range fields {
			fmt.Println(field.Path, field.Code)
		}
	}
	// Output:
	// quantity out_of_range
	// start missing
}

func Example_notes() {
	sub := schedule.Subscription{Plan: basic, Start: date.New(2026, 4, 1), Events: []schedule.Event{
		{On: date.New(2026, 5, 1), Type: schedule.Change, When: schedule.PeriodEnd, Quantity: new(int64(2))},
	}}
	for _, note := range must(schedule.New(sub)).Notes(sub) {
		fmt.Println(note.Code, note.Field)
	}
	// Output:
	// change_waits_a_period when
}

func Example_goroutines() {
	plan := must(schedule.Prepare(basic))
	starts := []date.Date{date.New(2026, 1, 5), date.New(2026, 3, 20)}
	next := make([]date.Date, len(starts))
	var wg sync.WaitGroup
	for i, start := range starts {
		wg.Go(func() {
			inv, _ := invoice.Next(must(plan.New(schedule.Subscription{Start: start})), date.New(2026, 4, 10))
			next[i] = inv.Date
		})
	}
	wg.Wait()
	fmt.Println(next)
	// Output:
	// [2026-05-05 2026-04-20]
}
