package paypal

import (
	"cmp"
	"time"

	"github.com/billcycle/billcycle/audit"
	"github.com/billcycle/billcycle/internal/text/input"
	"github.com/billcycle/billcycle/internal/text/jsontree"
	"github.com/billcycle/billcycle/planfile/internal/source"
)

// readRecord maps one of a subscription's transactions, or a sale or its refund.
func readRecord(o *source.Object, given source.Given) source.Record {
	switch event := eventOf(given.Webhook); {
	case o.Get("amount_with_breakdown").Present():
		return readTransaction(o, given)
	case o.Get("sale_id").Present() && o.Get("state").Status() == audit.Failed:
		return source.Record{LeftOut: "refunds that failed"}
	case o.Get("sale_id").Present():
		return source.Mark(o.Get("sale_id"), audit.Refunded)
	case input.SameName(event, "PAYMENT.SALE.REVERSED"): // it has the sale's id, and the state completed
		return source.Mark(o.Get("id"), audit.Refunded)
	case o.Get("parent_payment").Present() && !o.Get("billing_agreement_id").Present():
		return source.Record{LeftOut: "sales of no subscription"}
	default:
		return readSale(o, event, given)
	}
}

func eventOf(webhook *jsontree.Node) string { return webhook.Get("event_type").Value() }

func readTransaction(o *source.Object, given source.Given) (r source.Record) {
	r.ID, r.Status = o.Get("id").Label(), o.Get("status").Status()
	r.Date = o.Get("time").Need(source.WantBilledOn).DayIn(cmp.Or(given.ZoneOf(""), time.UTC), time.UTC)
	if gross := o.Get("amount_with_breakdown").Object().Get("gross_amount").Need("the amount before PayPal's fee").Object(); gross.Present() {
		r.Amount = gross.Get("value").Money(gross.Get("currency_code").Unit(""))
	}
	return r
}

func readSale(o *source.Object, event string, given source.Given) (r source.Record) {
	r.ID, r.SubscriptionID, r.Status = o.Get("id").Label(), o.Get("billing_agreement_id").Label(), o.Get("state").Status()
	r.Date = o.Get("create_time").Need(source.WantBilledOn).DayIn(cmp.Or(given.ZoneOf(r.SubscriptionID), time.UTC), time.UTC)
	if amount := o.Get("amount").Need("the amount that was billed").Object(); amount.Present() {
		r.Amount = amount.Get("total").Money(amount.Get("currency").Unit(""))
	}
	switch {
	case input.SameName(event, "PAYMENT.SALE.DENIED"):
		r.Status = audit.Failed
	case input.SameName(event, "PAYMENT.SALE.REFUNDED"):
		r.Status = audit.Refunded
	}
	return r
}
