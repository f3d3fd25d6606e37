package elasticpath

import (
	"maps"
	"slices"

	"github.com/shopspring/decimal"

	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/internal/text/input"
	"github.com/billcycle/billcycle/planfile/internal/source"
	"github.com/billcycle/billcycle/pricing"
)

// price is one currency's entry in fixed_price or meta.price.
type price struct {
	currency    string
	digits      int
	amount      decimal.Decimal
	includesTax source.Value
}

func (p price) show(amount decimal.Decimal) string {
	return amount.StringFixed(int32(p.digits)) + " " + p.currency
}

func byCurrency(v source.Value) map[string]price {
	prices := make(map[string]price)
	for _, entry := range v.Object().Members() {
		o, currency := entry.Object(), input.Currency(entry.Node.Key)
		if _, seen := prices[currency]; seen {
			entry.RefuseAs(code.Duplicate, "a duplicate key", "one price for each currency")
			continue
		}
		digits := source.Digits(entry, currency)
		prices[currency] = price{currency, digits, o.Get("amount").Need("the price in minor units").Minor(digits), o.Get("includes_tax")}
	}
	return prices
}

// readPrices returns a plan for each currency that has a fixed price or a
// quote, and one without a currency for the percentage. A quote is the price
// that the vendor worked out from an offering's products.
func readPrices(o, meta *source.Object, base source.Plan) []source.Plan {
	fixed, quotes := byCurrency(o.Get("fixed_price")), byCurrency(meta.Get("price"))
	percent := o.Get("base_price_percentage")
	base.Price = pricing.PercentOff(percent.Percent(100))
	all := maps.Clone(quotes)
	maps.Copy(all, fixed)
	var plans []source.Plan
	for _, currency := range slices.Sorted(maps.Keys(all)) {
		if own, ok := fixed[currency]; ok {
			plans = append(plans, atFixedPrice(base, own, quotes[currency]))
		} else {
			plans = append(plans, atQuote(base, quotes[currency]))
		}
	}
	if percent.Present() || len(fixed) == 0 {
		plans = append(plans, atPercentage(base))
	}
	return plans
}

func atFixedPrice(p source.Plan, own, quote price) source.Plan {
	if !own.includesTax.Present() {
		own.includesTax = quote.includesTax
	}
	p.Currency, p.Price, p.PriceIncludesTax = own.currency, pricing.PerUnit(own.amount), own.includesTax.Bool()
	if quote.currency != "" && !quote.amount.Equal(own.amount) {
		p.Assume("plan.price", "fixed_price, "+own.show(own.amount)+", is assumed to hold over meta.price, "+own.show(quote.amount)+"; plan.price changes it.")
	}
	return noteSplit(p, own.amount, own.show)
}

func atQuote(p source.Plan, quote price) source.Plan {
	p.Currency, p.PriceIncludesTax, p.Quote = quote.currency, quote.includesTax.Bool(), &quote.amount
	p.Assume("base_price", "Without a base_price, the price is the vendor's meta.price, "+quote.show(quote.amount)+
		". A converted plan keeps only the percentage, and needs a base_price.")
	return atPercentage(p)
}

func atPercentage(p source.Plan) source.Plan {
	share := decimal.NewFromInt(100).Sub(p.Price.Value())
	return noteSplit(p, share, func(d decimal.Decimal) string { return d.Round(4).String() + "% of base_price" })
}

// noteSplit sets the two readings of a closing plan side by side.
func noteSplit(p source.Plan, price decimal.Decimal, show func(decimal.Decimal) string) source.Plan {
	frequency := max(p.Frequency, 1)
	onePayment := p.Length == frequency && p.BillingDay == 0 && p.BillingMonthDay == 0
	if !p.SplitTotal || onePayment {
		return p
	}
	everyPeriod := price.Mul(decimal.NewFromInt(int64(p.Length))).DivRound(decimal.NewFromInt(int64(frequency)), 8)
	p.Note(code.TotalAssumed, "plan.split_total", source.TotalAssumed(show(price)+" a unit", show(everyPeriod)))
	return p
}
