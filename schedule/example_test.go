package schedule_test

import (
	"errors"
	"fmt"
	"log"

	"github.com/rickb777/date"
	"github.com/shopspring/decimal"

	"github.com/billcycle/billcycle/calendar"
	"github.com/billcycle/billcycle/pricing"
	"github.com/billcycle/billcycle/schedule"
	"github.com/billcycle/billcycle/trial"
)

// team is three seats at 10.00 a month, from 1 April 2026.
func team(events ...schedule.Event) *schedule.Schedule {
	s, err := schedule.New(schedule.Subscription{
		ID:       "sub_1",
		Plan:     schedule.Plan{Currency: "USD", Interval: calendar.Month, Price: pricing.PerUnit(decimal.NewFromInt(10))},
		Start:    date.New(2026, 4, 1),
		Quantity: new(int64(3)),
		Events:   events,
	})
	if err != nil {
		log.Fatal(err)
	}
	return s
}

func Example() {
	plan := schedule.Plan{
		Price:           pricing.PerUnit(decimal.New(1200, -2)),
		Currency:        "USD",
		Interval:        calendar.Month,
		Trials:          []trial.Phase{trial.Free(2, calendar.Week)},
		BillingMonthDay: 1,
	}
	s, err := schedule.New(schedule.Subscription{ID: "sub_1", Plan: plan, Start: date.New(2026, 4, 2)})
	if err != nil {
		log.Fatal(err)
	}
	for c := range s.Between(date.New(2026, 4, 1), date.New(2026, 6, 1)) {
		fmt.Println(c.Key(), c.Kind, c.Period, c.Total)
	}
	// Output:
	// sub_1/2026-04-02 trial [2026-04-02, 2026-04-16) 0.00 USD
	// sub_1/2026-04-16 partial [2026-04-16, 2026-05-01) 6.00 USD
	// sub_1/2026-05-01 recurring [2026-05-01, 2026-06-01) 12.00 USD
}

func ExampleNew() {
	s, err := schedule.New(schedule.Subscription{
		Plan: schedule.Plan{
			Currency: "EUR", Interval: calendar.Month, Price: pricing.PerUnit(decimal.NewFromInt(100)),
			Length: 3, EndBehavior: schedule.Close, SplitTotal: true,
		},
		Start: date.New(2026, 1, 31),
	})
	if err != nil {
		log.Fatal(err)
	}
	for c := range s.All() {
		fmt.Println(c.Date, c.Total)
	}
	// Output:
	// 2026-01-31 33.34 EUR
	// 2026-02-28 33.33 EUR
	// 2026-03-31 33.33 EUR
}

func ExampleFieldErrors() {
	_, err := schedule.Prepare(schedule.Plan{Interval: calendar.Month, BillingMonthDay: 32})
	if fields, ok := errors.AsType[schedule.FieldErrors](err); ok {
		for _, field := range fields {
			fmt.Printf("%s: want %s\n", field.Path, field.Want)
		}
	}
	// Output:
	// billing_month_day: want 1 to 31
	// price: want a price, such as 12.00
}

func ExamplePrepare() {
	plan, err := schedule.Prepare(schedule.Plan{Currency: "USD", Interval: calendar.Week, Price: pricing.PerUnit(decimal.NewFromInt(5))})
	if err != nil {
		log.Fatal(err)
	}
	for _, start := range []date.Date{date.New(2019, 7, 1), date.New(2026, 1, 1)} {
		s, err := plan.New(schedule.Subscription{Start: start})
		if err != nil {
			log.Fatal(err)
		}
		next, _ := s.Next(date.New(2026, 4, 1))
		fmt.Println(next.Date, next.Total)
	}
	// Output:
	// 2026-04-06 5.00 USD
	// 2026-04-02 5.00 USD
}

func ExampleEvent() {
	s := team(
		schedule.Event{On: date.New(2026, 4, 21), Type: schedule.Change, Quantity: new(int64(6))},
		schedule.Event{On: date.New(2026, 5, 10), Type: schedule.Cancel},
	)
	for c := range s.All() {
		fmt.Println(c.Date, c.Kind, c.Total)
	}
	// Output:
	// 2026-04-01 recurring 30.00 USD
	// 2026-04-21 credit -10.00 USD
	// 2026-04-21 partial 20.00 USD
	// 2026-05-01 recurring 60.00 USD
}

func ExampleSchedule_Between() {
	for c := range team().Between(date.New(2040, 1, 1), date.New(2040, 3, 1)) {
		fmt.Println(c.Date, "cycle", c.Cycle)
	}
	// Output:
	// 2040-01-01 cycle 166
	// 2040-02-01 cycle 167
}

