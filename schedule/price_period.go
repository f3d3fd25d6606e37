package schedule

import (
	"math"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/internal/core/exact"
	"github.com/billcycle/billcycle/pricing"
)

// forever is a cycle that is never reached.
const forever = math.MaxInt32

// price is the price of a whole period.
type price struct {
	amount int64
	// The price stays the same through this cycle, and if until is set, for the
	// periods that begin before that day.
	through int
	until   date.Date
}

// limit reports whether cycle is among the count cycles from first, and notes
// when that answer will change.
func (p *price) limit(cycle, first, count int) bool {
	switch {
	case cycle < first:
		p.through = min(p.through, first-1)
		return false
	case cycle-first < count:
		p.through = min(p.through, first+count-1)
		return true
	default:
		return false
	}
}

// price returns the price of a cycle that begins on a day: its items, the minimum,
// the discounts. Items that last a number of cycles count only if withFees is set.
func (t *terms) price(cycle int, begins date.Date, withFees bool, trace *trace) price {
	list := price{amount: t.known, through: forever}
	if t.steady && trace == nil {
		return list
	}
	if t.tariff().hasFees || trace != nil {
		list = t.listPrice(cycle, withFees, trace)
	}
	return t.discounted(list, occasion{cycle: cycle, begins: begins}, trace)
}

// keepPrice saves every charge on these terms some of its work.
func (t *terms) keepPrice(list int64) {
	t.known, t.steady = list, !t.tariff().hasFees && !t.discounts.limited
	if t.steady {
		t.known = t.discounted(price{amount: list}, occasion{}, nil).amount
	}
}

// listPrice records a line for everything, even at zero, so that the lines with
// and without fees match one for one.
func (t *terms) listPrice(cycle int, withFees bool, trace *trace) price {
	p, tariff := price{through: forever}, t.tariff()
	for i := range tariff.items {
		it, cost := &tariff.items[i], int64(0)
		quantity, billed := t.quantityOf(it)
		if billed && (it.cycles == 0 || withFees && p.limit(cycle, 1, it.cycles)) {
			cost = t.itemCost(it, quantity, trace)
		}
		if p.amount += cost; trace.inLines() {
			trace.line(line{kind: LineItem, name: it.name, amount: cost, quantity: quantity, price: &it.price})
		}
	}
	short := max(t.round(tariff.minimum)-p.amount, 0)
	if p.amount += short; short > 0 && trace.inWords() {
		trace.add(StepMinimum, "Raised to the plan's minimum of "+t.show(p.amount), short)
	}
	trace.line(line{kind: LineMinimum, amount: short})
	return p
}

// quantityOf also reports whether the item is billed at all.
func (t *terms) quantityOf(it *item) (_ exact.Quantity, billed bool) {
	if given, ok := t.quantities[it.name]; ok {
		return given, !it.optional || !given.IsZero()
	}
	if it.ownQuantity {
		return it.quantity, true
	}
	return exact.Whole(t.quantity), !it.optional
}

// itemCost returns what an item costs for a period, rounded once.
func (t *terms) itemCost(it *item, quantity exact.Quantity, trace *trace) int64 {
	cost := t.round(it.curve.Cost(quantity, t.base()))
	if trace.inWords() {
		t.traceItem(it, it.name, quantity, cost, trace)
	}
	return t.atLeast(t.round(it.minimum), cost, it.name, trace)
}

func (t *terms) atLeast(minimum, cost int64, name string, trace *trace) int64 {
	if cost < minimum && trace.inWords() {
		trace.add(StepMinimum, named(name, "raised to its minimum of "+t.show(minimum)), minimum-cost)
	}
	return max(cost, minimum)
}

func (t *terms) setupFee(trace *trace) int64 {
	fee := t.fixed("Setup fee", t.tariff().setupFee, 1, trace)
	trace.line(line{kind: LineSetup, amount: fee})
	return fee
}

func (t *terms) trialPrice(phase int, trace *trace) int64 {
	if phase == freePhase {
		return t.fixed("Trial", exact.Number{}, 0, trace)
	}
	cost := t.fixed("Trial", t.tariff().trialPrices[phase], t.quantity, trace)
	if trace.inLines() {
		trace.line(line{kind: LineTrial, amount: cost, quantity: exact.Whole(t.quantity), price: new(pricing.PerUnit(t.plan().Trials[phase].Price))})
	}
	return cost
}

// fixed returns count times a price that takes no minimum and no discount.
func (t *terms) fixed(name string, price exact.Number, count int64, trace *trace) int64 {
	amount := t.round(price.Times(count))
	if trace.inWords() {
		trace.add(StepItem, t.describeFixed(name, price, count), amount)
	}
	return amount
}
