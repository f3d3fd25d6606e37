package elasticpath

import (
	"cmp"
	"slices"
	"time"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/planfile/internal/source"
	"github.com/billcycle/billcycle/schedule"
)

type subscription struct {
	source.Subscription
	attributes, meta, timestamps *source.Object
	zone                         *time.Location
}

// readSubscription maps a subscription. Its name and email are the customer's.
func readSubscription(resource *source.Object, given source.Given) source.Subscription {
	s := subscription{attributes: resource.Get("attributes").Object(), meta: resource.Get("meta").Object(), zone: given.Zone}
	s.timestamps = s.meta.Get("timestamps").Object()
	s.ID, s.Currency = resource.Get("id").Label(), s.attributes.Get("currency").Currency()
	s.Use(s.plan(given))
	s.readStart()
	s.readEvents()
	s.readState()
	return s.Subscription
}

// plan returns the terms. Where there are pricing options they are the option's,
// and a plan is what used to be a product.
func (s *subscription) plan(given source.Given) source.Plan {
	option, product := s.attributes.Get("pricing_option_id"), s.attributes.Get("plan_id")
	p := given.FindPlan(option.Or(product), s.Currency, "fetch the subscription with include=plans or include=pricing_options")
	if !option.Present() || !product.Present() || p.Offer == nil {
		return p
	}
	currency := cmp.Or(given.Currency, s.Currency, p.Currency)
	quote, quoted := p.Offer.Quotes[product.Label()][currency]
	if !quoted {
		quote, quoted = pricesByID(given.Included(product.Label()).Get("meta"))[option.Label()][currency]
	}
	switch fixed, isFixed := p.Offer.Fixed[currency]; {
	case quoted || isFixed:
		if p = atPrice(p.Offer.Terms, fixed, quote); p.Quote != nil && !given.HasBasePrice {
			p.Plan = p.AtQuote()
		}
	case given.HasBasePrice || given.Sets("plan.price"):
	case len(p.Offer.Quotes) > 0:
		product.Refuse(code.Incomplete, "a plan that the pricing option's meta.prices has a price for, in the subscription's currency, or else a base_price")
	case p.Currency != "":
		p.Assume("base_price", "The pricing option has no meta.prices, so its meta.price, which is for all the offering's plans, is assumed to be this plan's; base_price changes it.")
	}
	return p
}

// field finds a member wherever a version of the API keeps it.
func (s *subscription) field(name string) source.Value {
	return s.timestamps.Get(name).Or(s.meta.Get(name)).Or(s.attributes.Get(name))
}

func (s *subscription) day(v source.Value) date.Date { return v.DayIn(s.zone, time.UTC) }

func (s *subscription) readStart() {
	if started := s.field("started_at"); started.Present() {
		s.Start = s.day(started)
		return
	}
	for _, name := range []string{"go_live_after", "go_live", "created_at"} {
		if v := s.field(name); v.Present() {
			s.Start = s.day(v)
			s.Assume("start", "The start is assumed to be the day of "+name+"; start changes it.")
			return
		}
	}
}

func (s *subscription) readEvents() {
	type stamp struct {
		source.Value
		as schedule.EventType
	}
	paused, resumed, canceled := s.field("paused_at"), s.field("resumed_at"), s.field("canceled_at")
	if s.meta.Get("paused").Bool() {
		paused.Need("the time of the pause, as meta.paused is true")
	}
	stop := schedule.Cancel
	if flag := s.meta.Get("canceled"); flag.Bool() {
		canceled.Need("the time of the cancel, as meta.canceled is true")
	} else if flag.Present() && canceled.Present() && resumed.Instant().After(canceled.Instant()) {
		stop = schedule.Pause
		s.Remark(code.VendorStatus, "The subscription was canceled and then resumed, so the time between is a pause.")
	}
	stamps := []stamp{{paused, schedule.Pause}, {resumed, schedule.Resume}, {canceled, stop}}
	slices.SortStableFunc(stamps, func(a, b stamp) int { return a.Instant().Compare(b.Instant()) })
	for _, at := range stamps {
		if at.Present() {
			s.Record(schedule.Event{On: s.day(at.Value), Type: at.as})
		}
	}
}

func (s *subscription) readState() {
	runs := true
	for _, flag := range []string{"canceled", "paused", "closed", "suspended", "pending"} {
		set := s.meta.Get(flag).Bool()
		runs = runs && !set
		if set && (flag == "suspended" || flag == "pending" || flag == "closed" && s.Plan.EndBehavior != schedule.Close && !s.field("canceled_at").Present()) {
			s.Remark(code.VendorStatus, "The subscription is "+flag+" at the vendor, with no date for that, and is computed as if it ran.")
		}
	}
	end, next := s.day(s.field("end_date")), s.day(s.field("invoice_after"))
	if runs && !s.field("canceled_at").Present() && (end.IsZero() || next.Before(end)) {
		s.Expect(source.Due{Field: "invoice_after", On: next})
	}
	s.Ends = source.Due{Field: "end_date", On: end}
}
