package subscriptions

import (
	"cmp"
	"maps"
	"slices"
	"strings"
	"sync"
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
	// byLowerID has the ids that are spelt so in lower case.
	byLowerID map[string][]string
	// sample has a few plans, to word the error for an unknown id with.
	sample planfile.Plans

	mu     sync.Mutex
	inline map[string]planfile.Plan // with notes, by the id of a plan within a row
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
	c := &catalog{plans: plans, byID: make(map[string]*family), inline: make(map[string]planfile.Plan)}
	for _, plan := range plans {
		if c.byID[plan.Plan.ID] == nil {
			c.byID[plan.Plan.ID] = new(family)
			c.sample = append(c.sample, plan)[:min(len(c.sample)+1, 5)]
		}
		c.byID[plan.Plan.ID].plans = append(c.byID[plan.Plan.ID].plans, plan)
	}
	c.byLowerID = make(map[string][]string, len(c.byID))
	for id, f := range c.byID {
		c.byLowerID[strings.ToLower(id)] = append(c.byLowerID[strings.ToLower(id)], id)
		f.choices, f.other = []*choice{f.choose("")}, f.choose("other")
		for i := range f.plans {
			if currency := cmp.Or(f.plans[i].Plan.Currency, f.plans[i].Plan.DefaultCurrency); f.choice(currency) == f.other {
				f.choices = append(f.choices, f.choose(currency))
			}
		}
	}
	return c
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
	if f := c.byID[text]; f != nil && (text != "" || len(c.byID) == 1) {
		return f
	}
	if text == "" || len(c.byID) == 0 {
		return nil
	}
	if ids := c.byLowerID[strings.ToLower(text)]; len(ids) == 1 {
		return c.byID[ids[0]]
	}
	return nil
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
	if chosen.err == nil && !chosen.used.Load() {
		chosen.used.Store(true)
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

// noteInline keeps the notes on a plan that a row holds, once for each id.
func (c *catalog) noteInline(sub *planfile.Subscription) {
	const most = 100 // a row may have a plan of its own, and memory must not grow
	c.mu.Lock()
	defer c.mu.Unlock()
	id := sub.Subscription.Plan.ID
	parts := []string{id}
	for _, note := range sub.Notes {
		parts = append(parts, note.Code, cmp.Or(note.Field, note.Text))
	}
	key := strings.Join(parts, "\n")
	if _, seen := c.inline[key]; !seen && len(c.inline) < most {
		c.inline[key] = planfile.Plan{Plan: schedule.Plan{ID: id}, Notes: sub.Notes}
	}
}

// used returns the plans that any row has used, in order of id.
func (c *catalog) used() planfile.Plans {
	var used planfile.Plans
	for _, id := range slices.Sorted(maps.Keys(c.byID)) {
		for _, chosen := range append(c.byID[id].choices, c.byID[id].other) {
			if chosen.used.Load() {
				used = append(used, chosen.plan)
			}
		}
	}
	for _, key := range slices.Sorted(maps.Keys(c.inline)) {
		used = append(used, c.inline[key])
	}
	return used
}
