package schedule

import (
	"cmp"
	"slices"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/pricing"
)

// Summary is the outline of a schedule. A date that does not apply is unset.
type Summary struct {
	Start date.Date
	// TrialEnd is the first day after the trials, or End if that comes first.
	TrialEnd date.Date
	// FirstCharge is the date of the first charge, which may be a free trial's.
	FirstCharge date.Date
	// Renewal is the first day on which a rolling term renews once the last
	// trial phase, change, pause or resume is behind it, unless End comes first.
	// For the renewal after a given day, see [Status].
	Renewal date.Date

	// End is the first day without service. LastCharge and Total, which is of
	// all the charges, are set only if it is.
	End        date.Date
	LastCharge date.Date
	Total      pricing.Sum

	// IgnoredEvents are the indexes, in Subscription.Events, of the events that
	// came after the end.
	IgnoredEvents []int
	// FreeUsage and IgnoredUsage count the records that are not billed: see [Metering].
	FreeUsage, IgnoredUsage int
}

// Summary returns the schedule's outline. If the subscription ends, this reads
// all its charges to add them up.
func (s *Schedule) Summary() Summary {
	if len(s.stretches) == 0 {
		return Summary{}
	}
	summary := Summary{Start: s.start}
	if s.annex != nil {
		summary.IgnoredEvents = slices.Sorted(slices.Values(s.annex.ignored))
	}
	if u := s.usage(); u != nil {
		summary.FreeUsage, summary.IgnoredUsage = u.free, u.ignored
	}
	if first, ok := s.Next(s.start); ok {
		summary.FirstCharge = first.Date
	}
	end := cmp.Or(s.End(), never)
	if end != never {
		summary.End = end
		summary.Total, summary.LastCharge = s.total(firstDay, horizon)
	}
	if s.paidStart != s.start {
		summary.TrialEnd = s.paidStart.Min(end)
	}
	if end != s.start {
		last := s.inForceOn(end.Add(-1))
		if renewal := last.termEnd(last.from); last.terms.plan().EndBehavior == Roll && renewal.Before(end) {
			summary.Renewal = renewal
		}
	}
	return summary
}

// Total returns the sum of the charges that [Schedule.Between] yields.
func (s *Schedule) Total(from, until date.Date) pricing.Sum {
	total, _ := s.total(from, until)
	return total
}

func (s *Schedule) total(from, until date.Date) (total pricing.Sum, last date.Date) {
	// A schedule has one currency, so adding cannot fail.
	_ = total.Add(s.opening.currency)
	for c := range s.Between(from, until) {
		_ = total.Add(c.Total)
		last = c.Date
	}
	return total, last
}
