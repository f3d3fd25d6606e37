package planfile

import (
	"cmp"
	"slices"

	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/text/jsontree"
	"github.com/billcycle/billcycle/planfile/internal/source"
)

// envelopeKeys are the keys under which APIs and SDKs put what was asked for.
var envelopeKeys = func() []string {
	keys := []string{"data", "response", "plans", "result", "subscriptions"}
	for _, v := range vendors {
		keys = append(keys, v.Envelopes...)
	}
	return keys
}()

// entry is a value in a file that is no list, envelope or webhook, with what those say of it.
type entry struct {
	match
	node *jsontree.Node
	path string

	hook           *jsontree.Node // the webhook that it came in
	sender         *source.Vendor // of that webhook
	newestFirst    bool           // that webhook is in an API's list of them, and not in a log
	subscriptionID string         // of the list of records that it is in
	included       []entry        // the plans that its reply sends along
	notes          source.Notes   // on a plan that was sent along
}

func (e *entry) id() string { return e.node.Get("id").Value() }

// inside returns the place of a value within e's.
func (e entry) inside(n *jsontree.Node, path string) entry {
	e.match, e.node, e.path = match{}, n, path
	return e
}

// visitor takes an entry, and reports whether to go on.
type visitor func(entry) bool

// walker opens lists, envelopes and webhooks, and visits what they hold.
type walker struct {
	keys []string // of envelopes
	// identify says what an object is. One that is Unknown, or a list of records, is opened if it can be.
	identify func(entry) match

	pages    []page
	sawEmpty bool // an envelope held nothing
}

// walkPlans visits a file of plans or subscriptions, and reports whether a list in it lacks pages.
func walkPlans(documents []jsontree.Document, path string, visit visitor) (partial bool) {
	w := walker{keys: envelopeKeys, identify: func(e entry) match { return identify(e.node) }}
	w.walkAll(documents, path, visit)
	return lacksPages(w.pages)
}

func (w *walker) walkAll(documents []jsontree.Document, path string, visit visitor) {
	for i := range documents {
		if len(documents) > 1 {
			path = check.Line(documents[i].Line)
		}
		if !w.walk(entry{node: &documents[i].Node, path: path}, visit) {
			return
		}
	}
}

// walk and the methods that it calls return false once visit has.
func (w *walker) walk(e entry, visit visitor) bool {
	switch e.node.Kind {
	case jsontree.List:
		for i := range e.node.Kids {
			if !w.walk(e.inside(&e.node.Kids[i], check.Index(e.path, i)), visit) {
				return false
			}
		}
		return true
	case jsontree.Object:
		if e.match = w.identify(e); e.Kind == source.Unknown || e.Kind == source.IsRecordList {
			return w.open(e, visit)
		}
	}
	return visit(e)
}

func (w *walker) open(e entry, visit visitor) bool {
	if v := senderOf(e.node); v != nil {
		held := cmp.Or(e.node.At(v.WebhookPath), new(jsontree.Node))
		return w.walk(entry{node: held, path: check.Join(e.path, v.WebhookPath), hook: e.node, sender: v, newestFirst: e.newestFirst}, visit)
	}
	if slices.ContainsFunc(e.node.Get("events").Elements(), func(n jsontree.Node) bool { return senderOf(&n) != nil }) {
		return w.envelope(e, "events", visit)
	}
	if message, failed := errorReply(e.node); failed && e.hook == nil {
		e.Match = source.Match{Kind: source.IsErrorReply, Name: "a vendor's error response, " + check.Quote(message)}
		return visit(e)
	}
	if e.Kind == source.IsRecordList {
		e.subscriptionID = e.id()
	}
	for _, key := range w.keys {
		if inner := e.node.Get(key); inner != nil && inner.Kind >= jsontree.List {
			return w.envelope(e, key, visit)
		}
	}
	return visit(e)
}

func (w *walker) envelope(reply entry, key string, visit visitor) bool {
	data := reply.inside(reply.node.Get(key), check.Join(reply.path, key))
	if p, paged := pageOf(reply.node, data.node); paged {
		w.pages = append(w.pages, p)
	}
	data.newestFirst = data.newestFirst || reply.hook == nil && (key == "events" || key == "data")
	w.sawEmpty = w.sawEmpty || len(data.node.Kids) == 0
	var offered []entry
	data.included, offered = sentAlong(reply, data.node)
	return w.walk(data, visit) && !slices.ContainsFunc(offered, func(list entry) bool { return !w.walk(list, visit) })
}

// sentAlong returns the plans that a reply has beside its data, and those lists of them that are the file's own.
func sentAlong(reply entry, data *jsontree.Node) (plans, offered []entry) {
	for _, v := range vendors {
		if v.Included == nil {
			continue
		}
		included := v.Included(data)
		for _, path := range included.Lists {
			list := reply.inside(reply.node.At(path), check.Join(reply.path, path))
			if list.notes = included.Notes; list.node != nil && included.Offered {
				offered = append(offered, list)
			}
			for i := range list.node.Elements() {
				plans = append(plans, entry{match: match{format: v.format}, node: &list.node.Kids[i], path: check.Index(list.path, i)})
			}
		}
	}
	return slices.Concat(reply.included, plans), offered
}

// senderOf returns the vendor whose webhook n is, or nil.
func senderOf(n *jsontree.Node) *source.Vendor {
	for _, v := range vendors {
		if v.IsWebhook != nil && v.IsWebhook(n) {
			return v.Vendor
		}
	}
	return nil
}

// errorReply returns the message of an API's error response.
func errorReply(n *jsontree.Node) (message string, failed bool) {
	errs := n.Get("errors")
	if list := errs.Elements(); len(list) > 0 {
		n = &list[0]
	} else if (errs == nil || len(errs.Kids) == 0) && !n.Has("error", "debug_id") && (!n.Has("message") || n.Has(envelopeKeys...)) {
		return "", false
	}
	if inner := n.Get("error"); inner.Has("message") {
		n = inner
	}
	for _, key := range []string{"detail", "msg", "message", "error_description", "title", "error"} {
		message = cmp.Or(message, n.Get(key).Value())
	}
	return cmp.Or(message, n.Text), true
}
