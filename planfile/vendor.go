package planfile

import (
	"cmp"
	"fmt"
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

// vendorReader turns a vendor's subscription into a document of our own, and reads
// that. So settings work on it as on any other, and converting it loses nothing.
type vendorReader struct {
	subscriptionReader // its root is what the settings alone give
	vendor             *source.Vendor
	file               *subscriptionFile
	at                 *subscriptionEntry
}

func (v *vendorReader) read() (Subscription, error) {
	v.root = &jsontree.Node{Kind: jsontree.Object}
	v.applySettings(v.root)
	v.problems = nil // they are told when the settings meet the whole document
	object := source.NewValue(v.at.node, v.at.path, &v.problems).Object()
	given := source.NewValue(v.root, "", &v.problems).Object()
	zone := given.Get("time_zone").Or(object.Get("time_zone")).Zone()
	mapped := v.vendor.ReadSubscription(object, source.Given{
		Zone: zone, Currency: given.Get("currency").Currency(), HasBasePrice: v.givesBasePrice(),
		FindPlan: v.findNamed, Lookup: v.lookup, Included: v.included, Sets: v.isSet,
	})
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
	reader := subscriptionReader{options: v.options, origin: v.at.format, inherited: v.notes(mapped.Notes)}
	var sub Subscription
	err := reader.read(&root, &sub)
	if err == nil {
		sub.Format, sub.Audit = v.at.format, mapped.Audit
		sub.Audit.NoHistory = sub.Audit.NoHistory && !slices.ContainsFunc(v.options.Set, tellsHistory)
		sub.Notes = slices.Concat(sub.Notes, v.compare(&mapped, sub), idleQuantity(&sub.Subscription))
	}
	return sub, err
}

// tellsHistory reports whether a setting bears on the terms, which are then the user's word.
func tellsHistory(text string) bool {
	name, _, _ := jsontree.CutAssignment(text)
	return !slices.ContainsFunc([]string{"id", "currency", "time_zone", "pay_within_days", "pay_from_month_end"}, func(field string) bool { return input.SameName(strings.TrimSpace(name), field) })
}

// refuseOurFields keeps what a user has added to a vendor's object from being passed over.
func (v *vendorReader) refuseOurFields(object *source.Object) {
	for _, member := range object.Members() {
		is := func(name string) bool { return input.SameName(member.Node.Key, name) }
		if subscriptionFields.keys.Index(member.Node.Key) >= 0 && !is("id") && !is("plan") && !is("time_zone") && !slices.ContainsFunc(v.vendor.SharedKeys, is) {
			member.RefuseAs(code.UnknownKey, "a field of billcycle's in a subscription of "+v.vendor.Name, "one format: give it as a setting, or convert the subscription first")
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
		id.Refuse(code.Incomplete, "the id of its plan: fetch the whole subscription")
	case len(plans) > 1:
		id.RefuseAs(code.Duplicate, fmt.Sprintf("the id of %d plans in the file", len(plans)), "each plan to have an id of its own")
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

func (v *vendorReader) lookup(id, currency string) (source.Plan, bool) {
	quiet := *v
	quiet.problems = nil
	plan := quiet.findNamed(source.NewValue(new(textNode(id)), "", &quiet.problems), currency, "")
	return plan, len(quiet.problems) == 0
}

func (v *vendorReader) included(id string) *jsontree.Node {
	if i := slices.IndexFunc(v.at.included, func(e entry) bool { return e.id() == id }); i >= 0 {
		return v.at.included[i].node
	}
	return nil
}
