package stripe

import (
	"time"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/internal/text/input"
	"github.com/billcycle/billcycle/planfile/internal/source"
	"github.com/billcycle/billcycle/schedule"
)

// The Unix times that fall within the calendar in every zone.
const (
	earliest = 31_622_400
	latest   = 253_402_128_000
)

// seconds reads a Unix time, or gives 0.
func seconds(v source.Value) int64 {
	unix, err := input.Style{}.Int(v.Label(), earliest, latest)
	if err != nil && v.Present() {
		v.Fail("a Unix time in seconds, such as 1767225600")
	}
	if err != nil {
		return 0
	}
	return unix
}

func dayIn(zone *time.Location, unix int64) date.Date {
	if unix == 0 {
		return date.Date{}
	}
	return date.NewAt(time.Unix(unix, 0).In(zone))
}

func (s *subscription) dayOf(unix int64) date.Date { return dayIn(s.zone, unix) }

func (s *subscription) day(name string) date.Date { return s.dayOf(seconds(s.object.Get(name))) }

// period returns an end of the current period, which later versions keep on the items.
func (s *subscription) period(name string) source.Value {
	return s.object.Get(name).Or(s.items[0].Get(name))
}

func (s *subscription) readStart() {
	if s.Start = s.day("start_date"); !s.Start.IsZero() {
		return
	}
	from := "created"
	if s.Start = s.day(from); s.Start.IsZero() {
		// The field start is the time of the last change, so one of the others may be earlier.
		for _, name := range []string{"start", "trial_start", "current_period_start"} {
			if day := s.day(name); !day.IsZero() && (s.Start.IsZero() || day.Before(s.Start)) && s.object.Node.Has("start") {
				s.Start, from = day, name
			}
		}
	}
	if !s.Start.IsZero() {
		s.Assume("start", "There is no start_date, so the start is assumed to be the day of "+from+"; start changes it.")
	} else if !s.given.Sets("start") {
		s.object.Get("start_date").Need("the Unix time at which it began")
	}
}

func (s *subscription) readDates() {
	s.readStart()
	paidStart := s.Start
	if end := s.day("trial_end"); end.After(s.Start) {
		s.TrialEnd, paidStart = end, end
		if s.day("trial_start").After(s.Start.Add(1)) {
			s.Note(code.NotApplied, "trial_end", "The trial began after the subscription did, but all the time up to its end is free here; trial_end and start change that.")
		}
	}
	if anchor := s.day("billing_cycle_anchor"); anchor != paidStart {
		s.Anchor = anchor
	}
	if s.Plan.Interval.InMonths() {
		s.BillingMonthDay = s.object.Get("billing_cycle_anchor_config").Object().Get("day_of_month").Int(1, 31)
	}
	s.noteFirstPeriods(paidStart)
}

// noteFirstPeriods tells where the first bills may have been other than the anchor suggests.
func (s *subscription) noteFirstPeriods(paidStart date.Date) {
	laid, firstBill := s.Schedule(), paidStart
	if created := seconds(s.object.Get("created")); s.dayOf(created - sameRequest).After(paidStart) {
		firstBill = s.dayOf(created)
		s.Note(code.VendorBillsOtherwise, "start", "The subscription was created on "+firstBill.String()+", with a backdated start. "+
			"Stripe bills the time before that on the first invoice, or with proration_behavior none not at all. Here each period has its own date; start changes it.")
	}
	// A new subscription's anchor is at most a period away, unless a day of the month was configured.
	end := laid.On(firstBill).Period.End
	if !end.IsZero() && s.Anchor.After(end) && !s.object.Node.Has("billing_cycle_anchor_config") {
		s.Note(code.NoHistory, "anchor", "The billing_cycle_anchor was reset to "+s.Anchor.String()+
			". The billing dates before that are unknown, and are shown as if it had always held; anchor changes it.")
	} else if first, _ := laid.Next(paidStart); first.Kind == schedule.KindPartial && !first.Total.IsZero() {
		s.Assume("plan.first_period", "The short first period is assumed to be prorated; if proration_behavior was none, set plan.first_period=free.")
	}
}

