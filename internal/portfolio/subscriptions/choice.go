package subscriptions

import (
	"io"
	"slices"

	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/internal/core/words"
	"github.com/billcycle/billcycle/internal/text/input"
	"github.com/billcycle/billcycle/internal/text/jsontree"
	"github.com/billcycle/billcycle/internal/text/table"
	"github.com/billcycle/billcycle/schedule"
)

// choose holds the choice of rows against the file's columns. JSON has two.
func (f *File) choose() error {
	if f.table.Header != nil {
		return f.table.Header.Choose(f.options.Choice)
	}
	for _, c := range f.options.Choice {
		if !input.SameName(c.Column, "id") && !input.SameName(c.Column, "plan") {
			return notInJSON(f.options.Mapping.Namer.Name(c.Option), c.Column)
		}
	}
	return nil
}

// leavesOut is for a subscription in JSON. If it is bad, it goes by the plan that is written for its
// id, and stays if there is none to go by.
func (f *File) leavesOut(sub *schedule.Subscription, err error, written func() map[string]string) bool {
	return sub.ID != "" && slices.ContainsFunc(f.options.Choice, func(c table.Condition) bool {
		switch {
		case input.SameName(c.Column, "id"):
			return !c.Allows(sub.ID)
		case err == nil:
			return !c.Allows(sub.Plan.ID)
		default:
			plan, known := written()[sub.ID]
			return known && !c.Allows(plan)
		}
	})
}

// writtenPlans returns the plan's id of each object that has an id and a plan, wherever it is in the text.
func writtenPlans(text io.Reader) map[string]string {
	plans := make(map[string]string)
	var visit func(*jsontree.Node)
	visit = func(n *jsontree.Node) {
		for _, path := range []string{"plan", "plan.id", "plan_id"} {
			if plan := n.At(path); isID(plan) && n.Has("id") {
				plans[n.Get("id").Value()] = plan.Value()
				return
			}
		}
		for i := range n.Kids {
			visit(&n.Kids[i])
		}
	}
	documents, _ := jsontree.Parse(text) // broken JSON has none
	for _, d := range documents {
		visit(&d.Node)
	}
	return plans
}

// setAside moves the rows that are left out to a list of their own.
func setAside(rows, aside []Row) (kept, leftOut []Row) {
	for i := range rows {
		if rows[i].leftOut {
			aside = append(aside, rows[i])
		}
	}
	return slices.DeleteFunc(rows, func(r Row) bool { return r.leftOut }), aside
}

func (r *reading) noteLeftOut() {
	if choice := r.options.Choice; len(choice) > 0 {
		r.report.Note(schedule.Note{Code: code.RowsLeftOut, Text: "Left out by " + choice.Options(r.options.Mapping.Namer) + ": " + words.Count(r.leftOut, "row") + "."})
	}
}
