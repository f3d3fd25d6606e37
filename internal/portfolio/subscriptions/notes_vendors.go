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

// vendorNotes keeps the notes on vendors' subscriptions, to tell each once. Those
// that differ only in an id, a date or a number are one note, worded as for the first row.
type vendorNotes struct {
	mu     sync.Mutex
	byKind map[string]*vendorNote
	kinds  memo[planfile.Note, string]
	added  int
	lost   int // notes for which there was no room
}

type vendorNote struct {
	planfile.Note
	line, order int
	id          string
	rows        int
}

func (v *vendorNotes) add(line int, id string, notes []planfile.Note) {
	const most = 1000 // memory must not grow with the rows
	v.mu.Lock()
	defer v.mu.Unlock()
	if v.byKind == nil {
		v.byKind = make(map[string]*vendorNote)
	}
	for _, note := range notes {
		v.added++
		kind, known := v.kinds[note]
		if !known {
			kind = note.Code + " " + kindOf(note.Text, id)
			v.kinds.put(note, kind)
		}
		switch n := v.byKind[kind]; {
		case n == nil && len(v.byKind) == most:
			v.lost++
		case n == nil:
			v.byKind[kind] = &vendorNote{note, line, v.added, strings.Clone(id), 1}
		case line < n.line: // workers come in any order
			*n = vendorNote{note, line, v.added, strings.Clone(id), n.rows + 1}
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

func (v *vendorNotes) all() (notes []planfile.Note) {
	inOrder := func(a, b *vendorNote) int { return cmp.Or(a.line-b.line, a.order-b.order) }
	for _, n := range slices.SortedFunc(maps.Values(v.byKind), inOrder) {
		about := n.id
		if n.rows > 1 {
			about += fmt.Sprintf(" and %d more", n.rows-1)
		}
		notes = append(notes, planfile.Note{Code: n.Code, Field: n.Field, Text: about + ": " + n.Text})
	}
	if v.lost > 0 {
		notes = append(notes, planfile.Note{Code: code.MoreNotes, Text: fmt.Sprintf("There are %d more notes; preview shows those of one subscription.", v.lost)})
	}
	return notes
}
