package subscriptions

import (
	"fmt"

	"github.com/billcycle/billcycle/planfile"
)

// PlanNotes returns each note of several plans once, with the plans that it is about.
func PlanNotes(plans planfile.Plans) []planfile.Note {
	var notes []planfile.Note
	about := make(map[planfile.Note][]string)
	for i := range plans {
		for _, note := range plans[i].Notes {
			ids := about[note]
			if ids == nil {
				notes = append(notes, note)
			}
			if id := plans[i].Plan.ID; ids == nil || ids[len(ids)-1] != id {
				about[note] = append(ids, id)
			}
		}
	}
	for i, note := range notes {
		switch ids := about[note]; {
		case len(ids) > 1:
			notes[i].Text = fmt.Sprintf("%s and %d more: %s", ids[0], len(ids)-1, note.Text)
		case len(plans) > 1 && ids[0] != "":
			notes[i].Text = ids[0] + ": " + note.Text
		}
	}
	return notes
}
