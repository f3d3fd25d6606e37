package subscriptions

import (
	"cmp"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/internal/text/input"
	"github.com/billcycle/billcycle/internal/text/table"
	"github.com/billcycle/billcycle/planfile"
	"github.com/billcycle/billcycle/schedule"
)

// Labels asks for the text of some columns with each good row.
type Labels struct {
	// Option is [table.By], for which id and plan are the subscription's as it is billed, or
	// [table.Keep], for which they are the cells as they are written.
	Option  table.Option
	Columns []string
	// On is the day of the plan, for a subscription that has several.
	On date.Date
}

// label says where a row has one of them.
type label struct {
	isID, isPlan bool
	at           table.Place // if neither
}

func (f *File) findLabels() error {
	want, h := f.options.Labels, f.table.Header
	for _, name := range want.Columns {
		l := label{isID: input.SameName(name, "id"), isPlan: input.SameName(name, "plan")}
		var err error
		switch {
		case h == nil && !l.isID && !l.isPlan:
			err = notInJSON(f.options.Mapping.Namer.Name(want.Option), name)
		case h == nil, l.isPlan && f.columns.onlyPlan != nil:
		case want.Option == table.By && (l.isID || l.isPlan && h.Has(colPlan)):
		default:
			l = label{}
			l.at, err = h.Use(want.Option, name)
		}
		if err != nil {
			return err
		}
		f.labels = append(f.labels, l)
	}
	return nil
}

func notInJSON(option, column string) error {
	return code.Errorf(code.UnknownColumn, "%s names the column %s; want id or plan, as the file is JSON", option, check.Quote(column))
}

// LabelTitles returns the names of [Options.Labels], with its title for a column that was named by its number.
func (f *File) LabelTitles() (titles []string) {
	for i, name := range f.options.Labels.Columns {
		if l := f.labels[i]; !l.isID && !l.isPlan {
			name = f.table.Header.Called(l.at, name)
		}
		titles = append(titles, name)
	}
	return titles
}

func (r *rowReader) readLabels(plan *planfile.Plan, into *Row) {
	for _, l := range r.labels {
		switch {
		case l.isID:
			into.Labels = append(into.Labels, into.ID)
		case l.isPlan:
			into.Labels = append(into.Labels, cmp.Or(plan.Plan.ID, r.Text(colPlan)))
		default:
			into.Labels = append(into.Labels, r.In(l.at))
		}
	}
}

// labelsOf is for a subscription in JSON.
func (f *File) labelsOf(sub *planfile.Subscription) (texts []string) {
	for _, l := range f.labels {
		if l.isID {
			texts = append(texts, sub.Subscription.ID)
		} else {
			texts = append(texts, planOn(sub, f.options.Labels.On))
		}
	}
	return texts
}

// planOn returns the plan in force on a day, or else the first. One that ends on that morning counts, as that is its churn.
func planOn(sub *planfile.Subscription, day date.Date) string {
	for _, day := range [...]date.Date{day, day.Add(-1), sub.Subscription.Start} {
		if status := sub.Schedule.On(day); status.State != schedule.StateNotStarted && status.State != schedule.StateEnded {
			return status.PlanID
		}
	}
	return sub.Subscription.Plan.ID
}
