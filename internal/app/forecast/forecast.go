// Package forecast adds up a portfolio by month and currency, and compares a what-if with what would be without it.
package forecast

import (
	"context"
	"iter"
	"slices"

	"github.com/billcycle/billcycle/calendar"
	"github.com/billcycle/billcycle/internal/portfolio/subscriptions"
	"github.com/billcycle/billcycle/internal/text/table"
)

// Job says what to add up.
type Job struct {
	Window  calendar.Period
	Measure *Measure
	// By keeps the values of the rows' one label apart.
	By bool
	// WhatIf says that the rows have a schedule Before.
	WhatIf bool
	// Past says that the window has months that are over.
	Past     bool
	Progress func(rows int64)
}

// Result is what a job came to.
type Result struct {
	Job
	Rows subscriptions.Counts
	// Columns are the measure's, and for a what-if before and difference.
	Columns []Column
	// Currencies are in order of their codes. Of charges, only those that have any are here.
	Currencies []Currency

	groups []*Series // in order of value, then of currency
}

// Currency is all the subscriptions in one.
type Currency struct {
	*Series
	// Effect is that of a what-if.
	Effect Effect
}

// Run does a job. It stops early if ctx is done, reading fails or there are too many totals.
func Run(ctx context.Context, file *subscriptions.File, job Job) (*Result, error) {
	shape := newShape(job)
	all := &shared{tally: newTally(shape)}
	var workers []*worker
	rows, err := file.Read(ctx, subscriptions.Job{
		Forecast: true, Past: job.Past, Progress: job.Progress,
		NewWorker: func() func([]subscriptions.Row, table.Turn) error {
			workers = append(workers, &worker{tally: newTally(shape), all: all})
			return workers[len(workers)-1].do
		},
	})
	for i := 0; i < len(workers) && err == nil; i++ {
		err = all.take(&workers[i].tally)
	}
	if err != nil {
		return nil, err
	}
	result := &Result{Job: job, Rows: rows, Columns: shape.columns, groups: all.sorted()}
	for _, whole := range all.byCurrency() {
		c := Currency{Series: whole}
		for _, w := range workers {
			c.Effect.merge(w.effectIn(whole.Currency))
		}
		if job.Measure != Billed || !whole.isZero() {
			result.Currencies = append(result.Currencies, c)
		}
	}
	return result, nil
}

// Lines yields the figures in order of month, value and currency. It passes over a month
// without charges, and with [Job.By] one in which a value has nothing.
func (r *Result) Lines() iter.Seq[Line] {
	return func(yield func(Line) bool) {
		for month := 0; len(r.groups) > 0 && month < r.groups[0].months; month++ {
			for _, s := range r.groups {
				if line := s.line(month); (!line.IsZero() || !r.By && r.Measure != Billed) && !yield(line) {
					return
				}
			}
		}
	}
}

// Values returns the series of each value that has anything in a currency.
func (r *Result) Values(currency string) []*Series {
	return slices.DeleteFunc(slices.Clone(r.groups), func(s *Series) bool { return s.Currency != currency || s.isZero() })
}
