package schedule

import (
	"github.com/shopspring/decimal"

	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/core/exact"
	"github.com/billcycle/billcycle/pricing"
)

// rates is a tax_percent, or taxes, in integers.
type rates struct {
	sum   exact.Percent
	named *[]rate // nil if sum is the one rate
}

type rate struct {
	name    string
	percent exact.Percent
	given   decimal.Decimal // the same, in a list of taxes
}

// newRates reports whether either field is set.
func newRates(percent *decimal.Decimal, taxes []pricing.Tax, problems *check.List) (r rates, set bool) {
	if percent != nil {
		r.sum = exact.Percentage(problems, "tax_percent", *percent, check.MaxTaxPercent)
	}
	if taxes == nil {
		return r, percent != nil
	}
	if percent != nil {
		problems.Add("taxes", "set beside tax_percent", "only one of them")
	}
	var named []rate
	for i := range problems.Each("taxes", len(taxes), check.MaxTaxes) {
		named = append(named, rate{taxes[i].Name, exact.Percentage(problems, "percent", taxes[i].Percent, check.MaxTaxPercent), taxes[i].Percent})
		r.sum += named[i].percent
	}
	r.named = &named
	return r, true
}

func planRates(plan *Plan, problems *check.List) rates {
	percent := &plan.TaxPercent
	if plan.Taxes != nil && percent.IsZero() && !exact.Unwieldy(*percent) {
		percent = nil
	}
	r, _ := newRates(percent, plan.Taxes, problems)
	r.checkIncluded(plan.PriceIncludesTax, problems)
	return r
}

// checkIncluded refuses rates that, each rounded up, could be more than the price that holds them.
func (r rates) checkIncluded(included bool, problems *check.List) {
	if included && r.sum > exact.Hundred && r.named != nil && len(*r.named) > 1 {
		problems.Add("taxes", r.sum.String()+" in all", "at most 100%, as the price includes them")
	}
}

// each returns the rates. A single one is put in room.
func (r rates) each(room *[1]rate) []rate {
	switch {
	case r.named != nil:
		return *r.named
	case r.sum == 0:
		return nil
	default:
		room[0].percent = r.sum
		return room[:]
	}
}

func (t *terms) rates() rates {
	if t.ownTax {
		return t.tax
	}
	return t.tariff().tax
}

// percentOf returns one of the rates as a decimal, without making one if it can.
func (t *terms) percentOf(r *rate) decimal.Decimal {
	switch {
	case t.rates().named != nil:
		return r.given
	case t.ownTax:
		return r.percent.Decimal()
	default:
		return t.plan().TaxPercent
	}
}

// taxAt returns what one of the rates comes to on an amount. It goes by size, so
// that what goes back mirrors what was paid.
func (t *terms) taxAt(percent exact.Percent, amount int64) int64 {
	if amount < 0 {
		return -t.taxAt(percent, -amount)
	}
	whole := exact.Hundred
	if t.plan().PriceIncludesTax {
		whole += t.rates().sum
	}
	return t.scale(amount, int64(percent), int64(whole))
}

// taxed divides an amount into net and tax.
func (t *terms) taxed(amount int64, trace *trace) (net, tax int64) {
	if amount == 0 {
		return 0, 0
	}
	if r := t.rates(); r.named == nil && trace == nil { // as nearly always
		tax = t.taxAt(r.sum, amount)
	} else {
		for _, rate := range r.each(new([1]rate)) {
			one := t.taxAt(rate.percent, amount)
			if tax += one; trace.inWords() {
				t.traceTax(&rate, one, trace)
			}
		}
	}
	if t.plan().PriceIncludesTax {
		return amount - tax, tax
	}
	return amount, tax
}