func ExampleSchedule_From() {
	for c := range team().From(date.New(2026, 4, 2)) {
		if c.Cycle > 3 {
			break // the schedule is endless
		}
		fmt.Println(c.Date)
	}
	// Output:
	// 2026-05-01
	// 2026-06-01
}

func ExampleSchedule_Next() {
	if c, ok := team().Next(date.New(2026, 4, 2)); ok {
		fmt.Println(c.Total, "for", c.Period.Start, "to", c.Period.Last())
	}
	// Output: 30.00 USD for 2026-05-01 to 2026-05-31
}

func ExampleSchedule_Total() {
	fmt.Println(team().Total(date.New(2026, 1, 1), date.New(2027, 1, 1)))
	// Output: 270.00 USD
}

func ExampleSchedule_On() {
	status := team().On(date.New(2026, 5, 17))
	fmt.Println(status.State, status.Cycle, status.Period)
	// Output: active 2 [2026-05-01, 2026-06-01)
}

func ExampleSchedule_Spans() {
	s := team(
		schedule.Event{On: date.New(2026, 4, 10), Type: schedule.Pause},
		schedule.Event{On: date.New(2026, 7, 15), Type: schedule.Resume},
	)
	for _, span := range s.Spans() {
		fmt.Println(span.Start, span.State)
	}
	// Output:
	// 2026-04-01 active
	// 2026-05-01 paused
	// 2026-07-15 active
}

func ExampleSchedule_Summary() {
	summary := team(schedule.Event{On: date.New(2026, 6, 10), Type: schedule.Cancel}).Summary()
	fmt.Println(summary.End, summary.LastCharge, summary.Total)
	// Output: 2026-07-01 2026-06-01 90.00 USD
}

func ExampleSchedule_Find() {
	if c, ok := team().Find("sub_1/2026-05-01"); ok {
		fmt.Println(c.Cycle, c.Total)
	}
	// Output: 2 30.00 USD
}

func ExampleSchedule_Explain() {
	on := date.New(2026, 4, 21)
	s := team(schedule.Event{On: on, Type: schedule.Cancel, When: schedule.Now})
	credit, _ := s.Next(on)
	for _, step := range s.Explain(credit) {
		fmt.Printf("%6s  %s\n", step.Amount.Amount(), step.Label)
	}
	// Output:
	// -30.00  3 × 10.00
	//  20.00  Only 10 of 30 days
}

func ExampleCharge_Installments() {
	start := date.New(2026, 4, 1)
	s, err := schedule.New(schedule.Subscription{
		Plan: schedule.Plan{
			Currency: "BRL", Interval: calendar.Year, Price: pricing.PerUnit(decimal.NewFromInt(1000)),
			InstallmentChoices: []int{3, 6},
		},
		Start: start, Installments: 3,
	})
	if err != nil {
		log.Fatal(err)
	}
	c, _ := s.Next(start)
	fmt.Println(c.Installments())
	// Output: [333.34 BRL 333.33 BRL 333.33 BRL]
}

func ExampleDiff() {
	upgrade := schedule.Event{On: date.New(2026, 4, 21), Type: schedule.Change, Quantity: new(int64(6))}
	diff, err := schedule.Diff(team(), team(upgrade), date.New(2026, 4, 1), date.New(2026, 6, 1))
	if err != nil {
		log.Fatal(err)
	}
	for _, delta := range diff.Deltas {
		fmt.Println(delta.Date, delta.Kind, delta.Difference)
	}
	fmt.Println("in all", diff.Difference)
	// Output:
	// 2026-04-21 added -10.00 USD
	// 2026-04-21 added 20.00 USD
	// 2026-05-01 changed 30.00 USD
	// in all 40.00 USD
}

func ExampleReconcile() {
	from, until := date.New(2026, 4, 1), date.New(2026, 6, 1)
	var billed []schedule.Entry
	for c := range team().Between(from, until) {
		billed = append(billed, c.Entry())
	}

	// May has been billed when a cancellation in April comes to light.
	late := schedule.Event{On: date.New(2026, 4, 21), Type: schedule.Cancel, When: schedule.Now}
	due, err := schedule.Reconcile(team(late), from, until, billed)
	if err != nil {
		log.Fatal(err)
	}
	for _, entry := range due {
		fmt.Println(entry.Key, entry.Total(), "is revision", entry.Revision(), "of", entry.ChargeKey())
	}
	// Output:
	// sub_1/2026-04-21/credit -10.00 USD is revision 0 of sub_1/2026-04-21/credit
	// sub_1/2026-05-01/1 -30.00 USD is revision 1 of sub_1/2026-05-01
}

func ExampleCharge_String() {
	next, _ := team().Next(date.New(2026, 4, 2))
	fmt.Println(next)
	// Output: 2026-05-01 recurring 30.00 USD (sub_1/2026-05-01)
}
