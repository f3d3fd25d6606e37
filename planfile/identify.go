package planfile

import (
	"github.com/billcycle/billcycle/internal/text/jsontree"
	"github.com/billcycle/billcycle/planfile/internal/source"
)

// match is what an object is, and whose.
type match struct {
	source.Match
	format Format // 0 for a plan that has no key of any one format
}

func own(kind source.Kind) match { return match{source.Match{Kind: kind}, Billcycle} }

// askVendors returns the first answer that is sure, or else the first of all.
func askVendors(ask func(*source.Vendor) source.Match) (first match) {
	for _, v := range vendors {
		if m := ask(v.Vendor); m.Sure {
			return match{m, v.format}
		} else if m.Kind != source.Unknown && first.Kind == source.Unknown {
			first = match{m, v.format}
		}
	}
	return first
}

// identify says what an object is, in a file of plans or subscriptions.
func identify(n *jsontree.Node) (m match) {
	marked := n.Has("billcycle")
	if !marked {
		m = askVendors(func(v *source.Vendor) source.Match { return v.Identify(n) })
	}
	switch {
	case m.Kind != source.Unknown && m.Kind != source.IsOther:
		return m
	case m.Kind != source.IsOther && (n.Has("plan") || n.Has("start") && !n.Has("interval")):
		return own(source.IsSubscription)
	case marked:
		return own(source.IsPlan)
	case n.Has("interval"):
		return match{Match: source.Match{Kind: source.IsPlan}}
	}
	if m = identifyRecord(n, nil); m.Kind == source.IsRecordList {
		m.Kind = source.IsOther // so that it stays closed
	}
	if m.Name != "" || m.Kind == source.IsIncidental {
		return m
	}
	return match{} // an envelope, or a plan that lacks its interval
}

func identifyRecord(n, hook *jsontree.Node) match {
	return askVendors(func(v *source.Vendor) source.Match { return v.IdentifyRecord(n, hook) })
}

// isSubscription reports whether a file begins with a subscription in our own format.
func isSubscription(documents []jsontree.Document) bool {
	n := &documents[0].Node
	return isPlainlyOurs(n) || identify(n) == own(source.IsSubscription)
}

// isPlainlyOurs settles the usual case in one pass: a plan, and no key but a subscription's.
func isPlainlyOurs(n *jsontree.Node) (hasPlan bool) {
	for i := 0; n.Kind == jsontree.Object && i < len(n.Kids); i++ {
		kid := &n.Kids[i]
		if subscriptionFields.keys.Index(kid.Key) < 0 {
			return false
		}
		hasPlan = hasPlan || kid.Key == "plan" && kid.Kind != jsontree.Null
	}
	return hasPlan
}
