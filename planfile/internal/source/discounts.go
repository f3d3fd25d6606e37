package source

import (
	"cmp"
	"slices"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/pricing"
	"github.com/billcycle/billcycle/schedule"
)

// MostDiscounts bounds the work of placing a subscription's discounts in time.
const MostDiscounts = 100

// Span is the dates of the charges that get a discount or a fee.
type Span struct {
	// From is the earliest. Unset, it is there from the start.
	From date.Date
	// Before is the first that no longer gets it, if it was taken away.
	Before date.Date
}

// periods returns the first day of the first period that a span covers, and that of the
// first that it no longer covers, if any. It reports false if it covers none.
func (span Span) periods(s *schedule.Schedule, start date.Date) (first, end date.Date, ok bool) {
	first = firstPeriod(s, cmp.Or(span.From, start))
	if !span.Before.IsZero() {
		end = firstPeriod(s, span.Before)
	}
	return first, end, !first.IsZero() && (end.IsZero() || end.After(first))
}

// Grant is a discount that may have been given in the course of a subscription.
type Grant struct {
	pricing.Discount
	Span
	// Once limits it to the first charge that gets it, be that a short one.
	Once bool
}

// Grant adds discounts, in order. One that was given later comes as a change at
// the beginning of its first period, so the dates and events must be set by now.
func (s *Subscription) Grant(grants []Grant) {
	if len(grants) == 0 {
		return
	}
	laid := s.Schedule()
	paidStart := firstPeriod(laid, s.Start)
	var changes []date.Date
	for i := range grants {
		g := &grants[i]
		first, end, ok := g.periods(laid, s.Start)
		switch g.Until = earlier(g.Until, end); {
		case ok && first.After(paidStart):
			g.From, changes = first, append(changes, first)
		case ok, g.Span == Span{}:
			g.From = paidStart
		default:
			g.From = date.Max() // no charge is left for it
		}
		if g.Once && g.From != date.Max() {
			g.Until = g.From.Add(1)
		}
	}
	slices.SortFunc(changes, compareDays)
	for i := range grants {
		// A change would start the count of cycles again.
		if g := &grants[i]; g.Cycles > 0 && len(changes) > 0 && g.From.Before(changes[len(changes)-1]) {
			g.Until, g.Cycles = earlier(g.Until, endOfCycles(laid, g.From, g.Cycles)), 0
		}
	}
	s.Discounts = inForce(grants, paidStart)
	for _, day := range slices.Compact(changes) {
		s.Record(schedule.Event{On: day, Type: schedule.Change, Discounts: inForce(grants, day)})
	}
}

// earlier returns the earlier of two ends, where the zero date is none.
func earlier(a, b date.Date) date.Date {
	if a.IsZero() || !b.IsZero() && b.Before(a) {
		return b
	}
	return a
}

// firstPeriod returns the first day of the first paid period that is billed on
// or after a day, or the zero date.
func firstPeriod(s *schedule.Schedule, from date.Date) date.Date {
	for c := range s.From(from) {
		if c.Kind == schedule.KindRecurring || c.Kind == schedule.KindPartial {
			return c.Period.Start
		}
	}
	return date.Date{}
}

// endOfCycles returns the day that ends n whole periods from a day on, or the
// zero date if the schedule has fewer.
func endOfCycles(s *schedule.Schedule, from date.Date, n int) date.Date {
	for c := range s.From(from) {
		if c.Kind != schedule.KindRecurring || c.Period.Start.Before(from) {
			continue
		}
		if n--; n == 0 {
			return c.Period.End
		}
	}
	return date.Date{}
}

func inForce(grants []Grant, day date.Date) (discounts []pricing.Discount) {
	for _, g := range grants {
		if !g.From.After(day) {
			discounts = append(discounts, g.Discount)
		}
	}
	return discounts
}
