package render

import (
	"bufio"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/billcycle/billcycle/internal/app/preview"
	"github.com/billcycle/billcycle/internal/core/words"
	"github.com/billcycle/billcycle/internal/text/safe"
	"github.com/billcycle/billcycle/invoice"
	"github.com/billcycle/billcycle/pricing"
	"github.com/billcycle/billcycle/view"
)

// InvoicesTable writes a preview's invoices for people.
func InvoicesTable(out io.Writer, p *preview.Invoices, explain bool) error {
	w := bufio.NewWriter(out)
	sub := &p.Subscription.Subscription
	Lines(w, title(sub, p.Schedule), circumstances(sub, p.Usage.Records))
	if !p.Opening.IsZero() {
		Lines(w, "", "Credit brought forward: "+view.Money(p.Opening))
	}
	count, due, balance := 0, pricing.Sum{}, p.Opening
	for inv := range p.All {
		count, balance, _ = count+1, inv.Balance, due.AddSum(inv.Due)
		if _, err := w.WriteString("\n"); err != nil {
			return err
		}
		writeInvoice(w, "Invoice of "+words.Day(inv.Date), &inv)
		writeChargeDetails(w, p.Preview, &inv, explain)
	}
	Lines(w, "")
	Lines(w, InvoicesClosing(p.Preview, count, due, balance)...)
	return w.Flush()
}

// InvoicesClosing returns the sentences that follow some invoices, given what they come to and the credit that they leave.
func InvoicesClosing(p *preview.Preview, count int, due, balance pricing.Sum) []string {
	return append([]string{closing(count, due, balance)}, invoicesOutlook(p, balance)...)
}

func closing(count int, due, balance pricing.Sum) string {
	if count == 0 {
		return "No invoices in this window."
	}
	text := words.Count(count, "invoice") + ", with " + view.Money(due) + " due in all"
	if !balance.IsZero() {
		text += " and " + view.Money(balance) + " of credit left"
	}
	return text + "."
}

// invoicesOutlook is [Outlook] with the next invoice in place of the next charge.
func invoicesOutlook(p *preview.Preview, balance pricing.Sum) (lines []string) {
	if next, err := invoice.WithBalance(p.Schedule, p.Next.Date, p.Next.Date.Add(1), balance); p.GoesOn && err == nil {
		for inv := range next {
			lines = append(lines, fmt.Sprintf("It goes on: the next invoice has %s due on %s.", view.Money(inv.Due), words.Day(inv.Date)))
		}
	}
	rest := *p
	rest.GoesOn = false
	return append(lines, Outlook(&rest)...)
}

func writeInvoice(w *bufio.Writer, heading string, inv *invoice.Invoice) {
	lines := WordLines(inv)
	if len(lines) == 0 && inv.Total.IsZero() {
		Lines(w, heading+": nothing to pay")
		return
	}
	columns := []Column{
		{Title: heading}, {Title: "First to last day"}, {Title: "Quantity", Right: true},
		{Title: "Unit price", Right: true}, {Title: "Days", Right: true}, {Title: inv.Total.Currency(), Right: true},
	}
	var rows []Row
	for i := range lines {
		rows = append(rows, lineRow(&lines[i]))
	}
	totals := totalRows(inv)
	totals[0].Ruled = true
	Table(w, columns, slices.Values(append(rows, totals...)))
	if !inv.PayBy.IsZero() && !inv.Due.IsZero() {
		Lines(w, "To be paid by "+words.Day(inv.PayBy)+".")
	}
}

func lineRow(l *WordedLine) Row {
	row := Row{Cells: []string{safe.Text(l.Name), Covers(l.Line.Period), l.Quantity, unitPrice(&l.Line), l.Days, l.Line.Amount.Amount()}}
	for _, working := range l.Workings {
		row.Below = append(row.Below, "  "+safe.Text(working))
	}
	return row
}

func totalRows(inv *invoice.Invoice) (rows []Row) {
	for _, total := range InvoiceTotals(inv) {
		rows = append(rows, Row{Cells: []string{safe.Text(total.Name), "", "", "", "", total.Amount.Amount()}})
	}
	return rows
}

// writeChargeDetails writes what is known of a charge and not of its invoice.
func writeChargeDetails(w *bufio.Writer, p *preview.Preview, inv *invoice.Invoice, explain bool) {
	for _, c := range inv.Charges {
		if lines := details(p, c, explain); len(lines) > 0 {
			what := strings.TrimSuffix(InWords(c.Kind.String())+", "+Covers(c.Period), ", ")
			Lines(w, "", "  "+what+": "+c.Total.Amount())
			Lines(w, lines...)
		}
	}
}
