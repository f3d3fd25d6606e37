package planfile

import (
	"cmp"
	"io"
	"slices"

	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/internal/core/enum"
	"github.com/billcycle/billcycle/internal/text/input"
	"github.com/billcycle/billcycle/internal/text/jsontree"
	"github.com/billcycle/billcycle/planfile/internal/source"
	"github.com/billcycle/billcycle/schedule"
)

// Plan is a valid plan that was read from a file.
type Plan struct {
	Plan schedule.Plan
	// Prepared is Plan as it was read, ready for any number of subscriptions.
	Prepared *schedule.Prepared
	Format   Format
	Notes    []Note
	// Quoted is set if Plan's price is a percentage of a base price, and the vendor
	// also gave the amount that it comes to. It is the plan at that amount, for
	// subscriptions that have no BasePrice, and has no notes of its own.
	Quoted *Plan

	offer *source.Offer
}

// Note is an assumption that a reader made, or something else worth knowing.
type Note = schedule.Note

// Plans is the plans of one or more files. A vendor's plan that has prices in
// several currencies is there once for each.
type Plans []Plan

// ErrSubscription is what [ReadPlans] returns for a subscription in billcycle's
// own format, which [ReadSubscription] reads. The error for a vendor's wraps it,
// beside a [schedule.FieldErrors].
var ErrSubscription = code.Errorf(code.WrongDocument, "the document is a subscription; want a plan")

// subscribedError is the problems of a file that holds vendors' subscriptions.
type subscribedError struct{ schedule.FieldErrors }

func (e subscribedError) Unwrap() []error { return []error{e.FieldErrors, ErrSubscription} }

// ReadPlans reads all the plans of a file, in any format. If one is invalid,
// none is returned.
func ReadPlans(r io.Reader) (Plans, error) { return Format(0).ReadPlans(r) }

// ReadPlans is like the function [ReadPlans], but takes this format only.
func (f Format) ReadPlans(r io.Reader) (Plans, error) {
	if f != 0 && !enum.Valid(f) {
		return nil, schedule.FieldErrors{{Path: "format", Value: f.String(), Want: check.OneOf(enum.Names[Format]()), Code: code.Invalid}}
	}
	documents, err := jsontree.Parse(r, envelopeKeys...)
	if err != nil {
		return nil, err
	}
	if isSubscription(documents) {
		return nil, ErrSubscription
	}
	candidates, problems := findPlans(documents, "", f)
	if len(problems) > 0 && findSubscriptions(documents).isOfVendors("") {
		return nil, subscribedError{check.As[schedule.FieldErrors](problems)}
	}
	for _, c := range candidates {
		c.node = nil // so that the tree can go before the plans are prepared
		if documents[0].Guessed {
			c.Remark(code.GuessedEncoding, input.GuessNote)
		}
	}
	return prepareAll(candidates, problems)
}

// prepareAll lets go of each candidate as it becomes a plan.
func prepareAll(candidates []*candidate, problems check.List) (Plans, error) {
	plans := make(Plans, 0, len(candidates))
	for i := 0; i < len(candidates) && len(problems) < source.MostProblems; i++ {
		c := candidates[i]
		candidates[i] = nil
		plan, err := c.prepare()
		problems = append(problems, c.problems...)
		// A vendor's faults are told in the vendor's terms, and only once.
		if c.format == Billcycle || len(c.problems) == 0 {
			problems = append(problems, newProblems(err, c.problems, "", c.path)...)
		}
		plans = append(plans, plan)
	}
	if len(problems) > 0 {
		return nil, check.As[schedule.FieldErrors](problems)
	}
	return plans, nil
}

func (c *candidate) prepare() (plan Plan, err error) {
	plan = Plan{Plan: c.Plan.Plan, Format: c.format, offer: c.Offer}
	if plan.Prepared, err = schedule.Prepare(plan.Plan); err == nil && c.Quote != nil {
		plan.Quoted = &Plan{Plan: c.AtQuote(), Format: c.format}
		plan.Quoted.Prepared, err = schedule.Prepare(plan.Quoted.Plan)
	}
	plan.Notes = slices.Concat([]Note(c.Notes), plan.Prepared.Notes())
	return plan, err
}

// Find returns the plan with an id, for a subscription in a currency. The id may
// be empty if there is only one plan, and the currency if that has only one.
// The error is a [schedule.FieldErrors].
func (plans Plans) Find(id, currency string) (Plan, error) {
	labels := make([]label, len(plans))
	for i := range plans {
		labels[i] = label{plans[i].Plan.ID, plans[i].Plan.Currency}
	}
	var problems check.List
	i := pick(labels, label{id, currency}, "plan", &problems)
	if len(problems) > 0 {
		return Plan{}, check.As[schedule.FieldErrors](problems)
	}
	plan := plans[i]
	plan.Notes = inCurrency(plan.Notes, cmp.Or(currency, plan.Plan.DefaultCurrency))
	return plan, nil
}
