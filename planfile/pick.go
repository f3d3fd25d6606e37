package planfile

import (
	"fmt"
	"slices"

	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/core/code"
)

// label is what a plan is looked up by.
type label struct{ id, currency string }

// pick returns the index of the plan that is wanted, or records why there is
// none. A plan without a currency serves any that has no plan of its own.
func pick(labels []label, want label, path string, problems *check.List) int {
	if len(labels) == 1 && (want.id == "" || want.id == labels[0].id) {
		return 0
	}
	named := withID(labels, want.id, path, problems)
	if len(named) <= 1 {
		return append(named, 0)[0] // a wrong currency is the engine's to report
	}
	var priced, open []int
	var currencies []string
	for _, i := range named {
		switch currency := labels[i].currency; {
		case currency == "":
			open = append(open, i)
		case want.currency == "" || currency == want.currency:
			priced = append(priced, i)
			fallthrough
		default:
			currencies = append(currencies, labels[i].currency)
		}
	}
	slices.Sort(currencies)
	currencies = slices.Compact(currencies)
	if len(priced) == 0 {
		priced = open
	}
	switch {
	case len(priced) == 1:
		return priced[0]
	case len(priced) == 0:
		problems.Add("currency", check.Quote(want.currency), "one that the plan has a price in: "+some(currencies))
	case want.currency == "" && len(currencies) > 1:
		problems.Add("currency", check.Missing, "one of those that the plan has a price in: "+some(currencies))
	default:
		problems.AddAs(code.Duplicate, path, fmt.Sprintf("one of %d with the id %s", len(priced), check.Quote(labels[priced[0]].id)), "each plan to have an id of its own")
	}
	return 0
}

// withID returns the indexes of the plans with an id, or of all if they share one.
func withID(labels []label, id, path string, problems *check.List) []int {
	var named []int
	var ids []string
	seen := make(map[string]bool)
	for i, l := range labels {
		if l.id == id || id == "" {
			named = append(named, i)
		}
		if !seen[l.id] {
			seen[l.id], ids = true, append(ids, l.id)
		}
	}
	switch {
	case len(labels) == 0:
		problems.AddAs(code.NoPlans, path, check.Quote(id), "the id of a plan, but no plans were given")
	case len(named) == 0:
		problems.AddAs(code.UnknownPlan, path, check.Quote(id), "the id of a plan, such as "+some(ids))
	case id == "" && len(ids) > 1:
		problems.AddAs(code.SeveralPlans, path, fmt.Sprintf("a choice of %d", len(ids)), "the id of one, such as "+some(ids))
		return nil
	}
	return named
}

// some words the first few of a list of choices.
func some(choices []string) string {
	quoted := make([]string, min(len(choices), 5))
	for i := range quoted {
		quoted[i] = check.Quote(choices[i])
	}
	return check.OneOf(quoted)
}
