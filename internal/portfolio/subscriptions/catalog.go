package subscriptions

import (
	"cmp"
	"maps"
	"slices"
	"strings"
	"sync/atomic"

	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/planfile"
	"github.com/billcycle/billcycle/schedule"
)

// catalog looks plans up for many workers at once, and keeps track of which
// were used, so that only their notes are shown.
type catalog struct {
	plans planfile.Plans
	byID  map[string]*family
	// byLowerID has nil where several ids are spelt so in lower case.
	byLowerID map[string]*family
	// sample has a few plans, to word the error for an unknown id with.
	sample planfile.Plans
	// brought are the plans that came with a what-if's events, which no row can name.
	brought []*family
}

// family is the plans that share an id.
type family struct {
	plans planfile.Plans
	// choices holds what Find says for no currency and for each of the plans'
	// own, and other what it says for any other.
	choices []*choice
	other   *choice
}

type choice struct {
	currency string
	plan     planfile.Plan
	err      error
	used     atomic.Bool
}

func newCatalog(plans planfile.Plans) *catalog {
	c := &catalog{plans: plans, byID: make(map[string]*family), byLowerID: make(map[string]*family)}
	sharing := make(map[string]planfile.Plans)
	for _, plan := range plans {
		if sharing[plan.Plan.ID] == nil && len(c.sample) < 5 {
			c.sample = append(c.sample, plan)
		}
		sharing[plan.Plan.ID] = append(sharing[plan.Plan.ID], plan)
	}
	for id, plans := range sharing {
		f, lower := newFamily(plans), strings.ToLower(id)
		c.byID[id] = f
		if _, taken := c.byLowerID[lower]; taken {
			f = nil
		}
		c.byLowerID[lower] = f
	}
	return c
}

func newFamily(plans planfile.Plans) *family {
	f := &family{plans: plans}
	f.choices, f.other = []*choice{f.choose("")}, f.choose("other")
	for i := range plans {
		if currency := cmp.Or(plans[i].Plan.Currency, plans[i].Plan.DefaultCurrency); f.choice(currency) == f.other {
			f.choices = append(f.choices, f.choose(currency))
		}
	}
	return f
}

func (f *family) choose(currency string) *choice {
	plan, err := f.plans.Find("", currency)
	if currency != "" {
		plan.Notes = slices.DeleteFunc(slices.Clone(plan.Notes), func(n planfile.Note) bool { return n.Field == "currency" })
	}
	return &choice{currency: currency, plan: plan, err: err}
}

func (f *family) choice(currency string) *choice {
	for _, c := range f.choices {
		if c.currency == currency {
			return c
		}
	}
	return f.other
}

// named returns the plans that a cell names, in another letter case if only one id fits, or nil.
func (c *catalog) named(text string) *family {
	if len(c.byID) == 0 || text == "" && len(c.byID) > 1 {
		return nil
	}
	if f := c.byID[text]; f != nil {
		return f
	}
	return c.byLowerID[strings.ToLower(text)]
}

func (c *catalog) find(id, currency string) (*planfile.Plan, error) {
	f := c.byID[id]
	switch {
	case id == "" && (f == nil || len(c.byID) > 1):
		return nil, schedule.FieldErrors{{Path: "plan", Value: check.Missing, Want: "the id of a plan", Code: code.Missing}}
	case f == nil:
		_, err := c.sample.Find(id, currency)
		return nil, err
	}
	return f.find(currency)
}

func (f *family) find(currency string) (*planfile.Plan, error) {
	chosen := f.choice(currency)
	if chosen.err != nil && chosen == f.other {
		_, err := f.plans.Find("", currency) // so that it names this currency
		return nil, err
	}
	if chosen.err == nil {
		raise(&chosen.used)
	}
	return &chosen.plan, chosen.err
}

// findBare is find for planfile.Options. The notes stay here.
func (c *catalog) findBare(id, currency string) (planfile.Plan, error) {
	plan, err := c.find(id, currency)
	if err != nil {
		return planfile.Plan{}, err
	}
	bare := *plan
	bare.Notes = nil
	return bare, nil
}

// used returns the plans that any row has used, in order of id, and then those that were brought.
func (c *catalog) used() (used planfile.Plans) {
	byID := func(a, b *family) int { return cmp.Compare(a.plans[0].Plan.ID, b.plans[0].Plan.ID) }
	for _, f := range append(slices.SortedFunc(maps.Values(c.byID), byID), c.brought...) {
		for _, chosen := range append(f.choices, f.other) {
			if chosen.used.Load() {
				used = append(used, chosen.plan)
			}
		}
	}
	return used
}
