package schedule_test

import (
	"slices"

	"github.com/shopspring/decimal"

	"github.com/billcycle/billcycle/internal/testkit/gen/naive"
	"github.com/billcycle/billcycle/pricing"
	"github.com/billcycle/billcycle/schedule"
)

func changesPrice(e schedule.Event) bool {
	return e.Plan == nil && (e.Price != nil || e.RaisePercent != nil)
}

func (l *ledger) takePrice(e schedule.Event) {
	if e.Price != nil {
		l.waiting.prices = slices.DeleteFunc(l.waiting.prices, func(old schedule.Event) bool { return old.Item == e.Item })
	}
	opensPeriod := !l.today.Before(l.period.end)
	if !l.actsNow(e) || e.Proration == schedule.NotProrated && !opensPeriod {
		l.waiting.prices = append(l.waiting.prices, e)
		return
	}
	l.deal.plan = l.repriced(l.deal.plan, e)
	l.askToSettle(e)
}

// repriced returns a copy of a plan with an event's price or raise.
func (l *ledger) repriced(old *schedule.Plan, e schedule.Event) *schedule.Plan {
	plan := *old
	plan.Items = slices.Clone(plan.Items)
	var chosen []*pricing.Item
	for i := range plan.Items {
		it := &plan.Items[i]
		if e.Item != "" && it.Name == e.Item || e.Item == "" && it.Cycles == 0 && (e.Price == nil || !it.Optional) {
			chosen = append(chosen, it)
		}
	}
	switch {
	case e.Price == nil:
		d := deal{plan: &plan, digits: l.deal.digits}
		for _, it := range chosen {
			it.Price, it.Minimum = d.raisedPrice(it.Price, *e.RaisePercent), d.raised(it.Minimum, *e.RaisePercent)
		}
		if e.Item == "" {
			plan.Price, plan.Minimum = d.raisedPrice(plan.Price, *e.RaisePercent), d.raised(plan.Minimum, *e.RaisePercent)
		}
	case e.Item == "" && plan.Price.Model() != 0:
		plan.Price = *e.Price
	case len(chosen) == 1:
		chosen[0].Price = *e.Price
	default:
		l.refused = l.refused || e.Item == ""
	}
	return &plan
}

func (d deal) raisedPrice(p pricing.Price, percent decimal.Decimal) pricing.Price {
	tiers := p.Tiers()
	for i, tier := range tiers {
		tiers[i].Unit, tiers[i].Flat = d.raised(tier.Unit, percent), d.raised(tier.Flat, percent)
	}
	size, free := p.PackageUnits()
	raised, ok := map[pricing.Model]pricing.Price{
		pricing.ModelPerUnit: pricing.PerUnit(d.raised(p.Value(), percent)), pricing.ModelPackage: pricing.Package(size, d.raised(p.Value(), percent), free),
		pricing.ModelVolume: pricing.Volume(tiers...), pricing.ModelGraduated: pricing.Graduated(tiers...),
	}[p.Model()]
	if !ok {
		return p
	}
	if overage, ok := p.Overage(); ok {
		return raised.WithOverage(d.raised(overage, percent))
	}
	return raised
}

func (d deal) raised(amount, percent decimal.Decimal) decimal.Decimal {
	places := int32(0)
	for !amount.Shift(places).IsInteger() {
		places++
	}
	if places <= int32(d.decimals()) {
		places = int32(d.decimals())
	} else {
		places = max(places, 6)
	}
	exact := amount.Mul(naive.Hundred.Add(percent)).Shift(places - 2)
	return decimal.NewFromBigInt(naive.Round(exact.Rat(), d.plan.Rounding), -places)
}
