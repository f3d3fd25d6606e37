package schedule

import (
	"github.com/rickb777/date"
	"github.com/shopspring/decimal"

	"github.com/billcycle/billcycle/internal/core/exact"
	"github.com/billcycle/billcycle/pricing"
)

// trace records a calculation as it runs: in words for an explanation, or in
// lines for an invoice. Billing passes nil.
type trace struct {
	wantsWords, wantsLines bool

	terms *terms // that the charge was worked out on
	// taxed is what its rates were taken of, and untaxed the rest. If exempt, no rate applies.
	taxed, untaxed int64
	exempt         bool
	// renewsUntil is the day up to which the renewals after one have its lines.
	renewsUntil date.Date

	steps []step
	total int64 // of the steps
	lines []line
}

func (t *trace) inWords() bool { return t != nil && t.wantsWords }

func (t *trace) inLines() bool { return t != nil && t.wantsLines }

// step is a [Step] whose amount is not yet money.
type step struct {
	kind   StepKind
	label  string
	amount int64
}

func (t *trace) add(kind StepKind, label string, amount int64) {
	t.steps = append(t.steps, step{kind, label, amount})
	t.total += amount
}

// to records the step that brings the amount so far to total.
func (t *trace) to(total int64, kind StepKind, label string) { t.add(kind, label, total-t.total) }

// line is a [Line] whose numbers are not yet decimals and money.
type line struct {
	kind         LineKind
	untaxed      bool
	name         string
	amount       int64
	price        *pricing.Price // set if the line has a quantity
	quantity     exact.Quantity
	included     *decimal.Decimal
	days, ofDays int
	steps        int // how many had been recorded when it was
}

func (t *trace) line(l line) {
	if t.inLines() {
		l.steps = len(t.steps)
		t.lines = append(t.lines, l)
	}
}

// only records a line in place of those so far.
func (t *trace) only(l line) {
	if t.inLines() {
		t.lines = t.lines[:0]
		t.line(l)
	}
}

// forMoreLines returns a trace for a calculation on the side, whose steps are not wanted.
func (t *trace) forMoreLines() *trace {
	if !t.inLines() {
		return nil
	}
	return &trace{wantsLines: true}
}

// prorate prorates each line alone, so that a customer can check it, and then
// makes up what they miss amount by.
func (t *trace) prorate(s *share, shared *trace, amount int64) {
	for i := range t.lines {
		l, sharedAmount := &t.lines[i], shared.lines[i].amount
		if l.amount = s.of(l.amount, sharedAmount); sharedAmount != 0 {
			l.days, l.ofDays = s.days(), s.all
		}
		amount -= l.amount
	}
	t.line(line{kind: LineRounding, amount: amount})
}

// turn turns the signs of all that has been recorded.
func (t *trace) turn() {
	if t == nil {
		return
	}
	for i := range t.steps {
		t.steps[i].amount = -t.steps[i].amount
	}
	t.total = -t.total
	for i := range t.lines {
		t.lines[i].amount = -t.lines[i].amount
	}
}
