package payrix

import (
	"slices"

	"github.com/billcycle/billcycle/audit"
	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/text/jsontree"
	"github.com/billcycle/billcycle/planfile/internal/source"
)

// The types of transaction that move a subscriber's money.
const cardSale, reversal, cardRefund, checkSale, checkRefund, redeposit = 1, 4, 5, 7, 8, 11

// digits is how many decimals an amount is taken to have, in any currency.
const digits = 2

// statuses are Payrix's pending, approved, failed, captured, settled and returned.
var statuses = []audit.Status{audit.Unpaid, audit.Paid, audit.Failed, audit.Paid, audit.Paid, audit.Refunded}

// readRecord maps a transaction.
func readRecord(o *source.Object, given source.Given) (r source.Record) {
	if status := o.Get("status"); status.Present() {
		r.Status = statuses[status.Int(0, len(statuses)-1)]
	}
	r.ID, r.SubscriptionID = o.Get("id").Label(), o.Get("subscription").Reference()
	earlier := o.Get("fortxn")
	acts := r.Status != audit.Failed && earlier.Reference() != ""
	switch kind := o.Get("type", "mtype").Need("1 or 7 for a sale").Int(1, check.MaxCount); {
	case (kind == cardRefund || kind == checkRefund) && acts:
		return source.Mark(earlier, audit.Refunded)
	case kind == reversal && acts:
		return source.Mark(earlier, audit.Failed)
	case kind != cardSale && kind != checkSale && kind != redeposit:
		return source.Record{LeftOut: "transactions that are no sale (type 1, 7 or 11)"}
	case r.SubscriptionID == "" && slices.ContainsFunc(o.Node.Kids, func(n jsontree.Node) bool { return n.Key == "subscription" }):
		return source.Record{LeftOut: "sales of no subscription"}
	case kind == redeposit && acts:
		r.Replaces = earlier.Reference()
	}
	r.Date = o.Get("created").Need(source.WantBilledOn).DayIn(given.ZoneOf(r.SubscriptionID), newYork())
	amount := o.Get("total")
	if approved := o.Get("approved"); !approved.Amount().IsZero() { // less than total, if the issuer took only a part
		amount = approved
	}
	r.Amount = amount.MinorMoney(o.Get("currency").Unit("USD"), digits)
	if !o.Get("refunded").Amount().IsZero() {
		r.Status = audit.Refunded
	}
	return r
}
