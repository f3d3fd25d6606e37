package planfile

import (
	"fmt"
	"io"
	"iter"
	"slices"

	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/internal/text/jsontree"
	"github.com/billcycle/billcycle/planfile/internal/source"
	"github.com/billcycle/billcycle/schedule"
)

// ReadSubscriptions reads every subscription of a file, in order: a vendor's list,
// webhooks, or several documents in a row. Each is read as by [ReadSubscription],
// and one that is invalid comes with its error and nothing but its ID. What is
// wrong with the file itself comes first, as errors without an ID.
func ReadSubscriptions(r io.Reader, options Options) iter.Seq2[Subscription, error] {
	return func(yield func(Subscription, error) bool) {
		documents, err := jsontree.Parse(r, envelopeKeys...)
		if err != nil {
			yield(Subscription{}, err)
			return
		}
		file := findSubscriptions(documents)
		if len(file.subscriptions) == 0 && len(file.plans) > 0 {
			file.problems.AddAs(code.WrongDocument, "", "a file of plans", "subscriptions")
		}
		for _, p := range file.problems {
			if !yield(Subscription{}, schedule.FieldErrors{schedule.FieldError(p)}) {
				return
			}
		}
		for i := range file.subscriptions {
			at := &file.subscriptions[i]
			sub, err := file.read(at, options)
			if err != nil {
				sub.Subscription.ID = at.id()
			}
			if sub.Notes = append(sub.Notes, guessNotes(documents, at.id())...); !yield(sub, err) {
				return
			}
		}
	}
}

// subscriptionFile is the subscriptions and plans of a file, not yet read.
type subscriptionFile struct {
	strays
	subscriptions []subscriptionEntry
	plans         map[string][]entry // by id
	partial       bool               // a list has further pages
}

type subscriptionEntry struct {
	entry
	repeats bool // the file has earlier copies of it
}

func (e *entry) planID() string {
	if id := e.format.vendor().PlanID; id != nil {
		return id(e.node)
	}
	return e.id()
}

func findSubscriptions(documents []jsontree.Document) *subscriptionFile {
	f := &subscriptionFile{plans: make(map[string][]entry)}
	f.partial = walkPlans(documents, "", f.visit)
	f.subscriptions = keepLatest(f.subscriptions)
	if len(f.subscriptions) == 0 {
		f.problems = append(f.problems, f.skipped...)
	}
	return f
}

func (f *subscriptionFile) visit(e entry) bool {
	switch {
	case e.node.Kind != jsontree.Object:
		f.problems.AddAs(code.WrongType, e.path, "no object", "a subscription")
	case e.Kind == source.IsSubscription:
		f.subscriptions = append(f.subscriptions, subscriptionEntry{entry: e})
	case e.Kind == source.IsPlan:
		f.plans[e.planID()] = append(f.plans[e.planID()], e)
	case !f.add(e):
		f.problems.AddAs(code.WrongDocument, e.path, "an object of no known kind", "a subscription")
	}
	return true
}

// plansOf returns the plans with an id that the file has for a subscription.
func (f *subscriptionFile) plansOf(sub *subscriptionEntry, id string) []entry {
	if i := slices.IndexFunc(sub.included, func(plan entry) bool { return plan.planID() == id }); i >= 0 {
		return sub.included[i : i+1]
	}
	return f.plans[id]
}

// isOfVendors reports whether the file is one of vendors' subscriptions. One that
// may mix them with plans is a file of plans, unless id picks a subscription out of it.
func (f *subscriptionFile) isOfVendors(id string) bool {
	return slices.ContainsFunc(f.subscriptions, func(sub subscriptionEntry) bool {
		return sub.format != Billcycle && (!sub.format.vendor().MixesFiles || len(f.plans) == 0 || id != "" && sub.id() == id)
	})
}

// readOne reads the only subscription, or the one that the options pick.
func (f *subscriptionFile) readOne(options Options) (Subscription, error) {
	var ids []string
	var named []*subscriptionEntry
	for i := range f.subscriptions {
		sub := &f.subscriptions[i]
		if ids = append(ids, sub.id()); options.PlanID == "" || sub.id() == options.PlanID || len(f.subscriptions) == 1 {
			named = append(named, sub)
		}
	}
	switch {
	case len(f.problems) > 0:
	case len(named) == 0:
		f.problems.Add("subscription", check.Quote(options.PlanID), "the id of one in the file, such as "+some(ids))
	case len(named) > 1:
		f.problems.AddAs(code.SeveralSubscriptions, "subscription", fmt.Sprintf("a choice of %d", len(named)), "the id of one, such as "+some(ids))
	default:
		if named[0].id() == options.PlanID {
			options.PlanID = ""
		}
		return f.read(named[0], options)
	}
	return Subscription{}, check.As[schedule.FieldErrors](f.problems)
}

func (f *subscriptionFile) read(at *subscriptionEntry, options Options) (sub Subscription, err error) {
	if at.format == Billcycle {
		err = (&subscriptionReader{options: options}).read(at.node, &sub)
		return sub, err
	}
	v := vendorReader{subscriptionReader: subscriptionReader{options: options}, vendor: at.format.vendor(), file: f, at: at}
	return v.read()
}
