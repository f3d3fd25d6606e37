package planfile

import (
	"cmp"
	"slices"

	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/internal/text/jsontree"
	"github.com/billcycle/billcycle/planfile/internal/source"
)

// candidate is a plan that was found in a file, whether or not it is valid.
type candidate struct {
	source.Plan
	format   Format
	node     *jsontree.Node
	path     string
	problems check.List
}

// decode reads a plan in our own format.
func (c *candidate) decode() { decodePlan(source.NewValue(c.node, c.path, &c.problems), &c.Plan.Plan) }

// strays are the entries of a file that are not what it is read for.
type strays struct {
	problems check.List
	skipped  check.List // the last that a file may hold: it is told only if the file has nothing else
}

func (s *strays) skip(path, value, want string) {
	s.skipped = check.List{{Path: path, Value: value, Want: want, Code: code.WrongDocument}}
}

// add takes an entry that is neither a plan nor a subscription, unless nothing is known of it.
func (s *strays) add(e entry) bool {
	const want = "a plan or a subscription, such as the one that it belongs to"
	switch {
	case e.node.Kind != jsontree.Object:
		return false
	case e.Kind == source.IsErrorReply:
		s.problems.AddAs(code.VendorError, e.path, e.Name, "a plan or a subscription: check the request that fetched it")
	case e.Kind == source.IsIncidental && e.Name != "":
		s.skip(e.path, e.Name, e.Want)
	case e.hook != nil:
		s.skip(e.path, cmp.Or(e.Name, "neither plan nor subscription")+", in a webhook of "+e.sender.Name, want)
	case e.Name != "":
		s.problems.AddAs(code.WrongDocument, e.path, e.Name, want)
	default:
		return e.Kind == source.IsIncidental
	}
	return true
}

// planFinder reads the plans among the entries of a file.
type planFinder struct {
	strays
	only     Format
	found    []*candidate
	faults   int    // plans that have problems
	lastName string // of the stray object that was last refused
}

// findPlans returns the plans of a file, and problems if it is not a file of plans.
func findPlans(documents []jsontree.Document, path string, only Format) ([]*candidate, check.List) {
	f := planFinder{only: only}
	partial := walkPlans(documents, path, f.visit)
	if len(f.found) == 0 {
		f.problems = append(f.problems, f.skipped...)
	}
	if len(f.found) == 0 && len(f.problems) == 0 {
		f.problems.AddAs(code.WrongDocument, path, "without a plan", "at least one")
	}
	for i := 0; partial && i < len(f.found); i++ {
		f.found[i].Remark(code.MorePages, "The list has further pages, whose plans are not in this file.")
	}
	return f.found, f.problems
}

func (f *planFinder) visit(e entry) bool {
	switch told := len(f.problems); {
	case f.faults >= check.MaxList:
		f.problems.Add(e.path, "after too many invalid plans", "a file of plans")
	case e.node.Kind != jsontree.Object:
		source.NewValue(e.node, e.path, &f.problems).Refuse(code.WrongType, "a plan, which is a JSON object")
	case e.Kind == source.IsSubscription:
		f.subscription(e)
	case e.Kind != source.IsErrorReply && e.Name != "" && e.Name == f.lastName: // a list of them is told once
	case e.Kind == source.IsPlan || !f.add(e):
		f.plan(e)
	case len(f.problems) > told:
		f.lastName = e.Name
	}
	return len(f.problems) < source.MostProblems
}

func (f *planFinder) subscription(e entry) {
	const want = "the plan that it subscribes to, as its API returns it"
	value := "a subscription of " + e.format.String()
	if e.hook != nil {
		value += " in a webhook"
	}
	if value += ", not a plan"; e.format.vendor().MixesFiles {
		f.skip(e.path, value, want)
	} else {
		f.problems.AddAs(code.WrongDocument, e.path, value, want)
	}
}

func (f *planFinder) plan(e entry) {
	c := &candidate{format: cmp.Or(e.format, f.only, Billcycle), node: e.node, path: e.path}
	switch {
	case f.only != 0 && c.format != f.only:
		f.problems.AddAs(code.WrongDocument, e.path, "a plan of "+c.format.String(), "one of "+f.only.String())
	case c.format == Billcycle:
		c.Notes = e.notes
		c.decode()
		f.found = append(f.found, c)
	default:
		plans := c.format.vendor().ReadPlan(source.NewValue(e.node, e.path, &c.problems).Object())
		if len(c.problems) > 0 {
			plans = append(plans, source.Plan{})[:1] // one for all currencies, so that each fault is told once
		}
		for _, plan := range plans {
			plan.Notes = append(slices.Clip(plan.Notes), e.notes...)
			f.found = append(f.found, &candidate{plan, c.format, e.node, e.path, c.problems})
		}
	}
	if len(c.problems) > 0 {
		f.faults++
	}
}
