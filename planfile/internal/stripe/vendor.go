package stripe

import (
	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/text/input"
	"github.com/billcycle/billcycle/internal/text/jsontree"
	"github.com/billcycle/billcycle/planfile/internal/source"
)

// Vendor is Stripe, whose objects each say what they are.
var Vendor = source.Vendor{
	Name:             "Stripe",
	Identify:         identify,
	IdentifyRecord:   identifyRecord,
	ReadPlan:         readPlan,
	ReadSubscription: readSubscription,
	ReadRecord:       readRecord,
	IsWebhook:        func(n *jsontree.Node) bool { return n.Get("object").Value() == "event" },
	WebhookPath:      "data.object",
	Order:            order,
	Paging:           source.Paging{More: "has_more"},
	SharedKeys:       []string{"currency", "quantity", "discounts", "start", "trial_end", "tax_percent"},
	ProratesBySecond: true,
}

func identify(n *jsontree.Node) source.Match {
	switch object := n.Get("object").Value(); {
	case object == "":
		return source.Match{}
	case input.SameName(object, "subscription"):
		return source.Match{Kind: source.IsSubscription, Sure: !isLookalike(n)}
	case isOneTime(n):
		return source.Match{Kind: source.IsIncidental, Sure: true, Name: "a one-time price of Stripe", Want: "a recurring one"}
	case input.SameName(object, "price"), input.SameName(object, "plan") && !n.Has("billing_type", "pricing_scheme", "items", "schedule"):
		return source.Match{Kind: source.IsPlan, Sure: !isLookalike(n)}
	default: // such as an item, whose plan must not make it pass for a subscription
		return source.Match{Kind: source.IsOther}
	}
}

// isLookalike reports whether n has keys that Stripe never writes, as in Pagar.me's older API, which has object too.
func isLookalike(n *jsontree.Node) bool {
	return n.Has("days", "date_created", "current_transaction") || n.Get("plan").Has("days")
}

// isOneTime reports whether n is a price that no subscription can have.
func isOneTime(n *jsontree.Node) bool {
	return input.SameName(n.Get("object").Value(), "price") && !n.Has("recurring")
}

func identifyRecord(n, _ *jsontree.Node) source.Match {
	switch object := n.Get("object").Value(); {
	case object == "":
		return source.Match{}
	case object == "list", object == "search_result", object == "event":
		return source.Match{Sure: true} // what it holds decides
	case input.SameName(object, "invoice"):
		return source.Match{Kind: source.IsRecord, Sure: true, Name: "an invoice of Stripe"}
	default:
		return source.Match{Kind: source.IsOther, Sure: true, Name: "Stripe's object " + check.Quote(object)}
	}
}
