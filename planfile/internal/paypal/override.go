package paypal

import (
	"slices"

	"github.com/billcycle/billcycle/internal/text/jsontree"
	"github.com/billcycle/billcycle/planfile/internal/source"
	"github.com/billcycle/billcycle/schedule"
)

// isOverride reports whether a subscription's plan is only what a request changes. That has no say in the periods.
func isOverride(plan source.Value) bool {
	hasPeriod := func(cycle jsontree.Node) bool { return cycle.Has("frequency") }
	return plan.Is(jsontree.Object) && !plan.Node.Has("payment_definitions") && !slices.ContainsFunc(plan.Node.Get("billing_cycles").Elements(), hasPeriod)
}

// override returns a plan with a request's changes, and leaves the original as it is.
func override(plan source.Plan, o *source.Object) source.Plan {
	if plan.Interval == 0 {
		return plan // none was found, which has been told
	}
	r := reader{plan}
	r.Trials, r.Notes = slices.Clone(r.Trials), slices.Clone(r.Notes)
	seen := make(map[int]bool)
	for _, c := range source.List(o.Get("billing_cycles"), mostTrials+1, source.Value.Object) {
		// PayPal has a plan's cycles count up from 1, with the regular one last.
		sequence := c.Get("sequence").Need("the number of the plan's cycle that it overrides")
		switch n := sequence.Int(1, len(r.Trials)+1); {
		case n == 0:
		case seen[n]:
			sequence.Fail("a different number for each cycle")
		case n <= len(r.Trials):
			seen[n] = true
			r.overrideTrial(n-1, c)
		default:
			seen[n] = true
			r.overrideRegular(c)
		}
	}
	r.readPreferences(o.Get("payment_preferences").Object())
	r.readTaxes(o.Get("taxes").Object())
	r.noteAssumptions()
	return r.Plan
}

func (r *reader) overrideTrial(i int, c *source.Object) {
	if total := c.Get("total_cycles"); total.Present() {
		r.Trials[i].Cycles = total.Count()
	}
	if scheme := c.Get("pricing_scheme"); scheme.Present() {
		r.Trials[i].Price = r.trialPrice(scheme.Object())
	}
}

func (r *reader) overrideRegular(c *source.Object) {
	if total := c.Get("total_cycles"); total.Present() {
		r.readTotalCycles(total)
		r.Notes = slices.DeleteFunc(r.Notes, func(note schedule.Note) bool { return note.Field == "plan.length" })
	}
	if scheme := c.Get("pricing_scheme"); scheme.Present() {
		r.Price = r.price(scheme.Object())
	}
}
