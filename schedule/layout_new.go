package schedule

import (
	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/core/exact"
	"github.com/billcycle/billcycle/pricing"
)

var (
	firstDay = date.New(check.FirstYear, 1, 1)
	horizon  = date.New(check.LastYear+1, 1, 1) // no charge is dated on or after it
	never    = date.Max()
)

// New checks a subscription and lays out its schedule. Every error is found
// here, whatever window is read later; it is a [FieldErrors].
func New(sub Subscription) (*Schedule, error) {
	var problems check.List
	plan := prepare(&sub.Plan, &problems)
	problems.Under(0, "plan")
	return new(Schedule).build(&sub, plan, problems)
}

// New is like the function [New] for a subscription to this plan, and about
// three times as fast. Leave sub.Plan unset: it cannot alter a prepared plan.
func (p *Prepared) New(sub Subscription) (*Schedule, error) {
	if err := p.accepts(&sub); err != nil {
		return nil, err
	}
	return new(Schedule).build(&sub, p, nil)
}

// NewInto is like [Prepared.New], but overwrites s, so that a loop over millions
// of subscriptions need not allocate. Nothing else may be reading s. After an
// error it has no charges.
func (p *Prepared) NewInto(s *Schedule, sub Subscription) error {
	if s == nil {
		return refusal("schedule", "nil", "one to overwrite")
	}
	old := s.annex
	if *s = (Schedule{stretches: s.stretches[:0], laterTerms: s.laterTerms[:0]}); old != nil && len(sub.Events) > 0 {
		*old, s.annex = annex{restated: old.restated[:0]}, old
	}
	err := p.accepts(&sub)
	if err == nil {
		_, err = s.build(&sub, p, nil)
	}
	return err
}

func (p *Prepared) accepts(sub *Subscription) error {
	if p == nil || p.plan.Interval == 0 {
		return refusal("plan", "not prepared", "a result of Prepare")
	}
	if sub.Plan.Interval != 0 {
		return refusal("plan", "set", "it unset, as the prepared plan takes its place")
	}
	return nil
}

// build fills a zero Schedule. It takes over the problems that the plan has, to
// report them with the subscription's.
func (s *Schedule) build(sub *Subscription, plan *Prepared, problems check.List) (*Schedule, error) {
	planIsValid := len(problems) == 0
	s.id, s.start, s.cardInstallments = sub.ID, sub.Start, int16(max(sub.Installments, 1))
	s.readOpening(sub, plan, &problems)
	termsAreValid := len(problems) == 0
	checkDates(sub, &problems)
	s.mover = newMover(sub, &problems)
	s.readTimeToPay(sub, &problems)
	problems.Count("billing_month_day", sub.BillingMonthDay, 31)
	problems.Count("installments", sub.Installments, check.MaxList)
	if planIsValid {
		checkPlanSuits(sub, &plan.plan, &problems)
	}
	if termsAreValid {
		s.opening.checkOpening(&problems)
	}
	var events []action
	if len(sub.Events) > 0 {
		events = readEvents(sub, make([]action, 0, 16), &problems) // on the stack
	}
	if len(problems) == 0 && checkAgainstPlans(sub, plan, events, &problems) {
		s.needAnnex().usage = new(usage)
	}
	if len(problems) == 0 {
		problems = layOut(s, sub, events)
	}
	if len(problems) == 0 && len(sub.Usage) > 0 {
		s.countUsage(sub.Usage, &problems)
	}
	if len(problems) > 0 {
		*s = Schedule{}
		return nil, check.As[FieldErrors](problems)
	}
	return s, nil
}

// readOpening sets the terms that hold before any event.
func (s *Schedule) readOpening(sub *Subscription, plan *Prepared, problems *check.List) {
	t := &s.opening
	t.prepared = plan
	t.currency = currencyFor(sub, plan, problems)
	t.derive()
	t.quantity = 1
	if sub.Quantity != nil {
		t.quantity = *sub.Quantity
		problems.Range("quantity", t.quantity, 0, check.MaxQuantity)
	}
	if sub.BasePrice != nil {
		s.basePrice, t.basePrice = exact.Amount(problems, "base_price", *sub.BasePrice), &s.basePrice
	}
	t.quantities = newQuantities(sub.Quantities, problems)
	t.tax, t.ownTax = newRates(sub.TaxPercent, sub.Taxes, problems)
	t.discounts = newDiscounts(sub.Discounts, problems)
}

func currencyFor(sub *Subscription, plan *Prepared, problems *check.List) pricing.Money {
	switch own, plans := sub.Currency, plan.plan.Currency; {
	case own == "" && plans == "" && plan.plan.DefaultCurrency == "":
		problems.Add("currency", check.Missing, "an ISO 4217 code such as USD, as the plan names none")
	case own != "" && plans == "":
		currency, _ := currencyOf("currency", own, problems)
		return currency
	case own != "" && own != plans:
		problems.Add("currency", check.Quote(own), "the plan's, "+check.Quote(plans))
	}
	return plan.currency
}
