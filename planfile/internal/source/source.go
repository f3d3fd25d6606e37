// Package source is what the readers of every format share: typed access to a
// JSON document that collects errors by path, and the [Vendor] that each vendor's package fills in.
package source

import (
	"github.com/shopspring/decimal"

	"github.com/billcycle/billcycle/pricing"
	"github.com/billcycle/billcycle/schedule"
)

// Plan is a plan as read, with what was assumed about it.
type Plan struct {
	schedule.Plan
	// Quote is the vendor's own price for a unit. It stands in for a percentage
	// where a subscription gives no base price.
	Quote *decimal.Decimal
	// Offer is set if the plan is a way to pay for several products, each at its own price.
	Offer *Offer
	Notes
}

// Offer is what it takes to price a plan for the one product that a subscription has.
type Offer struct {
	Terms  Plan              // with its percentage as the price
	Fixed  Quotes            // the plan's own prices
	Quotes map[string]Quotes // by the product's id
}

// Quotes is a vendor's prices for a unit, by currency.
type Quotes map[string]Quote

// Quote is one of them.
type Quote struct {
	Field       string // that it is from, for notes
	Currency    string
	Digits      int
	Amount      decimal.Decimal
	IncludesTax *bool
}

// AtQuote returns the plan at its Quote, which must be set.
func (p *Plan) AtQuote() schedule.Plan {
	quoted := p.Plan
	quoted.Price = pricing.PerUnit(*p.Quote)
	return quoted
}
