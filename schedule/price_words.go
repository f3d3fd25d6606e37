package schedule

import (
	"cmp"
	"fmt"

	"github.com/shopspring/decimal"

	"github.com/billcycle/billcycle/internal/core/exact"
	"github.com/billcycle/billcycle/pricing"
)

func (t *terms) traceItem(it *item, name string, quantity exact.Quantity, cost int64, trace *trace) {
	if len(it.curve.Bands) > 0 {
		t.traceBand(it, name, it.curve.BandOf(quantity), quantity, trace)
		return
	}
	var label string
	switch value := it.price.Value(); it.price.Model() {
	case pricing.ModelPercentOff:
		label = fmt.Sprintf("%s × %s less %s%%", quantity, t.showPrice(t.base().Decimal()), value)
	case pricing.ModelPercentOf:
		label = fmt.Sprintf("%s × %s%% of %s", quantity, value, t.showPrice(t.base().Decimal()))
	case pricing.ModelPackage:
		size, free := it.price.PackageUnits()
		label = fmt.Sprintf("%d × %s for %s units in packages of %d", it.curve.Packages(quantity), t.showPrice(value), quantity, size)
		if free > 0 {
			label += fmt.Sprintf(", the first %d free", free)
		}
	default:
		label = fmt.Sprintf("%s × %s", quantity, t.showPrice(value))
	}
	trace.add(StepItem, named(name, label), cost)
}

// traceBand records band i and those that it is stacked on. An item is rounded
// once, so each step is a difference of rounded running totals.
func (t *terms) traceBand(it *item, name string, i int, quantity exact.Quantity, trace *trace) int64 {
	b, below := &it.curve.Bands[i], int64(0)
	if b.Stacked {
		below = t.traceBand(it, name, i-1, exact.Whole(b.From), trace)
	}
	tier := fmt.Sprintf("Tier %d", i+1)
	if _, ok := it.price.Overage(); ok && i == len(it.curve.Bands)-1 {
		tier = "Overage"
	}
	label := fmt.Sprintf("%s, %s × %s", tier, quantity.Beyond(exact.Whole(b.From)), t.showPrice(b.Unit.Decimal()))
	if !b.Flat.IsZero() {
		label += " + " + t.showPrice(b.Flat.Decimal())
	}
	cost := t.round(b.Cost(quantity))
	trace.add(StepTier, named(name, label), cost-below)
	return cost
}

func (t *terms) traceMeter(m *meter, used, included exact.Quantity, cost int64, trace *trace) {
	name := m.name
	if !included.IsZero() {
		name = fmt.Sprintf("%s, %s used and %s included", name, used, included)
	}
	t.traceItem(&m.item, name, used.Beyond(included), cost, trace)
}

func (t *terms) traceTax(r *rate, tax int64, trace *trace) {
	label := cmp.Or(r.name, "Tax") + " at " + r.percent.String()
	if t.plan().PriceIncludesTax {
		label, tax = label+" is included: "+t.show(max(tax, -tax)), 0
	}
	trace.add(StepTax, label, tax)
}

func (x *extra) remark() string {
	if x.untaxed {
		return ", not taxed"
	}
	return ""
}

func (t *terms) describeFixed(name string, price exact.Number, count int64) string {
	if count == 1 || price.IsZero() {
		return name
	}
	return named(name, fmt.Sprintf("%d × %s", count, t.showPrice(price.Decimal())))
}

func (t *terms) describeDiscount(d *discount) string {
	size := d.percent.String()
	if d.percent == 0 {
		size = t.show(t.round(d.amount))
	}
	if d.name == "" {
		return "Discount of " + size
	}
	return named(d.name, size+" off")
}

func (t *terms) show(amount int64) string {
	return t.showPrice(decimal.New(amount, -int32(t.decimals)))
}

func (t *terms) showPrice(price decimal.Decimal) string {
	return exact.Format(price, t.currency.Digits())
}

func named(name, label string) string {
	if name == "" {
		return label
	}
	return name + ": " + label
}
