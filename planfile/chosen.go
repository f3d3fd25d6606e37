package planfile

import (
	"cmp"
	"slices"
	"strings"

	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/internal/text/jsontree"
	"github.com/billcycle/billcycle/planfile/internal/source"
	"github.com/billcycle/billcycle/schedule"
)

// givesBasePrice reports whether a subscription or any of its events has a base
// price, which a vendor's quote would leave without effect.
func (r *subscriptionReader) givesBasePrice() bool {
	if r.hasBasePrice == nil {
		has := func(n jsontree.Node) bool { return n.Has("base_price") }
		r.hasBasePrice = new(has(*r.root) || slices.ContainsFunc(r.root.Get("events").Elements(), has))
	}
	return *r.hasBasePrice
}

// chosenPlan is the plan of a subscription or an event.
type chosenPlan struct {
	candidate
	prepared *schedule.Prepared // if it was looked up by its id
}

func (p *chosenPlan) schedule(sub *schedule.Subscription) (*schedule.Schedule, error) {
	if p.prepared == nil {
		return schedule.New(*sub)
	}
	bare := *sub
	bare.Plan = schedule.Plan{}
	return p.prepared.New(bare)
}

// ownPath returns where the file has the plan's fields under the engine's names.
func (p *chosenPlan) ownPath() string {
	if p.format == Billcycle && p.node != nil {
		return p.path
	}
	return "plan"
}

// choosePlan fills a zero chosenPlan with the plan that v holds or names.
func (r *subscriptionReader) choosePlan(v source.Value, want label, chosen *chosenPlan) {
	documents, path := r.planFile, ""
	switch {
	case v.Is(jsontree.String), v.Is(jsontree.Number):
		r.findPlan(v, want.currency, chosen)
		return
	case v.Present():
		documents, path = []jsontree.Document{{Node: *v.Node}}, v.Path()
	case documents == nil:
		chosen.problems.Add(v.Path(), check.Missing, "a plan in any format")
		return
	}
	candidates, problems := findPlans(documents, path, 0)
	if chosen.problems = problems; len(problems) > 0 {
		return
	}
	labels := make([]label, len(candidates))
	for i := range candidates {
		labels[i] = label{candidates[i].ID, candidates[i].Currency}
	}
	if i := pick(labels, want, v.Path(), &chosen.problems); len(chosen.problems) == 0 {
		chosen.candidate = *candidates[i]
		if chosen.Quote != nil && !r.givesBasePrice() {
			chosen.Plan.Plan = chosen.AtQuote()
		}
	}
}

func (r *subscriptionReader) findPlan(v source.Value, currency string, chosen *chosenPlan) {
	id := strings.TrimSpace(v.Text())
	if r.keepIDs && id != "" {
		chosen.ID = id
		return
	}
	if r.options.FindPlan == nil || id == "" {
		chosen.problems.AddAs(code.NoPlans, v.Path(), check.Quote(id), "the plan itself, as this subscription comes with no plans to look an id up in")
		return
	}
	found, err := r.options.FindPlan(id, currency)
	if err != nil {
		if chosen.problems = newProblems(err, nil, "plan", v.Path()); len(chosen.problems) == 0 {
			chosen.problems.Add(v.Path(), check.Quote(id), "a plan that can be read ("+err.Error()+")")
		}
		return
	}
	if found.Quoted != nil && !r.givesBasePrice() {
		found.Plan, found.Prepared = found.Quoted.Plan, found.Quoted.Prepared
	}
	chosen.Plan.Plan, chosen.format, chosen.prepared = found.Plan, cmp.Or(found.Format, Billcycle), found.Prepared
	chosen.Notes, chosen.Offer = found.Notes, found.offer
}

// accept takes over a plan's problems, and reports whether the engine can tell
// more about it. It cannot about a vendor's plan that did not map.
func (r *subscriptionReader) accept(plan *chosenPlan, at source.Value) bool {
	r.problems = append(r.problems, plan.problems[:min(len(plan.problems), max(source.MostProblems-len(r.problems), 1))]...)
	if len(plan.problems) > 0 && plan.format != Billcycle {
		r.unusable.Add(at.Path(), "", "")
		return false
	}
	return true
}
