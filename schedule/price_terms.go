package schedule

import (
	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/core/exact"
	"github.com/billcycle/billcycle/pricing"
)

// terms is the plan in force and all else that decides an amount. A change
// makes new terms, so a credit is always worked out from what was charged.
//
// An int64 amount counts the smallest step that the plan bills in: a minor
// unit, or a multiple of one if the plan has fewer decimals than its currency.
type terms struct {
	prepared   *Prepared
	currency   pricing.Money // any amount of it
	quantity   int64
	quantities quantities
	basePrice  *exact.Number // nil if none is given
	discounts  discounts
	// tax replaces the plan's if ownTax is set.
	tax    rates
	ownTax bool

	decimals int8
	step     int16 // the minor units in an amount of 1
	// Checking the terms sets known, the list price of cycle 1. If they are steady,
	// which is to say that every period costs the same, it is after the discounts.
	steady bool
	known  int64
}

// derive works out how the terms round.
func (t *terms) derive() {
	t.decimals = int8(t.currency.Digits())
	if own := t.tariff().decimals; own >= 0 {
		t.decimals = min(t.decimals, int8(own))
	}
	t.step = int16(exact.Pow10(t.currency.Digits() - int(t.decimals)))
}

func (t *terms) base() exact.Number {
	if t.basePrice == nil {
		return exact.Number{}
	}
	return *t.basePrice
}

func (t *terms) plan() *rules { return &t.prepared.plan }

func (t *terms) tariff() *tariff { return &t.prepared.tariff }

func (t *terms) money(amount int64) pricing.Money {
	return t.currency.WithMinor(amount * int64(t.step))
}

func (t *terms) round(n exact.Number) int64 {
	if n.IsZero() {
		return 0 // as most minimums, fees and trials are
	}
	return n.Round(int(t.decimals), exact.Rounding(t.plan().Rounding))
}

func (t *terms) scale(amount, numerator, denominator int64) int64 {
	if numerator == 0 {
		return 0 // a division is slow
	}
	return exact.Scale(amount, numerator, denominator, exact.Rounding(t.plan().Rounding))
}

// fits reports whether a charge of this amount, with its tax, is within the limit.
func (t *terms) fits(amount int64) bool {
	const safe = check.MaxCharge / 1e4 / (1 + check.MaxTaxes*check.MaxTaxPercent/100) // at any decimals and any tax
	if amount <= safe {
		return true
	}
	if amount > check.MaxCharge/int64(t.step) {
		return false
	}
	net, tax := t.taxed(amount, nil)
	return (net+tax)*int64(t.step) <= check.MaxCharge
}
