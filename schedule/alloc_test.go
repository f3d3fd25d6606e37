package schedule_test

import (
	"testing"

	"pgregory.net/rapid"

	"github.com/billcycle/billcycle/calendar"
	"github.com/billcycle/billcycle/schedule"
)

func TestReadingAllocatesNothing(t *testing.T) {
	forAll(t, func(t *rapid.T, c scenario) {
		key, far := make([]byte, 0, 100), day("9000-01-01")
		allocs := testing.AllocsPerRun(5, func() {
			for charge := range c.s.Between(c.sub.Start, c.until) {
				key = charge.AppendKey(key[:0])
			}
			c.s.Next(far)
			c.s.On(far)
			c.s.Total(far, far.Add(60))
		})
		same(t, "allocations", allocs, 0)
	})
}

func TestAnOldSubscriptionTakesNoMoreMemoryThanANewOne(t *testing.T) {
	allocs := func(start string) any {
		daily := monthly(every(1, calendar.Day), startingOn(start), func(s *sub) { s.Plan.Length, s.Plan.MaxFailures = 7, 3 },
			events(at(start, schedule.PaymentFailed, 0), seats("9000-01-10", 2), at("9000-01-20", schedule.Pause, 0)))
		return testing.AllocsPerRun(20, func() {
			next, _ := mustNew(t, daily).Next(day("9000-01-15"))
			same(t, "the total", next.Total.Minor(), 6000)
		})
	}
	same(t, "allocations after 7,000 years", allocs("2000-01-01"), allocs("9000-01-01"))
}
