package form

import (
	"slices"
)

func itemGroup(sub, plan part) group {
	sub.get("quantities") // the items' rows have them
	l := newList(plan, "items", "item", func(item part) row { return itemRow(item, sub, plan) })
	addOn := freshName("add-on", plan.node.Get("items"))
	l = l.adding("Add an add-on", `{"name":`+quoted(addOn)+`,"price":"5.00","optional":true}`, sub.quantityPath(addOn)+"=1")
	l = l.adding("Add a flat fee", `{"name":`+quoted(freshName("base fee", plan.node.Get("items")))+`,"price":"20.00","quantity":1}`)
	return group{Lists: []list{l}, Fields: strayQuantities(sub, plan)}
}

func itemRow(item, sub, plan part) row {
	name, optional := item.name("Name"), item.get("optional").Value() == "true"
	r, users := row{}, itemUsers(sub, name.Value)
	name.Renaming, r.Remove = users.renaming(plan, "items", name.Value), users.removal()

	quantity := item.count("quantity", "Quantity", "As subscribed")
	charged := field{Path: item.at("optional"), Label: "Charged", Kind: "select", Value: "false", Redraw: true, Options: []option{
		{"false", "Always", settings{item.at("optional") + "="}},
		{"true", "Only if taken", append(item.clear("quantity"), item.at("optional")+"=true")},
	}}
	if own := sub.quantity(name.Value, "Quantity", "As subscribed"); optional && name.Value != "" {
		quantity, charged.Value = sub.quantity(name.Value, "Quantity", "Not taken"), "true"
	} else if own.given {
		quantity = own
	}
	kind, values := priceKind(item, nil, priceModels), priceValues(item)
	r.Fields, r.Lists = paired(slices.Concat([]field{name, quantity}, values, overageFields(item), []field{charged})), []list{tiers(item)}
	r.More.Fields = []field{kind.wide(), item.amount("minimum", "Minimum a period", "0"), item.count("cycles", "Cycles", "All")}
	return r
}

// strayQuantities are those for which the plan has no item, though a later plan may.
func strayQuantities(sub, plan part) (fields []field) {
	known := namesIn(plan.node.Get("items"))
	for _, name := range quantityNames(sub.node) {
		if !slices.Contains(known, name) && len(fields) < MaxRows {
			fields = append(fields, sub.quantity(name, "Quantity of "+name, ""))
		}
	}
	return fields
}

func usageGroup(sub, plan part) group {
	meters := newList(plan, "meters", "meter", func(meter part) row { return meterRow(meter, sub, plan) })
	fresh := freshName("requests", plan.node.Get("meters"))
	g := group{Lists: []list{meters.adding("Add a meter", `{"name":`+quoted(fresh)+`,"price":"0.01"}`), records(sub)}}
	if len(meters.Rows) == 0 {
		return g
	}
	g.Hint = "Only the usage recorded here is billed."
	if interval := plan.node.Get("interval").Value(); interval == "year" || interval == "month" && plan.node.Has("frequency") || plan.node.Has("monthly_usage") {
		g.Fields = []field{plan.check("monthly_usage", "Bill usage every month")}
	}
	return g
}

func meterRow(meter, sub, plan part) row {
	name := meter.name("Name")
	r, users := row{}, meterUsers(sub, name.Value)
	name.Renaming, r.Remove = users.renaming(plan, "meters", name.Value), users.removal()

	kind := priceKind(meter, nil, meterModels)
	r.Fields = paired(slices.Concat([]field{name, meter.amount("included", "Units included", "0"), kind}, priceValues(meter), overageFields(meter)))
	r.Lists = []list{tiers(meter)}
	r.More.Fields = []field{
		meter.choice("aggregate", "Records count by", aggregates).wide(),
		meter.amount("minimum", "Least it costs", "0"), meter.amount("maximum", "Most it costs", "No limit"),
		meter.check("prorate", "Prorate a short period"),
	}
	return r
}

var aggregates = labelled("sum", "Their sum", "max", "The highest", "last", "The last")

func records(sub part) list {
	meters := verbatim(firstOf(namesInPlans(sub.node, "meters")))
	l := newList(sub, "usage", "record", func(record part) row {
		r := plainRow(record.date("on", "Used on"), record.amount("quantity", "Units", ""))
		// With one meter there is nothing to choose.
		if given := record.get("meter").Value(); len(meters) != 1 || given != meters[0].Value {
			r.Fields = append(r.Fields, record.oneOf("meter", "Meter", meters).wide())
		}
		return r
	})
	if len(meters) == 0 {
		return l
	}
	return l.adding("Record some usage", `{"on":`+quoted(dayAfterAll(sub.node, "usage", 1, 0))+`,"meter":`+quoted(meters[0].Value)+`,"quantity":1000}`)
}
