package pagarme

import (
	"slices"
	"strings"

	"github.com/billcycle/billcycle/internal/text/jsontree"
	"github.com/billcycle/billcycle/planfile/internal/source"
)

// Vendor is Pagar.me.
var Vendor = source.Vendor{
	Name:             "Pagar.me",
	Identify:         identify,
	IdentifyRecord:   identifyRecord,
	ReadPlan:         readPlan,
	ReadSubscription: readSubscription,
	ReadRecord:       readRecord,
	IsWebhook:        func(n *jsontree.Node) bool { return strings.HasPrefix(n.Get("id").Value(), "hook_") && n.Has("data") },
	WebhookPath:      "data",
	Newer:            source.SentLater("created_at"),
	Paging:           source.Paging{Number: "paging.current_page", Pages: "paging.total_pages", Items: []string{"paging.total_items", "paging.total"}, Links: "paging"},
	SharedKeys:       []string{"currency", "quantity", "discounts", "installments"},
}

func identify(n *jsontree.Node) source.Match {
	hasScheme := func(item jsontree.Node) bool { return item.Has("pricing_scheme") }
	switch terms := n.Has("interval_count", "billing_type", "pricing_scheme") || slices.ContainsFunc(n.Get("items").Elements(), hasScheme); {
	case terms && n.Has("plan", "customer", "customer_id", "current_cycle", "next_billing_at"),
		terms && strings.HasPrefix(n.Get("id").Value(), "sub_") && n.Has("start_at"):
		return source.Match{Kind: source.IsSubscription, Sure: true}
	case terms:
		return source.Match{Kind: source.IsPlan, Sure: true}
	case n.Has("plan_id") && n.Has("customer", "customer_id", "payment_method"): // a request
		return source.Match{Kind: source.IsSubscription}
	default:
		return source.Match{}
	}
}

// idPrefixes identify the objects that are neither plans nor subscriptions.
var idPrefixes = map[string]string{
	"in": "an invoice", "ch": "a charge", "or": "an order", "cycle": "a cycle", "usage": "a record of usage",
	"dis": "a discount", "inc": "an increment", "cus": "a customer",
}

func identifyRecord(n, _ *jsontree.Node) (m source.Match) {
	prefix, _, cut := strings.Cut(n.Get("id").Value(), "_")
	if name := idPrefixes[prefix]; name != "" && n.Has("created_at") {
		m = source.Match{Kind: source.IsOther, Name: name + " of Pagar.me"}
	}
	if cut && prefix == "in" {
		m.Kind = source.IsRecord
	}
	return m
}
