package stripe

import (
	"slices"

	"github.com/billcycle/billcycle/internal/text/jsontree"
	"github.com/billcycle/billcycle/planfile/internal/source"
)

// order needs more than the time: Stripe counts whole seconds, and delivers events in any order.
var order = source.Order{Sent: "created", Stage: stage, Follows: follows}

var stageOfStatus = source.ByStatus([]string{"incomplete"}, []string{"canceled", "incomplete_expired"})

func stage(c source.Copy) int {
	if c.Webhook.Get("type").Value() == "customer.subscription.created" {
		return -2
	}
	return stageOfStatus(c)
}

// follows reports whether all that an event names as the previous values is in the earlier copy.
func follows(later, earlier source.Copy) bool {
	previous := later.Webhook.At("data.previous_attributes")
	if previous == nil || len(previous.Kids) == 0 {
		return false
	}
	items := earlier.Subscription.At("items.data").Elements()
	return !slices.ContainsFunc(previous.Kids, func(was jsontree.Node) bool {
		is := earlier.Subscription.Get(was.Key)
		if is == nil && was.Kind != jsontree.Null && len(items) == 1 { // such as quantity, which is the only item's
			is = items[0].Get(was.Key)
		}
		return !isPartOf(&was, is)
	})
}

// isPartOf allows for the members that an event leaves out because they did not change.
func isPartOf(part, whole *jsontree.Node) bool {
	switch {
	case whole == nil:
		return !isSet(part)
	case part.Kind == jsontree.Object:
		return !slices.ContainsFunc(part.Kids, func(kid jsontree.Node) bool { return !isPartOf(&kid, whole.Get(kid.Key)) })
	default:
		return part.Text == whole.Text && slices.EqualFunc(part.Kids, whole.Kids, func(a, b jsontree.Node) bool { return isPartOf(&a, &b) })
	}
}
