package subscriptions

import (
	"slices"

	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/internal/portfolio/usagelog"
	"github.com/billcycle/billcycle/planfile"
	"github.com/billcycle/billcycle/schedule"
)

// outcome is what became of a what-if's events in one row.
type outcome struct {
	missed  bool  // it was not running on the day of one
	refusal error // it has none of them
	notes   []schedule.Note
}

// attempt gives a what-if's events to one subscription after another.
type attempt struct {
	*whatIf
	usage *usagelog.Log

	// sub is as it was read, without the usage from files, whose spans depend on the events.
	sub planfile.Subscription
	// plan is that of a table's row, and nil for JSON. sub gets it only once it is laid out.
	plan     *planfile.Plan
	hasTotal bool
	events   []schedule.Event
	room     *schedule.Schedule
}

// tryEvents is for a good row of a table.
func (r *rowReader) tryEvents(plan *planfile.Plan, into *Row) {
	a := &r.attempt
	a.sub.Subscription = r.sub
	a.sub.Subscription.Usage, a.sub.TimeZone = nil, r.Zone
	a.plan, a.hasTotal = plan, r.own&ownTotal != 0
	a.try(into, &r.sub)
}

// try makes the row's schedule its Before, and lays out another with the events. before is what the first was made from.
func (a *attempt) try(row *Row, before *schedule.Subscription) {
	if row.Before = row.Schedule; row.spare == nil {
		row.spare = new(schedule.Schedule)
	}
	after, own := &a.sub.Subscription, len(before.Events)
	a.events = append(a.events[:0], before.Events...)
	a.room, a.sub.Schedule, after.Events = row.spare, row.Before, a.events
	err := a.giveEvents(row)
	if a.events = after.Events; len(after.Events) == own {
		return
	}
	if a.plan != nil {
		after.Plan = a.plan.Plan
	}
	usage := row.usage
	if err == nil && (len(after.Usage) > 0 || a.usage.Has(row.ID)) {
		usage, err = a.usage.Merge(&a.sub, a.layOutMerged)
	}
	if err != nil {
		if row.refusal = blameEvents(err, own, a.option); a.mustApply {
			row.Err = row.refusal
		}
		return
	}
	row.Schedule = a.sub.Schedule
	row.usage, row.metered = usage, row.metered || len(a.meters) > 0
	row.notes = a.newNotes(row, before)
	if row.Subscription != nil {
		row.Subscription = new(*after)
		row.Subscription.Events = slices.Clone(after.Events)
	}
}

// giveEvents goes day by day, since the events of one day may end the subscription before the next.
func (a *attempt) giveEvents(row *Row) (err error) {
	for rest := a.whatIf.events; len(rest) > 0; {
		day := rest[0].On
		state := a.sub.Schedule.On(day).State
		running := state != schedule.StateNotStarted && state != schedule.StateEnded
		for ; len(rest) > 0 && rest[0].On == day; rest = rest[1:] {
			if running && err == nil {
				err = rest[0].appendTo(&a.sub.Subscription, row.Before.Currency(), a.hasTotal)
			}
		}
		if running && err == nil {
			a.sub.Schedule, err = a.layOut(&a.sub.Subscription)
		}
		if err != nil {
			return err
		}
		row.missed = row.missed || !running
	}
	return nil
}

func (a *attempt) layOut(sub *schedule.Subscription) (*schedule.Schedule, error) {
	if a.plan == nil {
		return schedule.New(*sub)
	}
	return a.room, a.plan.Prepared.NewInto(a.room, *sub)
}

func (a *attempt) layOutMerged(sub schedule.Subscription) (*schedule.Schedule, error) {
	if a.plan != nil {
		sub.Plan = schedule.Plan{}
	}
	return a.layOut(&sub)
}

var totalNote = schedule.Note{Code: code.QuantityUnused, Field: "quantity", Text: "A new quantity changes nothing for a row that gives a total or mrr, whose unit price is unknown."}

// newNotes returns those of the engine's that the events cause.
func (a *attempt) newNotes(row *Row, before *schedule.Subscription) []schedule.Note {
	after := &a.sub.Subscription
	notes := row.Schedule.Notes(*after)
	if len(notes) > 0 {
		without := *before
		without.Plan = after.Plan
		old := row.Before.Notes(without)
		notes = slices.DeleteFunc(notes, func(n schedule.Note) bool { return slices.Contains(old, n) })
	}
	if a.hasTotal && slices.ContainsFunc(after.Events, func(e schedule.Event) bool { return e.Quantity != nil }) &&
		!slices.ContainsFunc(after.Events, func(e schedule.Event) bool { return e.Plan != nil }) {
		notes = append(notes, totalNote)
	}
	return notes
}
