package schedule

import (
	"fmt"
	"slices"

	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/pricing"
)

var (
	shortSpanNote = Note{Code: code.ShortSpanCountsInFull, Field: "plan.meters", Text: "A change cuts a span of usage short, and the short span has a whole one's included units, " +
		"or pays a whole one's price for its highest or last record; prorate on the meter makes it count for its share."}
	lastDiscountNote = Note{Code: code.UsageTakesLastDiscount, Field: "when", Text: "The discounts change within a span of usage, and those of its last day hold for all of it; " +
		"with when period_end the span keeps the old ones."}
	lastReadingNote = Note{Code: code.ReadingOnTheEnd, Field: "usage", Text: "A record on the day that the subscription ends counts in its last span, and replaces that span's last reading; " +
		"leave it out of usage to bill the one before."}
)

// countsShortSpanInFull reports whether a span between two others is short, and
// would cost otherwise if its meters prorated.
func countsShortSpanInFull(s *Schedule, _ *Subscription) bool {
	u := s.usage()
	for i := 1; u != nil && i < len(u.runs); i++ {
		var before, after usageSpan
		u.runs[i-1].cut(&before, u.runs[i].from.Add(-1))
		if u.runs[i].cut(&after, u.runs[i].from); s.countsInFull(&before) || s.countsInFull(&after) {
			return true
		}
	}
	return false
}

func (s *Schedule) countsInFull(span *usageSpan) bool {
	if span.Period == span.whole || span.Start == s.paidStart || span.End == s.End() {
		return false
	}
	t, days := s.inForceOn(span.Last()).terms, s.daysOf(span)
	for i, m := range span.meters {
		used, recorded := s.usage().tallies[tallyKey{span.Start, int32(i)}]
		if !recorded || m.prorate || m.included.IsZero() && m.aggregate == pricing.AggregateSum {
			continue
		}
		full, _ := t.meterCost(&m, used.quantity, &days, nil)
		if m.prorate = true; used.quantity.Beyond(m.includedIn(&days)).Above(m.curve.MostUnits()) {
			return true // it would have no price
		}
		if share, _ := t.meterCost(&m, used.quantity, &days, nil); share != full {
			return true
		}
	}
	return false
}

// usageTakesLastDiscount reports whether a span's usage would cost otherwise with
// the discounts of its first day.
func usageTakesLastDiscount(s *Schedule, sub *Subscription) bool {
	u := s.usage()
	if u == nil || !slices.ContainsFunc(sub.Events, func(e Event) bool { return e.Discounts != nil }) {
		return false
	}
	for _, start := range u.used {
		var span usageSpan
		u.find(&span, start)
		first, last := *s.inForceOn(start).terms, s.inForceOn(span.Last())
		if first.discounts == last.terms.discounts {
			continue
		}
		kept := *last.terms
		kept.discounts = first.discounts
		cost, to := price{amount: s.metered(&span, last.terms, nil)}, last.usageOccasion(&span)
		if kept.discounted(cost, to, nil).amount != last.terms.discounted(cost, to, nil).amount {
			return true
		}
	}
	return false
}

// readsOnTheEnd reports whether a record on the day of the end changes what a last reading costs.
func readsOnTheEnd(s *Schedule, sub *Subscription) bool {
	end := s.End()
	onTheEnd := func(r Usage) bool {
		if r.On != end {
			return false
		}
		metering, aggregate := s.Metering(r.Meter, r.On)
		return metering == UsageBilled && aggregate == pricing.AggregateLast
	}
	if end.IsZero() || !slices.ContainsFunc(sub.Usage, onTheEnd) {
		return false
	}
	without := *sub
	without.Usage = slices.DeleteFunc(slices.Clone(sub.Usage), onTheEnd)
	return !s.costsTheSameAs(without)
}

// Notes returns those of [Schedule.Notes] that the plan alone gives rise to.
func (p *Prepared) Notes() (notes []Note) {
	if p == nil {
		return nil
	}
	for i := range p.tariff.meters {
		notes = noteLastTier(notes, p.tariff.meters[i].name, p.tariff.meters[i].price)
	}
	return notes
}

// noteLastTier warns of a meter that has no price for some quantities.
func noteLastTier(notes []Note, meter string, price pricing.Price) []Note {
	tiers := price.Tiers()
	if _, overage := price.Overage(); overage || len(tiers) == 0 || tiers[len(tiers)-1].UpTo == 0 {
		return notes
	}
	note := Note{Code: code.MeterHasLastTier, Field: "plan.meters", Text: fmt.Sprintf(
		"The meter %s has no price past its last tier, so more usage than that will have the whole subscription refused; overage in its price covers the rest.",
		check.Quote(meter))}
	if slices.Contains(notes, note) {
		return notes
	}
	return append(notes, note)
}
