// Upgrade prints what two more seats cost a customer in mid-month.
package main

import (
	"fmt"
	"log"

	"github.com/rickb777/date"
	"github.com/shopspring/decimal"

	"github.com/billcycle/billcycle/calendar"
	"github.com/billcycle/billcycle/invoice"
	"github.com/billcycle/billcycle/pricing"
	"github.com/billcycle/billcycle/schedule"
	"github.com/billcycle/billcycle/view"
)

func main() {
	team := schedule.Plan{Currency: "USD", Interval: calendar.Month, Price: pricing.PerUnit(decimal.NewFromInt(12))}
	acme := schedule.Subscription{Plan: team, Start: date.New(2026, 1, 1), Quantity: new(int64(3))}
	billed := must(schedule.New(acme))

	today := date.New(2026, 4, 21)
	acme.Events = append(acme.Events, schedule.Event{On: today, Type: schedule.Change, Quantity: new(int64(5))})
	quote := must(invoice.NewQuote(billed, must(schedule.New(acme)), today, invoice.QuoteOptions{}))
	fmt.Println(view.QuoteSentence(quote)) // $8.00 today, $60.00 on 1 May 2026, then $60.00 a month
}

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}
