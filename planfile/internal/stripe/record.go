package stripe

import (
	"cmp"
	"math"
	"time"

	"github.com/billcycle/billcycle/audit"
	"github.com/billcycle/billcycle/planfile/internal/source"
)

// readRecord maps an invoice.
func readRecord(o *source.Object, _ source.Given) (r source.Record) {
	r.ID = o.Get("id").Label()
	r.SubscriptionID = cmp.Or(o.Get("subscription").Reference(), o.Get("parent").Object().Get("subscription_details").Object().Get("subscription").Reference())
	switch reason, status := o.Get("billing_reason").Label(), o.Get("status"); {
	case reason == "upcoming":
		r.Status = audit.Unpaid
		r.Assume("", "An invoice is Stripe's preview of an upcoming one. It is audited as if it had been sent.")
	case status.Label() == "draft":
		return source.Record{LeftOut: "drafts"}
	case r.SubscriptionID == "" && (reason == "manual" || reason == "quote_accept"):
		return source.Record{LeftOut: "invoices of no subscription"}
	default:
		r.Status = status.Status()
	}
	r.Date = dayIn(time.UTC, seconds(o.Get("created").Or(o.Get("date")).Need(source.WantBilledOn)))
	unit := o.Get("currency").Unit("")
	r.Amount = o.Get("total").MinorMoney(unit, Digits(unit.Currency()))
	r.PeriodStart = dayIn(time.UTC, periodStart(o.Get("lines").Object().Get("data")))
	credited := o.Get("post_payment_credit_notes_amount").Amount().Add(o.Get("pre_payment_credit_notes_amount").Amount())
	if r.Status == audit.Paid && !credited.IsZero() {
		r.Status = audit.Refunded
	}
	return r
}

// periodStart is that of the latest line that is no proration, a free one only if all are.
// The invoice's own period_start looks a period back.
func periodStart(lines source.Value) int64 {
	var paid, free int64
	for _, line := range source.List(lines, math.MaxInt, source.Value.Object) {
		parent, period := line.Get("parent").Object(), line.Get("period").Object()
		start := seconds(period.Get("start"))
		switch {
		case line.Get("proration").Bool(), parent.Get("subscription_item_details").Object().Get("proration").Bool():
		case line.Get("type").Label() == "invoiceitem", parent.Get("invoice_item_details").Present(), start == seconds(period.Get("end")):
		case line.Get("amount").Label() == "0":
			free = max(free, start)
		default:
			paid = max(paid, start)
		}
	}
	return cmp.Or(paid, free)
}
