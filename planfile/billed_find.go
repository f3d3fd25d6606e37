package planfile

import (
	"cmp"
	"slices"
	"strings"

	"github.com/billcycle/billcycle/audit"
	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/text/input"
	"github.com/billcycle/billcycle/internal/text/jsontree"
	"github.com/billcycle/billcycle/planfile/internal/elasticpath"
	"github.com/billcycle/billcycle/planfile/internal/pagarme"
	"github.com/billcycle/billcycle/planfile/internal/paypal"
	"github.com/billcycle/billcycle/planfile/internal/payrix"
	"github.com/billcycle/billcycle/planfile/internal/source"
	"github.com/billcycle/billcycle/planfile/internal/stripe"
	"github.com/billcycle/billcycle/schedule"
)

// recordFinder takes the records out of lists, envelopes and webhooks.
type recordFinder struct {
	options      RecordOptions
	style        input.Style
	yield        func(audit.Record, error) bool
	any, stopped bool
	stray        string // the first object of a known kind that is no record
	leftOut      map[string]int
	notes        []string
	pages        []page
}

// within is what the objects around a record say of it.
type within struct {
	subscription string
	hooked       bool
	event        string
}

// biller returns whose record an object is, or 0 if it is none.
func biller(n *jsontree.Node, in within) Format {
	switch id, object := n.Get("id").Value(), n.Get("object").Value(); {
	case isStripes(n, "invoice"):
		return Stripe
	case object != "":
		return 0
	case n.Has("amount_with_breakdown", "sale_id"), n.Has("billing_agreement_id", "parent_payment") && n.Has("amount"), strings.HasPrefix(in.event, "PAYMENT.SALE."):
		return PayPal
	case n.Get("type").Value() == "subscription_invoice":
		return ElasticPath
	case n.Has("date") && !n.Has("created", "created_at"):
		return Billcycle
	case strings.Contains(id, "_txn_"):
		return Payrix
	case strings.HasPrefix(id, "in_"):
		return Pagarme
	default:
		return 0
	}
}

func (f *recordFinder) walk(n *jsontree.Node, path string, in within) {
	switch n.Kind {
	case jsontree.List:
		for i := 0; i < len(n.Kids) && !f.stopped; i++ {
			f.walk(&n.Kids[i], check.Index(path, i), in)
		}
	case jsontree.Object:
		if from := biller(n, in); from != 0 {
			f.record(located{n, path, from}, in)
		} else if !f.unwrap(n, path, in) {
			f.other(n, path, in)
		}
	default:
		f.fail(path, "no object", "a record")
	}
}

// unwrap walks what a webhook or an envelope holds, and reports whether n is one, or a vendor's error.
func (f *recordFinder) unwrap(n *jsontree.Node, path string, in within) bool {
	if hook, inner := webhookOf(n); hook != nil {
		f.walk(inner, check.Join(path, hook.key), within{hooked: true, event: n.Get("event_type").Value()})
		return true
	}
	if message, failed := vendorError(n); failed && !in.hooked {
		f.fail(path, "a vendor's error response, "+check.Quote(message), "records: check the request that fetched it")
		return true
	}
	if n.Has("transactions") && !n.Has("intent") { // they name no subscription, so people keep them in it
		in.subscription = n.Get("id").Value()
	} else if subscriptionOf(n) != 0 || recordOf(n) != "" {
		return false
	}
	for _, key := range recordEnvelopes {
		if inner := n.Get(key); inner != nil && inner.Kind >= jsontree.List {
			if p, paged := pageOf(n, inner); paged {
				f.pages = append(f.pages, p)
			}
			f.any = f.any || len(inner.Kids) == 0 // a list of none is an answer too
			f.walk(inner, check.Join(path, key), in)
			return true
		}
	}
	return false
}

// other takes an object that is no record. Webhooks, and files that serve as the subscription too, have many.
func (f *recordFinder) other(n *jsontree.Node, path string, in within) {
	var kind string
	switch {
	case subscriptionOf(n) != 0:
		kind = "a subscription"
	case detect(n) != 0 || n.Has("interval"):
		kind = "a plan"
	case recordOf(n) != "":
		kind = recordOf(n)
	case in.hooked:
		kind = "a webhook about something else"
	case len(n.Kids) == 0 || len(n.Kids) == 1 && n.Has("links"): // PayPal's reply when there are no transactions
		f.any = true
		return
	default:
		f.fail(path, "an object of no known kind", "a vendor's invoice or transaction, or a record with a date and an amount")
		return
	}
	f.stray = cmp.Or(f.stray, kind)
	f.leftOut["objects that are no record, such as "+f.stray]++
}

func (f *recordFinder) record(at located, in within) {
	var problems check.List
	var r source.Record
	switch o := source.NewValue(at.node, at.path, &problems).Object(); at.format {
	case ElasticPath:
		r = elasticpath.ReadRecord(o)
	case PayPal:
		r = paypal.ReadRecord(o, in.event)
	case Payrix:
		r = payrix.ReadRecord(o)
	case Pagarme:
		r = pagarme.ReadRecord(o)
	case Stripe:
		r = stripe.ReadRecord(o)
	default:
		r = f.plain(o)
	}
	if r.Note != "" && !slices.Contains(f.notes, r.Note) {
		f.notes = append(f.notes, r.Note)
	}
	switch r.SubscriptionID = cmp.Or(r.SubscriptionID, in.subscription); {
	case len(problems) > 0:
		f.give(audit.Record{ID: r.ID, SubscriptionID: r.SubscriptionID}, check.As[schedule.FieldErrors](withoutRepeats(problems)))
	case r.LeftOut != "":
		f.any = true
		f.leftOut[r.LeftOut]++
	default:
		f.give(r.Record, nil)
	}
}

// plain reads a record with the fields of a table.
func (f *recordFinder) plain(o *source.Object) (r source.Record) {
	r.SubscriptionID, r.ID = o.Get("id").Text(), o.Get("record_id").Text()
	if subscription := o.Get("subscription_id", "subscription"); subscription.Present() {
		r.SubscriptionID, r.ID = subscription.Text(), cmp.Or(r.ID, r.SubscriptionID)
	}
	r.Date, r.PeriodStart = o.Get("date").Date(f.style, nil), o.Get("period_start").Date(f.style, nil)
	currency := ""
	if f.options.Currency != nil {
		currency = f.options.Currency(r.SubscriptionID)
	}
	r.Amount, r.Status = o.Get("amount").Money(o.Get("currency").Unit(currency)), o.Get("status").Status()
	return r
}
