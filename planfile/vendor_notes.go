package planfile

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/planfile/internal/source"
	"github.com/billcycle/billcycle/pricing"
	"github.com/billcycle/billcycle/schedule"
	"github.com/billcycle/billcycle/trial"
)

// notes returns what is to be told of the object before its schedule is known.
func (v *vendorReader) notes(mapped []Note) []Note {
	_ = v.root.Set("events", node{}) // a further event settles nothing about the vendor's
	notes := append(source.Notes{{Code: code.NoHistory, Text: "A subscription of " + v.vendor.Name +
		" holds today's terms, not their history, so past charges may have differed."}}, v.stillAssumed(mapped, v.root)...)
	if v.at.repeats {
		notes.Remark(code.LatestTaken, "The file holds the subscription several times, and the latest is taken.")
	}
	if v.file.partial {
		notes.Remark(code.MorePages, "The list has further pages, whose subscriptions are not in this file.")
	}
	return notes
}

// compare holds the schedule against the vendor's own dates and prices, which know nothing of the user's events.
func (v *vendorReader) compare(mapped *source.Subscription, sub Subscription) (notes []Note) {
	s := sub.Schedule
	if len(sub.Subscription.Events) > len(mapped.Events) {
		before := source.Subscription{Subscription: sub.Subscription}
		before.Events = before.Events[:len(mapped.Events)]
		s = before.Schedule()
	}
	differ := func(due source.Due, ours string) {
		notes = append(notes, Note{Code: code.VendorDateDiffers, Text: fmt.Sprintf("%s gives %s as %s for %s, but %s.",
			v.at.format, due.Field, due.On, cmp.Or(mapped.ID, "the subscription"), ours)})
	}
	for _, due := range mapped.Due {
		if !due.IsMet(s) {
			differ(due, chargesNear(s, due.On))
		}
	}
	if ends := mapped.Ends; !ends.On.IsZero() && (s.On(ends.On).State != schedule.StateEnded || s.On(ends.On.Add(-1)).State == schedule.StateEnded) {
		differ(ends, "the schedule does not end on that day")
	}
	for _, stated := range mapped.Prices {
		if c, ok := firstOfPhase(&sub.Subscription, s, stated.Trial); ok && !c.Total.Decimal().Equal(stated.Total) {
			notes = append(notes, Note{Code: code.VendorAmountDiffers, Text: fmt.Sprintf("%s gives %s as %s %s for %s, but the schedule's charge on %s is %s.",
				v.at.format, stated.Field, stated.Total.StringFixed(max(int32(c.Total.Digits()), -stated.Total.Exponent())), c.Total.Currency(),
				cmp.Or(mapped.ID, "the subscription"), c.Date, c.Total)})
		}
	}
	return notes
}

// firstOfPhase returns the first charge of a trial phase, counted from 1, or for 0 that of a whole paid period.
func firstOfPhase(sub *schedule.Subscription, s *schedule.Schedule, phase int) (schedule.Charge, bool) {
	from, kind := sub.Start, schedule.KindRecurring
	if phase > 0 {
		spans := slices.Collect(trial.Spans(sub.Start, sub.Plan.Trials, sub.Plan.AnchorEachPhase))
		if phase > len(spans) || !sub.TrialEnd.IsZero() {
			return schedule.Charge{}, false
		}
		from, kind = spans[phase-1].Period.Start, schedule.KindTrial
	}
	for c := range s.From(from) {
		if c.Kind == kind || c.Kind == schedule.KindRecurring || c.Kind == schedule.KindInstallment {
			return c, c.Kind == kind
		}
	}
	return schedule.Charge{}, false
}

func chargesNear(s *schedule.Schedule, day date.Date) string {
	next, ok := s.Next(day)
	if !ok {
		return "the schedule has no charge on or after that day"
	}
	if later, _ := s.Next(day.Add(1)); next.Date == day {
		return "the schedule goes on, with a charge on " + later.Date.String()
	}
	if period := s.On(day).Period; !period.Start.IsZero() {
		return "the schedule's period runs from " + period.Start.String() + ", and its next charge is on " + next.Date.String()
	}
	return "the schedule's next charge is on " + next.Date.String()
}

// idleQuantity tells of a quantity from the user that none of the vendor's items takes.
func idleQuantity(sub *schedule.Subscription) []Note {
	given := sub.Quantity != nil || slices.ContainsFunc(sub.Events, func(e schedule.Event) bool { return e.Quantity != nil && e.Plan == nil })
	taken := sub.Plan.Price.Model() != 0 || slices.ContainsFunc(sub.Plan.Items, func(item pricing.Item) bool { return item.Quantity == nil })
	if !given || taken {
		return nil
	}
	return []Note{{Code: code.QuantityUnused, Field: "quantities", Text: "Each item has a quantity of its own, so quantity changes nothing; quantities sets them by name."}}
}

// bySecondNotes tells that a vendor prorates otherwise, if the schedule has a part of a
// period. One can only lie next to the paid start, an event or the end.
func bySecondNotes(vendor string, sub *schedule.Subscription, s *schedule.Schedule) []Note {
	days := []date.Date{sub.Start, sub.TrialEnd}
	if !sub.End.IsZero() {
		days = append(days, s.On(sub.End.Add(-1)).Period.Start)
	}
	for i := range sub.Events {
		days = append(days, sub.Events[i].On)
	}
	if !slices.ContainsFunc(days, func(day date.Date) bool { return proratesSoon(s, day) }) {
		return nil
	}
	return []Note{{Code: code.VendorBillsOtherwise, Text: vendor + " prorates by the second, not by whole days, so a part of a period may differ by up to a day's price."}}
}

func proratesSoon(s *schedule.Schedule, day date.Date) bool {
	left := 4 // a fee, usage, and a period that was waited out
	for c := range s.From(day) {
		if (c.Kind == schedule.KindPartial || c.Kind == schedule.KindCredit) && !c.Total.IsZero() {
			return true
		}
		if left--; left == 0 {
			break
		}
	}
	return false
}
