package render

import (
	"strings"

	"github.com/billcycle/billcycle/internal/core/civil"
	"github.com/billcycle/billcycle/invoice"
	"github.com/billcycle/billcycle/pricing"
	"github.com/billcycle/billcycle/view"
)

// InvoiceColumns is the CSV header for what [AppendInvoiceCSV] writes. An
// invoice is one row, so that a column's sum counts nothing twice.
const InvoiceColumns = "key,date,currency,net,tax,total,credit_applied,due,balance,lines,taxes"

// AppendInvoiceCSV appends an invoice's cells, without a line end.
func AppendInvoiceCSV(b []byte, inv *invoice.Invoice) []byte {
	b = civil.AppendISO(append(AppendCell(b, inv.Key()), ','), inv.Date)
	b = append(append(b, ','), inv.Total.Currency()...)
	for _, amount := range []pricing.Sum{inv.Net, inv.Tax, inv.Total, inv.CreditApplied, inv.Due, inv.Balance} {
		b = append(append(b, ','), amount.Amount()...)
	}
	var lines, taxes []string
	for _, l := range inv.Lines() {
		lines = append(lines, lineInWords(&l))
	}
	for _, tax := range inv.Taxes() {
		taxes = append(taxes, taxName(tax)+" ("+tax.Amount.Amount()+")")
	}
	b = AppendCell(append(b, ','), strings.Join(lines, " | "))
	return AppendCell(append(b, ','), strings.Join(taxes, " | "))
}

// AppendPayByCSV appends an invoice's last day to pay, if it has one, as one more cell.
func AppendPayByCSV(b []byte, inv *invoice.Invoice) []byte {
	return append(append(b, ','), dateOrNone(inv.PayBy)...)
}

// AppendRunInvoiceCSV appends a line of a billing run: the id, then the invoice.
func AppendRunInvoiceCSV(b []byte, id string, inv *invoice.Invoice) []byte {
	return append(AppendInvoiceCSV(append(AppendCell(b, id), ','), inv), '\n')
}

// AppendRunInvoiceCSVWithPayBy is [AppendRunInvoiceCSV] with one more cell.
func AppendRunInvoiceCSVWithPayBy(b []byte, id string, inv *invoice.Invoice) []byte {
	return append(AppendPayByCSV(AppendInvoiceCSV(append(AppendCell(b, id), ','), inv), inv), '\n')
}

// AppendRunInvoiceJSON is like [AppendRunInvoiceCSV] for JSON Lines.
func AppendRunInvoiceJSON(b []byte, id string, inv *invoice.Invoice) []byte {
	b = AppendString(append(b, `{"id":`...), id)
	return append(appendMembers(append(b, ','), view.NewInvoice(*inv)), "}\n"...)
}
