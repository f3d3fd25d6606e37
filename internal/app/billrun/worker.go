package billrun

import (
	"github.com/billcycle/billcycle/internal/portfolio/subscriptions"
	"github.com/billcycle/billcycle/internal/text/table"
	"github.com/billcycle/billcycle/invoice"
	"github.com/billcycle/billcycle/schedule"
)

// mostBuffered bounds a worker's output, however long the window.
const mostBuffered = 2 << 20

type worker struct {
	Job
	out    []byte
	charge schedule.Charge // here, so that passing its address allocates nothing
	tally  tally
	_      [64]byte // keeps the next worker off this one's cache lines
}

func (w *worker) do(rows []subscriptions.Row, output table.Turn) error {
	for i := range rows {
		if err := w.bill(&rows[i], output); err != nil {
			return err
		}
	}
	return w.flush(output)
}

func (w *worker) bill(r *subscriptions.Row, output table.Turn) error {
	if r.Err != nil {
		return nil
	}
	if w.AppendInvoice != nil {
		return w.invoice(r, output)
	}
	for w.charge = range r.Schedule.Between(w.Window.Start, w.Window.End) {
		w.tally.add(&w.charge)
		if w.Append == nil {
			continue
		}
		w.out = w.Append(w.out, r.Schedule, &w.charge)
		if err := w.endLine(r, output); err != nil {
			return err
		}
	}
	return nil
}

func (w *worker) invoice(r *subscriptions.Row, output table.Turn) error {
	for inv := range invoice.Between(r.Schedule, w.Window.Start, w.Window.End) {
		w.tally.addInvoice(&inv)
		w.out = w.AppendInvoice(w.out, r.ID, &inv)
		if err := w.endLine(r, output); err != nil {
			return err
		}
	}
	return nil
}

func (w *worker) endLine(r *subscriptions.Row, output table.Turn) error {
	if w.AppendLabels != nil {
		w.out = w.AppendLabels(w.out, r.Labels)
	}
	if len(w.out) > mostBuffered {
		return w.flush(output)
	}
	return nil
}

func (w *worker) flush(output table.Turn) error {
	if err := output.Wait(); err != nil || len(w.out) == 0 {
		return err
	}
	_, err := w.Out.Write(w.out)
	w.out = w.out[:0]
	return err
}
