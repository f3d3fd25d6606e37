package paypal

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"time"

	"github.com/rickb777/date"
	"github.com/shopspring/decimal"

	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/internal/text/input"
	"github.com/billcycle/billcycle/internal/text/jsontree"
	"github.com/billcycle/billcycle/planfile/internal/source"
	"github.com/billcycle/billcycle/pricing"
	"github.com/billcycle/billcycle/schedule"
)

// billingHour is when, in UTC, PayPal's records have a renewal fall due.
const billingHour = 10

type subscription struct {
	source.Subscription
	object, billing *source.Object
	zone            *time.Location // nil unless the user gave one
}

// readSubscription maps a subscription.
func readSubscription(o *source.Object, given source.Given) source.Subscription {
	if retired := o.Get("agreement_details"); retired.Present() {
		retired.RefuseAs(code.Unsupported, "from PayPal's retired Billing Agreements API", "a subscription from /v1/billing/subscriptions")
		return source.Subscription{}
	}
	s := subscription{object: o, billing: o.Get("billing_info").Object(), zone: given.Zone}
	s.ID = o.Get("id").Label()
	s.Use(planOf(o, given))
	s.Quantity = source.Optional(o.Get("quantity"), source.Value.Quantity)
	s.readShipping()
	s.readStart()
	s.readStatus()
	s.readPrices()
	s.noteHistory()
	return s.Subscription
}

func planOf(o *source.Object, given source.Given) source.Plan {
	plan, id := o.Get("plan"), o.Get("plan_id")
	switch {
	case id.Present() && isOverride(plan):
		return override(given.FindPlan(id, "", "the subscription's own plan only overrides a part of it"), plan.Object())
	case plan.Present():
		p := append(readPlan(plan.Object()), source.Plan{})[0]
		p.ID = cmp.Or(p.ID, id.Label())
		return p
	case o.Get("plan_overridden").Bool():
		plan.Refuse(code.Incomplete, "the subscription's own terms, as plan_overridden is true: fetch it with ?fields=plan")
		return source.Plan{}
	default:
		return given.FindPlan(id, "", "fetch the subscription with ?fields=plan")
	}
}

func (s *subscription) readShipping() {
	var r reader
	r.Currency = s.Plan.Currency
	amount := r.money(s.object.Get("shipping_amount"))
	if s.Plan.Currency == "" {
		s.Currency = r.Currency
	}
	if amount.IsZero() {
		return
	}
	s.Plan.Items = append(slices.Clip(s.Plan.Items), pricing.Item{Name: "shipping", Price: pricing.PerUnit(amount), Quantity: new(int64(1))})
	s.Assume("plan.items", "shipping_amount is assumed to be due once a period, taxed as the price is, and not in a trial; plan.items changes it.")
}

// readStart settles the day of start_time. No one zone fits PayPal's records, so
// without the user's it takes the day that gives the vendor's own billing dates.
func (s *subscription) readStart() {
	s.Expect(source.Due{Field: "next_billing_time", On: s.billing.Get("next_billing_time").Day(time.UTC)})
	s.Expect(source.Due{Field: "final_payment_time", On: s.billing.Get("final_payment_time").Day(time.UTC), Last: true})
	s.Start = s.object.Get("start_time").Or(s.object.Get("create_time")).DayIn(cmp.Or(s.zone, time.UTC), time.UTC)
	if s.zone != nil || s.Start.IsZero() {
		return
	}
	inUTC, most := s.Start, 0
	for _, day := range []date.Date{inUTC, inUTC.Add(-1), inUTC.Add(1)} {
		if met := s.datesMet(day); met > most {
			s.Start, most = day, met
		}
	}
	if s.Start != inUTC {
		s.Assume("time_zone", fmt.Sprintf("start_time is on %s in UTC, but PayPal's billing dates follow from %s, which is taken; time_zone changes it.", inUTC, s.Start))
	} else if most == 0 {
		s.Assume("time_zone", "start_time is assumed to count in UTC, as no billing date in the object settles its day; time_zone changes it.")
	}
}

func (s *subscription) datesMet(start date.Date) (met int) {
	trial := s.Subscription
	trial.Start = start
	laid := trial.Schedule()
	for _, due := range s.Due {
		if due.IsMet(laid) {
			met++
		}
	}
	return met
}

func (s *subscription) readStatus() {
	switch status := s.object.Get("status").Choice("APPROVAL_PENDING", "APPROVED", "ACTIVE", "SUSPENDED", "CANCELLED", "EXPIRED"); status {
	case "CANCELLED":
		s.stop(schedule.Cancel, status)
	case "SUSPENDED":
		s.stop(schedule.Pause, status)
	case "APPROVAL_PENDING", "APPROVED":
		s.Remark(code.VendorStatus, "The subscription is "+status+", and is computed as if it were active.")
	case "EXPIRED":
		if s.Plan.EndBehavior != schedule.Close {
			s.Assume("end", "The subscription is EXPIRED, but its plan has no last cycle, so the schedule goes on; end stops it.")
		}
	}
}

