// Package source is what the readers of every format share: typed access to a
// JSON document that collects errors by path, and the plan that a reader yields.
package source

import (
	"slices"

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
	Notes []Note
}

// AtQuote returns the plan at its Quote, which must be set.
func (p *Plan) AtQuote() schedule.Plan {
	quoted := p.Plan
	quoted.Price = pricing.PerUnit(*p.Quote)
	return quoted
}

// Note is planfile.Note.
type Note = schedule.Note

// TotalsLead begins the last sentence of a note on split_total. A subscription's
// own totals replace the rest of that sentence.
const TotalsLead = " In all: "

// Assume adds a note on an assumption, which the given subscription field changes.
func (p *Plan) Assume(field, text string) {
	p.Notes = append(slices.Clip(p.Notes), Note{Field: field, Text: text}) // copies of a plan share its notes so far
}

// Remark adds a note that no field changes.
func (p *Plan) Remark(text string) { p.Assume("", text) }

// Retired adds the note for a plan that the vendor no longer sells.
func (p *Plan) Retired(status string) {
	p.Remark("The plan is " + status + " at the vendor. It is computed all the same, as running subscriptions outlive it.")
}
