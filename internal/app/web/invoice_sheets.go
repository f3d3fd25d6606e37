package web

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/internal/app/preview"
	"github.com/billcycle/billcycle/internal/app/render"
	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/internal/core/words"
	"github.com/billcycle/billcycle/invoice"
	"github.com/billcycle/billcycle/pricing"
	"github.com/billcycle/billcycle/schedule"
	"github.com/billcycle/billcycle/view"
)

// invoiceSheets are the invoices of the days shown, as a customer would get them.
type invoiceSheets struct {
	List []invoiceSheet
	// Shown is the one to begin with: the fullest, which has the most to show.
	Shown   int
	Outlook []string
}

type invoiceSheet struct {
	ID, Date, Plan, Subscription string
	Due, PayBy, Remark           string
	Lines                        []sheetLine
	Totals                       []sheetTotal
	Footnotes                    []string
}

type sheetLine struct {
	render.WordedLine
	Period, UnitPrice, Amount string
	// Credited marks days that are given back.
	Credited bool
}

type sheetTotal struct {
	Name, Amount string
	IsDue        bool
}

func pageInvoices(p *preview.Preview, from date.Date) (*preview.Invoices, error) {
	if checkCount(p.Schedule, date.Date{}, from, maxEarlierCharges) != nil {
		value := fmt.Sprintf("after more than %d charges, which invoices read for their balance", maxEarlierCharges)
		return nil, schedule.FieldErrors{{Path: "from", Value: value, Want: "an earlier day", Code: code.TooLarge}}
	}
	return preview.NewInvoices(p, nil)
}

// newInvoiceSheets is for a preview whose explanations are within the page's limit.
func newInvoiceSheets(p *preview.Preview, from date.Date) (*invoiceSheets, error) {
	invoices, err := pageInvoices(p, from)
	if err != nil {
		return nil, err
	}
	all, due, balance := new(invoiceSheets), pricing.Sum{}, invoices.Opening
	plan := planName(&p.Subscription.Subscription)
	for inv := range invoices.All {
		next := newInvoiceSheet(&inv)
		next.Subscription, next.Plan = p.Subscription.Subscription.ID, plan
		if all.List = append(all.List, next); next.fullness() > all.List[all.Shown].fullness() {
			all.Shown = len(all.List) - 1
		}
		balance, _ = inv.Balance, due.AddSum(inv.Due) // a schedule has one currency
	}
	all.Outlook = apartFromUsage(render.InvoicesClosing(p, len(all.List), due, balance), p)
	return all, nil
}

// planName heads the invoices with the plan's name, unless a change could make that wrong.
func planName(sub *schedule.Subscription) string {
	for _, e := range sub.Events {
		if e.Plan != nil && e.Plan.Name != sub.Plan.Name {
			return ""
		}
	}
	return cmp.Or(sub.Plan.Name, sub.Plan.ID)
}

func (p *invoiceSheet) fullness() int { return len(p.Lines) + len(p.Totals) }

func newInvoiceSheet(inv *invoice.Invoice) invoiceSheet {
	p := invoiceSheet{ID: inv.Date.String(), Date: words.Day(inv.Date), Due: view.Money(inv.Due), Remark: creditInWords(inv), PayBy: payBy(inv)}
	for _, worded := range render.WordLines(inv) {
		l := &worded.Line
		line := sheetLine{WordedLine: worded, Period: render.Days(l.Period), Amount: view.Money(l.Amount)}
		line.Credited = l.Amount.Minor() < 0 && (l.Kind == schedule.LineItem || l.Kind == schedule.LineTrial || l.Kind == schedule.LineMinimum)
		if l.UnitPrice.Valid {
			line.UnitPrice = view.Price(l.UnitPrice.Decimal, l.Amount.Currency())
		}
		p.Lines = append(p.Lines, line)
	}
	for _, total := range render.InvoiceTotals(inv) {
		p.Totals = append(p.Totals, sheetTotal{strings.TrimSpace(total.Name), view.Money(total.Amount), total.IsDue})
	}
	for _, c := range inv.Charges {
		if parts := installments(c); len(parts) > 0 {
			p.Footnotes = append(p.Footnotes, fmt.Sprintf("%s is paid in %d card installments: %s.", view.Money(c.Total), len(parts), strings.Join(parts, ", ")))
		}
	}
	return p
}

func creditInWords(inv *invoice.Invoice) string {
	switch {
	case inv.Total.Decimal().IsNegative():
		return view.Money(inv.Total.Neg()) + " credited"
	case !inv.CreditApplied.IsZero():
		return "after " + view.Money(inv.CreditApplied) + " of credit"
	default:
		return ""
	}
}

// payBy is "" if there is no such day, or nothing to pay.
func payBy(inv *invoice.Invoice) string {
	if inv.PayBy.IsZero() || inv.Due.IsZero() {
		return ""
	}
	return words.Day(inv.PayBy)
}
