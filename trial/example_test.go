package trial_test

import (
	"fmt"

	"github.com/rickb777/date"
	"github.com/shopspring/decimal"

	"github.com/billcycle/billcycle/calendar"
	"github.com/billcycle/billcycle/trial"
)

func ExampleFree() {
	phases := []trial.Phase{trial.Free(14, calendar.Day)}
	for span := range trial.Spans(date.New(2026, 1, 17), phases, false) {
		fmt.Println("billing starts on", span.Period.End)
	}
	// Output: billing starts on 2026-01-31
}

func ExampleSpans() {
	phases := []trial.Phase{
		trial.Free(1, calendar.Month),
		{Interval: calendar.Month, Cycles: 3, Price: decimal.NewFromInt(5)},
	}
	for span := range trial.Spans(date.New(2026, 1, 31), phases, false) {
		fmt.Println(span.Period, "carries day", span.CarriedDay)
	}
	// Output:
	// [2026-01-31, 2026-02-28) carries day 31
	// [2026-02-28, 2026-05-31) carries day 31
}
