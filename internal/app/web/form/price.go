package form

import (
	"slices"

	"github.com/billcycle/billcycle/internal/text/input"
	"github.com/billcycle/billcycle/internal/text/jsontree"
)

// model is a kind of price, with a value to start from.
type model struct{ name, label, first string }

var (
	priceModels = []model{
		{"fixed", "Fixed, per unit", "10.00"},
		{"percent_off", "% off a base price", `{"percent_off":"10"}`},
		{"percent_of", "% of a base price", `{"percent_of":"10"}`},
		{"volume", "Volume tiers", `{"volume":[{"up_to":2,"unit":"12.00"},{"unit":"10.00"}]}`},
		{"graduated", "Graduated tiers", `{"graduated":[{"up_to":2,"unit":"12.00"},{"unit":"10.00"}]}`},
		{"package", "Packages", `{"package":{"size":10,"price":"50.00"}}`},
		{"items", "Items or usage alone", ""},
	}
	// meterModels are for many cheap units.
	meterModels = []model{
		{"fixed", "Fixed, per unit", "0.01"},
		{"volume", "Volume tiers", `{"volume":[{"up_to":10000,"unit":"0.01"},{"unit":"0.005"}]}`},
		{"graduated", "Graduated tiers", `{"graduated":[{"up_to":10000,"unit":"0.01"},{"unit":"0.005"}]}`},
		{"package", "Packages", `{"package":{"size":1000,"price":"5.00"}}`},
	}
)

// priceModel goes by the keys alone, as a percentage that is being retyped has no value.
func priceModel(owner *node) string {
	price := owner.Get("price")
	if price == nil && owner.Has("items", "meters") {
		return "items"
	}
	if price != nil && price.Kind == jsontree.Object {
		for _, model := range priceModels {
			if slices.ContainsFunc(price.Kids, func(kid node) bool { return input.SameName(kid.Key, model.name) }) {
				return model.name
			}
		}
	}
	return "fixed"
}

// priceFields are the kind of a plan's price and its value.
func priceFields(plan part, given *node) []field {
	kind, values := priceKind(plan, given, priceModels), append(priceValues(plan), overageFields(plan)...)
	kind.Wide = len(values)%2 == 0 // so that the fields after these stay in their pairs
	return append([]field{kind}, values...)
}

// priceKind chooses a price's model. Going back to the given one brings back the given price.
func priceKind(plan part, given *node, models []model) field {
	kind := field{Path: plan.at("price-kind"), Label: "Kind of price", Kind: "select", Value: priceModel(plan.node), Redraw: true}
	for _, model := range models {
		value, wasGiven := model.first, given != nil && model.name == priceModel(given)
		if wasGiven {
			value = compact(given.Get("price"))
		} else if model.name == kind.Value && plan.node.Has("price") {
			value = compact(plan.node.Get("price"))
		}
		if model.name != "items" || plan.node.Has("items", "meters") {
			kind.Options = append(kind.Options, option{model.name, model.label, settings{plan.at("price") + "=" + value}})
		}
	}
	return kind
}

// priceValues are the numbers of a plan's or an item's price, apart from tiers.
func priceValues(owner part) []field {
	switch model := priceModel(owner.node); model {
	case "fixed":
		return []field{owner.amount("price", "Price", "")}
	case "percent_off", "percent_of":
		return []field{owner.member("price").amount(model, "Percentage", "")}
	case "package":
		block := owner.member("price").member(model)
		return []field{block.amount("price", "Price of a package", ""), block.count("size", "Units in it", ""), block.count("free_units", "Free units", "0")}
	default:
		return nil
	}
}

func isTiered(owner part) bool {
	model := priceModel(owner.node)
	return model == "volume" || model == "graduated"
}

// overageFields is for a price whose last tier is closed.
func overageFields(plan part) []field {
	if !isTiered(plan) {
		return nil
	}
	price := plan.member("price")
	rows := price.node.Get(priceModel(plan.node)).Elements()
	if !price.node.Has("overage") && (len(rows) == 0 || !rows[len(rows)-1].Has("up_to")) {
		return nil
	}
	return []field{price.amount("overage", "Each unit past the tiers", "Not sold")}
}

func tiers(plan part) list {
	if !isTiered(plan) {
		return list{}
	}
	return newList(plan.member("price"), priceModel(plan.node), "tier", func(tier part) row {
		return plainRow(tier.count("up_to", "Up to", "Any"), tier.amount("unit", "Each unit", "0"), tier.amount("flat", "Flat", "0"))
	}).adding("Add a tier", `{"unit":"10.00"}`)
}

// takesBasePrice reports whether there is a percentage price anywhere in n.
func takesBasePrice(n *node) bool {
	if input.SameName(n.Key, "percent_off") || input.SameName(n.Key, "percent_of") {
		return true
	}
	return slices.ContainsFunc(n.Kids, func(kid node) bool { return takesBasePrice(&kid) })
}
