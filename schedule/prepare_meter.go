package schedule

import (
	"github.com/shopspring/decimal"

	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/core/exact"
	"github.com/billcycle/billcycle/pricing"
)

// meter is a pricing.Meter in integers.
type meter struct {
	item            // its name, price and minimum
	aggregate       pricing.Aggregate
	included        exact.Quantity
	includedGiven   decimal.Decimal // the same, for its line
	maximum         exact.Number
	capped, prorate bool
}

func newMeters(from []pricing.Meter, problems *check.List) (meters []meter) {
	for i := range problems.Each("meters", len(from), check.MaxMeters) {
		if name := from[i].Name; name == "" {
			problems.Add("name", check.Missing, "one for records of usage to refer to")
		} else if meterNamed(meters, name) >= 0 {
			problems.Add("name", check.Quote(name)+" again", "each meter to have a name of its own")
		}
		meters = append(meters, newMeter(&from[i], problems))
	}
	return meters
}

func newMeter(from *pricing.Meter, problems *check.List) meter {
	mark := len(*problems)
	m := meter{item: newItem(pricing.Item{Name: from.Name, Price: from.Price, Minimum: from.Minimum}, problems), aggregate: from.Aggregate, prorate: from.Prorate}
	if m.curve.NeedsBasePrice() {
		problems.Add("price", "a percentage", "an amount, tiers or a package, as it is a meter's")
	}
	check.Enum(problems, "aggregate", from.Aggregate)
	m.included, m.includedGiven = exact.Units(problems, "included", from.Included), from.Included
	if from.Maximum != nil {
		m.maximum, m.capped = exact.Amount(problems, "maximum", *from.Maximum), true
		if len(*problems) == mark && m.maximum.Less(m.minimum) {
			problems.Add("minimum", from.Minimum.String(), "at most the maximum, "+from.Maximum.String())
		}
	}
	return m
}

// meterNamed returns the index of a meter, or -1.
func meterNamed(meters []meter, name string) int {
	for i := range meters {
		if meters[i].name == name {
			return i
		}
	}
	return -1
}

// sameMeters reports whether usage can run on from one plan to the other.
func (p *Prepared) sameMeters(q *Prepared) bool {
	if p == q {
		return true
	}
	ours, theirs := p.tariff.meters, q.tariff.meters
	for i := range ours {
		if j := meterNamed(theirs, ours[i].name); j < 0 || !ours[i].equal(&theirs[j]) {
			return false
		}
	}
	return len(ours) == len(theirs) && p.plan.MonthlyUsage == q.plan.MonthlyUsage
}

func (m *meter) equal(n *meter) bool {
	return m.curve.Equal(&n.curve) && m.aggregate == n.aggregate && m.included == n.included &&
		m.minimum == n.minimum && m.maximum == n.maximum && m.capped == n.capped && m.prorate == n.prorate
}
