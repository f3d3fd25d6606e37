package schedule

import (
	"fmt"
	"slices"

	"github.com/shopspring/decimal"

	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/internal/core/exact"
	"github.com/billcycle/billcycle/pricing"
)

// repricing is a change of price: a new one, or a raise.
type repricing struct {
	item    string
	price   *pricing.Price
	percent decimal.Decimal // of a raise
}

var (
	highestRaise, _ = exact.FromDecimal(decimal.New(check.MaxRaisePercent, 0))
	wholePrice, _   = exact.FromDecimal(decimal.New(100, 0))
)

// readRepricing returns nil if the event has none, or one that is not valid.
func readRepricing(e *Event, problems *check.List) *repricing {
	mark, r := len(*problems), &repricing{item: e.Item}
	if e.Price != nil {
		exact.NewCurve(*e.Price, problems)
		problems.Under(mark, "price")
		r.price = new(*e.Price)
	}
	if percent := e.RaisePercent; percent != nil {
		r.percent = *percent
		if size, ok := exact.FromDecimal(percent.Abs()); !ok || highestRaise.Less(size) || percent.IsNegative() && !size.Less(wholePrice) {
			want := fmt.Sprintf("above -100 and at most %d, with at most %d digits after the point", check.MaxRaisePercent, exact.Places)
			problems.AddAs(code.OutOfRange, "raise_percent", exact.Show(*percent), want)
		}
	}
	if len(*problems) > mark {
		return nil
	}
	return r
}

// applyRepricing puts a change of price into effect, or makes it wait. Without
// proration it waits too, or a seat that is added meanwhile would cost the new price.
func (l *layout) applyRepricing(a *action, now bool) {
	if a.repricing.price != nil {
		l.lapsePrices(func(waiting waitingPrice) bool { return waiting.item == a.repricing.item })
	}
	day := l.today.day
	if now && (a.settlement != settleNever || day == l.cadence.opens || l.cadence.grid.Has(day)) {
		l.reprice(a.repricing, a.cause)
		l.today.ask(a.settlement)
		return
	}
	l.pending.prices = append(l.pending.prices, waitingPrice{a.repricing, a.cause})
}

type waitingPrice struct {
	*repricing
	cause cause
}

func (l *layout) lapsePrices(lapses func(waitingPrice) bool) {
	if waiting := len(l.pending.prices); waiting > 0 {
		l.pending.prices = slices.DeleteFunc(l.pending.prices, lapses)
		l.s.needAnnex().unmet.lapsedPrices += waiting - len(l.pending.prices)
	}
}

// reprice gives the terms a plan that differs in its prices alone.
func (l *layout) reprice(r *repricing, cause cause) {
	if l.repriced > check.MaxRaisedAmounts {
		return // it has been refused
	}
	if l.repriced += l.terms.tariff().countAmounts(); l.repriced > check.MaxRaisedAmounts {
		l.problems.AddAs(code.TooLarge, "events", "too many changes of price for a plan of this size", "the changes of price times the plan's amounts to be at most 1,000,000")
		return
	}
	var found check.List
	next := l.terms.prepared.repriced(r, l.terms.decimals, l.repriced <= mostRemembered, &found)
	if cause.refuseFor(found, &l.problems); len(found) == 0 {
		l.newTerms(cause).prepared = next.plan
	}
	if next.unraised != 0 {
		l.s.needAnnex().unmet.unraised |= next.unraised
	}
}

// mostRemembered bounds the amounts in the line of later prices that a shared plan keeps alive.
const mostRemembered = 100
