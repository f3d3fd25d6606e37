package schedule

import (
	"cmp"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/internal/core/check"
)

// applyChange puts a change into effect, or makes it wait.
func (l *layout) applyChange(a *action, now bool) {
	if a.repricing != nil {
		l.applyRepricing(a, now)
		return
	}
	if !a.trialEnd.IsZero() {
		l.moveTrialEnd(a)
	}
	if l.ended || !a.change.exists() {
		return
	}
	if l.pending.change.exists() {
		l.pending.change = l.pending.change.without(&a.change)
	}
	if now && !l.waitsForPaidStart(&a.change) {
		l.change(&a.change, a.cause)
		l.today.ask(a.settlement)
		return
	}
	l.pending.change, l.pending.changedBy = l.pending.change.with(&a.change), a.cause
	if a.change.discounts != nil {
		l.pending.change.discountsFor = cmp.Or(l.pending.change.plan, l.terms.prepared)
	}
}

// take changes the terms.
func (t *terms) take(c *change) {
	t.quantities = t.quantities.with(c.quantities)
	if c.plan != nil {
		t.prepared, t.discounts, t.quantities = c.plan, t.discounts.carried(t.prepared, c.plan), t.quantities.within(c.plan)
		t.derive()
	}
	if c.quantity != nil {
		t.quantity = *c.quantity
	}
	if c.basePrice != nil {
		t.basePrice = c.basePrice
	}
	if c.tax != nil {
		t.tax, t.ownTax = *c.tax, true
	}
	if c.discounts != nil {
		t.discounts = *c.discounts
	}
}

// newTerms puts a copy of the terms in force, for a change to edit.
func (l *layout) newTerms(cause cause) *terms {
	l.s.laterTerms = append(l.s.laterTerms, *l.terms)
	l.terms, l.today.changedBy = &l.s.laterTerms[len(l.s.laterTerms)-1], cause
	return l.terms
}

// change puts c into effect today. If the outcome is refused, cause is named.
func (l *layout) change(c *change, cause cause) {
	old := l.terms.plan()
	if c.plan != nil {
		l.lapsePrices(func(waitingPrice) bool { return true }) // they were meant for another plan
	}
	if l.newTerms(cause).take(c); c.discounts != nil {
		l.terms.discounts.from = int32(l.cadence.cyclesBegun(l.today.day) + 1)
	}
	plan := l.terms.plan()
	if l.terms.rates().named != nil {
		l.s.needAnnex().changesToTaxes = true
	}
	if c.anchor != nil {
		l.moveGrid(c.anchor)
	} else if c.restartCycle || c.plan != nil && !plan.sameGrid(old, l.monthDay != 0) {
		l.restartGrid(date.Date{})
	}
	if !l.cadence.inTrial && (c.restartTerm || !plan.sameTerm(old)) {
		l.startTerm(l.today.day, l.cadence.grid)
	}
}

// restartGrid lays the billing dates afresh from today, through a day if it is set.
func (l *layout) restartGrid(through date.Date) {
	if l.cadence.inTrial {
		return
	}
	begun := l.cadence.cyclesBegun(l.today.day)
	l.cadence = paidCadence(l.terms.plan(), l.today.day, gridHints{anchor: through, monthDay: l.monthDay})
	l.cadence.cyclesBefore, l.cadence.atPaidStart = int32(begun), l.today.day == l.paid.opens
}

func (l *layout) moveGrid(to *anchor) {
	if l.monthDay != 0 {
		l.monthDay = to.day.Day()
	}
	l.restartGrid(to.day)
	l.cadence.opensFree = to.free
	day, first := l.today.day, l.cadence.grid.Date(int(l.cadence.firstWhole))
	if to.free && (to.day.Before(day) || first.Before(to.day)) {
		l.problems.Add(check.Index("events", to.event)+".anchor", to.day.String()+" with proration none",
			"a day less than one period after "+day.String()+", when the change acts, and not before it; to skip a whole period, pause")
	}
}

// checkChanges refuses today's changes if together they leave terms that
// cannot be billed, and goes on with the old terms to find any further faults.
func (l *layout) checkChanges() {
	var found check.List
	phase := freePhase // a new plan's trials are skipped
	if l.cadence.inTrial {
		phase = int(l.cadence.phase)
	}
	l.terms.check(phase, &found)
	checkPicks(l.terms.plan(), l.monthDay, int(l.s.cardInstallments), &found)
	l.checkTermEnds(&found)
	l.today.changedBy.refuseFor(found, &l.problems)
	switch {
	case len(found) == 0:
	case len(l.s.stretches) == 0:
		l.terms, l.end = &l.s.opening, l.ownEnd
	default:
		l.terms, l.end = l.s.lastStretch().terms, l.s.lastStretch().end
	}
}
