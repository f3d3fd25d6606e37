package bench

import (
	"testing"
	"time"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/invoice"
	"github.com/billcycle/billcycle/pricing"
	"github.com/billcycle/billcycle/schedule"
)

// BenchmarkAnswers asks for the terms, and for a quote of two more seats, of
// subscriptions that are one year old and fifty. Each is the other's baseline.
func BenchmarkAnswers(b *testing.B) {
	plan, today := prepare(b, team), date.New(2076, 3, 10)
	layOut := func(b *testing.B, sub schedule.Subscription) *schedule.Schedule {
		s, err := plan.New(sub)
		if err != nil {
			b.Fatal(err)
		}
		return s
	}
	terms := func(b *testing.B, c *customer) (int, int64) {
		t := layOut(b, c.onTeam(0)).Terms(today)
		return len(t.Items), t.Monthly.Minor()
	}
	quote := func(b *testing.B, c *customer) (int, int64) {
		sub := c.onTeam(0)
		before := layOut(b, sub)
		sub.Events = []schedule.Event{{On: today, Type: schedule.Change, Quantity: new(c.quantity + 2)}}
		q, err := invoice.NewQuote(before, layOut(b, sub), today, invoice.QuoteOptions{Balance: new(pricing.Sum)})
		if err != nil {
			b.Fatal(err)
		}
		due, _ := q.DueNow.Due.Money()
		return len(q.Terms.Items), due.Minor()
	}
	young, old := customers(2075, time.March), customers(2026, time.March)
	each(b, "terms_1_year", young, 1, terms)
	each(b, "terms_50_years", old, 1, terms)
	each(b, "quote_1_year", young, 1, quote)
	each(b, "quote_50_years", old, 1, quote)
}
