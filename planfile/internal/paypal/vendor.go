package paypal

import (
	"strings"

	"github.com/billcycle/billcycle/internal/text/jsontree"
	"github.com/billcycle/billcycle/planfile/internal/source"
)

// Vendor is PayPal.
var Vendor = source.Vendor{
	Name:             "PayPal",
	Identify:         identify,
	IdentifyRecord:   identifyRecord,
	ReadPlan:         readPlan,
	ReadSubscription: readSubscription,
	ReadRecord:       readRecord,
	IsWebhook:        func(n *jsontree.Node) bool { return n.Has("event_type") && n.Has("resource") },
	WebhookPath:      "resource",
	Order: source.Order{
		Sent: "create_time", Modified: []string{"update_time", "status_update_time"},
		Stage: source.ByStatus([]string{"APPROVAL_PENDING", "APPROVED"}, []string{"CANCELLED", "EXPIRED"}),
	},
	Envelopes:  []string{"transactions"},
	Paging:     source.Paging{Pages: "total_pages", Items: []string{"total_items"}, Links: "links"},
	SharedKeys: []string{"quantity"},
}

func identify(n *jsontree.Node) source.Match {
	switch {
	case n.Has("billing_cycles", "quantity_supported", "payment_definitions"):
		return source.Match{Kind: source.IsPlan, Sure: true}
	case isSummary(n):
		return source.Match{Kind: source.IsPlan}
	case n.Has("subscriber", "billing_info", "agreement_details"), n.Has("plan_id") && n.Has("start_time", "application_context"),
		n.Has("plan_id") && n.Get("plan").Has("billing_cycles", "payment_preferences"):
		return source.Match{Kind: source.IsSubscription}
	default:
		return source.Match{}
	}
}

// isSummary reports whether n is a plan as lists give it by default: without its
// cycles, and not always with its product.
func isSummary(n *jsontree.Node) bool {
	hasID := strings.HasPrefix(n.Get("id").Value(), "P-") && n.Has("status", "create_time", "links")
	return (hasID || n.Has("product_id", "usage_type", "payment_preferences")) && !n.Has("interval", "plan")
}

func identifyRecord(n, webhook *jsontree.Node) source.Match {
	const transaction, list = "a transaction of PayPal", "a list of transactions of PayPal"
	switch sale := n.Has("billing_agreement_id", "parent_payment"); {
	case sale && n.Has("amount"), n.Has("amount_with_breakdown", "sale_id"), strings.HasPrefix(eventOf(webhook), "PAYMENT.SALE."):
		return source.Match{Kind: source.IsRecord, Sure: true, Name: transaction}
	case n.Has("transactions"):
		if n.Has("intent") { // a payment, and they are its parts
			return source.Match{Kind: source.IsOther, Name: list}
		}
		return source.Match{Kind: source.IsRecordList, Name: list} // they name no subscription, so people keep them in it
	case sale:
		return source.Match{Kind: source.IsOther, Name: transaction}
	default:
		return source.Match{}
	}
}
