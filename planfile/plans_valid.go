package planfile

import (
	"bytes"
	"errors"

	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/internal/text/jsontree"
	"github.com/billcycle/billcycle/planfile/internal/source"
	"github.com/billcycle/billcycle/schedule"
)

// KeepValidPlans returns a file of plans that [ReadPlans] takes, and that can be
// shared: it leaves out each invalid plan, with a note, and objects of other kinds,
// such as the subscribers in an import file. The plans stay in their own format.
// If no plan is left, the error is that of ReadPlans.
func KeepValidPlans(file []byte) ([]byte, []Note, error) {
	_, fileErr := ReadPlans(bytes.NewReader(file))
	documents, err := jsontree.Parse(bytes.NewReader(file), envelopeKeys...)
	if err != nil || errors.Is(fileErr, ErrSubscription) {
		return nil, nil, fileErr
	}
	f := planFilter{kept: make(map[*jsontree.Node]bool)}
	walkPlans(documents, "", f.visit)
	switch {
	case f.plans == 0 || len(f.notes) > check.MaxList:
		return nil, nil, fileErr
	case !f.dropped:
		return file, nil, nil
	}
	var text []byte
	for i := range documents {
		if f.prune(&documents[i].Node) {
			line, err := documents[i].EncodeCompact()
			if text = append(text, line...); err != nil {
				return nil, nil, err
			}
		}
	}
	return bytes.TrimSpace(text), f.notes, nil
}

type planFilter struct {
	kept    map[*jsontree.Node]bool
	plans   int
	dropped bool
	notes   source.Notes
}

func (f *planFilter) visit(e entry) bool {
	var one planFinder
	one.visit(e)
	plans, err := prepareAll(one.found, one.problems)
	if problem, invalid := errors.AsType[schedule.FieldError](err); invalid {
		f.notes.Remark(code.LeftOut, leftOut(e, problem))
	}
	f.plans += len(plans)
	if len(plans) > 0 || e.Kind == source.IsIncidental && e.Name != "" && len(e.included) > 0 { // an offering brings its plans along
		f.kept[e.node] = true
	} else {
		f.dropped = true
		drop(e.node)
	}
	return len(f.notes) <= check.MaxList
}

func leftOut(e entry, problem schedule.FieldError) string {
	name := "An entry of the file"
	if problem.Path, _ = check.Within(problem.Path, e.path); problem.Path == "" {
		problem.Path = "it"
	} else if e.id() != "" {
		name = "The plan " + check.Quote(e.id())
	}
	return name + " is left out, as " + problem.Error() + "."
}

// drop leaves an empty list, which holds no plan, so that a page keeps its length.
func drop(n *jsontree.Node) { *n = jsontree.Node{Kind: jsontree.List, Key: n.Key} }

// prune reports whether n holds something to keep, and drops the envelopes and webhooks beside that.
func (f *planFilter) prune(n *jsontree.Node) bool {
	if f.kept[n] {
		return true
	}
	var others []*jsontree.Node
	for i := range n.Kids {
		if !f.prune(&n.Kids[i]) {
			others = append(others, &n.Kids[i])
		}
	}
	holds := len(others) < len(n.Kids)
	for i := 0; holds && n.Kind == jsontree.List && i < len(others); i++ {
		drop(others[i])
	}
	return holds
}
