package subscriptions

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/internal/text/input"
	"github.com/billcycle/billcycle/internal/text/jsontree"
	"github.com/billcycle/billcycle/internal/text/table"
	"github.com/billcycle/billcycle/planfile"
	"github.com/billcycle/billcycle/schedule"
)

// appendLine reads a line of JSON Lines: a subscription, or a vendor's reply with any number of them.
func (p *parser) appendLine(rows []Row, line table.Line) []Row {
	if line.Err != nil {
		return append(rows, p.tooLarge(line, line.Err))
	}
	sub, err := &p.sub, p.readSubscription(line.Text)
	if err != nil && len(line.Text) > check.MaxDocumentBytes && code.Of(err) == code.TooLarge {
		return append(rows, p.tooLarge(line, err))
	}
	if _, ok := errors.AsType[*jsontree.SyntaxError](err); ok {
		return append(rows, Row{Line: line.Number, Err: table.InLine(err)})
	}
	id := sub.Subscription.ID
	if err != nil {
		id = strings.Clone(treeOf(line.Text).Get("id").Value())
	}
	if err != nil && id == "" || sub.Format > planfile.Billcycle && len(p.options.Set.fields) > 0 {
		if listed := p.appendList(nil, line.Number, input.Decoded(line.Text)); len(listed) == 0 || slices.ContainsFunc(listed, hasID) {
			return append(rows, listed...)
		}
	}
	sub.Subscription.ID = id
	return append(rows, p.rowOf(line.Number, sub, err, func() map[string]string { return writtenPlans(input.Decoded(line.Text)) }))
}

// rowOf takes a subscription as it was read from JSON, with its error if it is bad. written is for [File.leavesOut].
func (f *File) rowOf(line int, sub *planfile.Subscription, err error, written func() map[string]string) Row {
	id := sub.Subscription.ID
	if f.leavesOut(&sub.Subscription, err, written) {
		return Row{Line: line, ID: id, leftOut: true}
	}
	var problems check.List
	if checkID(id, &problems); err != nil || len(problems) > 0 {
		return Row{Line: line, ID: id, Err: merge(problems, err)}
	}
	return f.accept(line, sub)
}

func (p *parser) tooLarge(line table.Line, err error) Row {
	return Row{Line: line.Number, Err: fmt.Errorf("%w (if it holds usage, give that with %s)", err, p.options.Mapping.Namer.With(table.Usage, "FILE"))}
}

func (p *parser) readSubscription(text string) (err error) {
	options, set := p.forLines, p.options.Set
	if len(set.fields) == 0 {
		p.sub, err = planfile.ReadSubscription(input.Decoded(text), options)
		return err
	}
	// The plans that are looked up have had the settings already.
	root := treeOf(text)
	if !isID(root.Get("plan")) {
		options.Set = set.fields
	}
	if p.sub, err = planfile.ReadSubscription(input.Decoded(text), options); err != nil {
		return err
	}
	return set.applyToEvents(&p.sub, root.Get("events").Elements())
}

// applyToEvents changes the plans that events hold, but those that written gives by id.
func (s Settings) applyToEvents(sub *planfile.Subscription, written []jsontree.Node) (err error) {
	changed := false
	for i := range sub.Subscription.Events {
		if e := &sub.Subscription.Events[i]; e.Plan != nil && (i >= len(written) || !isID(written[i].Get("plan"))) {
			plan, err := s.applyTo(planfile.Plan{Plan: *e.Plan})
			if err != nil {
				return err
			}
			e.Plan, changed = &plan.Plan, true
		}
	}
	if changed {
		sub.Notes = s.unsettled(sub.Notes)
		sub.Schedule, err = schedule.New(sub.Subscription)
	}
	return err
}

func isID(plan *jsontree.Node) bool {
	return plan != nil && (plan.Kind == jsontree.String || plan.Kind == jsontree.Number)
}

// treeOf returns a line's JSON, or nothing if that is broken.
func treeOf(text string) *jsontree.Node {
	documents, err := jsontree.Parse(input.Decoded(text))
	if err != nil {
		return new(jsontree.Node)
	}
	return &documents[0].Node
}

func (f *File) jsonOptions() planfile.Options {
	return planfile.Options{FindPlan: f.catalog.findBare, DateOrder: DateOrder(f.options.Mapping)}
}

// DateOrder returns a mapping's, for package planfile.
func DateOrder(mapping table.Mapping) planfile.DateOrder {
	switch {
	case mapping.Dates.DayFirst:
		return planfile.DayFirst
	case mapping.Dates.MonthFirst:
		return planfile.MonthFirst
	default:
		return 0
	}
}
