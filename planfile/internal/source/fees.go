package source

import (
	"maps"
	"slices"
	"strconv"

	"github.com/rickb777/date"
	"github.com/shopspring/decimal"

	"github.com/billcycle/billcycle/pricing"
	"github.com/billcycle/billcycle/schedule"
)

// Fee is one unit of an item that may have been added or taken away in the course
// of a subscription. Its Cycles count from its own first period.
type Fee struct {
	pricing.Item
	Span
}

// AddFees adds items to the plan. One that does not run from the start becomes an add-on, which
// changes turn on and off between periods, so the dates and events must be set by now.
func (s *Subscription) AddFees(fees []Fee) {
	if len(fees) == 0 {
		return
	}
	laid := s.Schedule()
	paidStart := firstPeriod(laid, s.Start)
	changes := make(map[date.Date]map[string]decimal.Decimal)
	set := func(day date.Date, name string, quantity int64) {
		if changes[day] == nil {
			changes[day] = make(map[string]decimal.Decimal)
		}
		changes[day][name] = decimal.NewFromInt(quantity)
	}
	s.Plan.Items = slices.Clip(s.Plan.Items)
	for _, fee := range fees {
		switch first, end, ok := fee.periods(laid, s.Start); {
		case fee.Span == Span{}, ok && first == paidStart && end.IsZero():
			fee.Quantity = new(int64(1))
		case !ok:
			continue
		default:
			if fee.Cycles > 0 {
				end = earlier(end, endOfCycles(laid, first, fee.Cycles))
			}
			fee.Name, fee.Optional, fee.Cycles = s.unusedName(fee.Name), true, 0
			if set(first, fee.Name, 1); !end.IsZero() {
				set(end, fee.Name, 0)
			}
		}
		s.Plan.Items = append(s.Plan.Items, fee.Item)
	}
	s.Quantities = changes[paidStart]
	delete(changes, paidStart)
	for _, day := range slices.SortedFunc(maps.Keys(changes), compareDays) {
		if laid.On(day).State != schedule.StateEnded {
			s.Record(schedule.Event{On: day, Type: schedule.Change, Quantities: changes[day]})
		}
	}
}

// unusedName numbers a name, as quantities needs each item to have its own.
func (s *Subscription) unusedName(name string) string {
	for n := 1; ; n++ {
		numbered := name + " " + strconv.Itoa(n)
		if !slices.ContainsFunc(s.Plan.Items, func(item pricing.Item) bool { return item.Name == numbered }) {
			return numbered
		}
	}
}

func compareDays(a, b date.Date) int { return int(a.Sub(b)) }
