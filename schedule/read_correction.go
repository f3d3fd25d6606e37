package schedule

import (
	"cmp"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/pricing"
)

// Correction is what an [Entry] does to a charge, as a customer would check it:
// Lines, less BilledBefore, come to Amount.
type Correction struct {
	// Kind and Start are the charge's kind and first day. If the charge is gone
	// they come from its key, and any period's fee is KindRecurring.
	Kind  Kind
	Start date.Date
	// PlanID and PlanName are of the plan that the charge is on, or would be on.
	PlanID, PlanName string

	// Lines are the charge's as it now stands. It has none if it is no longer
	// due on the entry's date. An entry of revision 0 corrects nothing that was
	// billed, so it has only its Amount.
	Lines []Line
	// BilledBefore is the charge less the entry, and Amount the entry. Like Lines,
	// they are with tax if IncludesTax, and else net.
	BilledBefore, Amount pricing.Money
	IncludesTax          bool
	// Taxes is the entry's tax by rate. It is nil if the charge's rates do not
	// give both the old tax and the new, as after a change of rate.
	Taxes []Tax
}

// Correction explains an entry that [Reconcile] returned for this schedule. It
// returns nil if the entry's key is not one of this subscription's, or its
// amounts are beyond any charge's.
func (s *Schedule) Correction(e Entry) *Correction {
	at, revision, ok := s.parseKey(e.Key)
	if !ok || len(s.stretches) == 0 || !withinTwoCharges(e.Net) || !withinTwoCharges(e.Tax) {
		return nil
	}
	entry, trace := billed{net: e.Net.Minor(), tax: e.Tax.Minor()}, trace{wantsLines: true}
	c, found := s.chargeAt(at, &trace)
	t, now, lines := trace.terms, billed{}, []Line(nil)
	switch {
	case revision == 0:
		now = entry
	case found && c.Date == e.Date: // or else it has moved, and the entry takes it back
		now, lines = billed{c.Net.Minor(), c.Tax.Minor(), t.money(trace.untaxed).Minor()}, t.appendLines(nil, trace.lines)
	}
	if !found {
		t = s.termsOf(at)
	}
	before, currency := billed{net: now.net - entry.net, tax: now.tax - entry.tax}, s.opening.currency
	return &Correction{
		Kind: cmp.Or(c.Kind, at.kind, KindRecurring), Start: at.start.Max(s.start), PlanID: t.plan().ID, PlanName: t.plan().Name,
		Lines: lines, BilledBefore: currency.WithMinor(t.priced(before)), Amount: currency.WithMinor(t.priced(entry)),
		IncludesTax: t.plan().PriceIncludesTax, Taxes: t.taxesBetween(before, now),
	}
}

func withinTwoCharges(m pricing.Money) bool {
	return m.Minor() >= -2*check.MaxCharge && m.Minor() <= 2*check.MaxCharge
}

// termsOf returns the terms that a slot's charge would be on.
func (s *Schedule) termsOf(at slot) *terms {
	switch at.kind {
	case KindSetup:
		return &s.opening
	case KindCredit:
		return s.stretches[s.stretchOn(at.start.Add(-1))].terms
	default:
		return s.inForceOn(at.start).terms
	}
}

// billed is a ledger's amounts, in minor units, and the part of net that is not taxable.
type billed struct{ net, tax, untaxed int64 }

// priced returns what the lines of such amounts add up to.
func (t *terms) priced(b billed) int64 {
	if t.plan().PriceIncludesTax {
		return b.net + b.tax
	}
	return b.net
}

// taxesBetween returns by rate how the tax changes from one bill to another, if
// these terms account for both.
func (t *terms) taxesBetween(before, now billed) []Tax {
	// A ledger does not say what was not taxable. It may be the same as now, or nothing.
	before.untaxed = now.untaxed
	old, taxes := t.taxesOf(before), t.taxesOf(now)
	if old == nil && before.tax != now.tax {
		before.untaxed = 0
		old = t.taxesOf(before)
	}
	if old == nil {
		return nil
	}
	for i := range taxes {
		tax := &taxes[i]
		tax.Base = tax.Base.WithMinor(tax.Base.Minor() - old[i].Base.Minor())
		tax.Amount = tax.Amount.WithMinor(tax.Amount.Minor() - old[i].Amount.Minor())
	}
	return taxes
}

// taxesOf returns a bill's tax by rate, or nil if these terms give another.
func (t *terms) taxesOf(b billed) []Tax {
	taxed := t.priced(b) - b.untaxed
	taxes, left := t.appendTaxes(nil, taxed/int64(t.step)), b.tax
	for _, tax := range taxes {
		left -= tax.Amount.Minor()
	}
	if left != 0 || taxed%int64(t.step) != 0 {
		return nil
	}
	return taxes
}
