package schedule

import (
	"strconv"

	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/core/exact"
)

// checkOpening checks the terms that a subscription starts on.
func (t *terms) checkOpening(problems *check.List) {
	if t.check(0, problems); !t.tariff().setupFee.IsZero() && !t.fits(t.setupFee(nil)) {
		problems.Add("plan.setup_fee", "too large", wantSmaller)
	}
}

// check records why the charges that are still to come, from the given trial
// phase on, cannot be worked out on these terms.
func (t *terms) check(phase int, problems *check.List) {
	mark := len(*problems)
	t.tariff().checkDecimals("plan.decimals", t.currency, problems)
	if t.plan().SingleUnit && t.quantity != 1 {
		problems.Add("quantity", strconv.FormatInt(t.quantity, 10), "1, as the plan has single_unit")
	}
	t.checkItems(problems)
	t.rates().checkIncluded(t.plan().PriceIncludesTax, problems)
	if len(*problems) == mark {
		t.checkSize(phase, problems)
	}
}

// checkItems tells each fault once, however many items have it.
func (t *terms) checkItems(problems *check.List) {
	var tightest *exact.Curve
	needsBasePrice := false
	for i := range t.tariff().items {
		it := &t.tariff().items[i]
		quantity, billed := t.quantityOf(it)
		needsBasePrice = needsBasePrice || billed && it.curve.NeedsBasePrice()
		most := it.curve.MostUnits()
		if !billed || !quantity.Above(most) {
			continue
		}
		if _, named := t.quantities[it.name]; named {
			it.curve.CheckQuantity(problems, quantityPath(it.name), quantity)
		} else if tightest == nil || most < tightest.MostUnits() {
			tightest = &it.curve
		}
	}
	if tightest != nil {
		tightest.CheckQuantity(problems, "quantity", exact.Whole(t.quantity))
	}
	if needsBasePrice && t.basePrice == nil {
		problems.Add("base_price", check.Missing, "the price that the plan's percentage is taken from")
	}
}

const wantSmaller = "a charge of at most 10^15 minor units, tax included"

func (t *terms) checkSize(phase int, problems *check.List) {
	if highest := t.listPrice(1, true, nil).amount; t.fits(highest) {
		t.keepPrice(highest)
	} else {
		at := "a quantity of " + strconv.FormatInt(t.quantity, 10)
		if len(t.quantities) > 0 {
			at = "these quantities"
		}
		problems.Add("plan.price", "too large at "+at, wantSmaller)
	}
	if meters := t.tariff().meters; len(meters) > 0 && !t.fits(t.unusedCost(meters)) {
		problems.Add("plan.meters", "too costly without any usage", wantSmaller)
	}
	for i := phase; i < len(t.tariff().trialPrices); i++ {
		if !t.fits(t.trialPrice(i, nil)) {
			problems.Add(check.Index("plan.trials", i)+".price", "too large", wantSmaller)
		}
	}
}
