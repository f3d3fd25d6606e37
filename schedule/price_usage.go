package schedule

import (
	"fmt"

	"github.com/billcycle/billcycle/calendar"
	"github.com/billcycle/billcycle/internal/core/exact"
	"github.com/billcycle/billcycle/pricing"
)

// usageCharge works out a span's charge, on the terms of its last day.
func (s *Schedule) usageCharge(span *usageSpan, trace *trace) Charge {
	st := s.inForceOn(span.Last())
	to := st.usageOccasion(span)
	c := Charge{Date: s.moved(span.due), Kind: KindUsage, Period: span.Period, Cycle: to.cycle}
	p := price{amount: s.metered(span, st.terms, trace)}
	p = st.terms.discounted(p, to, trace)
	s.complete(&c, st.terms, p.amount, 0, trace)
	return c
}

func (st *stretch) usageOccasion(span *usageSpan) occasion {
	return occasion{cycle: st.cycle(st.grid.Index(span.Last())), begins: span.Start, ofUsage: true}
}

// spanDays is how much of its whole period or month a span is.
type spanDays struct {
	has, ran, all int // ran leaves out the days of a pause
	// cut says that a change makes it short, and not only the paid start or the end.
	cut bool
}

func (s *Schedule) daysOf(span *usageSpan) spanDays {
	cut := span.Start != span.whole.Start && span.Start != s.paidStart || span.End != span.whole.End && span.End != s.End()
	return spanDays{calendar.Actual.Days(span.Period), s.daysBilled(span.Period), calendar.Actual.Days(span.whole), cut}
}

// metered returns what a span's meters come to, before discounts.
func (s *Schedule) metered(span *usageSpan, t *terms, trace *trace) (sum int64) {
	days := s.daysOf(span)
	for i := range span.meters {
		m, cost, shared := &span.meters[i], int64(0), false
		used, recorded := s.usage().tallies[tallyKey{span.Start, int32(i)}]
		if recorded || days.ran > 0 {
			cost, shared = t.meterCost(m, used.quantity, &days, trace)
		}
		if sum += cost; !trace.inLines() {
			continue
		}
		l := line{kind: LineUsage, name: m.name, amount: cost, quantity: used.quantity, price: &m.price, included: &m.includedGiven}
		if included := m.includedIn(&days); included != m.included {
			l.included = new(included.Decimal())
		}
		if shared {
			l.days, l.ofDays = days.has, days.all
		}
		trace.line(l)
	}
	return sum
}

// includedIn returns the units that cost nothing in a span.
func (m *meter) includedIn(days *spanDays) exact.Quantity {
	if m.prorate && days.cut && m.aggregate == pricing.AggregateSum {
		return m.included.ShareUp(days.has, days.all)
	}
	return m.included
}

// meterCost returns what a quantity costs in a span, and whether that is its share
// of what it would cost in a whole one.
func (t *terms) meterCost(m *meter, used exact.Quantity, days *spanDays, trace *trace) (_ int64, shared bool) {
	included, maximum := m.includedIn(days), m.maximum
	cost := t.round(m.curve.Cost(used.Beyond(included), exact.Number{}))
	if trace.inWords() {
		t.traceMeter(m, used, included, cost, trace)
	}
	if shared = m.prorate && days.has < days.all; shared && m.aggregate == pricing.AggregateSum {
		maximum, shared = maximum.Times(int64(days.has)).Over(int64(days.all)), false
	}
	if m.capped {
		cost = t.atMost(t.round(maximum), cost, m.name, trace)
	}
	if shared {
		share := t.scale(cost, int64(days.has), int64(days.all))
		if trace.inWords() {
			trace.add(StepDays, named(m.name, fmt.Sprintf("only %d of %d days", days.has, days.all)), share-cost)
		}
		cost = share
	}
	if m.minimum.IsZero() {
		return cost, shared
	}
	least := t.round(m.minimum.Times(int64(days.ran)).Over(int64(days.all)))
	return t.atLeast(least, cost, m.name, trace), shared && cost >= least
}

func (t *terms) atMost(maximum, cost int64, name string, trace *trace) int64 {
	if cost > maximum && trace.inWords() {
		trace.add(StepMaximum, named(name, "lowered to its maximum of "+t.show(maximum)), maximum-cost)
	}
	return min(cost, maximum)
}

// unusedCost returns the most that a span without records can cost.
func (t *terms) unusedCost(meters []meter) (sum int64) {
	for i := range meters {
		cost, _ := t.meterCost(&meters[i], exact.Quantity{}, &spanDays{has: 1, ran: 1, all: 1}, nil)
		sum += cost
	}
	return sum
}

// daysBilled counts the days of a period that are neither paused nor suspended.
func (s *Schedule) daysBilled(p calendar.Period) (days int) {
	for i := s.stretchOn(p.Start); i < len(s.stretches) && s.stretches[i].from.Before(p.End); i++ {
		if st := &s.stretches[i]; st.billed() {
			days += int(st.to.Min(p.End).Sub(st.from.Max(p.Start)))
		}
	}
	return days
}
