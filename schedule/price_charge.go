package schedule

import (
	"cmp"

	"github.com/billcycle/billcycle/calendar"
)

// charge sets c to a part's charge, and returns the last cycle that is sure to
// have the same price.
func (s *Schedule) charge(c *Charge, st *stretch, p *part, trace *trace) (sameThrough int) {
	price := st.price(p, trace)
	c.Date, c.Kind, c.Period, c.Cycle = s.moved(p.due), p.kind, p.span, st.cycle(p.n)
	s.complete(c, st.terms, price.amount, p.kind == KindCredit, trace)
	if trace != nil && p.kind == KindRecurring {
		trace.renewsUntil = st.to.Min(st.endOfCycle(price.through))
	}
	return price.through
}

// complete taxes a charge by its size, so that what goes back mirrors what was paid.
func (s *Schedule) complete(c *Charge, t *terms, size int64, goesBack bool, trace *trace) {
	net, tax := t.taxed(size, trace)
	if trace != nil {
		trace.terms, trace.taxed = t, size
	}
	if goesBack {
		net, tax = -net, -tax
		trace.turn()
	} else if s.cardInstallments > 1 {
		c.card = card{count: s.cardInstallments, step: t.step, remainder: t.plan().Remainder}
	}
	c.SubscriptionID, c.Net, c.Tax, c.Total = s.id, t.money(net), t.money(tax), t.money(net+tax)
}

// setup returns the setup fee as a part of a stretch before any event.
func (s *Schedule) setup() (stretch, part) {
	return stretch{terms: &s.opening, cadence: cadence{inTrial: true}},
		part{kind: KindSetup, span: calendar.Period{Start: s.start, End: s.start}, due: s.start}
}

func (s *Schedule) extraCharge(day *extras, trace *trace) Charge {
	t, sum := s.inForceOn(day.due).terms, int64(0)
	for _, x := range day.list {
		amount := t.round(x.size)
		if x.isCredit {
			amount = -amount
		}
		if sum += amount; trace.inWords() {
			trace.add(StepItem, cmp.Or(x.name, "Extra"), amount)
		}
		trace.line(line{kind: LineExtra, name: x.name, amount: amount})
	}
	if sum < 0 {
		trace.turn() // to its size, which complete turns back
	}
	c := Charge{Date: day.date, Kind: KindExtra, Period: calendar.Period{Start: day.due, End: day.due}}
	s.complete(&c, t, max(sum, -sum), sum < 0, trace)
	return c
}
