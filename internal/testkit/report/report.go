// Package report keeps what a reader of tables reports, for a test to look at.
package report

import (
	"github.com/billcycle/billcycle/internal/text/table"
	"github.com/billcycle/billcycle/schedule"
)

// Kept is a [table.Reporter].
type Kept struct {
	// Notes and Warnings are each "CODE: TEXT".
	Notes, Warnings []string
	BadRows         []table.BadRow
}

// Note keeps a note.
func (k *Kept) Note(n schedule.Note) { k.Notes = append(k.Notes, n.Code+": "+n.Text) }

// Warn keeps a warning.
func (k *Kept) Warn(n schedule.Note) { k.Warnings = append(k.Warnings, n.Code+": "+n.Text) }

// Bad keeps a row.
func (k *Kept) Bad(row table.BadRow) { k.BadRows = append(k.BadRows, row) }
