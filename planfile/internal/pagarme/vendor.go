package pagarme

import (
	"slices"
	"strings"

	"github.com/billcycle/billcycle/audit"
	"github.com/billcycle/billcycle/internal/core/code"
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
	Order:            source.Order{Sent: "created_at", Modified: []string{"updated_at", "canceled_at"}, Stage: source.ByStatus([]string{"future"}, []string{"canceled"})},
	Paging:           source.Paging{Number: "paging.current_page", Pages: "paging.total_pages", Items: []string{"paging.total_items", "paging.total"}, Links: "paging"},
	SharedKeys:       []string{"currency", "quantity", "discounts", "installments"},
}

func identify(n *jsontree.Node) source.Match {
	hasScheme := func(item jsontree.Node) bool { return item.Has("pricing_scheme") }
	switch terms := n.Has("interval_count", "billing_type", "pricing_scheme") || slices.ContainsFunc(n.Get("items").Elements(), hasScheme); {
	case olderMark(n) != "" && n.Has("plan", "current_transaction", "current_period_start"):
		return source.Match{Kind: source.IsSubscription, Sure: true}
	case olderMark(n) != "":
		return source.Match{Kind: source.IsPlan, Sure: true}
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

// olderMark returns the key that shows a plan or a subscription of the API up to version 4, or "".
func olderMark(n *jsontree.Node) string {
	inDays := func(plan *jsontree.Node) bool { return plan.Has("days") && plan.Has("amount") && !plan.Has("interval") }
	switch object := n.Get("object").Value(); {
	case inDays(n):
		return "days"
	case inDays(n.Get("plan")):
		return "plan"
	case (object == "plan" || object == "subscription") && n.Has("date_created"):
		return "date_created"
	case object == "subscription" && n.Has("current_transaction"):
		return "current_transaction"
	default:
		return ""
	}
}

// refuseOlder reports whether it has refused an object of that API.
func refuseOlder(o *source.Object) bool {
	mark := olderMark(o.Node)
	if mark != "" {
		o.Get(mark).RefuseAs(code.Unsupported, "from Pagar.me's older API, up to version 4", "a plan or a subscription of Core v5")
	}
	return mark != ""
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
	if cut && (prefix == "in" || prefix == "ch" && n.Has("invoice") && fateOf(n) != audit.Paid) {
		m.Kind = source.IsRecord
	}
	return m
}
