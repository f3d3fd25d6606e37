package planfile

import (
	"slices"
	"strings"

	"github.com/billcycle/billcycle/internal/text/jsontree"
	"github.com/billcycle/billcycle/planfile/internal/source"
)

// IsWebhook reports whether a text is one webhook of a vendor. A later one may replace it,
// so give a log of webhooks to [ReadSubscriptions] whole, and not line by line.
func IsWebhook(json string) bool {
	documents, err := jsontree.Parse(strings.NewReader(json))
	return err == nil && len(documents) == 1 && senderOf(&documents[0].Node) != nil
}

// keepLatest leaves one of the copies of each vendor's subscription, in the place of the first.
func keepLatest(all []subscriptionEntry) []subscriptionEntry {
	type name struct {
		format Format
		id     string
	}
	places := make(map[name][]int)
	for i := range all {
		if e := &all[i]; e.id() != "" && (e.format != Billcycle || e.hook != nil) {
			places[name{e.format, e.id()}] = append(places[name{e.format, e.id()}], i)
		}
	}
	for _, at := range places {
		if len(at) > 1 {
			mergeCopies(all, at)
		}
	}
	return slices.DeleteFunc(all, func(e subscriptionEntry) bool { return e.node == nil })
}

// mergeCopies clears all but one of the entries at some places, if it can tell which is the latest.
func mergeCopies(all []subscriptionEntry, places []int) {
	first := places[0]
	if all[first].newestFirst {
		slices.Reverse(places)
	}
	copies := make([]source.Copy, len(places))
	for i, at := range places {
		copies[i] = source.Copy{Subscription: all[at].node, Webhook: all[at].hook}
	}
	vendor := all[first].format.vendor()
	if all[first].sender != nil {
		vendor = all[first].sender
	}
	latest, ok := vendor.Order.Latest(copies)
	if !ok {
		return
	}
	kept := all[places[latest]].entry
	for _, at := range places {
		all[at].node = nil
	}
	all[first] = subscriptionEntry{entry: kept, repeats: true}
}