func (s *subscription) stop(how schedule.EventType, status string) {
	at := s.object.Get("status_update_time").Need("the time at which it became " + status)
	day := at.DayIn(cmp.Or(s.zone, time.UTC), time.UTC)
	if s.cameBeforeRenewal(at.Instant(), day) {
		day = day.Add(-1)
		s.Assume("time_zone", "It became "+status+" on a billing day, before PayPal bills and with no payment since, so that renewal is assumed not to be due; time_zone changes it.")
	}
	if day.Before(s.Start) && s.anyCycle("cycles_completed", 0) {
		day = s.Start
	}
	event := schedule.Event{On: day, Type: how}
	if !day.Before(s.Start) && s.tookNoCycle(status) {
		event.On, event.When = s.Start, schedule.Now
	}
	s.Record(event)
	s.Due = nil // they are from before it stopped
}

// tookNoCycle reports whether PayPal took the setup fee and nothing else.
// cycles_completed alone does not show that, as it lags behind the payment.
func (s *subscription) tookNoCycle(status string) bool {
	if len(s.billing.Node.Get("cycle_executions").Elements()) == 0 || s.anyCycle("cycles_completed", 0) || !s.owed().IsZero() {
		return false
	}
	fee, cycle := s.firstTotals()
	paid := s.billing.Get("last_payment").Object().Get("amount").Object().Get("value").Amount()
	switch feeAlone := paid.Equal(fee) || paid.Equal(s.Plan.SetupFee); {
	case cycle.IsZero():
	case paid.IsZero(), feeAlone && paid.Equal(cycle):
		s.Assume("events", "It became "+status+" with no cycle completed, but that count lags, so the first cycle is assumed to be due; events changes it.")
	case feeAlone:
		s.Remark(code.VendorStatus, "It became "+status+" with no cycle completed, and last_payment is the setup fee alone, so no cycle is billed.")
		return true
	}
	return false
}

// firstTotals returns what the setup fee and the first cycle come to.
func (s *subscription) firstTotals() (fee, cycle decimal.Decimal) {
	for c := range s.Schedule().From(s.Start) {
		if c.Kind != schedule.KindSetup {
			return fee, c.Total.Decimal()
		}
		fee = c.Total.Decimal()
	}
	return fee, cycle
}

func (s *subscription) owed() decimal.Decimal {
	return s.billing.Get("outstanding_balance").Object().Get("value").SignedAmount()
}

func (s *subscription) cameBeforeRenewal(at time.Time, day date.Date) bool {
	paid := s.billing.Get("last_payment").Object().Get("time").Day(time.UTC)
	early := s.zone == nil && !at.IsZero() && at.UTC().Hour() < billingHour
	return early && day.After(s.Start) && !paid.IsZero() && paid.Before(day) && source.Due{On: day}.IsMet(s.Schedule())
}

// anyCycle reports whether a number in any of cycle_executions is above a limit.
func (s *subscription) anyCycle(field string, limit int) bool {
	return slices.ContainsFunc(s.billing.Node.Get("cycle_executions").Elements(), func(cycle jsontree.Node) bool {
		n, _ := strconv.Atoi(cycle.Get(field).Value())
		return n > limit
	})
}

// readPrices takes what PayPal says each cycle costs. That is only compared, so it never causes a refusal.
func (s *subscription) readPrices() {
	cycles := s.billing.Node.Get("cycle_executions").Elements()
	for i, cycle := range cycles[:min(len(cycles), mostTrials+1)] {
		var problems check.List
		gross := source.NewValue(cycle.At("total_price_per_cycle.gross_amount.value"), "", &problems)
		stated := source.StatedPrice{Field: "total_price_per_cycle", Total: gross.Amount()}
		if input.SameName(cycle.Get("tenure_type").Value(), "TRIAL") {
			stated.Trial = cmp.Or(source.NewValue(cycle.Get("sequence"), "", &problems).Int(1, mostTrials), i+1)
		}
		if gross.Present() && len(problems) == 0 {
			s.Prices = append(s.Prices, stated)
		}
	}
}

func (s *subscription) noteHistory() {
	if s.anyCycle("current_pricing_scheme_version", 1) {
		s.Remark(code.NoHistory, "The price has been changed. Earlier prices are not in the object, so past charges may have differed.")
	}
	if owed := s.owed(); !owed.IsZero() {
		s.Remark(code.VendorBillsOtherwise, "PayPal holds an outstanding balance of "+owed.String()+". The schedule shows each charge when it fell due, and adds it to no later one.")
	}
}
