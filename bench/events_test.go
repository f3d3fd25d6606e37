package bench

import (
	"strconv"
	"testing"

	"github.com/rickb777/date"
	"github.com/shopspring/decimal"

	"github.com/billcycle/billcycle/schedule"
)

// history returns n events, a few days apart, of every kind that goes on.
func history(start date.Date, n int) []schedule.Event {
	quarterly := monthly
	quarterly.Frequency = 3
	kinds := []schedule.Event{
		{Type: schedule.Change, Quantity: new(int64(5))},
		{Type: schedule.Pause, When: schedule.Now},
		{Type: schedule.Resume},
		{Type: schedule.Change, Plan: &quarterly},
		{Type: schedule.PaymentFailed},
		{Type: schedule.Change, When: schedule.PeriodEnd, Quantity: new(int64(2))},
		{Type: schedule.PaymentSucceeded},
		{Type: schedule.Change, Plan: &monthly},
	}
	events := make([]schedule.Event, n)
	for i := range events {
		events[i] = kinds[i%len(kinds)]
		events[i].On = start.Add(date.PeriodOfDays(11 * (i + 1)))
	}
	return events
}

// BenchmarkEvents lays out a subscription. Ten times the events should cost ten
// times as much.
func BenchmarkEvents(b *testing.B) {
	plan, start := prepare(b, monthly), date.New(2026, 1, 17)
	for _, n := range []int{1_000, 10_000} {
		sub := schedule.Subscription{Start: start, BasePrice: new(decimal.NewFromInt(40)), Events: history(start, n)}
		b.Run(strconv.Itoa(n), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				s, err := plan.New(sub)
				if err != nil {
					b.Fatal(err)
				}
				if _, ok := s.Next(sub.Events[n-1].On); !ok {
					b.Fatal("no charge follows the last event")
				}
			}
		})
	}
}
