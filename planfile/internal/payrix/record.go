package payrix

import (
	"slices"

	"github.com/billcycle/billcycle/audit"
	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/text/jsontree"
	"github.com/billcycle/billcycle/planfile/internal/source"
)

// The types of transaction that move a subscriber's money.
const cardSale, cardRefund, checkSale, checkRefund = 1, 5, 7, 8

// statuses are Payrix's pending, approved, failed, captured, settled and returned.
var statuses = []audit.Status{audit.Unpaid, audit.Paid, audit.Failed, audit.Paid, audit.Paid, audit.Refunded}

// readRecord maps a transaction.
func readRecord(o *source.Object, _ source.Given) (r source.Record) {
	if status := o.Get("status"); status.Present() {
		r.Status = statuses[status.Int(0, len(statuses)-1)]
	}
	r.ID, r.SubscriptionID = o.Get("id").Label(), o.Get("subscription").Reference()
	switch kind := o.Get("type").Need("1 or 7 for a sale").Int(1, check.MaxCount); {
	case (kind == cardRefund || kind == checkRefund) && r.Status != audit.Failed && o.Get("fortxn").Reference() != "":
		return source.RefundOf(o.Get("fortxn"))
	case kind != cardSale && kind != checkSale:
		return source.Record{LeftOut: "transactions that are no sale (type 1 or 7)"}
	case r.SubscriptionID == "" && slices.ContainsFunc(o.Node.Kids, func(n jsontree.Node) bool { return n.Key == "subscription" }):
		return source.Record{LeftOut: "sales of no subscription"}
	}
	r.Date = o.Get("created").Need(source.WantBilledOn).Day(nil) // it is written in New York's time
	unit := o.Get("currency").Unit("USD")
	r.Amount = o.Get("total").MinorMoney(unit, unit.Digits())
	if !o.Get("refunded").Amount().IsZero() {
		r.Status = audit.Refunded
	}
	return r
}
