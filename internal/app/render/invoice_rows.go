package render

import (
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/billcycle/billcycle/internal/core/words"
	"github.com/billcycle/billcycle/invoice"
	"github.com/billcycle/billcycle/pricing"
	"github.com/billcycle/billcycle/schedule"
)

// WordedLine is an invoice's line with its words. Names in it are not escaped.
type WordedLine struct {
	Line                 invoice.Line
	Name, Quantity, Days string
	Workings             []string
}

// WordLines returns an invoice's lines as a customer reads them: a correction is
// the charge as it now stands, less what was billed for it.
func WordLines(inv *invoice.Invoice) (lines []WordedLine) {
	for _, l := range inv.ExplainedLines() {
		now := l.CorrectedLines()
		for i := range now {
			lines = append(lines, wordLine(now[i]))
		}
		switch c := l.Correction; {
		case c == nil:
			lines = append(lines, wordLine(l))
		case len(now) == 0:
			l.Amount = c.Amount
			lines = append(lines, wordLine(l))
		case !c.BilledBefore.IsZero():
			l.Amount = c.BilledBefore.WithMinor(-c.BilledBefore.Minor())
			lines = append(lines, WordedLine{Line: l, Name: "Billed before"})
		}
	}
	return lines
}

func wordLine(l invoice.Line) WordedLine {
	w := WordedLine{Line: l, Name: words.Shorten(l.Description()), Quantity: quantity(&l), Days: lineDays(&l)}
	switch {
	case l.Untaxed:
		w.Name += ", not taxed"
	case l.Kind == schedule.LineDiscount || l.Kind == schedule.LineMinimum:
		if len(l.Steps) == 1 { // which gives its size
			w.Name = words.Shorten(l.Steps[0].Label)
		}
	case len(l.Steps) == 0 && !l.Included.IsZero():
		w.Workings = []string{l.Included.String() + " included"}
	case l.Quantity.Valid && !l.UnitPrice.Valid, !l.Included.IsZero(), len(l.Steps) > 1:
		w.Workings = workings(&l)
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
		if l.OfDays > 0 && l.Kind != schedule.LineUsage { // whose steps have its share
			line += " for the whole period"
		}
		lines = append(lines, line+")")
	}
	return lines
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
	taxes, subtotal := shownTaxes(inv), inv.Net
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

// shownTaxes counts as included the tax of the corrections that [WordLines] shows with tax.
func shownTaxes(inv *invoice.Invoice) []invoice.Tax {
	taxes := inv.Taxes()
	if len(inv.Corrections) == 0 {
		return taxes
	}
	for _, l := range inv.Lines() {
		c := l.Correction
		if c == nil || !c.IncludesTax {
			continue
		}
		for _, rate := range c.Taxes {
			taxes = include(taxes, invoice.Tax{Name: rate.Name, Percent: decimal.NewNullDecimal(rate.Percent)}, rate.Amount)
		}
		if tax := c.Amount.Minor() - l.Amount.Minor(); c.Taxes == nil && tax != 0 {
			taxes = include(taxes, invoice.Tax{}, c.Amount.WithMinor(tax))
		}
	}
	return taxes
}

func include(taxes []invoice.Tax, rate invoice.Tax, amount pricing.Money) []invoice.Tax {
	i := slices.IndexFunc(taxes, func(t invoice.Tax) bool { return taxName(t) == taxName(rate) })
	if i < 0 {
		taxes, i = append(taxes, rate), len(taxes)
	}
	_ = taxes[i].Included.Add(amount) // an invoice has one currency
	return taxes
}
