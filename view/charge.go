package view

import (
	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/internal/core/civil"
	"github.com/billcycle/billcycle/pricing"
	"github.com/billcycle/billcycle/schedule"
)

// Charge is a [schedule.Charge].
type Charge struct {
	Key         string `json:"key"`
	Date        string `json:"date"`
	Kind        string `json:"kind"`
	PeriodStart string `json:"period_start"`
	PeriodEnd   string `json:"period_end"`
	Cycle       int    `json:"cycle"`
	Currency    string `json:"currency"`
	Net         string `json:"net"`
	Tax         string `json:"tax"`
	Total       string `json:"total"`
	// Taxes is set if the charge is taxed by a list of taxes, not by one tax_percent.
	Taxes        []Tax    `json:"taxes,omitzero"`
	Installments []string `json:"installments,omitzero"`
	// Steps is for the caller to set, with [NewSteps].
	Steps []Step `json:"steps,omitzero"`
}

// NewCharge returns one of a schedule's charges.
func NewCharge(s *schedule.Schedule, c schedule.Charge) Charge {
	v := Charge{
		Key: c.Key(), Date: iso(c.Date), Kind: c.Kind.String(), PeriodStart: iso(c.Period.Start), PeriodEnd: iso(c.Period.End),
		Cycle: c.Cycle, Currency: c.Total.Currency(), Net: c.Net.Amount(), Tax: c.Tax.Amount(), Total: c.Total.Amount(),
	}
	if s != nil && s.ListsTaxes(c) {
		v.Taxes = each(s.Taxes(c), chargeTax)
	}
	if parts := c.Installments(); parts != nil {
		v.Installments = each(parts, pricing.Money.Amount)
	}
	return v
}

func chargeTax(t schedule.Tax) Tax {
	return Tax{Name: t.Name, Percent: t.Percent.String(), Amount: t.Amount.Amount(), Base: t.Base.Amount()}
}

// Step is a [schedule.Step].
type Step struct {
	Kind   string `json:"kind"`
	Label  string `json:"label"`
	Amount string `json:"amount"`
}

// NewSteps returns an explanation, such as [schedule.Schedule.Explain] gives.
func NewSteps(steps []schedule.Step) []Step {
	return each(steps, func(s schedule.Step) Step { return Step{s.Kind.String(), s.Label, s.Amount.Amount()} })
}

// Note is a [schedule.Note].
type Note struct {
	Field string `json:"field,omitzero"`
	Text  string `json:"text"`
	Code  string `json:"code,omitzero"`
}

// NewNotes returns notes, such as [schedule.Schedule.Notes] gives.
func NewNotes(notes []schedule.Note) []Note {
	return each(notes, func(n schedule.Note) Note { return Note(n) })
}

// each never returns nil, which an encoder would write as null.
func each[From, To any](from []From, convert func(From) To) []To {
	to := make([]To, len(from))
	for i := range from {
		to[i] = convert(from[i])
	}
	return to
}

func iso(day date.Date) string {
	if day.IsZero() {
		return ""
	}
	return civil.ISO(day)
}
