package elasticpath

import (
	"strings"
	"time"

	"github.com/billcycle/billcycle/audit"
	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/planfile/internal/source"
)

// readRecord maps an invoice.
func readRecord(resource *source.Object, given source.Given) (r source.Record) {
	if strings.HasSuffix(given.Webhook.Get("triggered_by").Value(), ".deleted") {
		return source.Mark(resource.Get("id"), audit.Failed)
	}
	attributes, meta := resource.Get("attributes").Object(), resource.Get("meta").Object()
	r.ID, r.SubscriptionID = resource.Get("id").Label(), meta.Get("subscription_id").Label()
	r.IsInvoice = true
	zone := given.ZoneOf(r.SubscriptionID)
	r.Date = attributes.Get("created_at").Or(meta.Get("timestamps").Object().Get("created_at")).Need(source.WantBilledOn).DayIn(zone, time.UTC)
	r.PeriodStart = attributes.Get("billing_period").Object().Get("start").DayIn(zone, time.UTC)
	if attributes.Get("outstanding").Bool() {
		r.Status = audit.Unpaid
	}
	price := meta.Get("price").Need("the amount that was billed").Object()
	if amount := price.Get("amount"); price.Present() && (amount.Label() != "0" || price.Get("currency").Label() != "") { // nothing may have no currency
		unit := price.Get("currency").Unit("")
		r.Amount = amount.MinorMoney(unit, unit.Digits())
	}
	if !price.Get("includes_tax").Bool() && len(attributes.Node.Get("tax_items").Elements()) > 0 {
		r.Remark(code.NotApplied, "An invoice has tax_items beside a price without tax. They are not added, so hold it against a subscription without tax.")
	}
	return r
}
