package subscriptions

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/planfile"
)

// rowNotes keeps the notes on single subscriptions and the plans within them, to tell each once. Those
// that differ only in an id, a date or a number are one note, worded as for the first row.
type rowNotes struct {
	mu     sync.Mutex
	byKind map[string]*rowNote
	kinds  memo[planfile.Note, string]
	added  int
	lost   int // notes for which there was no room
}

type rowNote struct {
	planfile.Note
	line, order int
	id          string
	rows        int
}

func (r *rowNotes) add(line int, id string, notes []planfile.Note) {
	const most = 1000 // memory must not grow with the rows
	if len(notes) == 0 {
		return
	}
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.byKind == nil {
		r.byKind = make(map[string]*rowNote)
	}
	for _, note := range notes {
		r.added++
		kind, known := r.kinds[note]
		if !known {
			kind = note.Code + " " + kindOf(note.Text, id)
			r.kinds.put(note, kind)
		}
		switch n := r.byKind[kind]; {
		case n == nil && len(r.byKind) == most:
			r.lost++
		case n == nil:
			r.byKind[kind] = &rowNote{note, line, r.added, strings.Clone(id), 1}
		case line < n.line: // workers come in any order
			*n = rowNote{note, line, r.added, strings.Clone(id), n.rows + 1}
		default:
			n.rows++
		}
	}
}

// kindOf drops the subscription's id and the words that hold a digit. The rest keeps
// apart the notes of one code that say different things, so that none goes untold.
func kindOf(text, id string) string {
	return strings.Join(slices.DeleteFunc(strings.Fields(text), func(word string) bool {
		return strings.Trim(word, ",.;:") == id || strings.ContainsFunc(word, unicode.IsDigit)
	}), " ")
}

func (r *rowNotes) all() (notes []planfile.Note) {
	inOrder := func(a, b *rowNote) int { return cmp.Or(a.line-b.line, a.order-b.order) }
	for _, n := range slices.SortedFunc(maps.Values(r.byKind), inOrder) {
		about := n.id
		if n.rows > 1 {
			about += fmt.Sprintf(" and %d more", n.rows-1)
		}
		notes = append(notes, planfile.Note{Code: n.Code, Field: n.Field, Text: about + ": " + n.Text})
	}
	if r.lost > 0 {
		notes = append(notes, planfile.Note{Code: code.MoreNotes, Text: fmt.Sprintf("There are %d more notes; preview shows those of one subscription.", r.lost)})
	}
	return notes
}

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
