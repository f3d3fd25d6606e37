package view

import (
	"fmt"
	"slices"

	"github.com/shopspring/decimal"

	"github.com/billcycle/billcycle/internal/core/exact"
	"github.com/billcycle/billcycle/internal/core/words"
	"github.com/billcycle/billcycle/pricing"
	"github.com/billcycle/billcycle/schedule"
)

// prices words the items that are charged in every cycle.
func (w wording) prices() string {
	var prices []string
	if w.plan.Price.Model() != 0 {
		prices = append(prices, w.item(pricing.Item{Price: w.plan.Price}))
	}
	for _, item := range w.plan.Items {
		if item.Cycles == 0 && w.taken(item) {
			prices = append(prices, w.item(item))
		}
	}
	return few(prices, "item")
}

func (w wording) item(item pricing.Item) string {
	quantity, own := w.sub.Quantities[item.Name]
	if !own && item.Quantity != nil {
		quantity, own = decimal.NewFromInt(*item.Quantity), true
	}
	text := w.price(item.Price)
	switch perUnit := item.Price.Model() == pricing.ModelPerUnit; {
	case perUnit && !own:
		text += w.perUnit()
	case perUnit && !quantity.Equal(decimal.NewFromInt(1)):
		text = quantity.String() + " × " + text
	}
	return text + named(item.Name)
}

func (w wording) price(p pricing.Price) string {
	base := "the base price"
	if w.sub.BasePrice != nil {
		base = w.money(*w.sub.BasePrice)
	}
	switch p.Model() {
	case pricing.ModelPercentOff:
		if p.Value().IsZero() {
			return base + w.perUnit()
		}
		return base + " less " + p.Value().String() + "%" + w.perUnit()
	case pricing.ModelPercentOf:
		return p.Value().String() + "% of " + base + w.perUnit()
	case pricing.ModelVolume, pricing.ModelGraduated:
		return fmt.Sprintf("a %s price in %s", p.Model(), words.Count(len(p.Tiers()), "tier"))
	case pricing.ModelPackage:
		size, _ := p.PackageUnits()
		return fmt.Sprintf("%s for each %d units", w.money(p.Value()), size)
	default:
		return w.money(p.Value())
	}
}

func (w wording) perUnit() string {
	if w.sub.Quantity == nil || *w.sub.Quantity == 1 {
		return ""
	}
	return " per unit"
}

// taken reports whether an item is charged at all.
func (w wording) taken(item pricing.Item) bool {
	return !item.Optional || w.sub.Quantities[item.Name].IsPositive()
}

// fees words the items that are charged in the first cycles only.
func (w wording) fees() []string {
	var fees []string
	for _, item := range w.plan.Items {
		if item.Cycles > 0 && w.taken(item) {
			fees = append(fees, w.item(item)+firstCycles(item.Cycles))
		}
	}
	return fees
}

func firstCycles(n int) string {
	switch n {
	case 0:
		return ""
	case 1:
		return " in the first cycle"
	default:
		return fmt.Sprintf(" in the first %d cycles", n)
	}
}

// addOns words the items that are on offer, and not taken.
func (w wording) addOns() []string {
	var offers []string
	for _, item := range w.plan.Items {
		if !w.taken(item) {
			offers = append(offers, w.price(item.Price)+named(item.Name)+firstCycles(item.Cycles)+" if added")
		}
	}
	return offers
}

func (w wording) usage() string {
	var meters []string
	for _, meter := range w.plan.Meters {
		meters = append(meters, w.meter(meter))
	}
	switch {
	case len(meters) == 0:
		return ""
	case w.plan.MonthlyUsage:
		return "monthly usage at " + few(meters, "metered price")
	default:
		return "usage at " + few(meters, "metered price")
	}
}

func (w wording) meter(m pricing.Meter) string {
	text, terms := w.price(m.Price), words.Shorten(m.Name)
	if m.Price.Model() == pricing.ModelPerUnit {
		text += " per unit"
	}
	switch m.Aggregate {
	case pricing.AggregateMax:
		terms += ", by the highest record"
	case pricing.AggregateLast:
		terms += ", by the last record"
	case pricing.AggregateSum:
	}
	if !m.Included.IsZero() {
		terms += ", " + m.Included.String() + " included"
	}
	if !m.Minimum.IsZero() {
		terms += ", at least " + w.money(m.Minimum)
	}
	if m.Maximum != nil {
		terms += ", at most " + w.money(*m.Maximum)
	}
	if m.Prorate {
		terms += ", prorated"
	}
	return text + " (" + terms + ")"
}

func named(name string) string {
	if name == "" {
		return ""
	}
	return " (" + words.Shorten(name) + ")"
}

// priceChanges words one change of the plan's prices, and counts more.
func (w wording) priceChanges() string {
	changes := slices.DeleteFunc(slices.Clone(w.sub.Events), func(e schedule.Event) bool {
		return e.Plan != nil || e.Price == nil && e.RaisePercent == nil
	})
	switch len(changes) {
	case 0:
		return ""
	case 1:
	default:
		return words.Count(len(changes), "change") + " of price"
	}
	e, text := &changes[0], "up "
	switch {
	case e.Price != nil:
		text = "a change to " + w.price(*e.Price)
	case e.RaisePercent.IsNegative():
		text = "down " + exact.Show(e.RaisePercent.Neg()) + "%"
	default:
		text += exact.Show(*e.RaisePercent) + "%"
	}
	if text += named(e.Item); e.Repeat != nil && e.Repeat.Times > 1 {
		return fmt.Sprintf("%s %s from %s, %d times", text, every(e.Repeat.Interval, max(e.Repeat.Frequency, 1)), words.Day(e.On), e.Repeat.Times)
	}
	if e.When == schedule.PeriodEnd || e.Proration == schedule.NotProrated {
		return text + ", given on " + words.Day(e.On)
	}
	return text + " on " + words.Day(e.On)
}
