package elasticpath

import (
	"slices"
	"time"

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
	// Where there are pricing options, a plan is what used to be a product.
	id := s.attributes.Get("pricing_option_id").Or(s.attributes.Get("plan_id"))
	s.Use(given.FindPlan(id, s.Currency, "fetch the subscription with include=plans or include=pricing_options"))
	s.readStart()
	s.readEvents()
	s.readState()
	return s.Subscription
}

// field finds a member wherever a version of the API keeps it.
func (s *subscription) field(name string) source.Value {
	return s.timestamps.Get(name).Or(s.meta.Get(name)).Or(s.attributes.Get(name))
}

func (s *subscription) readStart() {
	for _, name := range []string{"go_live_after", "go_live", "created_at"} {
		if v := s.field(name); v.Present() {
			s.Start = v.Day(s.zone)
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
	if flag := s.meta.Get("canceled"); flag.Bool() {
		canceled.Need("the time of the cancel, as meta.canceled is true")
	} else if flag.Present() && canceled.Present() && resumed.Instant().After(canceled.Instant()) {
		canceled.Node = nil
		s.Remark(code.VendorStatus, "The subscription was canceled and then resumed, so the cancel is left out.")
	}
	stamps := []stamp{{paused, schedule.Pause}, {resumed, schedule.Resume}, {canceled, schedule.Cancel}}
	slices.SortStableFunc(stamps, func(a, b stamp) int { return a.Instant().Compare(b.Instant()) })
	for _, at := range stamps {
		if at.Present() {
			s.Record(schedule.Event{On: at.Day(s.zone), Type: at.as})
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
	end, next := s.field("end_date").Day(s.zone), s.field("invoice_after").Day(s.zone)
	if runs && !s.field("canceled_at").Present() && (end.IsZero() || next.Before(end)) {
		s.Expect(source.Due{Field: "invoice_after", On: next})
	}
	s.Ends = source.Due{Field: "end_date", On: end}
}
