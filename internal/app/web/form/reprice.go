package form

import (
	"slices"

	"github.com/billcycle/billcycle/internal/text/input"
)

// priceChange is a type of event on the page alone. In JSON it is a change,
// which may have none of a change's other fields.
const priceChange = "price"

// changesPrice goes by the keys if nothing has a value, as the price may be being retyped.
func changesPrice(event *node) bool {
	if !input.SameName(event.Get("type").Value(), "change") || event.Has("plan") {
		return false
	}
	return event.Has(priceKeys...) || !event.Has(changeKeys...) && slices.ContainsFunc(event.Kids, func(kid node) bool {
		return slices.Contains(priceKeys, kid.Key)
	})
}

// usualRaise returns the settings that make a change raise the price from the next period.
func usualRaise(event part) settings {
	return settings{event.at("raise_percent") + "=5", event.at("proration") + "=none"}
}

func priceChangeRow(r row, event, sub part, items []string, now bool) row {
	// A new price starts from the old one: the plan's own, or else an item's.
	priced, item := sub.node.Get("plan"), event.node.Get("item").Value()
	if item == "" && len(items) > 0 && !priced.Has("price") {
		item = items[0]
	}
	if i := slices.Index(namesIn(priced.Get("items")), item); i >= 0 && item != "" {
		priced = &priced.Get("items").Kids[i]
	}
	kind := priceKind(event, priced, priceModels)
	for i := range kind.Options {
		o := &kind.Options[i]
		if o.Settings = append(o.Settings, event.clear("raise_percent")...); item != "" {
			o.Settings = append(o.Settings, event.at("item")+"="+quoted(item))
		}
	}
	raise := option{"raise", "Raised", append(event.clear("price"), event.at("raise_percent")+"=5")}
	kind.Label, kind.Options = "The new price", slices.Insert(kind.Options, 0, raise)
	if event.node.Has("price") {
		r.Fields = slices.Concat(r.Fields, []field{kind}, priceValues(event), overageFields(event), itemFields(event, items, "The plan’s price"))
		r.Lists = []list{tiers(event)}
	} else {
		percent := event.signed("raise_percent", "Raise (%)", "")
		kind.Value, percent.Hint = raise.Value, "Below 0 for a cut"
		r.Fields = slices.Concat(r.Fields, []field{kind, percent}, itemFields(event, items, "All prices"))
	}
	r.Fields = append(r.Fields, settlingField(event, now))
	return r
}

// itemFields choose the item that a new price is for, if there are any.
func itemFields(event part, items []string, none string) []field {
	if len(items) == 0 && !event.node.Has("item") {
		return nil
	}
	return []field{event.oneOf("item", "For", append(labelled("", none), verbatim(items)...))}
}
