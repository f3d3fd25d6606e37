package gen

import (
	"fmt"
	"slices"

	"github.com/rickb777/date"
	"github.com/shopspring/decimal"
	"pgregory.net/rapid"

	"github.com/billcycle/billcycle/pricing"
	"github.com/billcycle/billcycle/schedule"
)

// mostRecords bounds one drawing of usage. A subscription has at most two.
const mostRecords = 8

func meters(t *rapid.T) []pricing.Meter {
	names, next := []string{"calls", "GB stored", "users"}, between(t, 0, 1)
	return listOf(t, len(names), func(t *rapid.T) pricing.Meter {
		next++
		return meter(t, names[(next-1)%len(names)])
	})
}

func meter(t *rapid.T, name string) pricing.Meter {
	m := pricing.Meter{
		Name: name, Price: needs{}.price(t, 2*mostRecords*mostNamed),
		Aggregate: pick(t, pricing.AggregateSum, pricing.AggregateMax, pricing.AggregateLast),
		Included:  sometimes(t, 4, units), Minimum: sometimes(t, 2, amount), Prorate: oneIn(t, 2),
	}
	if oneIn(t, 4) {
		m.Maximum = new(m.Minimum.Add(amount(t)))
	}
	return m
}

// similarMeters returns the same in value, though not in spelling, or now and
// then with one detail changed.
func similarMeters(t *rapid.T, old []pricing.Meter) []pricing.Meter {
	list := slices.Clone(old)
	for i, m := range list {
		if m.Maximum != nil {
			list[i].Maximum = new(*m.Maximum)
		}
	}
	list[0].Included = list[0].Included.Add(decimal.New(pick[int64](t, 0, 0, 0, 1), -9))
	return list
}

func setMeters(t *rapid.T, plan *schedule.Plan, list []pricing.Meter) {
	plan.Meters, plan.Minimum = list, decimal.Decimal{}
	if oneIn(t, 8) {
		plan.Price, plan.Items = pricing.Price{}, nil
	}
}

// usage draws more records for the meters of all the plans, in no order. Some
// are before the start or after the end, and some are repeats.
func usage(t *rapid.T, sub schedule.Subscription) (records []schedule.Usage) {
	var names []string
	for _, plan := range plansOf(sub) {
		for _, m := range plan.Meters {
			names = append(names, m.Name)
		}
	}
	if names == nil {
		return nil
	}
	s := scheduleOf(t, sub)
	for i := range between(t, 1, mostRecords) {
		r := schedule.Usage{On: usageDay(t, sub, s), Meter: pick(t, names...), Quantity: units(t)}
		if oneIn(t, 2) {
			r.ID = fmt.Sprint("r", len(sub.Usage)+i)
		}
		if i > 0 && oneIn(t, 4) {
			r.On, r.Meter = records[i-1].On, records[i-1].Meter
		} else if i > 0 && oneIn(t, 4) {
			r = pick(t, records...)
		}
		records = append(records, r)
	}
	return records
}

func usageDay(t *rapid.T, sub schedule.Subscription, s *schedule.Schedule) date.Date {
	days := []date.Date{sub.Start, sub.Start.Max(s.Summary().TrialEnd), sub.Start.Max(s.Summary().End)}
	for _, e := range sub.Events {
		days = append(days, e.On)
	}
	near := pick(t, days...)
	if oneIn(t, 2) {
		return dayIn(t, s, near)
	}
	return near.Add(pick[date.PeriodOfDays](t, 0, 0, -1, 1))
}
