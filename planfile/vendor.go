package planfile

import (
	"cmp"
	"fmt"
	"io"
	"iter"
	"slices"
	"strings"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/internal/text/input"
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
		file := surveyOf(documents)
		if len(file.subscriptions) == 0 && len(file.plans) > 0 {
			file.strays.Add("", "a file of plans", "subscriptions")
		}
		for i := range file.strays {
			if !yield(Subscription{}, check.As[schedule.FieldErrors](file.strays[i:i+1])) {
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

// readOne reads the subscription that the options pick.
func (s *survey) readOne(options Options) (Subscription, error) {
	at, problems := s.one(options.PlanID)
	if at == nil {
		return Subscription{}, check.As[schedule.FieldErrors](problems)
	}
	if at.id() == options.PlanID {
		options.PlanID = ""
	}
	return s.read(at, options)
}

func (s *survey) read(at *listed, options Options) (sub Subscription, err error) {
	if at.format == Billcycle {
		err = (&subscriptionReader{options: options}).read(at.node, &sub)
		return sub, err
	}
	v := vendorReader{subscriptionReader: subscriptionReader{options: options}, file: s, at: at}
	return v.read()
}

// vendorReader turns a vendor's subscription into a document of our own, and reads
// that. So settings work on it as on any other, and converting it loses nothing.
type vendorReader struct {
	subscriptionReader // its root is what the settings alone give
	file               *survey
	at                 *listed
}

func (v *vendorReader) read() (Subscription, error) {
	v.root = &jsontree.Node{Kind: jsontree.Object}
	v.applySettings(v.root)
	v.problems = nil // they are told when the settings meet the whole document
	object := source.NewValue(v.at.node, v.at.path, &v.problems).Object()
	given := source.NewValue(v.root, "", &v.problems).Object()
	zone := given.Get("time_zone").Or(object.Get("time_zone")).Zone()
	mapped := v.at.format.readSubscription(object, source.Given{Zone: zone, FindPlan: v.findNamed})
	v.refuseOurFields(object)
	if len(v.problems) > 0 {
		return Subscription{}, check.As[schedule.FieldErrors](withoutRepeats(v.problems))
	}
	root := subscriptionFields.write(&document{mapped.Subscription, zone})
	if mapped.Start.IsZero() {
		_ = root.Set("start", node{}) // the path is valid
	}
	if mapped.ID != "" { // only a request, which has none yet, may be taken to start today
		v.options.Today = date.Date{}
	}
	reader := subscriptionReader{options: v.options, bySecond: v.at.format == Stripe, inherited: v.notes(mapped.Notes)}
	var sub Subscription
	err := reader.read(&root, &sub)
	if err == nil {
		sub.Format = v.at.format
		sub.Notes = slices.Concat(sub.Notes, v.compare(&mapped, sub), idleQuantity(&sub.Subscription))
	}
	return sub, err
}

// sharedKeys are the keys of our subscriptions that a vendor's have too.
var sharedKeys = map[Format][]string{
	PayPal:  {"quantity"},
	Payrix:  {"start"},
	Pagarme: {"currency", "quantity", "discounts", "installments"},
	Stripe:  {"currency", "quantity", "discounts", "start", "trial_end", "tax_percent"},
}

// refuseOurFields keeps what a user has added to a vendor's object from being passed over.
func (v *vendorReader) refuseOurFields(object *source.Object) {
	for _, member := range object.Members() {
		is := func(name string) bool { return input.SameName(member.Node.Key, name) }
		if subscriptionFields.keys.Index(member.Node.Key) >= 0 && !is("id") && !is("plan") && !is("time_zone") && !slices.ContainsFunc(sharedKeys[v.at.format], is) {
			member.FailAs("a field of billcycle's in a subscription of "+v.at.format.String(), "one format: give it as a setting, or convert the subscription first")
		}
	}
}

// withoutRepeats tells once of a field that a mapping reads twice.
func withoutRepeats(problems check.List) check.List {
	seen := make(map[string]bool)
	return slices.DeleteFunc(problems, func(p check.Problem) bool {
		again := seen[p.Path]
		seen[p.Path] = true
		return again
	})
}

// findNamed looks for a plan in the subscription's own file, and then among the caller's.
func (v *vendorReader) findNamed(id source.Value, currency, advice string) source.Plan {
	currency = cmp.Or(source.NewValue(v.root.Get("currency"), "currency", &v.problems).Currency(), currency)
	name, chosen := strings.TrimSpace(id.Text()), new(chosenPlan)
	switch plans := v.file.plansOf(v.at, name); {
	case name == "":
		id.Fail("the id of its plan: fetch the whole subscription")
	case len(plans) > 1:
		id.FailAs(fmt.Sprintf("the id of %d plans in the file", len(plans)), "each plan to have an id of its own")
	case len(plans) == 1:
		v.choosePlan(source.NewValue(plans[0].node, plans[0].path, &v.problems), label{currency: currency}, chosen)
	case v.options.FindPlan == nil:
		chosen.problems.AddAs(code.NoPlans, id.Path(), check.Quote(name), "")
	default:
		v.findPlan(id, currency, chosen)
	}
	for _, p := range chosen.problems {
		if p.Code == code.NoPlans {
			p.Want = "the plan too, as no plans were given: " + advice
		}
		v.problems = append(v.problems, p)
	}
	return chosen.Plan
}
