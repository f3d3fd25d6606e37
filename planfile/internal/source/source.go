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
	Notes
}

// AtQuote returns the plan at its Quote, which must be set.
func (p *Plan) AtQuote() schedule.Plan {
	quoted := p.Plan
	quoted.Price = pricing.PerUnit(*p.Quote)
	return quoted
}
