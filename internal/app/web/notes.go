package web

import (
	"cmp"
	"slices"
	"strings"

	"github.com/billcycle/billcycle/internal/app/web/form"
	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/schedule"
)

// note is a [schedule.Note] in the page's own terms.
type note struct {
	Text string
	// Control is the id of the one that changes the outcome.
	Control string
	// Reload offers to read the file again, which is the only way to give it a time zone.
	Reload bool
}

// pageNotes has each note once. Only B's lead to a control, as A has no form.
func pageNotes(o outcome, f func() form.Form, converted bool) (notes []note) {
	if o.kept != nil {
		for _, n := range o.kept.Notes {
			if !slices.Contains(o.preview.Notes, n) {
				notes = append(notes, note{Text: "A: " + newNote(n, f()).Text})
			}
		}
	}
	for _, n := range o.preview.Notes {
		shown := newNote(n, f())
		shown.Reload = converted && n.Field == "time_zone"
		notes = append(notes, shown)
	}
	return notes
}

func newNote(n schedule.Note, f form.Form) note {
	if text, ok := notesOnEvents[noteKind{n.Code, n.Field}]; ok {
		return note{Text: cmp.Or(text, n.Text), Control: f.EventControl(n.Field).ID}
	}
	control := f.Control(n.Field)
	if text, ok := notesOnTerms[noteKind{n.Code, n.Field}]; ok {
		return note{Text: text, Control: control.ID}
	}
	if n.Field == "time_zone" {
		control.Label = "Time zone"
	}
	// One code stands for many of a reader's notes, so they keep their text, with
	// the label in place of the field. A field that is a plain word reads well as it is.
	if control.Label != "" && strings.ContainsAny(n.Field, "._") {
		n.Text = control.Named(n.Field, n.Text)
	}
	return note{Text: n.Text, Control: control.ID}
}

type noteKind struct{ code, field string }

// notesOnEvents words the engine's notes whose field is an event's. One that gives figures keeps its text.
var notesOnEvents = map[noteKind]string{
	{code.ChangeWaitsForTrial, "trial_end"}: "A change of plan during a trial waits for the trial’s end, and the new plan’s trial is skipped. " +
		"The event’s “New first paid day” makes the trial longer or shorter.",
	{code.OwnBillingDayKept, "anchor"}: "The subscription keeps its “Chosen billing day” through this change. To move it, set the event’s “Move billing day to”.",
	{code.ChangeWaitsAPeriod, "when"}: "A change that is dated on a billing date, and takes effect at the period’s end, acts a whole period later. " +
		"To have it in that day’s bill, set “Takes effect” to “That day”.",
	{code.SettledOnOlderTerms, "proration"}: "A prorated change follows one without proration in the same period, so its credit is of the price from before both. " +
		"To leave that period’s charge as it is, set the later one’s “Proration” to “None” too.",
	{code.BillDatedLater, "on"}: "No bill is dated before an event that may change it, so “Move each bill by days” moves one bill less than the others. " +
		"An earlier “Date” for the event avoids that.",
	{code.DiscountGap, "when"}: "A new discount with “Cycles” begins with the next period, but the old one ends at once, so the rest of this period has none. " +
		"To keep the old one until then, set “Takes effect” to “At period's end”.",
	{code.UsageTakesLastDiscount, "when"}: "The discounts change within a period that has usage, and the new ones hold for all of that usage. " +
		"To keep the old ones for it, set “Takes effect” to “At period's end”.",
	{code.PriceNotRaised, "price"}:      "A raise is so small that a price rounds back to what it was. To give the amount instead, set “The new price” to “Fixed, per unit”.",
	{code.PriceNotRaised, "plan"}:       "A raise leaves the prices of meters as they are. For those, add a “Change” whose “Plan” is “Another”.",
	{code.PriceNotRaised, "base_price"}: "A raise leaves a percentage price as it is. For that, add a “Change” with a “New base price”.",
	{code.DiscountEndsWithPlan, "discounts"}: "A plan with another interval ends the discounts that have “Cycles” or “For periods before”. " +
		"To give the new plan one, use the event’s “Add a discount”.",
	{code.PriceChangeLapsed, "price"}: "",
	{code.ExtrasDropped, "repeat"}:    "",
}

// notesOnTerms words the engine's other notes.
var notesOnTerms = map[noteKind]string{
	{code.DiscountSkipsFirstPeriod, "until"}: "A discount with “Cycles” skips the short first period. To cover that too, use “For periods before” in its place.",
	{code.DiscountOutlastsUntil, "discounts"}: "A discount holds for all of a period that begins before its “For periods before”, " +
		"and here that is long past the day.",
	{code.QuantityUnused, "quantities"}: "The subscription’s “Quantity” changes no price, as each item has its own under “Items and add-ons”.",
	{code.ShortSpanCountsInFull, "plan.meters"}: "A change cuts a period of usage in two, and each part counts as a whole period. " +
		"To count each for its share, tick the meter’s “Prorate a short period”.",
	{code.MeterHasLastTier, "plan.meters"}: "A meter has no price past its last tier, so more usage than that will be refused. “Each unit past the tiers” gives it one.",
	{code.ReadingOnTheEnd, "usage"}: "A record on the day that the subscription ends replaces its last period’s last reading. " +
		"To bill the reading before it, remove that record.",
}
