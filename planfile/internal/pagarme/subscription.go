package pagarme

import (
	"cmp"
	"time"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/internal/text/input"
	"github.com/billcycle/billcycle/planfile/internal/source"
	"github.com/billcycle/billcycle/schedule"
)

var saoPaulo = source.ZoneOr("America/Sao_Paulo", -3)

type subscription struct {
	source.Subscription
	zone    *time.Location
	digits  int
	created time.Time
}

// readSubscription maps a subscription.
func readSubscription(o *source.Object, given source.Given) source.Subscription {
	if refuseOlder(o) {
		return source.Subscription{}
	}
	s := subscription{zone: cmp.Or(given.Zone, saoPaulo()), created: o.Get("created_at").Instant()}
	s.ID = o.Get("id").Label()
	s.readOwnTerms(o, given)
	s.readStart(o)
	s.Installments = o.Get("installments").Int(1, check.MaxList)
	if setup := o.Get("setup"); setup.Present() {
		s.Plan.SetupFee = setup.Object().Get("amount").Need("the fee in minor units").Minor(s.digits)
		s.Audit.SetupApart = true // its id is an order's
	}
	s.readStatus(o)
	s.readIncrements(o.Get("increments"))
	if !given.Sets("discounts") {
		s.readDiscounts(o.Get("discounts"))
	}
	s.noteItemDates(o)
	return s.Subscription
}

// readOwnTerms takes the subscription's own copy of the terms. Only a request lacks one.
func (s *subscription) readOwnTerms(o *source.Object, given source.Given) {
	if id := o.Get("plan_id"); id.Present() && !o.Node.Has("items", "pricing_scheme") {
		s.Use(given.FindPlan(id, "", "fetch the subscription, which then holds its terms"))
		s.digits = source.Digits(id, cmp.Or(s.Plan.Currency, "BRL"))
		s.BillingMonthDay = o.Get("billing_day").Int(1, 28)
		for _, name := range []string{"quantity", "minimum_price", "interval", "interval_count", "billing_type"} {
			if o.Node.Has(name) {
				s.Remark(code.NotApplied, "The request has "+name+" beside plan_id, which is not applied: the plan's terms hold.")
			}
		}
		return
	}
	r, plan := reader{subscribed: true}, o.Node.Get("plan")
	r.ID, r.Name = cmp.Or(plan.Get("id").Value(), o.Get("plan_id").Label()), plan.Get("name").Value()
	r.readTerms(o)
	if least := plan.Get("minimum_price").Value(); least != "" && least != "0" && !o.Node.Has("minimum_price") {
		r.Note(code.NotApplied, "plan.minimum", "The nested plan has a minimum_price that the subscription lacks, and it is not applied; plan.minimum sets one.")
	}
	s.Use(r.Plan)
	s.digits = r.digits
	s.HoistQuantity()
}

func (s *subscription) readStart(o *source.Object) {
	start := o.Get("start_at")
	if !start.Present() {
		if s.Start = s.day(o.Get("created_at")); !s.Start.IsZero() {
			s.Assume("start", "There is no start_at, so the start is assumed to be the day of created_at; start changes it.")
		}
		return
	}
	s.Start = dateOf(start)
	if days := o.Node.Get("plan").Get("trial_period_days").Value(); len(s.Plan.Trials) > 0 || days != "" && days != "0" {
		s.Plan.Trials = nil
		s.Assume("trial_end", "start_at is assumed to lie after the plan's trial, so billing begins on it; trial_end changes that.")
	}
}

// dateOf reads a date that the vendor writes as midnight in UTC, and an SDK perhaps in its own zone.
func dateOf(v source.Value) date.Date {
	if at := v.Instant().UTC(); at.Hour() == 0 && at.Minute() == 0 && !at.IsZero() {
		return v.Day(time.UTC)
	}
	return v.Day(nil)
}

// day reads an instant. They are in UTC, though webhooks leave out the Z.
func (s *subscription) day(v source.Value) date.Date { return v.DayIn(s.zone, time.UTC) }

func (s *subscription) readStatus(o *source.Object) {
	cycle, canceled := o.Get("current_cycle").Object(), o.Get("canceled_at")
	switch status := o.Get("status").Label(); {
	case input.SameName(status, "canceled"):
		canceled.Need("the time at which it was canceled")
	case status != "" && !input.SameName(status, "active") && !input.SameName(status, "future"):
		s.Remark(code.VendorStatus, "The subscription is "+check.Quote(status)+" at the vendor, with no date for that, and is computed as if it ran on.")
	}
	if o.Get("manual_billing").Bool() {
		s.Remark(code.VendorBillsOtherwise, "manual_billing is on, so the vendor bills a cycle only when asked to. The schedule shows when each is due.")
	}
	if !canceled.Present() {
		s.Expect(source.Due{Field: "current_cycle.billing_at", On: dateOf(cycle.Get("billing_at"))})
		// On postpaid records, next_billing_at may be a period further on.
		if s.Plan.Timing != schedule.Arrears || len(s.Due) == 0 {
			s.Expect(source.Due{Field: "next_billing_at", On: dateOf(o.Get("next_billing_at"))})
		}
		return
	}
	cancel := schedule.Event{On: s.day(canceled), Type: schedule.Cancel}
	if s.Plan.Timing == schedule.Arrears {
		cancel.When = schedule.Now
		s.Assume("events", "A postpaid subscription is assumed to end on the day of canceled_at, with a charge for the days used; events changes it.")
	} else if cancel.On.Before(s.Start) && input.SameName(cycle.Get("status").Label(), "billed") {
		cancel.On = s.Start
	}
	s.Record(cancel)
}
