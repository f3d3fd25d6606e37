package schedule

import (
	"slices"
	"sync"

	"github.com/rickb777/date"
	"github.com/shopspring/decimal"

	"github.com/billcycle/billcycle/pricing"
)

// Breakdown is all that an invoice shows of a charge.
type Breakdown struct {
	// PlanID and PlanName are of the plan that the charge was worked out on.
	PlanID, PlanName string
	// Lines and Taxes are those of [Schedule.Lines] and [Schedule.Taxes].
	Lines []Line
	Taxes []Tax

	of slot
	// renewsUntil is the day up to which later renewals have the same lines.
	renewsUntil date.Date
	// Most charges fit in these, and then take one allocation.
	lineRoom [1]Line
	taxRoom  [1]Tax
}

// Breakdown returns a charge's plan, lines and taxes, from the code that computes
// it. It returns nil if c is not one of this schedule's charges.
func (s *Schedule) Breakdown(c Charge) *Breakdown {
	trace, _ := lineTraces.Get().(*trace)
	defer lineTraces.Put(trace)
	trace.lines, trace.renewsUntil, trace.exempt = trace.lines[:0], date.Date{}, false
	if !s.retrace(&c, trace) {
		return nil
	}
	t := trace.terms
	b := &Breakdown{PlanID: t.plan().ID, PlanName: t.plan().Name, of: c.slot(), renewsUntil: trace.renewsUntil}
	b.Lines, b.Taxes = t.appendLines(b.lineRoom[:0], trace.lines), trace.appendTaxes(b.taxRoom[:0])
	return b
}

// lineTraces saves a run of invoices from growing a trace for every charge.
var lineTraces = sync.Pool{New: func() any { return &trace{wantsLines: true} }}

// Fits reports whether b is also the breakdown of c, a charge of the same
// schedule. A run of renewals at one price can so share one.
func (b *Breakdown) Fits(c Charge) bool {
	if b == nil {
		return false
	}
	return c.slot() == b.of || c.Kind == KindRecurring && c.Period.Start.After(b.of.start) && !c.Period.End.After(b.renewsUntil)
}

// Lines returns the parts of a charge, from the code that computes it. Their sum
// is its Net, or its Total if the price includes tax. Those of zero are
// left out, but for a meter's. It returns nil if c is not one of this schedule's
// charges.
func (s *Schedule) Lines(c Charge) []Line {
	if b := s.Breakdown(c); b != nil {
		return b.Lines
	}
	return nil
}

// appendLines returns nil if none of the lines is listed.
func (t *terms) appendLines(room []Line, lines []line) []Line {
	listed := 0
	for i := range lines {
		if lines[i].listed() {
			listed++
		}
	}
	if listed == 0 {
		return nil
	}
	room = slices.Grow(room, listed)
	for i := range lines {
		if l := &lines[i]; l.listed() {
			room = room[:len(room)+1]
			l.fill(&room[len(room)-1], t)
		}
	}
	return room
}

func (l *line) listed() bool { return l.amount != 0 || l.kind == LineUsage }

// fill sets a zero Line in place, as one is too large to copy.
func (l *line) fill(to *Line, t *terms) {
	to.Kind, to.Name, to.Days, to.OfDays, to.Amount = l.kind, l.name, l.days, l.ofDays, t.money(l.amount)
	if to.Untaxed = l.untaxed; l.price != nil {
		to.Quantity = decimal.NewNullDecimal(l.quantity.Decimal())
		if l.price.Model() == pricing.ModelPerUnit {
			to.UnitPrice = decimal.NewNullDecimal(l.price.Value())
		}
	}
	if l.included != nil {
		to.Included = *l.included
	}
}

// Taxes returns a charge's Tax by rate. It returns nil if no rate applies, or if
// c is not one of this schedule's charges.
func (s *Schedule) Taxes(c Charge) []Tax {
	var trace trace
	if !s.retrace(&c, &trace) {
		return nil
	}
	return trace.appendTaxes(nil)
}

func (t *trace) appendTaxes(room []Tax) []Tax {
	if t.exempt {
		return nil
	}
	return t.terms.appendTaxes(room, t.taxed)
}

// appendTaxes returns the tax on an amount by rate, or nil if no rate applies.
func (t *terms) appendTaxes(room []Tax, amount int64) []Tax {
	rates, included := t.rates().each(new([1]rate)), t.plan().PriceIncludesTax
	if len(rates) == 0 {
		return nil
	}
	base := amount
	for i := range rates {
		tax := t.taxAt(rates[i].percent, amount)
		room = append(room, Tax{Name: rates[i].name, Percent: t.percentOf(&rates[i]), Included: included, Amount: t.money(tax)})
		if included {
			base -= tax
		}
	}
	for i := range room {
		room[i].Base = t.money(base)
	}
	return room
}

// ListsTaxes reports whether c is taxed by a list of Taxes, even an empty one,
// rather than by a TaxPercent. It costs next to nothing if no such list is ever in force.
func (s *Schedule) ListsTaxes(c Charge) bool {
	if len(s.stretches) == 0 || s.opening.rates().named == nil && (s.annex == nil || !s.annex.changesToTaxes) {
		return false
	}
	var trace trace
	return s.retrace(&c, &trace) && trace.terms.rates().named != nil
}
