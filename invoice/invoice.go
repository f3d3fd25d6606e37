package invoice

import (
	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/internal/core/civil"
	"github.com/billcycle/billcycle/pricing"
	"github.com/billcycle/billcycle/schedule"
)

// usualCharges is how many charges of a day are worked on without the heap.
const usualCharges = 4

// Invoice is the charges of one date, or the entries of one run of a job. Its key,
// lines and taxes are no fields, so an encoder leaves them out: to send or store one,
// use NewInvoice in package view.
type Invoice struct {
	Date date.Date
	// Charges are in the order of the schedule, or of the entries. The slice is the caller's to keep.
	Charges []schedule.Charge
	// Corrections are the entries given to [ForEntries] that are not among Charges.
	Corrections []schedule.Entry

	// Net + Tax = Total, which is negative if more is given back than charged.
	Net, Tax, Total pricing.Sum
	// CreditApplied is the part of Total that the balance pays, and Due the part
	// to collect. Balance is the credit left afterwards. None is negative.
	CreditApplied, Due, Balance pricing.Sum

	// PayBy is the last day on which to pay, if the subscription has PayWithinDays.
	PayBy date.Date

	breakdowns *breakdowns
	firstKey   string // the least key, if it is made of entries
}

// Key names the invoice: "<id>/<date>/invoice". A job may run twice in a day, so
// an invoice from [ForEntries] has instead the least of its entries' keys, with
// "/invoice" after it. One without entries has no key.
func (inv Invoice) Key() string {
	switch {
	case inv.firstKey != "":
		return inv.firstKey + "/invoice"
	case len(inv.Charges) > 0:
		return inv.Charges[0].SubscriptionID + "/" + civil.ISO(inv.Date) + "/invoice"
	default:
		return ""
	}
}

// add counts amounts that are known to be in the invoice's currency.
func (inv *Invoice) add(net, tax pricing.Money) {
	_, _ = inv.Net.Add(net), inv.Tax.Add(tax)
}

// settle sets the total against the balance before it.
func (inv *Invoice) settle(balance pricing.Sum) {
	inv.Total = plus(inv.Net, inv.Tax)
	nothing := plus(inv.Total, inv.Total.Neg())
	switch left := plus(balance, inv.Total.Neg()); {
	case inv.Total.IsNegative():
		inv.CreditApplied, inv.Due, inv.Balance = nothing, nothing, left
	case left.IsNegative():
		inv.CreditApplied, inv.Due, inv.Balance = plus(nothing, balance), left.Neg(), nothing
	default:
		inv.CreditApplied, inv.Due, inv.Balance = inv.Total, nothing, left
	}
}

// plus adds sums that are known to be in one currency.
func plus(a, b pricing.Sum) pricing.Sum {
	_ = a.AddSum(b)
	return a
}
