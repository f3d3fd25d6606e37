package view_test

import (
	"encoding/json"
	"fmt"
	"log"
	"os"

	"github.com/rickb777/date"
	"github.com/shopspring/decimal"

	"github.com/billcycle/billcycle/calendar"
	"github.com/billcycle/billcycle/invoice"
	"github.com/billcycle/billcycle/pricing"
	"github.com/billcycle/billcycle/schedule"
	"github.com/billcycle/billcycle/trial"
	"github.com/billcycle/billcycle/view"
)

var team = schedule.Plan{
	Name: "Team", Currency: "USD", Interval: calendar.Month, BillingMonthDay: 1, TaxPercent: decimal.NewFromInt(20),
	Items:  []pricing.Item{{Name: "seats", Price: pricing.PerUnit(decimal.NewFromInt(12))}},
	Trials: []trial.Phase{trial.Free(14, calendar.Day)},
}

func seats(n int64) map[string]decimal.Decimal {
	return map[string]decimal.Decimal{"seats": decimal.NewFromInt(n)}
}

func acme() schedule.Subscription {
	return schedule.Subscription{ID: "acme", Plan: team, Start: date.New(2026, 1, 10), Quantities: seats(5)}
}

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}

func Example_checkout() {
	today := date.New(2026, 12, 20)
	wanted := must(schedule.New(schedule.Subscription{Plan: team, Start: today, Quantities: seats(3)}))
	quote := must(invoice.NewQuote(nil, wanted, today, invoice.QuoteOptions{}))
	fmt.Println(view.QuoteSentence(quote))
	// Output:
	// $0.00 today, $40.42 on 3 Jan 2027, then $43.20 a month
}

func Example_upgrade() {
	sub, today := acme(), date.New(2026, 4, 21)
	billed := must(schedule.New(sub))
	sub.Events = append(sub.Events, schedule.Event{On: today, Type: schedule.Change, Quantities: seats(8)})
	quote := must(invoice.NewQuote(billed, must(schedule.New(sub)), today, invoice.QuoteOptions{}))
	fmt.Println("From", view.TermsSentence(*quote.Before), "to", view.TermsSentence(quote.Terms))
	if now := quote.DueNow; now != nil {
		for _, line := range now.Lines() {
			fmt.Println(line.Description(), view.Money(line.Amount))
		}
		fmt.Println("Due now, with tax:", view.Money(now.Due))
	}
	// Output:
	// From $72.00 a month to $115.20 a month
	// seats, unused -$20.00
	// seats $32.00
	// Due now, with tax: $14.40
}

func Example_accountPage() {
	s, today := must(schedule.New(acme())), date.New(2026, 4, 21)
	terms := s.Terms(today)
	fmt.Println(terms.PlanName, "with", terms.Quantity("seats"), "seats:", view.TermsSentence(terms))
	if next, ok := invoice.Next(s, today); ok {
		fmt.Println("Next bill:", view.Money(next.Due), "on", next.Date)
	}
	// Output:
	// Team with 5 seats: $72.00 a month
	// Next bill: $72.00 on 2026-05-01
}

func ExampleNewInvoice() {
	inv, _ := invoice.Next(must(schedule.New(acme())), date.New(2026, 5, 1))
	encoder := json.NewEncoder(os.Stdout)
	encoder.SetIndent("", "  ")
	if err := encoder.Encode(view.NewInvoice(inv)); err != nil {
		log.Fatal(err)
	}
	// Output:
	// {
	//   "key": "acme/2026-05-01/invoice",
	//   "date": "2026-05-01",
	//   "currency": "USD",
	//   "net": "60.00",
	//   "tax": "12.00",
	//   "total": "72.00",
	//   "credit_applied": "0.00",
	//   "due": "72.00",
	//   "balance": "0.00",
	//   "lines": [
	//     {
	//       "kind": "item",
	//       "name": "seats",
	//       "description": "seats",
	//       "plan_name": "Team",
	//       "quantity": "5",
	//       "unit_price": "12.00",
	//       "period_start": "2026-05-01",
	//       "period_end": "2026-06-01",
	//       "amount": "60.00",
	//       "rates": [
	//         {
	//           "name": "",
	//           "percent": "20"
	//         }
	//       ]
	//     }
	//   ],
	//   "taxes": [
	//     {
	//       "name": "",
	//       "percent": "20",
	//       "amount": "12.00",
	//       "base": "60.00"
	//     }
	//   ]
	// }
}

func ExampleSentence() {
	fmt.Println(view.Sentence(acme(), must(schedule.New(acme()))))
	// Output:
	// 14 days free, then 5 × $12.00 (seats) a month on the 1st; plus 20% tax
}
