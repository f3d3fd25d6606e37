package payrix

import (
	"strings"

	"github.com/billcycle/billcycle/internal/text/jsontree"
	"github.com/billcycle/billcycle/planfile/internal/source"
)

// Vendor is Payrix.
var Vendor = source.Vendor{
	Name:             "Payrix",
	Identify:         identify,
	IdentifyRecord:   identifyRecord,
	ReadPlan:         readPlan,
	ReadSubscription: readSubscription,
	ReadRecord:       readRecord,
	IsWebhook:        func(n *jsontree.Node) bool { return n.At("response.alert") != nil && n.At("response.data") != nil },
	WebhookPath:      "response.data",
	Order:            source.Order{Modified: []string{"modified"}},
	Envelopes:        []string{"txns"},
	Paging:           source.Paging{Number: "details.page.current", Pages: "details.page.last", More: "details.page.hasMore"},
	SharedKeys:       []string{"start"},
}

func identify(n *jsontree.Node) source.Match {
	switch plan := n.Get("plan"); {
	case n.Has("schedule", "um"):
		return source.Match{Kind: source.IsPlan, Sure: true}
	case (plan.Value() != "" || plan.Has("schedule")) && n.Has("origin", "finish", "firstTxn", "txnDescription", "statementEntity"),
		strings.Contains(n.Get("id").Value(), "_sbn_") && n.Has("finish", "inactive", "frozen", "created", "modified", "tax", "maxFailures"):
		return source.Match{Kind: source.IsSubscription}
	default:
		return source.Match{}
	}
}

func identifyRecord(n, _ *jsontree.Node) source.Match {
	if strings.Contains(n.Get("id").Value(), "_txn_") {
		return source.Match{Kind: source.IsRecord, Name: "a transaction of Payrix"}
	}
	return source.Match{}
}
