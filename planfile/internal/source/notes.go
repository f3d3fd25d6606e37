package source

import (
	"slices"

	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/schedule"
)

// Notes is what a mapping has to say of an object.
type Notes []schedule.Note

// Note adds one that the given subscription field changes.
func (n *Notes) Note(kind, field, text string) {
	*n = append(slices.Clip(*n), schedule.Note{Code: kind, Field: field, Text: text}) // copies of a plan share its notes so far
}

// Assume adds a note on a point that the vendor leaves open.
func (n *Notes) Assume(field, text string) { n.Note(code.Assumed, field, text) }

// Remark adds a note that no field changes.
func (n *Notes) Remark(kind, text string) { n.Note(kind, "", text) }

// Retired adds the note for a plan that the vendor no longer sells.
func (n *Notes) Retired(status string) {
	n.Remark(code.VendorStatus, "The plan is "+status+" at the vendor. It is computed all the same, as running subscriptions outlive it.")
}

// TotalAssumed words the note with that code, from what a plan or a subscription comes to either way.
func TotalAssumed(asTotal, inEveryPeriod string) string {
	return "The price of a closing plan is assumed to be one total, paid in installments; plan.split_total=false charges it in every period. " +
		"In all: " + asTotal + ", or " + inEveryPeriod + " with split_total false."
}
