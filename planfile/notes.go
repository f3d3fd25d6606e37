package planfile

import (
	"slices"
	"strings"

	"github.com/billcycle/billcycle/internal/input"
	"github.com/billcycle/billcycle/internal/jsontree"
	"github.com/billcycle/billcycle/planfile/internal/source"
	"github.com/billcycle/billcycle/schedule"
)

// stillAssumed drops the notes whose field the subscription or a setting gives.
func (r *subscriptionReader) stillAssumed(notes []source.Note, root *jsontree.Node) []source.Note {
	return slices.DeleteFunc(slices.Clone(notes), func(note source.Note) bool {
		return note.Field != "" && (root.Has(note.Field) || slices.ContainsFunc(r.options.Set, func(text string) bool {
			s, _ := settingOf(text)
			return input.SameName(s.field, note.Field)
		}))
	})
}

func withoutField(notes []source.Note, field string) []source.Note {
	return slices.DeleteFunc(slices.Clone(notes), func(note source.Note) bool { return note.Field == field })
}

// finishNotes returns each note once. With ownTotals, a note on split_total
// gets this subscription's totals in place of the plan's.
func finishNotes(notes []source.Note, sub schedule.Subscription, s *schedule.Schedule, ownTotals bool) []Note {
	var finished []Note
	seen := make(map[source.Note]bool)
	for _, note := range notes {
		if seen[note] {
			continue
		}
		seen[note] = true
		if lead, _, ok := strings.Cut(note.Text, source.TotalsLead); ok && ownTotals && note.Field == "plan.split_total" {
			if totals, ok := bothTotals(sub, s); ok {
				note.Text = lead + source.TotalsLead + totals
			}
		}
		finished = append(finished, Note(note))
	}
	return finished
}

func bothTotals(sub schedule.Subscription, split *schedule.Schedule) (string, bool) {
	sub.Plan.SplitTotal = false
	unsplit, err := schedule.New(sub)
	if err != nil {
		return "", false
	}
	as, otherwise := split.Summary(), unsplit.Summary()
	return as.Total.String() + ", or " + otherwise.Total.String() + " with split_total false.", !as.End.IsZero() && !otherwise.End.IsZero()
}
