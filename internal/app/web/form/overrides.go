package form

import (
	"slices"

	"github.com/billcycle/billcycle/internal/text/input"
)

// Remark stands beside a control whose value is valid, but does not do what it seems to.
type Remark struct {
	Path string `json:"path"`
	Text string `json:"text"`
	// Clears, if set, is the field that is in the way. The remark has a button that empties it.
	Clears string `json:"clears,omitzero"`
}

// Overridden lists the controls that have a value which another field keeps from counting.
func (d *Draft) Overridden() (remarks []Remark) {
	sub := newPart(&d.edited, "")
	plan := sub.member("plan")
	givesWay := func(path string, to ...string) {
		if i := slices.IndexFunc(to, func(key string) bool { return sub.node.Has(key) }); i >= 0 {
			remarks = append(remarks, Remark{path, "Not used, as " + overriders[to[i]] + " takes its place.", to[i]})
		}
	}
	for _, phase := range plan.elements("trials") {
		givesWay(phase.path, "trial_end")
	}
	if plan.node.Has("billing_month_day") {
		givesWay(plan.at("billing_month_day"), "billing_month_day", "anchor")
	}
	if plan.node.Has("billing_day") && !plan.node.Has("billing_week") {
		givesWay(plan.at("billing_day"), "anchor")
	}
	if plan.node.Has("tax_percent") {
		givesWay(plan.at("tax_percent"), "tax_percent", "taxes")
	}
	if sub.node.Has("anchor") && (sub.node.Has("billing_month_day") || plan.node.Has("billing_week", "billing_month_days")) {
		remarks = append(remarks, Remark{Path: "anchor", Text: "Only its month is used, as the billing day is set elsewhere."})
	}
	if shift := sub.node.Get("shift").Value(); sub.node.Has("calendar") && (shift == "" || input.SameName(shift, "none")) {
		remarks = append(remarks, Remark{Path: "calendar", Text: "Not used while “On a weekend or holiday” is “Charge anyway”."})
	}
	return append(remarks, idleQuantities(sub, plan)...)
}

// overriders names the subscription's fields that come before the plan's.
var overriders = map[string]string{
	"trial_end":         "“First paid day”, under Billing dates,",
	"anchor":            "“Dates pass through”, under Billing dates,",
	"billing_month_day": "“Chosen billing day”, under Subscription,",
	"tax_percent":       "“Own tax (%)”, under Subscription,",
	"taxes":             "the subscription’s own list of taxes",
}

// idleQuantities is silent if a trial's price or a later plan may take the quantity.
func idleQuantities(sub, plan part) (remarks []Remark) {
	anyHas := func(parts []part, key string) bool {
		return slices.ContainsFunc(parts, func(p part) bool { return p.node.Has(key) })
	}
	events := sub.elements("events")
	if takesQuantity(sub) || anyHas(plan.elements("trials"), "price") || anyHas(events, "plan") {
		return nil
	}
	for _, owner := range append(events, sub) {
		if owner.node.Has("quantity") {
			remarks = append(remarks, Remark{Path: owner.at("quantity"), Text: "Not used, as no price goes by it: each item has a quantity of its own."})
		}
	}
	return remarks
}
