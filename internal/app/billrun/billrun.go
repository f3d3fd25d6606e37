// Package billrun bills the rows of a portfolio, writes their charges in order, and adds them up.
package billrun

import (
	"context"
	"io"

	"github.com/billcycle/billcycle/calendar"
	"github.com/billcycle/billcycle/internal/portfolio/subscriptions"
	"github.com/billcycle/billcycle/internal/text/table"
	"github.com/billcycle/billcycle/invoice"
	"github.com/billcycle/billcycle/schedule"
)

// Job says what to do with a portfolio. The functions that append are called side by side.
type Job struct {
	Window calendar.Period
	// Append adds a charge to what will be written to Out. Nil writes nothing.
	Append func([]byte, *schedule.Schedule, *schedule.Charge) []byte
	// AppendInvoice, in place of Append, adds each invoice, with the balance carried from its subscription's start.
	AppendInvoice func(b []byte, id string, inv *invoice.Invoice) []byte
	// AppendLabels, if set, adds a row's labels to each of its lines.
	AppendLabels func(b []byte, labels []string) []byte
	Out          io.Writer
	Progress     func(rows int64)
}

// Result is what a job came to.
type Result struct {
	Rows subscriptions.Counts
	// Totals are in order of currency.
	Totals []Totals
}

// Run does a job. It stops early if ctx is done or reading or writing fails.
func Run(ctx context.Context, file *subscriptions.File, job Job) (Result, error) {
	var workers []*worker
	rows, err := file.Read(ctx, subscriptions.Job{
		Progress: job.Progress,
		NewWorker: func() func([]subscriptions.Row, table.Turn) error {
			workers = append(workers, &worker{Job: job})
			return workers[len(workers)-1].do
		},
	})
	var all tally
	for _, w := range workers {
		all.merge(w.tally)
	}
	return Result{rows, all}, err
}
