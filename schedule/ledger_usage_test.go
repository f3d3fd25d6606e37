package schedule_test

import (
	"fmt"
	"slices"
	"time"

	"github.com/rickb777/date"
	"github.com/shopspring/decimal"

	"github.com/billcycle/billcycle/calendar"
	"github.com/billcycle/billcycle/internal/testkit/gen/naive"
	"github.com/billcycle/billcycle/pricing"
	"github.com/billcycle/billcycle/schedule"
)

// span is days whose usage is priced together.
type span struct {
	start time.Time
	// whole is the grid period, or month, that holds the span.
	wholeFrom, wholeUntil time.Time
	daysRun               int
	// deal and cycle are those of the latest day.
	deal  deal
	cycle int
}

// meterToday counts today into a span.
func (l *ledger) meterToday() {
	if l.inTrials() {
		return
	}
	if l.span == nil {
		grid := l.grid
		if l.deal.plan.MonthlyUsage {
			grid.Interval, grid.Every = calendar.Month, 1
		}
		l.span = &span{start: l.today, wholeFrom: grid.OnOrBefore(l.today), wholeUntil: grid.After(l.today)}
	}
	l.span.deal, l.span.cycle = l.deal, l.period.cycle
	if !l.paused && !l.suspended {
		l.span.daysRun++
	}
}

// closeSpan bills the span if today cuts it.
func (l *ledger) closeSpan(waits bool) {
	s := l.span
	if s == nil {
		return
	}
	over := l.ended || l.day.replaced || l.today.Equal(s.wholeUntil)
	if !over && sameMetering(s.deal.plan, l.deal.plan) {
		return
	}
	l.span = nil
	if parts := l.usageParts(s); sumOf(parts) != 0 {
		r := run{deal: s.deal, period: period{cycle: s.cycle}, from: s.start, until: l.today}
		l.heldUsage = append(l.heldUsage, l.draft(schedule.KindUsage, r, parts...))
	}
	if over || !waits {
		l.post(l.heldUsage...)
		l.heldUsage = nil
	}
}

func sameMetering(a, b *schedule.Plan) bool {
	return a == b || a.MonthlyUsage == b.MonthlyUsage && slices.EqualFunc(a.Meters, b.Meters, func(x, y pricing.Meter) bool {
		return meterText(x) == meterText(y)
	})
}

// meterText is alike for meters of the same value, however they are spelled.
func meterText(m pricing.Meter) string {
	size, free := m.Price.PackageUnits()
	overage, hasOverage := m.Price.Overage()
	return fmt.Sprintln(m.Name, m.Aggregate, m.Included, m.Minimum, m.Maximum, m.Prorate,
		m.Price.Model(), m.Price.Value(), m.Price.Tiers(), size, free, overage, hasOverage)
}

func (l *ledger) usageParts(s *span) (parts []part) {
	until := l.today
	if l.ended {
		until = naive.Next(until)
	}
	for _, meter := range s.deal.plan.Meters {
		records := slices.DeleteFunc(distinct(l.sub.Usage), func(r schedule.Usage) bool {
			return r.Meter != meter.Name || r.On.UTC().Before(s.start) || !r.On.UTC().Before(until)
		})
		l.billedRecords += len(records)
		used := aggregate(meter.Aggregate, records)
		p := part{schedule.LineUsage, meter.Name, decimal.NewNullDecimal(used), unitPriceOf(meter.Price), 0}
		if len(records) > 0 || s.daysRun > 0 {
			p.amount = l.cost(s, meter, used)
		}
		parts = append(parts, p)
	}
	byPercent := s.deal
	byPercent.discounts = slices.DeleteFunc(slices.Clone(s.deal.discounts), func(off pricing.Discount) bool { return off.Percent.IsZero() })
	return byPercent.discounted(parts, s.cycle, s.start)
}

// cost prices a meter for a span that ends today.
func (l *ledger) cost(s *span, meter pricing.Meter, used decimal.Decimal) int64 {
	all := naive.Days(s.wholeFrom, s.wholeUntil, calendar.Actual)
	days, sums := all, meter.Aggregate == pricing.AggregateSum
	if meter.Prorate {
		days = naive.Days(s.start, l.today, calendar.Actual)
	}
	cutByChange := s.start.After(s.wholeFrom) && !s.start.Equal(l.paidStart) || l.today.Before(s.wholeUntil) && !l.ended
	if sums && cutByChange {
		share, rest := meter.Included.Mul(decimal.NewFromInt(int64(days))).QuoRem(decimal.NewFromInt(int64(all)), 0)
		meter.Included = decimal.Min(meter.Included, share.Add(decimal.NewFromInt(int64(rest.Sign()))))
	}
	cost := s.deal.round(naive.Cost(meter.Price, decimal.Max(used.Sub(meter.Included), decimal.Zero), decimal.Zero))
	switch {
	case meter.Maximum != nil && sums:
		cost = min(cost, s.deal.share(*meter.Maximum, days, all))
	case meter.Maximum != nil:
		cost = min(cost, s.deal.round(*meter.Maximum))
	}
	if !sums {
		cost = naive.Scale(cost, decimal.NewFromInt(int64(days)), decimal.NewFromInt(int64(all)), s.deal.plan.Rounding)
	}
	return max(cost, s.deal.share(meter.Minimum, s.daysRun, all))
}

// distinct returns the records without their repeats.
func distinct(records []schedule.Usage) (once []schedule.Usage) {
	for _, r := range records {
		if r.ID == "" || !slices.ContainsFunc(once, func(seen schedule.Usage) bool { return seen.ID == r.ID }) {
			once = append(once, r)
		}
	}
	return once
}

func aggregate(by pricing.Aggregate, records []schedule.Usage) (used decimal.Decimal) {
	var lastDay date.Date
	for _, r := range records {
		switch {
		case by == pricing.AggregateSum:
			used = used.Add(r.Quantity)
		case by == pricing.AggregateMax:
			used = decimal.Max(used, r.Quantity)
		case !r.On.Before(lastDay):
			used, lastDay = r.Quantity, r.On
		}
	}
	return used
}

// unbilledRecords counts those that no span took, once all spans with one have closed.
func (l *ledger) unbilledRecords() (free, ignored int) {
	records := distinct(l.sub.Usage)
	for _, r := range records {
		if r.On.UTC().Before(l.paidStart) {
			free++
		}
	}
	return free, len(records) - free - l.billedRecords
}