func (s *subscription) readStops() {
	o := s.object
	status := o.Get("status").Choice("active", "trialing", "past_due", "unpaid", "incomplete", "incomplete_expired", "paused", "canceled")
	if status == "incomplete_expired" {
		s.Remark(code.VendorStatus, "The first payment never came, and Stripe voided its invoice, so nothing is billed.")
		s.Record(schedule.Event{On: s.Start, Type: schedule.Cancel, When: schedule.Now})
		return
	}
	if status == "canceled" {
		o.Get("ended_at").Need("the Unix time at which it ended, as status is canceled")
	}
	if status == "paused" {
		s.Assume("events", "The subscription is paused, which is assumed to date from the end of its trial, or else of its period; events changes it.")
		s.pauseFromTrialEnd()
	}
	s.readPause(o.Get("pause_collection"))
	s.readEnd()
	if end := s.dayOf(seconds(s.period("current_period_end"))); len(s.Events) == 0 && (s.End.IsZero() || s.End.After(end)) {
		s.Expect(source.Due{Field: "current_period_end", On: end})
	}
}

func (s *subscription) pauseFromTrialEnd() {
	if s.TrialEnd.IsZero() {
		s.atPeriodEnd(schedule.Pause)
	} else {
		s.Record(schedule.Event{On: s.TrialEnd, Type: schedule.Pause, When: schedule.Now})
	}
}

// atPeriodEnd adds an event that acts when the current period ends.
func (s *subscription) atPeriodEnd(what schedule.EventType) {
	day := s.dayOf(seconds(s.period("current_period_start").Need("the Unix time at which the current period began, to date the " + what.String())))
	if day.Before(s.Start) {
		day = s.Start
	}
	s.Record(schedule.Event{On: day, Type: what})
}

func (s *subscription) readPause(v source.Value) {
	if !v.Present() {
		return
	}
	pause := v.Object()
	if how := pause.Get("behavior").Need("what becomes of the invoices").Choice("void", "keep_as_draft", "mark_uncollectible"); how != "void" {
		s.Remark(code.VendorStatus, "Collection is paused with "+how+". Stripe still makes the invoices, so they are in the schedule.")
		return
	}
	resumes := s.dayOf(seconds(pause.Get("resumes_at")))
	if !resumes.IsZero() && !resumes.After(s.dayOf(seconds(s.period("current_period_end")))) {
		s.Remark(code.VendorStatus, "Collection is paused, but resumes by the next billing date, so no charge is left out.")
		return
	}
	s.atPeriodEnd(schedule.Pause)
	if !resumes.IsZero() {
		s.Record(schedule.Event{On: resumes.Add(-1), Type: schedule.Resume, When: schedule.PeriodEnd})
	}
	s.Assume("events", "The pause in collection has no date, and is assumed to begin when the current period ends; events changes it.")
	if len(s.Plan.Meters) > 0 {
		s.Remark(code.VendorBillsOtherwise, "Usage in a pause is billed here, while Stripe voids its invoices.")
	}
}

// wasBilledWhole reports whether an end in mid-period was asked for after that period had been billed.
func (s *subscription) wasBilledWhole(end date.Date) bool {
	began, asked := seconds(s.period("current_period_start")), seconds(s.object.Get("canceled_at"))
	return began != 0 && asked > began+sameRequest && end.After(s.dayOf(began)) && end.Before(s.dayOf(seconds(s.period("current_period_end"))))
}

func (s *subscription) readEnd() {
	ended, atPeriodEnd := seconds(s.object.Get("ended_at")), s.object.Get("cancel_at_period_end").Bool()
	day, began := s.dayOf(ended), seconds(s.period("current_period_start"))
	planned := s.day("cancel_at")
	switch {
	case atPeriodEnd && ended == 0 && (began != 0 || planned.IsZero()):
		s.atPeriodEnd(schedule.Cancel)
	case planned.After(s.Start) && s.wasBilledWhole(planned):
		if ended == 0 || !day.Before(planned) {
			day, ended = planned, 0
		}
	case planned.After(s.Start):
		s.End = planned
	case ended == 0:
		day = planned
	}
	if day.IsZero() || !s.End.IsZero() && !day.Before(s.End) {
		return
	}
	if ended > began && day == s.dayOf(began) {
		day = day.Add(1) // that day's charge had been made, and a cancel acts ahead of it
	}
	s.Record(schedule.Event{On: day, Type: schedule.Cancel, When: schedule.Now, Proration: schedule.NotProrated})
}
