package pagarme

import (
	"cmp"
	"strings"
	"time"

	"github.com/billcycle/billcycle/audit"
	"github.com/billcycle/billcycle/internal/text/input"
	"github.com/billcycle/billcycle/internal/text/jsontree"
	"github.com/billcycle/billcycle/planfile/internal/source"
)

// readRecord maps an invoice, or a charge that says what became of one.
func readRecord(o *source.Object, given source.Given) (r source.Record) {
	if r.ID, r.IsInvoice = o.Get("id").Label(), true; strings.HasPrefix(r.ID, "ch_") {
		return source.Mark(o.Get("invoice"), fateOf(o.Node))
	}
	subscription, charge := o.Get("subscription"), o.Get("charge").Object()
	if input.SameName(o.Get("status").Label(), "scheduled") {
		return source.Record{LeftOut: "invoices that are only scheduled"}
	}
	r.SubscriptionID = cmp.Or(subscription.Reference(), o.Get("subscription_id").Label())
	r.Date = o.Get("created_at").Need(source.WantBilledOn).DayIn(cmp.Or(given.ZoneOf(r.SubscriptionID), saoPaulo()), time.UTC)
	r.PeriodStart = o.Get("cycle", "period").Object().Get("start_at").Day(nil) // a date dressed as midnight UTC
	unit := charge.Get("currency").Unit(cmp.Or(input.Currency(subscription.Node.Get("currency").Value()), "BRL"))
	r.Amount, r.Status = o.Get("amount").MinorMoney(unit, unit.Digits()), o.Get("status").Status()
	if fate := fateOf(charge.Node); fate != audit.Paid && (fate != audit.Unpaid || r.Status == audit.Paid) {
		r.Status = fate
	}
	return r
}

// fateOf returns what only a charge shows of its invoice, or else Paid.
func fateOf(charge *jsontree.Node) audit.Status {
	is := func(status string) bool { return input.SameName(charge.Get("status").Value(), status) }
	undone := is("canceled") || strings.Trim(charge.Get("canceled_amount").Value(), "0.") != ""
	switch {
	case is("chargedback"):
		return audit.ChargedBack
	case is("refunded"), undone && charge.Has("paid_at"):
		return audit.Refunded
	case is("underpaid"):
		return audit.Unpaid
	default:
		return audit.Paid
	}
}
