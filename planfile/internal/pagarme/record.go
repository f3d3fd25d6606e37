package pagarme

import (
	"cmp"

	"github.com/billcycle/billcycle/audit"
	"github.com/billcycle/billcycle/internal/text/input"
	"github.com/billcycle/billcycle/planfile/internal/source"
)

// readRecord maps an invoice.
func readRecord(o *source.Object, _ source.Given) (r source.Record) {
	subscription, charge := o.Get("subscription"), o.Get("charge").Object()
	if input.SameName(o.Get("status").Label(), "scheduled") {
		return source.Record{LeftOut: "invoices that are only scheduled"}
	}
	r.ID, r.SubscriptionID = o.Get("id").Label(), cmp.Or(subscription.Reference(), o.Get("subscription_id").Label())
	r.Date = o.Get("created_at").Need(source.WantBilledOn).Day(saoPaulo())
	r.PeriodStart = o.Get("cycle", "period").Object().Get("start_at").Day(nil) // a date dressed as midnight UTC
	unit := charge.Get("currency").Unit(cmp.Or(input.Currency(subscription.Node.Get("currency").Value()), "BRL"))
	r.Amount, r.Status = o.Get("amount").MinorMoney(unit, unit.Digits()), o.Get("status").Status()
	// An invoice has no status for a refund, which only its charge shows.
	status := charge.Get("status").Label()
	undone := input.SameName(status, "canceled") || !charge.Get("canceled_amount").Amount().IsZero()
	if input.SameName(status, "refunded") || input.SameName(status, "chargedback") || undone && charge.Get("paid_at").Present() {
		r.Status = audit.Refunded
	}
	return r
}
