package cli

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/portfolio/subscriptions"
	"github.com/billcycle/billcycle/internal/text/input"
	"github.com/billcycle/billcycle/internal/text/jsontree"
	"github.com/billcycle/billcycle/planfile"
)

// whatIf returns --event for the named portfolio, with the plans of any file that it names.
func (f *portfolioFlags) whatIf(ctx context.Context, r *reporter, name string) (events []subscriptions.Event, err error) {
	for _, text := range f.events {
		e, err := readEvent(name, text)
		if err == nil && e.Plan != nil && e.Plan.Interval == 0 {
			e.Plans, err = f.plansOfEvent(ctx, r, name, e.Plan.ID)
		}
		if err != nil {
			return nil, err
		}
		events = append(events, e)
	}
	return events, nil
}

func readEvent(name, text string) (subscriptions.Event, error) {
	json, _, err := parseEvent(text)
	if err != nil {
		return subscriptions.Event{}, err
	}
	if node, _ := jsontree.FromText(json); input.SameName(node.Get("by").Value(), "subscriber") {
		return subscriptions.Event{}, fmt.Errorf("--event is %s; want it without by, as a what-if is the merchant's", check.Quote(text))
	}
	e, err := subscriptions.ReadEvent(json, asFlag)
	return e, failed(name, err)
}

// plansOfEvent returns the plan that FILE or FILE#ID names, in each of its currencies, or none for the id of one of --plans.
func (f *portfolioFlags) plansOfEvent(ctx context.Context, r *reporter, name, plan string) (planfile.Plans, error) {
	loaded, err := f.plans.read(ctx, r, name)
	file, id := cutPart(plan)
	if err != nil || !exists(file) || slices.ContainsFunc(loaded, func(p planfile.Plan) bool { return p.Plan.ID == plan }) {
		return nil, err
	}
	f.eventFiles = append(f.eventFiles, file)
	plans, err := readFile(r.app, file, planfile.ReadPlans)
	if err != nil {
		return nil, err
	}
	others := func(p planfile.Plan) bool { return p.Plan.ID != cmp.Or(id, plans[0].Plan.ID) }
	named := slices.DeleteFunc(slices.Clone(plans), others)
	if len(named) == 0 || id == "" && len(named) < len(plans) {
		_, err = plans.Find(id, "") // which words the error
	}
	return named, failed(file, err)
}
