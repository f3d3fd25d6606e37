package chart

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/billcycle/billcycle/internal/app/render"
	"github.com/billcycle/billcycle/internal/core/words"
	"github.com/billcycle/billcycle/pricing"
	"github.com/billcycle/billcycle/schedule"
	"github.com/billcycle/billcycle/view"
)

// EventInWords says what an event does, such as "Change to 5 units, settled on the next bill".
func EventInWords(e *schedule.Event, currency string) string {
	text := render.InWords(e.Type.String())
	if e.Type == schedule.Extra {
		text = extraInWords(e, currency)
	} else if e.Plan == nil && (e.Price != nil || e.RaisePercent != nil) {
		text = priceChangeInWords(e, currency)
	} else if changes := changesInWords(e, currency); len(changes) > 0 {
		text += " " + strings.Join(changes, ", ")
	}
	switch waits := e.Type == schedule.Cancel || e.Type == schedule.Pause; {
	case e.When == schedule.PeriodEnd, e.When == 0 && waits:
		text += " at the period's end"
	case e.When == schedule.TermEnd:
		text += " at the term's end"
	}
	return strings.Join(append([]string{text}, mannerInWords(e)...), ", ")
}

func extraInWords(e *schedule.Event, currency string) string {
	text := "fee of "
	if e.Amount.IsNegative() {
		text = "credit of "
	}
	if e.Repeat == nil {
		text = "one-off " + text
	}
	if text += view.Price(e.Amount.Abs(), currency); e.Name != "" {
		text += " (" + e.Name + ")"
	}
	return words.Capital(text)
}

func priceChangeInWords(e *schedule.Event, currency string) string {
	switch {
	case e.Price != nil:
		return "Change to " + priceInWords(e, currency)
	case e.RaisePercent.IsNegative():
		return "Price cut of " + e.RaisePercent.Neg().String() + "%" + forItem(e)
	default:
		return "Price rise of " + e.RaisePercent.String() + "%" + forItem(e)
	}
}

func priceInWords(e *schedule.Event, currency string) string {
	if e.Price.Model() == pricing.ModelPerUnit {
		return "a price of " + view.Price(e.Price.Value(), currency) + forItem(e)
	}
	return "a new " + strings.ToLower(render.InWords(e.Price.Model().String())) + " price" + forItem(e)
}

func forItem(e *schedule.Event) string {
	if e.Item == "" {
		return ""
	}
	return " for " + e.Item
}

func repeatInWords(r *schedule.Repeat) string {
	every := r.Interval.String()
	if r.Frequency > 1 {
		every = words.Count(r.Frequency, every)
	}
	return "every " + every + ", " + words.Count(r.Times, "time")
}

func changesInWords(e *schedule.Event, currency string) (changes []string) {
	add := func(given bool, words func() string) {
		if given {
			changes = append(changes, "to "+words())
		}
	}
	add(e.Plan != nil, func() string { return cmp.Or(e.Plan.Name, "another plan") })
	add(e.Price != nil, func() string { return priceInWords(e, currency) })
	add(e.Quantity != nil, func() string { return words.Count(*e.Quantity, "unit") })
	add(len(e.Quantities) > 0, func() string { return quantitiesInWords(e) })
	add(e.BasePrice != nil, func() string { return "a base price of " + view.Price(*e.BasePrice, currency) })
	add(e.TaxPercent != nil, func() string { return e.TaxPercent.String() + "% tax" })
	add(e.Taxes != nil, func() string { return taxesInWords(e.Taxes) })
	add(e.Discounts != nil, func() string { return words.Count(len(e.Discounts), "discount") })
	add(!e.TrialEnd.IsZero(), func() string { return "a paid start on " + words.Day(e.TrialEnd) })
	add(!e.Anchor.IsZero(), func() string { return "billing dates through " + words.Day(e.Anchor) })
	return changes
}

func quantitiesInWords(e *schedule.Event) string {
	const mostNamed = 4
	if len(e.Quantities) > mostNamed {
		return "new quantities of " + words.Count(len(e.Quantities), "item")
	}
	var words []string
	for _, name := range slices.Sorted(maps.Keys(e.Quantities)) {
		words = append(words, e.Quantities[name].String()+" × "+name)
	}
	return strings.Join(words, " and ")
}

func taxesInWords(taxes []pricing.Tax) string {
	var words []string
	for _, tax := range taxes {
		words = append(words, tax.Percent.String()+"% "+cmp.Or(tax.Name, "tax"))
	}
	return cmp.Or(strings.Join(words, " and "), "no tax")
}

// mannerInWords says where the event departs from how its type usually acts.
func mannerInWords(e *schedule.Event) (words []string) {
	if e.Cycle == schedule.Restart {
		words = append(words, "with billing dates afresh")
	}
	if e.Term == schedule.Restart {
		words = append(words, "with a new term")
	}
	switch {
	case e.Proration == schedule.NotProrated && e.Type == schedule.Cancel:
		words = append(words, "without a credit")
	case e.Proration == schedule.NotProrated:
		words = append(words, "not prorated")
	case e.Settle == schedule.PeriodEnd:
		words = append(words, "settled on the next bill")
	}
	if e.Taxable != nil && !*e.Taxable {
		words = append(words, "not taxed")
	}
	if e.Repeat != nil && e.Repeat.Times > 1 {
		words = append(words, repeatInWords(e.Repeat))
	}
	return words
}
