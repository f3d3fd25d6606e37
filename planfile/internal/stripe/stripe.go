// Package stripe maps Stripe's prices, its older plans, and its subscriptions in
// the shape of any version of the API, onto billcycle's.
package stripe

import (
	"cmp"
	"maps"
	"slices"

	"github.com/billcycle/billcycle/calendar"
	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/internal/text/input"
	"github.com/billcycle/billcycle/planfile/internal/source"
	"github.com/billcycle/billcycle/pricing"
	"github.com/billcycle/billcycle/trial"
)

// readPlan maps a price or a plan onto one plan for each of its currencies.
func readPlan(o *source.Object) []source.Plan {
	p, ok := readPrice(o)
	if !ok {
		return nil
	}
	var plans []source.Plan
	for _, currency := range slices.Sorted(maps.Keys(p.amounts)) {
		plan := p.plan(currency)
		if days := p.recurring.Get("trial_period_days").Int(0, check.MaxCount); days > 0 {
			plan.Trials = []trial.Phase{trial.Free(days, calendar.Day)}
		}
		if p.metered {
			p.addMeter(&plan)
		} else {
			plan.Price = p.cost(currency)
		}
		if active := o.Get("active"); active.Present() && !active.Bool() {
			plan.Retired("archived")
		}
		plans = append(plans, plan)
	}
	return plans
}

// price is a price, or a plan, which has the fields of recurring at its top.
type price struct {
	*source.Object
	recurring *source.Object
	id        string
	currency  string
	amounts   map[string]*source.Object // by currency
	interval  calendar.Interval
	frequency int
	metered   bool
	listed    *source.Plan // the same price from the user's plans, if this one lacks its amounts
}

func readPrice(o *source.Object) (price, bool) {
	if isOneTime(o.Node) {
		o.Get("recurring").Fail("the interval of a recurring price: a one-time price has no schedule")
		return price{}, false
	}
	p := price{Object: o, recurring: o, id: o.Get("id").Label()}
	if recurring := o.Get("recurring"); recurring.Present() {
		p.recurring = recurring.Object()
	}
	p.interval = source.Enum[calendar.Interval](p.recurring.Get("interval").Need("day, week, month or year"))
	p.frequency = max(p.recurring.Get("interval_count").Count(), 1)
	p.metered = p.recurring.Get("usage_type").Choice("licensed", "metered") == "metered"
	named := o.Get("currency").Need("an ISO 4217 code such as usd")
	if p.currency = named.Currency(); named.Present() {
		source.Digits(named, p.currency)
	}
	p.amounts = map[string]*source.Object{p.currency: o}
	for _, option := range o.Get("currency_options").Object().Members() {
		currency := input.Currency(option.Node.Key)
		source.Digits(option, currency)
		// The price's own currency is there again, and either place may be the one with the tiers.
		if currency != p.currency || option.Node.Has("tiers") {
			p.amounts[currency] = option.Object()
		}
	}
	return p, true
}

// plan returns a plan with all but what it costs.
func (p *price) plan(currency string) source.Plan {
	var plan source.Plan
	plan.ID, plan.Name, plan.Currency = p.id, p.Get("nickname").Label(), currency
	plan.Interval, plan.Frequency = p.interval, p.frequency
	plan.PriceIncludesTax = p.includesTax(currency)
	if currency == "MGA" {
		plan.Decimals = new(0)
	}
	return plan
}

func (p *price) includesTax(currency string) bool {
	if p.amounts[currency] == nil {
		return p.listed.PriceIncludesTax
	}
	return p.amounts[currency].Get("tax_behavior").Or(p.Get("tax_behavior")).Choice("inclusive", "exclusive", "unspecified") == "inclusive"
}

func (p *price) addMeter(plan *source.Plan) {
	meter := pricing.Meter{Name: cmp.Or(p.id, "usage"), Price: p.cost(plan.Currency)}
	switch how := p.recurring.Get("aggregate_usage"); how.Choice("sum", "max", "last_during_period", "last_ever") {
	case "max":
		meter.Aggregate = pricing.AggregateMax
	case "last_during_period":
		meter.Aggregate = pricing.AggregateLast
	case "last_ever":
		how.Refuse(code.Unsupported, "sum, max or last_during_period, as billcycle carries no usage into a later period")
	case "":
		if p.recurring.Get("meter").Present() {
			field := check.Index("plan.meters", len(plan.Meters)) + ".aggregate"
			plan.Assume(field, "The price only names its meter, which is assumed to sum; "+field+" changes it.")
		}
	}
	plan.Meters = append(plan.Meters, meter)
}
