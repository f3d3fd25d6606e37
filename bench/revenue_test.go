package bench

import (
	"testing"
	"time"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/revenue"
)

// BenchmarkRevenue gives twelve months' figures of subscriptions that are one year
// old and fifty. The baseline is those months' charges.
func BenchmarkRevenue(b *testing.B) {
	plan, from, until := prepare(b, monthly), date.New(2076, 1, 1), date.New(2077, 1, 1)
	earned := func(b *testing.B, c *customer) (count int, sum int64) {
		for e := range revenue.EarnedByMonth(c.schedule(b, plan), from, until) {
			amount, _ := e.Earned.Money()
			count, sum = count+1, sum+amount.Minor()
		}
		return count, sum
	}
	recurring := func(b *testing.B, c *customer) (count int, sum int64) {
		for r := range revenue.RecurringByMonth(c.schedule(b, plan), from, until) {
			count, sum = count+1, sum+r.MRR.Minor()
		}
		return count, sum
	}
	young, old := customers(2075, time.January), customers(2026, time.January)
	each(b, "charges", old, 12, func(b *testing.B, c *customer) (int, int64) { return read(c.schedule(b, plan), from, until) })
	each(b, "earned_1_year", young, 12, earned)
	each(b, "earned_50_years", old, 12, earned)
	each(b, "recurring_1_year", young, 12, recurring)
	each(b, "recurring_50_years", old, 12, recurring)
}
