package stripe

import (
	"strings"

	"github.com/shopspring/decimal"

	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/internal/core/exact"
	"github.com/billcycle/billcycle/internal/text/input"
	"github.com/billcycle/billcycle/planfile/internal/source"
	"github.com/billcycle/billcycle/pricing"
)

// Digits returns the decimals in Stripe's amounts of a currency. They are not
// always those of ISO 4217: MGA has none, and ISK and UGX have two.
func Digits(currency string) int {
	switch currency {
	case "BIF", "CLP", "DJF", "GNF", "JPY", "KMF", "KRW", "MGA", "PYG", "RWF", "VND", "VUV", "XAF", "XOF", "XPF":
		return 0
	case "BHD", "JOD", "KWD", "OMR", "TND":
		return 3
	default:
		return 2
	}
}

// amountOf returns the member that holds an amount, with its fractions of a minor unit if it has them.
func amountOf(o *source.Object, name string) source.Value {
	if fine := o.Get(name + "_decimal"); fine.Present() {
		return fine
	}
	return o.Get(name)
}

// major reads minor units, which may have decimals.
func major(v source.Value, currency string) decimal.Decimal {
	amount := v.Amount().Shift(-int32(Digits(currency)))
	if _, ok := exact.FromDecimal(amount); !ok {
		v.Fail("an amount with at most 12 decimals in major units")
		return decimal.Decimal{}
	}
	return amount
}

// cost returns what the price charges in one of its currencies.
func (p *price) cost(currency string) pricing.Price {
	if p.listed != nil {
		return p.listed.Price
	}
	o, transform := p.amounts[currency], p.Get("transform_quantity").Or(p.Get("transform_usage"))
	if custom := o.Get("custom_unit_amount"); custom.Present() {
		custom.RefuseAs(code.Unsupported, "set", "a price with an amount, as the customer's choice is not in the object")
		return pricing.Price{}
	}
	if p.isTiered() {
		if transform.Present() {
			transform.FailAs("set beside tiers", "only one of them")
		}
		return p.tiered(o.Get("tiers"), currency)
	}
	amount := major(amountOf(o, "unit_amount").Or(amountOf(o, "amount")).Need("the price in minor units"), currency)
	if !transform.Present() {
		return pricing.PerUnit(amount)
	}
	by := transform.Object()
	size := by.Get("divide_by").Need("the units in a package").Int64(1, check.MaxQuantity)
	if round := by.Get("round").Need("up"); round.Choice("up", "down") == "down" {
		round.Refuse(code.Unsupported, "up, as billcycle charges for every package begun")
	}
	return pricing.Package(size, amount, 0)
}

func (p *price) isTiered() bool {
	return p.Get("billing_scheme").Choice("per_unit", "tiered") == "tiered" || p.Get("tiers_mode").Present()
}

func (p *price) tiered(list source.Value, currency string) pricing.Price {
	if len(list.Node.Elements()) == 0 {
		expand := "tiers"
		if currency != p.currency {
			expand = "currency_options." + strings.ToLower(currency) + ".tiers"
		}
		list.Refuse(code.Incomplete, "the tiers, which Stripe leaves out unless asked: fetch the price with expand[]="+expand+
			". For a subscription, give that price among the plans, or fetch it alone with expand[]=items.data.price."+expand)
		return pricing.Price{}
	}
	tiers := source.Tiers(source.List(list, check.MaxList, func(v source.Value) source.Bracket {
		o := v.Object()
		unit, flat := amountOf(o, "unit_amount").Or(o.Get("amount")), amountOf(o, "flat_amount")
		unit.Or(flat).Need("the tier's price, or its flat_amount")
		b := source.Bracket{Last: o.Get("up_to"), Tier: pricing.Tier{Unit: major(unit, currency), Flat: major(flat, currency)}}
		if input.SameName(b.Last.Label(), "inf") {
			b.Last.Node = nil
		}
		return b
	}))
	if p.Get("tiers_mode").Need("graduated or volume").Choice("graduated", "volume") == "volume" {
		return pricing.Volume(tiers...)
	}
	return pricing.Graduated(tiers...)
}
