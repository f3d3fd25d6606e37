package planfile

import (
	"cmp"
	"slices"

	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/internal/text/jsontree"
	"github.com/billcycle/billcycle/planfile/internal/source"
	"github.com/billcycle/billcycle/pricing"
	"github.com/billcycle/billcycle/schedule"
	"github.com/billcycle/billcycle/trial"
)

// stillAssumed drops the notes whose field the subscription or a setting gives.
func (r *subscriptionReader) stillAssumed(notes []Note, root *jsontree.Node) []Note {
	return slices.DeleteFunc(slices.Clone(notes), func(note Note) bool {
		return r.isGiven(note.Field, root) || slices.ContainsFunc(standIns[note.Field], func(field string) bool { return r.isGiven(field, root) })
	})
}

// standIns are the fields that settle an assumption as well as the one that its note names.
var standIns = map[string][]string{
	"base_price":  {"plan.price"},
	"tax_percent": {"taxes", "plan.taxes"},
}

func (r *subscriptionReader) isGiven(field string, root *jsontree.Node) bool {
	return field != "" && (root.Has(field) || r.isSet(field))
}

func (r *subscriptionReader) isSet(field string) bool {
	return jsontree.Assignments(r.options.Set).Has(field)
}

func withoutField(notes []Note, field string) []Note {
	return slices.DeleteFunc(slices.Clone(notes), func(note Note) bool { return note.Field == field })
}

// finishNotes returns once each note that bears on sub. With ownTotals, a note on split_total
// gets this subscription's totals in place of the plan's.
func finishNotes(notes []Note, sub *schedule.Subscription, s *schedule.Schedule, ownTotals bool) []Note {
	if len(notes) == 0 {
		return nil
	}
	var finished []Note
	seen := make(map[Note]bool)
	for _, note := range notes {
		if seen[note] || !bearsOn(note, sub) {
			continue
		}
		seen[note] = true
		if ownTotals && note.Code == code.TotalAssumed {
			note.Text = cmp.Or(withOwnTotals(*sub, s), note.Text)
		}
		finished = append(finished, note)
	}
	return inCurrency(finished, s.Currency())
}

// inCurrency drops the note on hundredths if they are the currency's minor unit.
func inCurrency(notes []Note, currency string) []Note {
	i := slices.IndexFunc(notes, func(note Note) bool { return note.Code == code.HundredthsAssumed })
	if i < 0 {
		return notes
	}
	if money, err := pricing.NewMoney(0, currency); err != nil || money.Digits() != 2 {
		return notes
	}
	return slices.Concat(notes[:i], notes[i+1:])
}

func bearsOn(note Note, sub *schedule.Subscription) bool {
	switch note.Field {
	case "billing_month_day":
		return mayBillPastThe28th(sub)
	case "plan.length_includes_trial":
		return sub.TrialEnd != sub.Start
	default:
		return true
	}
}

// mayBillPastThe28th reports whether short months could matter to sub.
func mayBillPastThe28th(sub *schedule.Subscription) bool {
	if slices.ContainsFunc(sub.Events, func(e schedule.Event) bool { return e.Type != schedule.Extra }) {
		return true
	}
	if sub.Plan.BillingWeek != 0 || len(sub.Plan.BillingMonthDays) > 0 {
		return false // the user has chosen the days, and may not give a billing_month_day
	}
	latest := max(sub.Anchor.Day(), sub.Plan.BillingMonthDay, slices.Max(append([]int{0}, sub.Plan.MonthDayChoices...)))
	if !sub.TrialEnd.IsZero() {
		return max(latest, sub.TrialEnd.Day()) > 28
	}
	for span := range trial.Spans(sub.Start, sub.Plan.Trials, sub.Plan.AnchorEachPhase) {
		latest = max(latest, span.Period.End.Day())
	}
	return max(latest, sub.Start.Day()) > 28
}

// withOwnTotals words the note on split_total for one subscription, or returns "" if that has no total.
func withOwnTotals(sub schedule.Subscription, split *schedule.Schedule) string {
	sub.Plan.SplitTotal = false
	unsplit, err := schedule.New(sub)
	if err != nil {
		return ""
	}
	if as, otherwise := split.Summary(), unsplit.Summary(); !as.End.IsZero() && !otherwise.End.IsZero() {
		return source.TotalAssumed(as.Total.String(), otherwise.Total.String())
	}
	return ""
}
