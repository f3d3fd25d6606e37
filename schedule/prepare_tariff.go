package schedule

import (
	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/core/exact"
	"github.com/billcycle/billcycle/pricing"
	"github.com/billcycle/billcycle/trial"
)

// tariff is a plan's prices in integers. It is immutable.
type tariff struct {
	items       []item
	minimum     exact.Number
	setupFee    exact.Number
	trialPrices []exact.Number
	meters      []meter
	tax         rates
	hasOwnPrice bool // the plan's, as its first item
	hasFees     bool // items that last a number of cycles
	decimals    int  // -1 for the currency's
}

// item is a pricing.Item in integers.
type item struct {
	name        string
	price       pricing.Price
	curve       exact.Curve
	quantity    exact.Quantity
	minimum     exact.Number
	cycles      int
	ownQuantity bool
	optional    bool
}

// newTariff compiles a plan's prices. The result is only usable if no problem was added.
func newTariff(plan *Plan, problems *check.List) tariff {
	t := tariff{
		trialPrices: prepareTrials(plan.Trials, problems),
		setupFee:    exact.Amount(problems, "setup_fee", plan.SetupFee),
		minimum:     exact.Amount(problems, "minimum", plan.Minimum),
		tax:         planRates(plan, problems),
		decimals:    -1,
	}
	check.Enum(problems, "rounding", plan.Rounding)
	if plan.Decimals != nil && problems.Range("decimals", int64(*plan.Decimals), 0, check.MaxDecimals) {
		t.decimals = *plan.Decimals
	}
	if plan.Price.Model() != 0 || len(plan.Items)+len(plan.Meters) == 0 {
		t.items, t.hasOwnPrice = append(t.items, newItem(pricing.Item{Price: plan.Price}, problems)), true
	}
	for i := range problems.Each("items", len(plan.Items), check.MaxList) {
		t.items = append(t.items, newItem(plan.Items[i], problems))
		t.hasFees = t.hasFees || plan.Items[i].Cycles > 0
	}
	t.meters = newMeters(plan.Meters, problems)
	return t
}

func prepareTrials(phases []trial.Phase, problems *check.List) (prices []exact.Number) {
	for i := range problems.Each("trials", len(phases), check.MaxTrials) {
		check.Enum(problems, "interval", phases[i].Interval)
		problems.Count("frequency", phases[i].Frequency, check.MaxCount)
		problems.Count("cycles", phases[i].Cycles, check.MaxCount)
		prices = append(prices, exact.Amount(problems, "price", phases[i].Price))
	}
	return prices
}

func newItem(from pricing.Item, problems *check.List) item {
	mark := len(*problems)
	it := item{name: from.Name, price: from.Price, curve: exact.NewCurve(from.Price, problems), cycles: from.Cycles, optional: from.Optional}
	problems.Under(mark, "price")
	if from.Quantity != nil {
		it.quantity, it.ownQuantity = exact.Whole(*from.Quantity), true
		if problems.Range("quantity", *from.Quantity, 0, check.MaxQuantity) && len(*problems) == mark {
			it.curve.CheckQuantity(problems, "quantity", it.quantity)
		}
	}
	it.minimum = exact.Amount(problems, "minimum", from.Minimum)
	problems.Count("cycles", from.Cycles, check.MaxCount)
	if from.Optional && from.Name == "" {
		problems.Add("name", check.Missing, "one for quantities to refer to, as the item is optional")
	}
	if from.Optional && from.Quantity != nil {
		problems.Add("quantity", "set on an optional item", "it in the subscription's quantities")
	}
	return it
}

// checkDecimals reports whether a currency has the tariff's decimals, and records it if not.
func (t *tariff) checkDecimals(path string, currency pricing.Money, problems *check.List) bool {
	return t.decimals < 0 || problems.Range(path, int64(t.decimals), 0, int64(currency.Digits()))
}
