package planfile

import (
	"strings"

	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/text/jsontree"
)

// setting is one of Options.Set.
type setting struct{ field, value string }

func (s setting) apply(n *jsontree.Node, problems *check.List) {
	if err := n.Assign(s.field, s.value); err != nil {
		problems.Add("set", check.Quote(s.field+"="+s.value), err.Error())
	}
}

// applySettings sets the subscription's own fields, and returns the settings
// that must wait until the plan has been chosen.
func (r *subscriptionReader) applySettings(root *jsontree.Node) (forPlan []setting) {
	jsontree.Assignments(r.options.Set).MakeWay(root, "tax_percent", "taxes")
	for _, text := range r.options.Set {
		field, value, ok := jsontree.CutAssignment(text)
		switch s := (setting{strings.TrimSpace(field), value}); {
		case !ok:
			r.problems.Add("set", check.Quote(text), "FIELD=VALUE")
		case strings.HasPrefix(strings.ToLower(s.field), "plan."):
			forPlan = append(forPlan, s)
		default:
			s.apply(root, &r.problems)
		}
	}
	return forPlan
}

// override applies settings to a plan, in billcycle's own format.
func (r *subscriptionReader) override(plan *chosenPlan, settings []setting) {
	if len(settings) == 0 || len(plan.problems) > 0 && plan.format != Billcycle {
		return
	}
	own := candidate{format: Billcycle, path: plan.ownPath()}
	root := jsontree.Node{Kind: jsontree.Object}
	if plan.format == Billcycle && plan.node != nil {
		root.Add("plan", *plan.node)
	} else {
		root.Add("plan", encodePlan(&plan.Plan.Plan))
	}
	jsontree.Assignments(r.options.Set).MakeWay(&root, "plan.tax_percent", "plan.taxes")
	for _, s := range settings {
		s.apply(&root, &r.problems)
	}
	own.node = root.Get("plan")
	own.Notes = withoutField(plan.Notes, "plan.meters")
	own.decode()
	*plan = chosenPlan{candidate: own}
}
