package planfile

import (
	"cmp"
	"slices"
	"time"

	"github.com/billcycle/billcycle/audit"
	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/internal/text/jsontree"
	"github.com/billcycle/billcycle/planfile/internal/source"
	"github.com/billcycle/billcycle/schedule"
)

// recordFinder reads the records among the entries of a file.
type recordFinder struct {
	walker
	options         RecordOptions
	yield           func(audit.Record, error) bool
	sawAny, stopped bool
	stray           string // the first object of a known kind that is no record
	leftOut         map[string]int
	notes           source.Notes
	given           source.Given
	listID          string // of the subscription whose list is being read
}

// identifyAmongRecords takes an object for a record if it can. A plain one may have any further keys.
func identifyAmongRecords(e entry) match {
	m := identifyRecord(e.node, e.hook)
	switch {
	case !m.Sure && e.node.Has("date") && !e.node.Has("created", "created_at"):
		return own(source.IsRecord)
	case m.Kind == source.IsRecord, m.Kind == source.IsRecordList:
		return m
	}
	if m = identify(e.node); m.Kind == source.IsPlan || m.Name == "" && m.Kind == source.IsIncidental {
		return match{} // an envelope may have a plan's keys
	}
	return m
}

func (f *recordFinder) visit(e entry) bool {
	switch n := e.node; {
	case n.Kind != jsontree.Object:
		f.fail(code.WrongType, e.path, "no object", "a record")
	case e.Kind == source.IsRecord:
		f.record(e)
	case e.Kind == source.IsErrorReply:
		f.fail(code.VendorError, e.path, e.Name, "records: check the request that fetched it")
	case e.Kind == source.IsSubscription:
		f.passOver("a subscription")
	case e.Name != "":
		f.passOver(e.Name)
	case identify(n).Kind == source.IsPlan:
		f.passOver("a plan")
	case e.hook != nil:
		f.passOver("a webhook about something else")
	case len(n.Kids) == 0 || len(n.Kids) == 1 && n.Has("links"): // a reply without records may leave out their list
		f.sawAny = true
	default:
		f.fail(code.WrongDocument, e.path, "an object of no known kind", "a vendor's invoice or transaction, or a record with a date and an amount")
	}
	return !f.stopped
}

// passOver counts an object that is no record. Webhooks, and files that serve as the subscription too, have many.
func (f *recordFinder) passOver(name string) {
	f.stray = cmp.Or(f.stray, name)
	f.leftOut["objects that are no record, such as "+f.stray]++
}

func (f *recordFinder) fail(kind, path, value, want string) {
	f.give(audit.Record{}, schedule.FieldErrors{{Path: path, Value: value, Want: want, Code: kind}})
}

func (f *recordFinder) give(r audit.Record, err error) {
	f.sawAny, f.stopped = true, f.stopped || !f.yield(r, err)
}

func (f *recordFinder) record(e entry) {
	var problems check.List
	var r source.Record
	if o := source.NewValue(e.node, e.path, &problems).Object(); e.format == Billcycle {
		r = f.plain(o)
	} else {
		f.listID, f.given.Webhook = e.subscriptionID, e.hook
		r = e.format.vendor().ReadRecord(o, f.given)
	}
	for _, note := range r.Notes {
		if !slices.Contains(f.notes, note) {
			f.notes = append(f.notes, note)
		}
	}
	switch r.SubscriptionID = cmp.Or(r.SubscriptionID, e.subscriptionID); {
	case len(problems) > 0:
		f.give(audit.Record{ID: r.ID, SubscriptionID: r.SubscriptionID}, check.As[schedule.FieldErrors](withoutRepeats(problems)))
	case r.LeftOut != "":
		f.sawAny = true
		f.leftOut[r.LeftOut]++
	case r.Status == audit.Draft && (f.options.Drafts == nil || !f.options.Drafts(r.SubscriptionID)):
		f.sawAny = true
		f.leftOut["drafts"]++
	default:
		if f.give(r.Record, nil); r.Replaces != "" {
			f.give(audit.Record{ID: r.Replaces, Status: audit.Failed}, nil)
		}
	}
}

func (f *recordFinder) zoneOf(id string) *time.Location {
	if f.options.TimeZone == nil {
		return nil
	}
	return f.options.TimeZone(id)
}

// plain reads a record with the fields of a table.
func (f *recordFinder) plain(o *source.Object) (r source.Record) {
	r.SubscriptionID, r.ID = o.Get("id").Text(), o.Get("record_id").Text()
	if subscription := o.Get("subscription_id", "subscription"); subscription.Present() {
		r.SubscriptionID, r.ID = subscription.Text(), cmp.Or(r.ID, r.SubscriptionID)
	}
	style, zone := f.options.DateOrder.style(), f.zoneOf(r.SubscriptionID)
	r.Date, r.PeriodStart = o.Get("date").Date(style, zone), o.Get("period_start").Date(style, zone)
	currency := ""
	if f.options.Currency != nil {
		currency = f.options.Currency(r.SubscriptionID)
	}
	r.Amount, r.Status = o.Get("amount").Money(o.Get("currency").Unit(currency)), o.Get("status").Status()
	return r
}
