package schedule

import (
	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/calendar"
	"github.com/billcycle/billcycle/internal/core/code"
)

var (
	discountGapNote = Note{Code: code.DiscountGap, Field: "when", Text: "A discount with cycles begins with the next period, but the one that it replaces ends at once, " +
		"so the rest of this period is billed without it; with when period_end the old one lasts until then."}
	wholePeriodNote = Note{Code: code.DiscountOutlastsUntil, Field: "discounts", Text: "A discount holds for the whole of a period that begins before its until, long past that day; " +
		"a change on that day, with an empty list of discounts, ends it then."}
	discountEndsNote = Note{Code: code.DiscountEndsWithPlan, Field: "discounts", Text: "A plan with another interval ends the discounts that have cycles or until; " +
		"discounts on the same change gives the new plan its own."}
)

// leavesDiscountGap reports whether a change in mid-period brings a discount that
// has yet to begin, and so takes less off than before.
func leavesDiscountGap(s *Schedule, _ *Subscription) bool {
	for i := 1; i < len(s.stretches); i++ {
		old, st := &s.stretches[i-1], &s.stretches[i]
		if d := &st.terms.discounts; !d.limited || d.list == old.terms.discounts.list ||
			old.state != StateActive || st.state != StateActive || !old.runsOver(st.from) {
			continue
		}
		n, kept := st.grid.Index(st.from), *st.terms
		kept.discounts, kept.steady = old.terms.discounts, false
		cycle, begins := st.cycle(n), st.grid.Date(n).Max(st.opens)
		price := st.terms.price(cycle, begins, false, nil)
		if begunSoon := price.through < int(st.terms.discounts.from); begunSoon && price.amount > kept.price(cycle, begins, false, nil).amount {
			return true
		}
	}
	return false
}

// outlastsUntil reports whether a discount takes something off a period that goes
// on for a month or more after its until.
func outlastsUntil(s *Schedule, _ *Subscription) bool {
	for i := range s.stretches {
		st := &s.stretches[i]
		if !st.terms.discounts.limited || st.state != StateActive || st.terms.plan().SplitTotal {
			continue
		}
		for _, d := range *st.terms.discounts.list {
			if d.until.After(st.from) && d.until.Before(st.to) && st.outlasts(d.until) {
				return true
			}
		}
	}
	return false
}

func (st *stretch) outlasts(until date.Date) bool {
	period, cycle := st.periodOn(until), st.cycle(st.grid.Index(until))
	return until.After(period.Start.Add(1)) && !calendar.NewGrid(until, calendar.Month, 1).Date(1).After(period.End) &&
		st.terms.price(cycle, period.Start, true, nil).amount != st.terms.price(cycle, until, true, nil).amount
}

// planEndsDiscount reports whether a discount that has lapsed would have taken
// something off the first periods of the plan that ended it.
func planEndsDiscount(s *Schedule, _ *Subscription) bool {
	for i := range s.stretches {
		st := &s.stretches[i]
		if d := &st.terms.discounts; !d.limited || !d.lapsed || st.state == StateEnded || i > 0 && s.stretches[i-1].terms.discounts == *d {
			continue
		}
		kept, terms := *st, *st.terms
		kept.terms, terms.discounts.lapsed = &terms, false
		for _, day := range [...]date.Date{st.from, st.periodEnd(st.from)} {
			if kept.totalOn(day) != st.totalOn(day) {
				return true
			}
		}
	}
	return false
}
