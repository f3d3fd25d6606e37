package pagarme

import (
	"cmp"
	"slices"
	"sync"
	"time"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/internal/text/input"
	"github.com/billcycle/billcycle/planfile/internal/source"
	"github.com/billcycle/billcycle/pricing"
	"github.com/billcycle/billcycle/schedule"
)

const wantWhole = "it on the whole subscription, as billcycle has none for one item"

var saoPaulo = sync.OnceValue(func() *time.Location {
	if zone, err := input.Zone("America/Sao_Paulo"); err == nil {
		return zone
	}
	return time.FixedZone("", -3*60*60) // a machine without zone files; right since 2019
})

type subscription struct {
	source.Subscription
	zone   *time.Location
	digits int
}

// readSubscription maps a subscription.
func readSubscription(o *source.Object, given source.Given) source.Subscription {
	s := subscription{zone: cmp.Or(given.Zone, saoPaulo())}
	s.ID = o.Get("id").Label()
	s.readOwnTerms(o, given)
	s.readStart(o)
	s.Installments = o.Get("installments").Int(1, check.MaxList)
	if setup := o.Get("setup"); setup.Present() {
		s.Plan.SetupFee = setup.Object().Get("amount").Need("the fee in minor units").Minor(s.digits)
	}
	s.readIncrements(o.Get("increments"))
	s.readStatus(o)
	s.readDiscounts(o.Get("discounts"))
	s.noteLateFees(o)
	return s.Subscription
}

// readOwnTerms takes the subscription's own copy of the terms. Only a request lacks one.
func (s *subscription) readOwnTerms(o *source.Object, given source.Given) {
	if id := o.Get("plan_id"); id.Present() && !o.Node.Has("items", "pricing_scheme") {
		s.Use(given.FindPlan(id, "", "fetch the subscription, which then holds its terms"))
		s.digits = source.Digits(id, cmp.Or(s.Plan.Currency, "BRL"))
		s.BillingMonthDay = o.Get("billing_day").Int(1, 28)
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
		if s.Start = o.Get("created_at").Day(s.zone); !s.Start.IsZero() {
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

// activeIn returns the discounts, increments or items of a list that are in force.
func activeIn(list source.Value) []*source.Object {
	return slices.DeleteFunc(source.List(list, source.MostDiscounts, source.Value.Object), func(o *source.Object) bool {
		_, active := statusOf(o)
		return !active
	})
}

// isFlat reports whether a discount or an increment is an amount, and refuses one on an item.
func isFlat(o *source.Object, typeField string) bool {
	if item := o.Get("item_id").Or(o.Get("subscription_item")); item.Label() != "" || item.Node.Has("id") {
		item.RefuseAs(code.Unsupported, "set", wantWhole)
	}
	return o.Get(typeField).Choice("flat", "percentage") == "flat"
}

func (s *subscription) readIncrements(list source.Value) {
	for _, o := range activeIn(list) {
		if !isFlat(o, "increment_type") {
			o.RefuseAs(code.Unsupported, "a percentage increment", "a flat one, as billcycle cannot raise a price by a percentage")
			continue
		}
		s.Plan.Items = append(slices.Clip(s.Plan.Items), pricing.Item{
			Name:     "increment",
			Price:    pricing.PerUnit(o.Get("value").Need("the amount in minor units").Minor(s.digits)),
			Quantity: new(int64(1)),
			Cycles:   o.Get("cycles").Int(0, check.MaxCount),
		})
		s.Assume("plan.items", "An increment is assumed to count as an item, before the minimum and any discount; plan.items changes it.")
	}
}

func (s *subscription) readDiscounts(list source.Value) {
	var grants []source.Grant
	for _, o := range activeIn(list) {
		g := source.Grant{From: s.addedOn(o)}
		if value := o.Get("value").Need("the size of the discount"); isFlat(o, "discount_type") {
			g.Amount = value.Minor(s.digits)
		} else {
			g.Percent = value.Percent(100)
		}
		g.Cycles = o.Get("cycles").Int(0, check.MaxCount)
		grants = append(grants, g)
	}
	s.Grant(grants)
}

// addedOn returns the day after something was added to a running subscription,
// or the zero date if it has been there from the start.
func (s *subscription) addedOn(o *source.Object) date.Date {
	if at := o.Get("created_at").Instant(); !at.IsZero() && !s.Start.IsZero() && date.NewAt(at.In(s.zone)).After(s.Start) {
		return date.NewAt(at.In(s.zone)).Add(1)
	}
	return date.Date{}
}

func (s *subscription) noteLateFees(o *source.Object) {
	fees := append(activeIn(o.Get("increments")), source.List(o.Get("items"), check.MaxList, source.Value.Object)...)
	if slices.ContainsFunc(fees, func(fee *source.Object) bool { return fee.Node.Has("cycles") && !s.addedOn(fee).IsZero() }) {
		s.Note(code.NotApplied, "plan.items", "An item or increment with cycles was added after the start, but its cycles count from the first here; "+
			"to bill it when the vendor does, take it out of plan.items and add extra events.")
	}
}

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
		// On postpaid records, next_billing_at is a period further on.
		s.Expect(source.Due{Field: "current_cycle.billing_at", On: dateOf(cycle.Get("billing_at"))})
		return
	}
	cancel := schedule.Event{On: canceled.Day(s.zone), Type: schedule.Cancel}
	if s.Plan.Timing == schedule.Arrears {
		cancel.When = schedule.Now
		s.Assume("events", "A postpaid subscription is assumed to end on the day of canceled_at, with a charge for the days used; events changes it.")
	} else if cancel.On.Before(s.Start) && input.SameName(cycle.Get("status").Label(), "billed") {
		cancel.On = s.Start
	}
	s.Record(cancel)
}
