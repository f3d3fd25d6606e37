package schedule

import (
	"cmp"

	"github.com/billcycle/billcycle/internal/check"
	"github.com/billcycle/billcycle/internal/exact"
	"github.com/billcycle/billcycle/internal/tariff"
)

// change is what one or more change events set. Nil leaves a field alone.
type change struct {
	plan      *Prepared
	quantity  *int64
	basePrice *exact.Number
	tax       *exact.Percent
	discounts *tariff.Discounts

	restartCycle, restartTerm bool
}

// without returns c less the fields that a later change overrides. If that
// takes the last of them, c lapses, and its restarts with it.
func (c change) without(later change) change {
	left := change{
		plan:         unless(c.plan, later.plan),
		quantity:     unless(c.quantity, later.quantity),
		basePrice:    unless(c.basePrice, later.basePrice),
		tax:          unless(c.tax, later.tax),
		discounts:    unless(c.discounts, later.discounts),
		restartCycle: c.restartCycle, restartTerm: c.restartTerm,
	}
	if left != c && left == (change{restartCycle: c.restartCycle, restartTerm: c.restartTerm}) {
		return change{}
	}
	return left
}

func unless[T any](field, override *T) *T {
	if override != nil {
		return nil
	}
	return field
}

// with returns c together with a change that sets other fields.
func (c change) with(other change) change {
	return change{
		plan:         cmp.Or(c.plan, other.plan),
		quantity:     cmp.Or(c.quantity, other.quantity),
		basePrice:    cmp.Or(c.basePrice, other.basePrice),
		tax:          cmp.Or(c.tax, other.tax),
		discounts:    cmp.Or(c.discounts, other.discounts),
		restartCycle: c.restartCycle || other.restartCycle,
		restartTerm:  c.restartTerm || other.restartTerm,
	}
}

// changed returns the terms after c, from the given next whole cycle on.
func (t *terms) changed(c change, nextCycle int) *terms {
	next := *t
	if c.plan != nil {
		next.setPlan(c.plan)
	}
	if !next.plan().samePeriod(t.plan()) {
		next.Discounts.From = tariff.Forever // two free months must not become two free years
	}
	if c.quantity != nil {
		next.Quantity = *c.quantity
	}
	if c.basePrice != nil {
		next.BasePrice, next.HasBasePrice = *c.basePrice, true
	}
	if c.tax != nil {
		next.Tax, next.OwnTax = *c.tax, true
	}
	if c.discounts != nil {
		next.Discounts = *c.discounts
		next.Discounts.From = nextCycle
	}
	return &next
}

// change puts c into effect today. If the outcome is refused, cause is named.
func (l *layout) change(c change, cause *action) {
	old := l.terms.plan()
	l.terms, l.changedBy = l.terms.changed(c, l.cadence.cyclesBegun(l.day)+1), cause
	plan := l.terms.plan()
	if c.restartCycle || !plan.sameGrid(old) {
		l.restartGrid()
	}
	if !l.cadence.inTrial && (c.restartTerm || !plan.sameTerm(old)) {
		l.startTerm(l.day, l.cadence.grid)
	}
}

func (l *layout) restartGrid() {
	if l.cadence.inTrial {
		return
	}
	begun := l.cadence.cyclesBegun(l.day)
	l.cadence = paidCadence(l.terms.plan(), l.day, gridHints{monthDay: l.monthDay})
	l.cadence.cyclesBefore, l.cadence.atPaidStart = int32(begun), l.day == l.paid.opens
}

// checkChanges refuses today's changes if together they leave terms that
// cannot be billed, and goes on with the old terms to find any further faults.
func (l *layout) checkChanges() {
	var found check.List
	phase := check.MaxTrials // a new plan's trials are skipped
	if l.cadence.inTrial {
		phase = int(l.cadence.phase)
	}
	l.terms.check(phase, &found)
	checkPicks(l.terms.plan(), l.monthDay, l.s.cardInstallments, &found)
	l.checkTermEnds(&found)
	for _, p := range found {
		l.changedBy.refuse(&l.problems, " after which "+p.Path+" is "+p.Value, p.Want)
	}
	if len(found) > 0 {
		l.terms, l.end = l.current().terms, l.current().end
	}
}
