package view

import (
	"github.com/billcycle/billcycle/internal/core/exact"
	"github.com/billcycle/billcycle/invoice"
	"github.com/billcycle/billcycle/pricing"
)

// Invoice is an [invoice.Invoice], with its key, lines and taxes.
type Invoice struct {
	Key           string `json:"key"`
	Date          string `json:"date"`
	PayBy         string `json:"pay_by,omitzero"`
	Currency      string `json:"currency"`
	Net           string `json:"net"`
	Tax           string `json:"tax"`
	Total         string `json:"total"`
	CreditApplied string `json:"credit_applied"`
	Due           string `json:"due"`
	Balance       string `json:"balance"`
	Lines         []Line `json:"lines"`
	Taxes         []Tax  `json:"taxes"`
	// Untaxed is the part of Net that bears no tax, if another part does.
	Untaxed string `json:"untaxed,omitzero"`
}

// NewInvoice returns an invoice.
func NewInvoice(inv invoice.Invoice) Invoice { return newInvoice(&inv, inv.Lines()) }

// NewExplainedInvoice is like [NewInvoice], and gives each line its Steps.
func NewExplainedInvoice(inv invoice.Invoice) Invoice { return newInvoice(&inv, inv.ExplainedLines()) }

func newInvoice(inv *invoice.Invoice, lines []invoice.Line) Invoice {
	v := Invoice{
		Key: inv.Key(), Date: iso(inv.Date), PayBy: iso(inv.PayBy), Currency: inv.Total.Currency(),
		Net: inv.Net.Amount(), Tax: inv.Tax.Amount(), Total: inv.Total.Amount(),
		CreditApplied: inv.CreditApplied.Amount(), Due: inv.Due.Amount(), Balance: inv.Balance.Amount(),
		Lines: each(lines, newLine), Taxes: each(inv.Taxes(), newTax),
	}
	if len(v.Taxes) == 0 {
		return v
	}
	if untaxed := inv.Untaxed(); !untaxed.IsZero() {
		v.Untaxed = untaxed.Amount()
	}
	return v
}

// Line is an [invoice.Line], or a line of [Terms].
type Line struct {
	Kind        string `json:"kind"`
	Name        string `json:"name"`
	Description string `json:"description"`
	PlanID      string `json:"plan_id,omitzero"`
	PlanName    string `json:"plan_name,omitzero"`
	Quantity    string `json:"quantity,omitzero"`
	Included    string `json:"included,omitzero"`
	UnitPrice   string `json:"unit_price,omitzero"`
	PeriodStart string `json:"period_start,omitzero"`
	PeriodEnd   string `json:"period_end,omitzero"`
	// A prorated line is for Days out of OfDays. Under 30/360, Days may be 0.
	Days   *int   `json:"days,omitzero"`
	OfDays int    `json:"of_days,omitzero"`
	Amount string `json:"amount"`
	Rates  []Rate `json:"rates,omitzero"`
	// Untaxed marks an extra that is not taxable.
	Untaxed bool   `json:"untaxed,omitzero"`
	Steps   []Step `json:"steps,omitzero"`

	// The rest is for a correction, whose Amount is its net. Now is what the
	// charge comes to now, and BilledBefore what was billed for it. Where prices
	// include tax those do too, and AmountWithTax is their difference.
	Now           []Line `json:"now,omitzero"`
	BilledBefore  string `json:"billed_before,omitzero"`
	AmountWithTax string `json:"amount_with_tax,omitzero"`
}

func newLine(l invoice.Line) Line {
	v := Line{
		Kind: l.Kind.String(), Name: l.Name, Description: l.Description(), PlanID: l.PlanID, PlanName: l.PlanName,
		PeriodStart: iso(l.Period.Start), PeriodEnd: iso(l.Period.End), OfDays: l.OfDays, Amount: l.Amount.Amount(), Untaxed: l.Untaxed,
	}
	if l.Quantity.Valid {
		v.Quantity = l.Quantity.Decimal.String()
	}
	if !l.Included.IsZero() {
		v.Included = l.Included.String()
	}
	if l.UnitPrice.Valid {
		v.UnitPrice = exact.Format(l.UnitPrice.Decimal, l.Amount.Digits())
	}
	if l.OfDays > 0 {
		v.Days = new(l.Days)
	}
	if rates := l.Rates(); rates != nil {
		v.Rates = each(rates, func(r pricing.Tax) Rate { return Rate{r.Name, r.Percent.String()} })
	}
	if l.Steps != nil {
		v.Steps = NewSteps(l.Steps)
	}
	if c := l.Correction; c != nil {
		if len(c.Lines) > 0 || !c.BilledBefore.IsZero() {
			v.Now, v.BilledBefore = each(l.CorrectedLines(), newLine), c.BilledBefore.Amount()
		}
		if c.IncludesTax {
			v.AmountWithTax = c.Amount.Amount()
		}
	}
	return v
}

// Rate is a rate of tax that applies to a line.
type Rate struct {
	Name    string `json:"name"`
	Percent string `json:"percent"`
}

// Tax is what one rate comes to, as in [invoice.Tax].
type Tax struct {
	Name     string `json:"name"`
	Percent  string `json:"percent,omitzero"`
	Amount   string `json:"amount"`
	Included string `json:"included,omitzero"`
	Base     string `json:"base"`
}

func newTax(t invoice.Tax) Tax {
	v := Tax{Name: t.Name, Amount: t.Amount.Amount(), Base: t.Base.Amount()}
	if t.Percent.Valid {
		v.Percent = t.Percent.Decimal.String()
	}
	if !t.Included.IsZero() {
		v.Included = t.Included.Amount()
	}
	return v
}
