package cli

import (
	"fmt"
	"io"

	"github.com/billcycle/billcycle/internal/safe"
	"github.com/billcycle/billcycle/planfile"
)

// say writes a line to standard error, where a failure has nowhere to be told.
func say(stderr io.Writer, line string) { _, _ = fmt.Fprintln(stderr, safe.Text(line)) }

func (a *app) tell(notes []planfile.Note) {
	for _, note := range notes {
		say(a.stderr, "note: "+note.Text)
	}
}

// planNotes returns each note of several plans once, with the plans that it is about.
func planNotes(plans planfile.Plans) []planfile.Note {
	var texts []string
	about := make(map[string][]string)
	for i := range plans {
		for _, note := range plans[i].Notes {
			ids := about[note.Text]
			if ids == nil {
				texts = append(texts, note.Text)
			}
			if id := plans[i].Plan.ID; ids == nil || ids[len(ids)-1] != id {
				about[note.Text] = append(ids, id)
			}
		}
	}
	notes := make([]planfile.Note, len(texts))
	for i, text := range texts {
		switch ids := about[text]; {
		case len(ids) > 1:
			text = fmt.Sprintf("%s and %d more: %s", ids[0], len(ids)-1, text)
		case len(plans) > 1 && ids[0] != "":
			text = ids[0] + ": " + text
		}
		notes[i].Text = text
	}
	return notes
}
