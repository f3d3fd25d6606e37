package form

import (
	"cmp"
	"slices"

	"github.com/shopspring/decimal"

	"github.com/billcycle/billcycle/internal/text/input"
	"github.com/billcycle/billcycle/planfile"
)

func changeRow(r row, event, sub part, items []string, now bool) row {
	r.place(takesQuantity(sub), event.count("quantity", "New quantity", "Same"))
	event.get("quantities")
	seats := seatItem(sub)
	for _, name := range firstOf(distinctNames(slices.Concat(quantityNames(event.node), items))) {
		r.place(sub.quantity(name, "", "").given || name == seats, event.quantity(name, "Quantity of "+name, "Same"))
	}
	if event.node.Has("base_price") || takesBasePrice(sub.node) {
		r.Fields = append(r.Fields, event.amount("base_price", "New base price", "Same"))
	}
	plan := newPlan(event, sub)
	r.Fields, r.Lists = slices.Concat(r.Fields, []field{settlingField(event, now)}, plan.Fields), plan.Lists
	if event.node.Has("price") { // at which the plan is taken
		r.Fields = slices.Concat(r.Fields, []field{event.amount("price", "Taken at the price", "Its own")}, itemFields(event, items, "The plan’s price"))
	}
	r.More.Fields = append(r.More.Fields,
		event.date("trial_end", "New first paid day"), event.date("anchor", "Move billing day to"),
		event.choice("cycle", "Billing dates", continuities), event.choice("term", "Term", continuities))
	if event.node.Has("tax_percent") || !event.node.Has("taxes") {
		r.More.Fields = append(r.More.Fields, event.amount("tax_percent", "New tax (%)", "Same"))
	}
	r.More.Lists = []list{taxes(event)}
	if given := event.node.Get("discounts"); given == nil || len(given.Kids) > 0 { // an empty list has no row to show it
		r.More.Lists = append(r.More.Lists, discounts(event).goneIfEmpty())
	}
	return r
}

// settlingField is proration and settle in one, as only three of their pairs are valid.
func settlingField(event part, now bool) field {
	proration := event.choice("proration", "", labelled("prorate", "", "none", ""))
	settle := event.choice("settle", "", labelled("now", "", "period_end", ""))
	f := field{Path: proration.Path, Label: "Proration", Kind: "select", Value: proration.Value, Options: []option{
		{"prorate", "Billed at once", settings{proration.Path + "=", settle.Path + "="}},
		{"none", "None", settings{proration.Path + "=none", settle.Path + "="}},
	}}
	if now || settle.Value == "period_end" {
		f.Options = slices.Insert(f.Options, 1, option{"later", "On the next bill", settings{proration.Path + "=", settle.Path + "=period_end"}})
	}
	if settle.Value == "period_end" {
		f.Value = "later"
	}
	return f
}

// newPlan is the choice of another plan, and that plan's prices.
func newPlan(event, sub part) group {
	path, given := event.at("plan"), event.node.Get("plan")
	choice := field{Path: path, Label: "Plan", Kind: "select", Value: "same", Redraw: true, Options: []option{
		{"same", "Same", append(event.clear("price", "item"), path+"=")},
		{"other", "Another", settings{path + "=" + ongoingTerms(sub.node.Get("plan"))}},
	}}
	if given == nil {
		return group{Fields: []field{choice}}
	}
	choice.Value = "other"
	if plans, err := plansIn(given); !given.Has("billcycle") && (err != nil || len(plans) != 1 || plans[0].Format != planfile.Billcycle) {
		return group{Fields: []field{choice}} // a vendor's plan has none of our fields
	}
	plan := event.member("plan")
	return group{
		Fields: slices.Concat([]field{choice, plan.name("Its name")}, priceFields(plan, nil), rhythmFields(plan, nil, nil),
			pricesOf(plan, "items"), pricesOf(plan, "meters")),
		Lists: []list{tiers(plan)},
	}
}

// pricesOf are the plain prices of a new plan's items or meters.
func pricesOf(plan part, key string) (fields []field) {
	for _, element := range plan.elements(key) {
		if name := element.node.Get("name").Value(); name != "" && priceModel(element.node) == "fixed" {
			fields = append(fields, element.amount("price", "Price of "+name, ""))
		}
	}
	return fields
}

// ongoingTerms returns a plan without what a change of plan skips, as the
// starting point for another.
func ongoingTerms(plan *node) string {
	if plan == nil {
		return ""
	}
	terms := *plan
	terms.Kids = slices.DeleteFunc(slices.Clone(plan.Kids), func(kid node) bool {
		return slices.Contains([]string{"id", "name", "trials", "setup_fee"}, kid.Key)
	})
	return compact(&terms)
}

// takesQuantity reports whether any of the plan's prices goes by the subscription's quantity.
func takesQuantity(sub part) bool {
	plan := sub.node.Get("plan")
	return plan.Has("price") || slices.ContainsFunc(firstOf(plan.Get("items").Elements()), func(item node) bool {
		return !item.Has("quantity") && item.Get("optional").Value() != "true" && !sub.quantity(item.Get("name").Value(), "", "").given
	})
}

// seatItem guesses which item counts the seats. It is "" if the subscription's quantity does.
func seatItem(sub part) string {
	if takesQuantity(sub) && (sub.node.Has("quantity") || !sub.node.Has("quantities")) {
		return ""
	}
	names := append([]string{""}, distinctNames(namesIn(sub.node.Get("plan").Get("items")))...)
	if given := quantityNames(sub.node); len(given) > 0 {
		names = given
	}
	return names[len(names)-1]
}

// oneMoreSeat returns the setting that gives an event a seat more than the latest quantity.
func oneMoreSeat(event, sub part) string {
	item, seats := seatItem(sub), "1"
	quantity := func(owner part) field {
		if item == "" {
			return owner.count("quantity", "", "")
		}
		return owner.quantity(item, "", "")
	}
	for _, own := range sub.node.Get("plan").Get("items").Elements() {
		if item != "" && own.Get("name").Value() == item {
			seats = cmp.Or(own.Get("quantity").Value(), "0")
		}
	}
	for _, owner := range append([]part{sub}, sub.elements("events")...) {
		if owner.path != event.path {
			seats = cmp.Or(quantity(owner).Value, seats)
		}
	}
	n, _ := input.Style{}.Decimal(seats) // a bad one has its own error
	return quantity(event).Path + "=" + n.Add(decimal.New(1, 0)).String()
}
