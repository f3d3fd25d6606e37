package stripe

import (
	"cmp"
	"strings"
	"time"

	"github.com/billcycle/billcycle/audit"
	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/internal/core/itemized"
	"github.com/billcycle/billcycle/planfile/internal/source"
)

// readRecord maps an invoice.
func readRecord(o *source.Object, given source.Given) (r source.Record) {
	r.ID, r.IsInvoice = o.Get("id").Label(), true
	if r.SubscriptionID = o.Get("subscription").Reference(); r.SubscriptionID == "" {
		r.SubscriptionID = o.Get("parent").Object().Get("subscription_details").Object().Get("subscription").Reference()
	}
	reason, status := o.Get("billing_reason").Label(), o.Get("status")
	switch isDraft := status.Label() == "draft"; {
	case reason == "upcoming", strings.HasPrefix(r.ID, "upcoming_"), r.ID == "" && (isDraft || !status.Present()):
		return source.Record{LeftOut: "previews of upcoming invoices"}
	case r.SubscriptionID == "" && (reason == "manual" || reason == "quote_accept"):
		return source.Record{LeftOut: "invoices of no subscription"}
	case isDraft:
		r.Status = audit.Draft
	default:
		r.Status = status.Status()
	}
	zone := cmp.Or(given.ZoneOf(r.SubscriptionID), time.UTC)
	r.Date = dayIn(zone, seconds(o.Get("created").Or(o.Get("date")).Need(source.WantBilledOn)))
	unit := o.Get("currency").Unit("")
	r.Amount = o.Get("total").MinorMoney(unit, Digits(unit.Currency()))
	inv := invoice{Object: o, zone: zone, total: r.Amount}
	inv.readLines(reason, r.Date)
	r.Lines, r.PeriodStart = itemized.Pack(&inv.Invoice), inv.periodStart()
	if inv.CutOff {
		r.Remark(code.LinesCutOff, "An invoice's lines are cut off (lines.has_more), so what is left of its total is taken for the rest.")
	}
	for _, name := range []string{"post_payment_credit_notes_amount", "pre_payment_credit_notes_amount"} {
		if credited := o.Get(name); credited.Present() && !credited.Amount().IsZero() && r.Status == audit.Paid {
			r.Status = audit.Refunded
		}
	}
	return r
}
