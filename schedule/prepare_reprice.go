package schedule

import (
	"slices"

	"github.com/shopspring/decimal"

	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/core/exact"
	"github.com/billcycle/billcycle/internal/core/words"
	"github.com/billcycle/billcycle/pricing"
)

// repriced is a plan after a change of price. It is immutable.
type repriced struct {
	by       repricing
	decimals int8
	plan     *Prepared
	unraised unraised
}

// unraised is the kinds of price that a raise left as they were.
type unraised uint8

const (
	unraisedMeter unraised = 1 << iota
	unraisedPercentage
	unraisedByRounding
)

// repriced works a change out, unless it is the one that was last remembered: a rise
// in prices goes to all of a plan's subscribers, and costs more than the rest of a schedule.
func (p *Prepared) repriced(r *repricing, decimals int8, remember bool, problems *check.List) *repriced {
	if last := p.lastRepriced.Load(); last != nil && last.decimals == decimals && last.by.same(r) {
		return last
	}
	mark, next := len(*problems), &repriced{by: *r, decimals: decimals}
	if r.price != nil {
		next.plan = p.with(p.tariff.withPrice(r.item, *r.price, problems))
	} else {
		raise := raise{r.percent.Shift(-2).Add(decimal.New(1, 0)), int32(decimals), p.plan.Rounding, &next.unraised}
		next.plan = p.with(raise.tariff(p.tariff, r.item, problems))
	}
	if remember && len(*problems) == mark {
		p.lastRepriced.Store(next)
	}
	return next
}

func (p *Prepared) with(t tariff) *Prepared {
	return &Prepared{plan: p.plan, tariff: t, currency: p.currency}
}

// same knows only a raise, and a price for each unit.
func (r *repricing) same(other *repricing) bool {
	writtenAlike := func(a, b decimal.Decimal) bool { return a.Exponent() == b.Exponent() && a.Equal(b) }
	if r.price == nil || other.price == nil {
		return r.item == other.item && r.price == other.price && writtenAlike(r.percent, other.percent)
	}
	return r.item == other.item && r.price.Model() == pricing.ModelPerUnit && other.price.Model() == pricing.ModelPerUnit &&
		writtenAlike(r.price.Value(), other.price.Value())
}

// withPrice returns the tariff with another price for an item, or if none is named
// for its main one. An item that it lacks changes nothing.
func (t tariff) withPrice(name string, price pricing.Price, problems *check.List) tariff {
	var chosen []int
	for i := range t.items {
		if it := &t.items[i]; name != "" && it.name == name || name == "" && !it.optional && it.cycles == 0 {
			chosen = append(chosen, i)
		}
	}
	switch {
	case name == "" && !t.hasOwnPrice && len(chosen) != 1:
		problems.Add("item", check.Missing, "the one that the price is for, as the plan has no price of its own and "+
			words.Count(len(chosen), "item")+" that every period bills")
	case len(chosen) > 0:
		t.items = slices.Clone(t.items)
		t.items[chosen[0]].setPrice(price, problems)
	}
	return t
}

func (it *item) setPrice(price pricing.Price, problems *check.List) {
	mark := len(*problems)
	it.price, it.curve = price, exact.NewCurve(price, problems)
	if problems.Under(mark, "price"); it.ownQuantity && len(*problems) == mark {
		it.curve.CheckQuantity(problems, "quantity", it.quantity)
	}
}

// countAmounts returns how many amounts a raise may have to work out.
func (t *tariff) countAmounts() (n int) {
	for i := range t.items {
		n += max(len(t.items[i].curve.Bands), 1)
		for _, band := range t.items[i].curve.Bands {
			if !band.Unit.IsZero() && !band.Flat.IsZero() {
				n++
			}
		}
	}
	return n
}

// raise multiplies a plan's amounts, and notes those that it leaves as they are.
type raise struct {
	factor   decimal.Decimal
	decimals int32 // the plan's
	rounding pricing.Rounding
	unraised *unraised
}

// tariff raises one item, or if none is named all that every period may bill.
func (r raise) tariff(t tariff, name string, problems *check.List) tariff {
	t.items = slices.Clone(t.items)
	for i := range t.items {
		if it := &t.items[i]; name != "" && it.name == name || name == "" && it.cycles == 0 {
			it.setPrice(r.price(it.price), problems)
			it.minimum = r.minimum(it.minimum, problems)
		}
	}
	if name == "" {
		t.minimum = r.minimum(t.minimum, problems)
		r.leaves(unraisedMeter, len(t.meters) > 0)
	}
	return t
}

func (r raise) leaves(kind unraised, does bool) {
	if does && !r.factor.Equal(decimal.New(1, 0)) {
		*r.unraised |= kind
	}
}

func (r raise) minimum(n exact.Number, problems *check.List) exact.Number {
	if n.IsZero() {
		return n
	}
	return exact.Amount(problems, "minimum", r.amount(n.Decimal()))
}

func (r raise) price(p pricing.Price) pricing.Price {
	tiers, tiered := p.Tiers(), pricing.Volume
	switch p.Model() {
	case pricing.ModelPerUnit:
		return pricing.PerUnit(r.amount(p.Value()))
	case pricing.ModelPackage:
		size, free := p.PackageUnits()
		return pricing.Package(size, r.amount(p.Value()), free)
	case pricing.ModelPercentOff, pricing.ModelPercentOf:
		r.leaves(unraisedPercentage, true)
		return p
	case pricing.ModelGraduated:
		tiered = pricing.Graduated
	}
	for i := range tiers {
		tiers[i].Unit, tiers[i].Flat = r.amount(tiers[i].Unit), r.amount(tiers[i].Flat)
	}
	if overage, ok := p.Overage(); ok {
		return tiered(tiers...).WithOverage(r.amount(overage))
	}
	return tiered(tiers...)
}

// amount keeps a price in cents to cents, and a finer one fine enough to feel the raise.
func (r raise) amount(old decimal.Decimal) decimal.Decimal {
	const finePlaces = 6
	if old.IsZero() {
		return old
	}
	places := r.decimals
	for !old.Equal(old.Truncate(places)) {
		places = max(places+1, finePlaces)
	}
	raised := old.Mul(r.factor)
	switch r.rounding {
	case pricing.HalfEven:
		raised = raised.RoundBank(places)
	case pricing.Down:
		raised = raised.Truncate(places)
	default:
		raised = raised.Round(places)
	}
	r.leaves(unraisedByRounding, raised.Equal(old))
	return raised
}
