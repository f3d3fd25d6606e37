package subscriptions

import (
	"slices"

	"github.com/shopspring/decimal"

	"github.com/billcycle/billcycle/calendar"
	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/planfile"
	"github.com/billcycle/billcycle/pricing"
	"github.com/billcycle/billcycle/schedule"
)

var hundred = decimal.NewFromInt(100)

// variant is a plan as a row changes it.
type variant struct {
	base *planfile.Plan
	id   string
	// amount is empty if the price is 100% of the subscription's base price,
	// which lets rows of any price share one prepared plan.
	amount string
	cadence
	loaded, priced, forAllUnits, freeStart bool
}

func (v *variant) changesNothing() bool {
	plan := &v.base.Plan
	return !v.priced && !v.freeStart && v.cadence == cadence{plan.Interval, max(plan.Frequency, 1)}
}

// hasShares reports whether an item has its own use for a base price.
func hasShares(plan *schedule.Plan) bool {
	return slices.ContainsFunc(plan.Items, func(it pricing.Item) bool {
		return it.Price.Model() == pricing.ModelPercentOf || it.Price.Model() == pricing.ModelPercentOff
	})
}

func (v *variant) prepare(amount decimal.Decimal) (*planfile.Plan, error) {
	var problems check.List
	plan, price := v.base.Plan, pricing.PercentOf(hundred)
	if v.amount != "" {
		price = pricing.PerUnit(amount)
	}
	if v.loaded {
		keepTerm(&plan, v.interval, &problems)
	} else {
		plan.ID = v.id
	}
	plan.Interval, plan.Frequency = v.interval, v.frequency
	if v.freeStart {
		plan.FirstPeriod = schedule.Free
	}
	if v.forAllUnits {
		setTotal(&plan, price)
	} else if v.priced {
		setUnitPrice(&plan, price, &problems)
	}
	prepared, err := schedule.Prepare(plan)
	if err != nil || len(problems) > 0 {
		return nil, merge(problems, err)
	}
	return &planfile.Plan{Plan: plan, Prepared: prepared}, nil
}

// keepTerm counts a plan's length in another interval: twelve months must not become twelve years.
func keepTerm(plan *schedule.Plan, interval calendar.Interval, problems *check.List) {
	if plan.Length == 0 || plan.Interval == interval {
		return
	}
	term, unit := cadence{plan.Interval, plan.Length}.months(), cadence{interval, 1}.months()
	if term == 0 || unit == 0 || term%unit != 0 {
		problems.Add("interval", interval.String(), "the plan's, "+plan.Interval.String()+", in which its length is counted")
		return
	}
	plan.Length = term / unit
}

// setTotal leaves only the fees that end beside the price of a period.
func setTotal(plan *schedule.Plan, price pricing.Price) {
	fees := slices.DeleteFunc(slices.Clone(plan.Items), func(it pricing.Item) bool { return it.Cycles == 0 })
	plan.Items = append([]pricing.Item{{Price: price, Quantity: new(int64(1))}}, fees...)
	plan.Price, plan.Minimum, plan.SplitTotal = pricing.Price{}, decimal.Decimal{}, false
}

// setUnitPrice replaces the plan's price, or if it has none that of its one lasting item.
func setUnitPrice(plan *schedule.Plan, price pricing.Price, problems *check.List) {
	lasting := func(it pricing.Item) bool { return !it.Optional && it.Cycles == 0 }
	switch i := slices.IndexFunc(plan.Items, lasting); {
	case plan.Price.Model() != 0 || i < 0:
		plan.Price = price
	case slices.ContainsFunc(plan.Items[i+1:], lasting):
		problems.Add("price", "set for a plan of several items", "total in its place, as it is not clear whose price it is")
	default:
		plan.Items = slices.Clone(plan.Items)
		plan.Items[i].Price = price
	}
}
