package cli

import (
	"slices"

	"github.com/billcycle/billcycle/internal/app/render"
	"github.com/billcycle/billcycle/internal/text/table"
	"github.com/billcycle/billcycle/planfile"
)

// reporter tells on standard error what a reader finds. It holds the warnings back, so that they come last.
type reporter struct {
	*app
	progress        progress
	notes, warnings []planfile.Note
	files           []*badRows
	bad             int // rows and records, of all files
	// summary is the job's counts and totals.
	summary []string
}

func (r *reporter) Note(note planfile.Note) {
	r.flush()
	r.tell([]planfile.Note{note})
	r.notes = append(r.notes, note)
}

func (r *reporter) Warn(warning planfile.Note) { r.warnings = append(r.warnings, warning) }

func (r *reporter) Bad(row table.BadRow) {
	r.progress.clear()
	i := slices.IndexFunc(r.files, func(b *badRows) bool { return b.file == row.File })
	if i < 0 {
		i, r.files = len(r.files), append(r.files, &badRows{stderr: r.stderr, file: row.File})
	}
	r.files[i].add(row)
	r.bad++
}

func (r *reporter) noteAll(notes []planfile.Note) {
	for _, note := range notes {
		r.Note(note)
	}
}

// flush tells of the bad rows that were only counted.
func (r *reporter) flush() {
	r.progress.clear()
	for _, b := range r.files {
		b.tellCounts()
	}
}

// all returns the notes and then the warnings, for JSON.
func (r *reporter) all() []planfile.Note { return slices.Concat(r.notes, r.warnings) }

// remarks returns all that is told, for a workbook.
func (r *reporter) remarks() (remarks []render.Remark) {
	r.flush()
	for _, line := range r.summary {
		remarks = append(remarks, render.Remark{Kind: "summary", Text: line})
	}
	for _, warning := range r.warnings {
		remarks = append(remarks, render.Remark{Kind: "warning", Code: warning.Code, Text: warning.Text})
	}
	for _, note := range r.notes {
		remarks = append(remarks, render.Remark{Kind: "note", Code: note.Code, Text: note.Text})
	}
	for _, b := range r.files {
		remarks = append(remarks, b.said...)
	}
	return remarks
}

// finish tells the summary and the warnings, and returns an error if any row or record was bad.
func (r *reporter) finish() error {
	for _, line := range r.summary {
		say(r.stderr, line)
	}
	for _, warning := range r.warnings {
		say(r.stderr, "warning: "+warning.Text)
	}
	if r.bad > 0 {
		return errTold
	}
	return nil
}
