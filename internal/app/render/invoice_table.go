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
	"github.com/billcycle/billcycle/schedule"
)

// InvoicesTable writes a preview's invoices for people.
func InvoicesTable(out io.Writer, p *preview.Invoices, explain bool) error {
	w := bufio.NewWriter(out)
	sub := &p.Subscription.Subscription
	Lines(w, title(sub, p.Schedule), circumstances(sub, p.Usage.Records))
	if !p.Opening.IsZero() {
		Lines(w, "", "Credit brought forward: "+Money(p.Opening))
	}
	count, due, balance := 0, pricing.Sum{}, p.Opening
	for inv := range p.All {
		count, balance, _ = count+1, inv.Balance, due.AddSum(inv.Due)
		if _, err := w.WriteString("\n"); err != nil {
			return err
		}
		writeInvoice(w, &inv)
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
	text := words.Count(count, "invoice") + ", with " + Money(due) + " due in all"
	if !balance.IsZero() {
		text += " and " + Money(balance) + " of credit left"
	}
	return text + "."
}

// invoicesOutlook is [Outlook] with the next invoice in place of the next charge.
func invoicesOutlook(p *preview.Preview, balance pricing.Sum) (lines []string) {
	if next, err := invoice.WithBalance(p.Schedule, p.Next.Date, p.Next.Date.Add(1), balance); p.GoesOn && err == nil {
		for inv := range next {
			lines = append(lines, fmt.Sprintf("It goes on: the next invoice has %s due on %s.", Money(inv.Due), Day(inv.Date)))
		}
	}
	rest := *p
	rest.GoesOn = false
	return append(lines, Outlook(&rest)...)
}

func writeInvoice(w *bufio.Writer, inv *invoice.Invoice) {
	heading, lines := "Invoice of "+Day(inv.Date), inv.ExplainedLines()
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
}

func lineRow(l *invoice.Line) Row {
	w := WordLine(l)
	row := Row{Cells: []string{safe.Text(w.Name) + unused(l), Covers(l.Period), w.Quantity, unitPrice(l), w.Days, l.Amount.Amount()}}
	for _, working := range w.Workings {
		row.Below = append(row.Below, "  "+safe.Text(working))
	}
	return row
}

// WordedLine is the words of an invoice's line. Names in it are not escaped.
type WordedLine struct {
	Name, Quantity, Days string
	Workings             []string
}

// WordLine words one of [invoice.Invoice.ExplainedLines].
func WordLine(l *invoice.Line) WordedLine {
	w := WordedLine{Name: words.Shorten(lineName(l)), Quantity: quantity(l), Days: lineDays(l)}
	switch {
	case l.Kind == schedule.LineDiscount || l.Kind == schedule.LineMinimum:
		if len(l.Steps) == 1 { // which gives its size
			w.Name = words.Shorten(l.Steps[0].Label)
		}
	case l.Quantity.Valid && !l.UnitPrice.Valid, !l.Included.IsZero(), len(l.Steps) > 1:
		w.Workings = workings(l)
	}
	return w
}

// workings words the steps of a line that is more than a quantity times a price.
func workings(l *invoice.Line) (lines []string) {
	for _, step := range l.Steps {
		label := step.Label
		if rest, ok := strings.CutPrefix(label, l.Name); ok && l.Name != "" {
			label = strings.TrimLeft(rest, ":, ")
		}
		line := label + " (" + step.Amount.Amount()
		if l.OfDays > 0 {
			line += " for the whole period"
		}
		lines = append(lines, line+")")
	}
	return lines
}

func totalRows(inv *invoice.Invoice) (rows []Row) {
	for _, total := range InvoiceTotals(inv) {
		rows = append(rows, Row{Cells: []string{safe.Text(total.Name), "", "", "", "", total.Amount.Amount()}})
	}
	return rows
}

// InvoiceTotal is one of the amounts under an invoice's lines. Its name is not escaped.
type InvoiceTotal struct {
	Name   string
	Amount pricing.Sum
	// IsDue marks the amount to collect.
	IsDue bool
}

// InvoiceTotals lead from the lines to what is due.
func InvoiceTotals(inv *invoice.Invoice) (rows []InvoiceTotal) {
	add := func(name string, amount pricing.Sum) { rows = append(rows, InvoiceTotal{Name: name, Amount: amount}) }
	taxes, subtotal := inv.Taxes(), inv.Net
	for _, tax := range taxes {
		_ = subtotal.AddSum(tax.Included) // an invoice has one currency
		if added := tax.Amount; added.AddSum(tax.Included.Neg()) == nil && (!added.IsZero() || tax.Included.IsZero()) {
			add(words.Shorten(taxName(tax)), added)
		}
	}
	if added := rows; len(added) > 0 {
		rows = nil
		add("Subtotal", subtotal)
		rows = append(rows, added...)
	}
	credited := inv.Due != inv.Total
	if credited {
		add("Total", inv.Total)
	} else {
		rows = append(rows, InvoiceTotal{"Total due", inv.Total, true})
	}
	for _, tax := range taxes {
		if !tax.Included.IsZero() {
			add("  of which "+words.Shorten(taxName(tax)), tax.Included)
		}
	}
	if !inv.CreditApplied.IsZero() {
		add("Credit applied", inv.CreditApplied.Neg())
	}
	if credited {
		rows = append(rows, InvoiceTotal{"Due", inv.Due, true})
		add("Credit left", inv.Balance)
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
