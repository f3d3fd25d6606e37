// Package form turns a scenario, valid or not, into the controls that edit it.
// It knows nothing of HTTP, and the page's template writes its HTML.
package form

import (
	"cmp"
	"slices"

	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/planfile"
)

// Form is all the controls, ready for their template.
type Form struct {
	// Origin says where the document is from, unless it was given in our format.
	Origin   string
	Sections []section
}

type section struct {
	ID, Title string
	Open      bool
	group
	Rest []string
}

// group is controls that stand together.
type group struct {
	Fields []field
	Lists  []list
	Hint   string
}

// InUse reports whether the scenario gives any of the group's values. One that
// does not stays folded, which keeps the first screen short.
func (g group) InUse() bool {
	return slices.ContainsFunc(g.Fields, func(f field) bool { return f.given }) ||
		slices.ContainsFunc(g.Lists, func(l list) bool { return len(l.Rows) > 0 })
}

// New returns the form for a draft, and for the window as it was typed.
func New(d *Draft, from, until string) Form {
	sub := newPart(&d.edited, "")
	plan := sub.member("plan")
	f := Form{Sections: []section{
		{ID: "plan", Title: "Plan", Open: true, group: group{Fields: planFields(d, sub, plan), Lists: []list{tiers(plan), trials(plan)}}},
		{ID: "items", Title: "Items and add-ons", group: itemGroup(sub, plan)},
		{ID: "usage", Title: "Meters and usage", group: usageGroup(sub, plan)},
		{ID: "subscription", Title: "Subscription", Open: true, group: group{Fields: subscriptionFields(d, sub, plan), Lists: []list{discounts(sub)}}},
		{ID: "events", Title: "Events", Open: true, group: group{Lists: []list{events(sub)}}},
		{ID: "taxes", Title: "Taxes", group: taxGroup(sub, plan)},
		{ID: "dates", Title: "Billing dates", group: group{Fields: dateFields(sub, plan)}},
		{ID: "pay", Title: "Time to pay", group: group{Fields: []field{
			sub.count("pay_within_days", "Days to pay an invoice", "Not set").wide(), sub.check("pay_from_month_end", "Count them from the end of its month"),
		}}},
		{ID: "term", Title: "Term and installments", group: group{Fields: termFields(plan)}},
		{ID: "plan-more", Title: "Fees and rounding", group: group{Fields: feeFields(plan)}},
		{ID: "window", Title: "Days shown", group: group{Fields: []field{
			dateField("from", "From", from), dateField("until", "Until (not included)", until),
		}}},
	}}
	rest := map[string][]string{"plan": plan.rest(), "subscription": sub.rest()}
	for i := range f.Sections {
		s := &f.Sections[i]
		s.Open, s.Rest = s.Open || s.InUse(), rest[s.ID]
	}
	if d.Converted {
		f.Origin = "Only the subscription’s id and billing terms were kept. The customer’s details are not in the link."
	} else if d.format != planfile.Billcycle {
		f.Origin = "Read from " + d.format.String() + "’s JSON"
	}
	return f
}

func planFields(d *Draft, sub, plan part) []field {
	plan.get("id")
	given := d.given.Get("plan")
	fields := slices.Concat(
		planPicker(d),
		[]field{plan.input("text", "name", "Name", ""), currencyField(d, sub, plan)},
		priceFields(plan, given),
		rhythmFields(plan, given, sub.clear("billing_month_day")),
	)
	if plan.node.Has("tax_percent") || !plan.node.Has("taxes") && !sub.node.Has("taxes") {
		fields = append(fields, plan.amount("tax_percent", "Tax (%)", "0"))
	}
	return paired(fields)
}

func planPicker(d *Draft) []field {
	plans := d.distinct()
	if len(plans) < 2 {
		return nil
	}
	picker := field{Path: "pick", Label: "Plan in the document", Kind: "select", Value: d.Plan, Wide: true}
	for i := range plans {
		p := &plans[i].Plan
		label := cmp.Or(p.Name, p.ID)
		if label != p.ID {
			label += " (" + p.ID + ")"
		}
		picker.Options = append(picker.Options, option{Value: p.ID, Label: label})
	}
	return []field{picker}
}

// currencyField edits the plan's currency if it has just one, and otherwise the
// subscription's, which then picks the price.
func currencyField(d *Draft, sub, plan part) field {
	codes := d.currencies(d.Plan)
	if len(codes) == 1 && codes[0] != "" && !sub.node.Has("currency") {
		return plan.input("text", "currency", "Currency", "")
	}
	f := sub.input("text", "currency", "Currency", plan.get("default_currency").Value())
	if len(codes) > 1 {
		plan.get("currency")
		if !slices.Contains(codes, "") {
			f = sub.required("currency", "Currency", named(codes))
		} else {
			priced := slices.DeleteFunc(codes, func(code string) bool { return code == "" })
			f.Options, f.Hint = named(priced), check.OneOf(append(priced, "any other, by percentage"))
		}
		f.Redraw = true
	}
	return f
}

func subscriptionFields(d *Draft, sub, plan part) []field {
	fields := []field{sub.date("start", "Start"), sub.count("quantity", "Quantity", "1")}
	if sub.node.Has("base_price") || takesBasePrice(&d.edited) {
		fields = append(fields, sub.amount("base_price", "Base price", ""))
	}
	if plan.node.Has("month_day_choices") || sub.node.Has("billing_month_day") {
		fields = append(fields, sub.count("billing_month_day", "Chosen billing day", ""))
	}
	if plan.node.Has("installment_choices") || sub.node.Has("installments") {
		fields = append(fields, sub.count("installments", "Card installments", "1"))
	}
	if d.given.Has("tax_percent") || d.sets("tax_percent") {
		fields = append(fields, sub.amount("tax_percent", "Own tax (%)", "The plan's"))
	}
	return fields
}

// termFields give a plan that is to end, or to be paid in installments, what it needs for that.
func termFields(plan part) []field {
	closing := settings{plan.at("end_behavior") + "=close"}
	if !plan.node.Has("length") {
		closing = append(closing, plan.at("length")+"=12")
	}
	end := plan.choice("end_behavior", "After the term", []option{
		{"roll", "Renews", append(plan.clear("split_total"), plan.at("end_behavior")+"=roll")}, {"close", "Ends", closing},
	})
	split := plan.choice("split_total", "The price is", []option{
		{"false", "For each period", nil}, {"true", "One total, paid in installments", slices.Concat(closing, settings{plan.at("split_total") + "=true"})},
	})
	return []field{
		plan.count("length", "Length ("+cmp.Or(plan.node.Get("interval").Value(), "interval")+"s)", "No term").redrawing(),
		end.redrawing(), split.wide().redrawing(), plan.check("length_includes_trial", "The term includes the trial"),
	}
}

func feeFields(plan part) []field {
	return []field{
		plan.amount("setup_fee", "Setup fee", "0"),
		plan.amount("minimum", "Minimum a period", "0"),
		plan.choice("rounding", "Rounding", labelled("half_up", "Half up", "half_even", "Half to even", "down", "Down")),
		plan.count("max_failures", "Suspend after failures", "Never"),
	}
}
