package invoice

import (
	"cmp"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/billcycle/billcycle/pricing"
	"github.com/billcycle/billcycle/schedule"
)

// Tax is what one rate comes to on an invoice.
type Tax struct {
	// Name is empty for a TaxPercent.
	Name string
	// Percent is unset for the tax of corrections that cannot be put down to a
	// rate: see [schedule.Correction].
	Percent decimal.NullDecimal
	// Amount is the sum of the charges' tax, each rounded on its own. Included is
	// the part of it that is in the lines already, as their prices include tax.
	Amount, Included pricing.Sum
	// Base is the net amount that the rate is on.
	Base pricing.Sum
}

// Taxes returns Tax by name and rate, in the order in which the charges have them.
func (inv Invoice) Taxes() []Tax {
	return inv.taxes(make([]Tax, 0, 2)) // as in Lines
}

func (inv *Invoice) taxes(room []Tax) []Tax {
	if inv.breakdowns == nil {
		return nil
	}
	taxes := room
	for i := range inv.Charges {
		taxes = addRates(taxes, inv.breakdowns.of(&inv.Charges[i]).Taxes, true)
	}
	if len(inv.Corrections) > 0 {
		taxes = inv.addCorrections(taxes)
	}
	if len(taxes) == 0 {
		return nil
	}
	return joined(taxes)
}

func (inv *Invoice) addCorrections(taxes []Tax) []Tax {
	nothing := plus(inv.Tax, inv.Tax.Neg())
	rest := Tax{Amount: nothing, Included: nothing, Base: nothing}
	for _, e := range inv.Corrections {
		if rates := inv.ratesOf(e); rates != nil {
			taxes = addRates(taxes, rates, false)
		} else if !e.Tax.IsZero() {
			_, _ = rest.Amount.Add(e.Tax), rest.Base.Add(e.Net)
		}
	}
	if !rest.Amount.IsZero() {
		taxes = append(taxes, rest)
	}
	return taxes
}

// Untaxed returns the part of Net that is in the Base of none of the Taxes.
func (inv Invoice) Untaxed() pricing.Sum {
	if inv.breakdowns == nil {
		return pricing.Sum{}
	}
	untaxed := inv.Net
	takeOff := func(rates []schedule.Tax) {
		if len(rates) > 0 { // which all have one base
			_ = untaxed.Add(rates[0].Base.WithMinor(-rates[0].Base.Minor()))
		}
	}
	for i := range inv.Charges {
		takeOff(inv.breakdowns.of(&inv.Charges[i]).Taxes)
	}
	if len(inv.Corrections) == 0 { // only they can have tax without a rate
		return untaxed
	}
	for _, e := range inv.Corrections {
		takeOff(inv.ratesOf(e))
	}
	if taxes := inv.Taxes(); len(taxes) > 0 && !taxes[len(taxes)-1].Percent.Valid {
		untaxed = plus(untaxed, taxes[len(taxes)-1].Base.Neg())
	}
	return untaxed
}

func (inv *Invoice) ratesOf(correction schedule.Entry) []schedule.Tax {
	if c := inv.breakdowns.schedule.Correction(correction); c != nil {
		return c.Taxes
	}
	return nil
}

// addRates counts the rates of a charge, or with inLines unset of a correction,
// whose line is always its net.
func addRates(taxes []Tax, rates []schedule.Tax, inLines bool) []Tax {
	for i := range rates {
		// Nearly always, a charge has the rates of the first.
		rate, at := &rates[i], i
		if i >= len(taxes) || taxes[i].Name != rate.Name || !sameNumber(taxes[i].Percent.Decimal, rate.Percent) {
			taxes, at = append(taxes, Tax{Name: rate.Name, Percent: decimal.NewNullDecimal(rate.Percent)}), len(taxes)
		}
		tax, included := &taxes[at], rate.Amount.WithMinor(0)
		if rate.Included && inLines {
			included = rate.Amount
		}
		_, _, _ = tax.Amount.Add(rate.Amount), tax.Included.Add(included), tax.Base.Add(rate.Base)
	}
	return taxes
}

func sameNumber(a, b decimal.Decimal) bool { return a == b || a.Equal(b) }

// joined adds each tax to the first of its name and rate.
func joined(taxes []Tax) []Tax {
	if len(taxes) < 2 {
		return taxes
	}
	eachGroup(len(taxes), func(i, j int) int { return taxes[i].compare(&taxes[j]) }, func(alike []int) {
		for _, i := range alike[1:] {
			taxes[alike[0]].add(&taxes[i])
			taxes[i] = Tax{}
		}
	})
	return slices.DeleteFunc(taxes, func(t Tax) bool { return t == Tax{} })
}

func (t *Tax) compare(u *Tax) int {
	return cmp.Or(compareFlags(t.Percent.Valid, u.Percent.Valid), strings.Compare(t.Name, u.Name), t.Percent.Decimal.Cmp(u.Percent.Decimal))
}

func (t *Tax) add(u *Tax) {
	t.Amount, t.Included, t.Base = plus(t.Amount, u.Amount), plus(t.Included, u.Included), plus(t.Base, u.Base)
}
