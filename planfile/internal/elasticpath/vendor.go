package elasticpath

import (
	"cmp"
	"slices"
	"strings"

	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/internal/text/input"
	"github.com/billcycle/billcycle/internal/text/jsontree"
	"github.com/billcycle/billcycle/planfile/internal/source"
)

// Vendor is Elastic Path, whose import files hold resources of every type.
var Vendor = source.Vendor{
	Name:             "Elastic Path",
	Identify:         identify,
	IdentifyRecord:   identifyRecord,
	ReadPlan:         readPlan,
	ReadSubscription: readSubscription,
	ReadRecord:       readRecord,
	IsWebhook:        func(n *jsontree.Node) bool { return n.Has("triggered_by") && n.Has("payload") },
	WebhookPath:      "payload",
	Order:            source.Order{Modified: modified},
	Paging:           source.Paging{Number: "meta.page.current", Pages: "meta.page.total", Items: []string{"meta.results.total"}, Links: "links"},
	Included:         included,
	PlanID:           planID,
	MixesFiles:       true,
}

// modified puts its webhooks in order too, as they have no time of their own.
var modified = []string{
	"meta.timestamps.updated_at", "attributes.updated_at",
	"meta.timestamps.canceled_at", "meta.timestamps.paused_at", "meta.timestamps.resumed_at",
}

func identify(n *jsontree.Node) source.Match {
	switch attributes := n.Get("attributes"); {
	case n.Has("billing_interval_type"), attributes.Has("billing_interval_type"), attributes != nil && n.Get("type").Value() == "subscription_plan":
		return source.Match{Kind: source.IsPlan, Sure: true}
	case attributes != nil && input.SameName(n.Get("type").Value(), "subscription"):
		return source.Match{Kind: source.IsSubscription}
	default:
		return source.Match{}
	}
}

func identifyRecord(n, _ *jsontree.Node) source.Match {
	switch resource := n.Get("type"); {
	case resource.Value() == "subscription_invoice":
		return source.Match{Kind: source.IsRecord, Sure: true, Name: "an invoice of Elastic Path"}
	case resource == nil || !n.Has("attributes"):
		return source.Match{}
	case isOffering(*n):
		return source.Match{Kind: source.IsIncidental, Name: "an offering of Elastic Path without its plans", Want: "the plans: fetch it with include=plans"}
	case !strings.HasPrefix(resource.Value(), "subscription_"):
		return source.Match{Kind: source.IsIncidental, Name: "a resource of type " + check.Quote(resource.Value()), Want: "a plan or a subscription"}
	default:
		return source.Match{Kind: source.IsIncidental}
	}
}

func planID(plan *jsontree.Node) string {
	return cmp.Or(plan.Get("id").Value(), plan.Get("attributes").Get("external_ref").Value())
}

var includedLists = []string{"included.plans", "included.pricing_options"}

// included offers only the plans beside offerings. Those beside a subscription
// would pass for it, without its dates and events.
func included(data *jsontree.Node) source.Included {
	resources := data.Elements()
	if data.Kind == jsontree.Object {
		resources = []jsontree.Node{*data}
	}
	plans := source.Included{Lists: includedLists, Offered: slices.ContainsFunc(resources, isOffering)}
	if plans.Offered && slices.ContainsFunc(resources, hasProrationPolicy) {
		plans.Notes.Remark(code.NotApplied, "An offering has a proration policy, which is not applied: the vendor may prorate a change otherwise.")
	}
	return plans
}

func isOffering(n jsontree.Node) bool { return n.Get("type").Value() == "subscription_offering" }

func hasProrationPolicy(offering jsontree.Node) bool {
	return offering.Get("attributes").Has("proration_policy_id") || offering.Get("relationships").Get("proration_policy").Has("data")
}
