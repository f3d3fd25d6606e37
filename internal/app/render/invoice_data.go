package render

import (
	"bufio"
	"io"

	"github.com/billcycle/billcycle/internal/app/preview"
	"github.com/billcycle/billcycle/schedule"
	"github.com/billcycle/billcycle/view"
)

// InvoicesCSV writes a preview's invoices as CSV.
func InvoicesCSV(out io.Writer, p *preview.Invoices, explain bool) error {
	w := bufio.NewWriter(out)
	header, payBy := InvoiceColumns, p.Subscription.Subscription.PayWithinDays != nil
	if payBy {
		header += ",pay_by"
	}
	if explain {
		header += ",steps"
	}
	Lines(w, header)
	for inv := range p.All {
		b := AppendInvoiceCSV(w.AvailableBuffer(), &inv)
		if payBy {
			b = AppendPayByCSV(b, &inv)
		}
		if explain {
			var steps []schedule.Step
			for _, c := range inv.Charges {
				steps = append(steps, p.Schedule.Explain(c)...)
			}
			b = AppendCell(append(b, ','), stepsInWords(steps))
		}
		if _, err := w.Write(append(b, '\n')); err != nil {
			return err
		}
	}
	return w.Flush()
}

// InvoicesJSON writes what [PreviewJSON] does, and after the charges their invoices.
func InvoicesJSON(out io.Writer, p *preview.Invoices, explain bool) error {
	w := bufio.NewWriter(out)
	list, err := listCharges(w, p.Preview, explain)
	if err != nil {
		return err
	}
	list.then("invoices")
	show := view.NewInvoice
	if explain {
		show = view.NewExplainedInvoice
	}
	for inv := range p.All {
		if _, err := w.Write(append(appendMembers(list.next(), show(inv)), '}')); err != nil {
			return err
		}
	}
	return finishList(list, summaryOf(p.Preview), p.Notes)
}
