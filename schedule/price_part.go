package schedule

import (
	"fmt"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/calendar"
)

// price returns the size of a part's charge before tax. Billing passes a nil
// trace and explaining a real one, so the two cannot disagree.
func (st *stretch) price(p *part, trace *trace) price {
	switch {
	case p.kind == KindSetup:
		return price{amount: st.terms.setupFee(trace)}
	case p.kind == KindInstallment:
		return price{amount: st.installment(p, trace)}
	case p.free:
		if trace.inWords() {
			trace.to(0, StepItem, "The short first period is free")
		}
		return price{}
	case p.span == p.whole:
		return st.periodPrice(p, true, trace)
	default:
		return price{amount: st.prorated(p, trace)}
	}
}

func (st *stretch) periodPrice(p *part, withFees bool, trace *trace) price {
	if st.inTrial {
		return price{amount: st.terms.trialPrice(int(st.phase), trace)}
	}
	price := st.terms.price(st.cycle(p.n), p.whole.Start.Max(st.opens), withFees, trace)
	if !price.until.IsZero() {
		price.through = min(price.through, st.cycle(st.grid.Index(price.until.Add(-1))))
	}
	return price
}

// prorated prices a part of a period. Fees go with the part that opens it.
func (st *stretch) prorated(p *part, trace *trace) int64 {
	var share share
	share.measure(st, p)
	whole := st.periodPrice(p, share.opens, trace).amount
	shared, sharedTrace := whole, trace
	if share.opens && st.terms.tariff().hasFees {
		sharedTrace = trace.forMoreLines()
		shared = st.periodPrice(p, false, sharedTrace).amount
	}
	amount := share.of(whole, shared)
	if trace.inLines() {
		trace.prorate(&share, sharedTrace, amount)
	}
	if trace.inWords() {
		trace.to(amount, StepDays, fmt.Sprintf("Only %d of %d days", share.days(), share.all))
	}
	return amount
}

// share is a part as the days of its period that are left when it begins and when it ends.
type share struct {
	terms              *terms
	before, after, all int
	opens              bool // the period
}

func (s *share) measure(st *stretch, p *part) {
	count := st.dayCount()
	left := func(day date.Date) int { return count.Days(calendar.Period{Start: day, End: p.whole.End}) }
	s.terms, s.opens = st.terms, p.span.Start == p.whole.Start
	s.before, s.after, s.all = left(p.span.Start), left(p.span.End), left(p.whole.Start)
}

func (st *stretch) dayCount() calendar.DayCount {
	if st.inTrial {
		return calendar.Actual
	}
	return st.terms.plan().DayCount
}

func (s *share) days() int { return s.before - s.after }

// of returns what is left of a price at the part's beginning less what is left
// at its end. However a period is cut, the parts then add up to its price.
// Only shared, which is whole without the fees, is ever prorated.
func (s *share) of(whole, shared int64) int64 {
	if !s.opens {
		whole = s.left(shared, s.before)
	}
	return whole - s.left(shared, s.after)
}

func (s *share) left(amount int64, days int) int64 {
	if amount < 0 { // a discount's line
		return -s.left(-amount, days)
	}
	return s.terms.scale(amount, int64(days), int64(s.all))
}

// splitTotal counts as one period that begins on the paid start.
func (st *stretch) splitTotal(trace *trace) int64 {
	return st.terms.price(1, st.term.ends.Date(0), true, trace).amount
}

// installment returns the part's share of a split total.
func (st *stretch) installment(p *part, trace *trace) int64 {
	plan := st.terms.plan()
	parts := split{st.splitTotal(trace), plan.payments(), plan.Remainder}
	from := int(st.installmentsBy(p.span.Start))
	until := from + 1
	if st.state == StateEnded {
		until = parts.count
	}
	amount := parts.sum(from, until)
	if trace.inWords() {
		label := fmt.Sprintf("Only installment %d of %d", until, parts.count)
		if until > from+1 {
			label = fmt.Sprintf("Only installments %d to %d, the balance", from+1, until)
		}
		trace.to(amount, StepSplit, label)
	}
	trace.only(line{kind: LineInstallment, amount: amount})
	return amount
}
