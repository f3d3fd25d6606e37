package form

import (
	"cmp"
	"slices"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/core/enum"
	"github.com/billcycle/billcycle/schedule"
)

func events(sub part) list {
	items := firstOf(namesInPlans(sub.node, "items"))
	l := newList(sub, "events", "event", func(event part) row { return eventRow(event, sub, items) })
	next := newPart(nil, check.Index(l.Path, len(l.Rows)))
	event := func(kind string, days date.PeriodOfDays) string {
		return `{"on":` + quoted(dayAfterAll(sub.node, "events", 2, days)) + `,"type":"` + kind + `"}`
	}
	return l.adding("Add an event", event("cancel", 0)).
		adding("Add seats", event("change", 10), oneMoreSeat(next, sub)). // in mid-period, as seats mostly are
		adding("Raise the price", event("change", 0), usualRaise(next)...)
}

var (
	eventTypes = labelled("change", "Change", priceChange, "Change of price", "extra", "One-off amount", "cancel", "Cancel", "uncancel", "Undo a cancel",
		"pause", "Pause", "resume", "Resume", "payment_failed", "Payment fails", "payment_succeeded", "Payment succeeds")
	atOnce = labelled("now", "That day", "period_end", "At period's end")
	// timings has each type's default first.
	timings = map[string][]option{
		"cancel": labelled("period_end", "At period's end", "now", "That day", "term_end", "At term's end"),
		"pause":  labelled("period_end", "At period's end", "now", "That day"),
		"resume": atOnce, "change": atOnce, priceChange: atOnce, "extra": atOnce,
	}
	changeKeys = []string{"plan", "quantity", "quantities", "base_price", "tax_percent", "taxes", "discounts", "cycle", "term", "trial_end", "anchor"}
	priceKeys  = []string{"price", "raise_percent", "item"}
	// eventKeys are the fields that only some types have.
	eventKeys    = slices.Concat(changeKeys, priceKeys, []string{"when", "by", "proration", "settle", "amount", "name", "taxable", "repeat"})
	continuities = labelled("keep", "Run on", "restart", "Start afresh")
)

func eventRow(event, sub part, items []string) row {
	kind := typeField(event, sub)
	r, when := plainRow(event.date("on", "Date"), kind), field{}
	if options, ok := timings[kind.Value]; ok {
		when = timingField(event, kind.Value, options)
		r.Fields = append(r.Fields, when)
	}
	switch now := when.Value == "now"; kind.Value {
	case "change":
		r = changeRow(r, event, sub, items, now)
	case priceChange:
		r = priceChangeRow(r, event, sub, items, now)
	case "extra":
		r.Fields = append(r.Fields, extraFields(event)...)
	case "cancel", "uncancel", "pause", "resume":
		r.Fields = append(r.Fields, serviceFields(event, kind.Value, now)...)
	}
	if when.Path != "" && kind.Value != "cancel" || event.node.Has("repeat") {
		r.place(kind.Value == priceChange, repeatFields(event)...)
	}
	r.Fields, r.More.Fields = paired(r.Fields), paired(r.More.Fields)
	return r
}

func extraFields(event part) []field {
	amount, taxed := event.signed("amount", "Amount", ""), event.check("taxable", "Add tax to it")
	amount.Hint, taxed.Value = "Below 0 for a credit", cmp.Or(taxed.Value, "true")
	return []field{amount, event.name("What it is for").wide(), taxed}
}

// serviceFields are for the events that stop service, or let it go on.
func serviceFields(event part, kind string, now bool) []field {
	fields := []field{event.choice("by", "By", named(enum.Names[schedule.Actor]()))}
	if kind == "cancel" && now {
		fields = append(fields, event.choice("proration", "Days paid for and not used", labelled("prorate", "Are credited", "none", "Are not credited")))
	} else if kind == "resume" {
		fields = append(fields, event.choice("cycle", "Billing dates", continuities))
	}
	return fields
}

func repeatFields(event part) []field {
	repeat := event.member("repeat")
	interval := repeat.choice("interval", "Repeats", labelled("", "Never", "day", "Daily", "week", "Weekly", "month", "Monthly", "year", "Yearly"))
	interval.Redraw, interval.Options[0].Settings = true, settings{repeat.path + "="}
	if repeat.node != nil {
		every := repeat.count("frequency", "Every how many "+cmp.Or(interval.Value, "interval")+"s", "1")
		return []field{interval.wide(), every, repeat.count("times", "Times in all", "")}
	}
	for i := 1; i < len(interval.Options); i++ {
		o := &interval.Options[i]
		o.Settings = settings{interval.Path + "=" + o.Value, repeat.at("times") + "=3"}
	}
	return []field{interval}
}

// typeField starts each type from a valid event: a change of nothing is an error.
func typeField(event, sub part) field {
	kind := event.required("type", "What happens", eventTypes)
	if kind.Redraw = true; changesPrice(event.node) {
		kind.Value = priceChange
	}
	for i := range kind.Options {
		o := &kind.Options[i]
		name, first := o.Value, settings(nil)
		switch name {
		case "extra":
			first = settings{event.at("amount") + "=25.00"}
		case "change":
			first = settings{oneMoreSeat(event, sub)}
		case priceChange:
			name, first = "change", usualRaise(event)
		}
		o.Settings = slices.Concat(settings{kind.Path + "=" + name}, event.clear(eventKeys...), first)
	}
	return kind
}

// timingField removes what only an event that acts at once may have.
func timingField(event part, kind string, options []option) field {
	when := event.choice("when", "Takes effect", options)
	when.Redraw = true
	immediate := event.clear("settle")
	if kind == "cancel" {
		immediate = event.clear("proration")
	}
	for i := range when.Options {
		if o := &when.Options[i]; o.Value != "now" {
			o.Settings = append(settings{when.Path + "=" + o.Value}, immediate...)
		}
	}
	return when
}
