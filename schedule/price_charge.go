package schedule

import (
	"cmp"
	"slices"

	"github.com/billcycle/billcycle/calendar"
)

// charge sets c to a part's charge, and returns the last cycle that is sure to
// have the same price.
func (s *Schedule) charge(c *Charge, st *stretch, p *part, trace *trace) (sameThrough int) {
	price := st.price(p, trace)
	c.Date, c.Kind, c.Period, c.Cycle = s.moved(p.due), p.kind, p.span, st.cycle(p.n)
	if p.kind == KindCredit {
		price.amount = -price.amount
		trace.turn()
	}
	s.complete(c, st.terms, price.amount, 0, trace)
	if trace != nil && p.kind == KindRecurring {
		trace.renewsUntil = st.to.Min(st.endOfCycle(price.through))
	}
	return price.through
}

// complete gives a charge its amounts, from what is taxed of it and what is not.
func (s *Schedule) complete(c *Charge, t *terms, taxed, untaxed int64, trace *trace) {
	net, tax := t.taxed(taxed, trace)
	if net += untaxed; s.cardInstallments > 1 && net+tax >= 0 && c.Kind != KindCredit {
		c.card = card{count: s.cardInstallments, step: t.step, remainder: t.plan().Remainder}
	}
	c.SubscriptionID, c.Net, c.Tax, c.Total = s.id, t.money(net), t.money(tax), t.money(net+tax)
	if trace != nil {
		trace.terms, trace.taxed, trace.untaxed = t, taxed, untaxed
	}
}

// setup returns the setup fee as a part of a stretch before any event.
func (s *Schedule) setup() (stretch, part) {
	return stretch{terms: &s.opening, cadence: cadence{inTrial: true}},
		part{kind: KindSetup, span: calendar.Period{Start: s.start, End: s.start}, due: s.start}
}

// extraCharge also reports whether the charge is listed.
func (s *Schedule) extraCharge(day *extras, trace *trace) (_ Charge, listed bool) {
	t := s.inForceOn(day.due).terms
	var taxed, untaxed int64
	for _, x := range day.list {
		amount, label := x.amount(t), cmp.Or(x.name, "Extra")
		if x.untaxed {
			untaxed += amount
		} else {
			taxed += amount
		}
		if trace.inWords() {
			trace.add(StepItem, label+x.remark(), amount)
		}
		trace.line(line{kind: LineExtra, name: x.name, amount: amount, untaxed: x.untaxed})
	}
	c := Charge{Date: day.date, Kind: KindExtra, Period: calendar.Period{Start: day.due, End: day.due}}
	s.complete(&c, t, taxed, untaxed, trace)
	if trace != nil {
		trace.exempt = !slices.ContainsFunc(day.list, func(x *extra) bool { return !x.untaxed })
	}
	return c, !c.Net.IsZero() || !c.Tax.IsZero()
}
