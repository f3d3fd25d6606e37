package elasticpath

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/internal/text/input"
	"github.com/billcycle/billcycle/internal/text/jsontree"
	"github.com/billcycle/billcycle/planfile/internal/source"
	"github.com/billcycle/billcycle/pricing"
)

// inCurrencyOf returns the way to write an amount beside a quote.
func inCurrencyOf(q source.Quote) func(decimal.Decimal) string {
	return func(amount decimal.Decimal) string { return amount.StringFixed(int32(q.Digits)) + " " + q.Currency }
}

func byCurrency(v source.Value, field string) source.Quotes {
	prices := make(source.Quotes)
	for _, entry := range v.Object().Members() {
		o, currency := entry.Object(), input.Currency(entry.Node.Key)
		if _, seen := prices[currency]; seen {
			entry.RefuseAs(code.Duplicate, "a duplicate key", "one price for each currency")
			continue
		}
		digits := source.Digits(entry, currency)
		prices[currency] = source.Quote{
			Field: field, Currency: currency, Digits: digits,
			Amount:      o.Get("amount").Need("the price in minor units").Minor(digits),
			IncludesTax: source.Optional(o.Get("includes_tax"), source.Value.Bool),
		}
	}
	return prices
}

// pricesByID reads meta.prices, which a pricing option has by plan, and a plan by pricing option.
// An entry that cannot be read is left out, as only a subscription to it needs it.
func pricesByID(meta *jsontree.Node) map[string]source.Quotes {
	prices := make(map[string]source.Quotes)
	for _, entry := range source.NewValue(meta.Get("prices"), "", new(check.List)).Object().Members() {
		var problems check.List
		if quotes := byCurrency(source.NewValue(entry.Node.Get("price"), "", &problems), "meta.prices"); len(problems) == 0 {
			prices[strings.Clone(entry.Node.Key)] = quotes
		}
	}
	return prices
}

// readPrices returns a plan for each currency that has a fixed price or a
// quote, and one without a currency for the percentage. A quote is the price
// that the vendor worked out from an offering's products.
func readPrices(o, meta *source.Object, base source.Plan) []source.Plan {
	fixed, quotes := byCurrency(o.Get("fixed_price"), "fixed_price"), byCurrency(meta.Get("price"), "meta.price")
	percent := o.Get("base_price_percentage")
	base.Price = pricing.PercentOff(percent.Percent(100))
	base.Offer = &source.Offer{Terms: base, Fixed: fixed, Quotes: pricesByID(meta.Node)}
	if len(base.Offer.Quotes) > 0 {
		base.Note(code.NotApplied, "plan.price_includes_tax", "meta.prices has a price for each plan or product, and meta.price is for all of them together. "+
			"Only a subscription's plan_id picks one; without that give base_price, and if it includes tax, set plan.price_includes_tax.")
	}
	all := maps.Clone(quotes)
	maps.Copy(all, fixed)
	var plans []source.Plan
	for _, currency := range slices.Sorted(maps.Keys(all)) {
		plans = append(plans, atPrice(base, fixed[currency], quotes[currency]))
	}
	if percent.Present() || len(fixed) == 0 {
		plans = append(plans, atPercentage(base))
	}
	return plans
}

// atPrice takes a fixed price, a quote or both.
func atPrice(p source.Plan, fixed, quote source.Quote) source.Plan {
	p.Currency, p.PriceIncludesTax = cmp.Or(fixed.Currency, quote.Currency), *cmp.Or(fixed.IncludesTax, quote.IncludesTax, new(false))
	quoted := quote.Field + ", " + inCurrencyOf(quote)(quote.Amount)
	if fixed.Currency == "" {
		p.Quote = &quote.Amount
		p.Assume("base_price", "Without a base_price, the price is the vendor's "+quoted+". A converted plan keeps only the percentage, and needs a base_price.")
		return atPercentage(p)
	}
	show := inCurrencyOf(fixed)
	p.Price = pricing.PerUnit(fixed.Amount)
	if quote.Currency != "" && !quote.Amount.Equal(fixed.Amount) {
		p.Assume("plan.price", "fixed_price, "+show(fixed.Amount)+", is assumed to hold over "+quoted+"; plan.price changes it.")
	}
	return noteSplit(p, fixed.Amount, show)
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
