package render

import (
	"bufio"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"

	"github.com/billcycle/billcycle/internal/text/safe"
	"github.com/billcycle/billcycle/schedule"
	"github.com/billcycle/billcycle/view"
)

// jsonList streams an answer: a long list of objects, then a summary and notes.
type jsonList struct {
	w       *bufio.Writer
	started bool
}

func openList(w *bufio.Writer, name string) *jsonList {
	_, _ = w.WriteString("{\n  \"" + name + "\": [")
	return &jsonList{w: w}
}

// next returns a buffer that holds the beginning of the next object.
func (l *jsonList) next() []byte {
	b := l.w.AvailableBuffer()
	if l.started {
		b = append(b, ',')
	}
	l.started = true
	return append(b, "\n    {"...)
}

// then ends the list, and opens another.
func (l *jsonList) then(name string) {
	if l.started {
		_, _ = l.w.WriteString("\n  ")
	}
	_, _ = l.w.WriteString("],\n  \"" + name + "\": [")
	l.started = false
}

func finishList[Summary any](l *jsonList, summary Summary, notes []schedule.Note) error {
	rest := JSON(struct {
		Summary Summary     `json:"summary"`
		Notes   []view.Note `json:"notes"`
	}{summary, view.NewNotes(notes)}, jsontext.WithIndent("  "))
	if l.started {
		_, _ = l.w.WriteString("\n  ")
	}
	// The members of rest go on where the list ends, in place of its own brace.
	Lines(l.w, "],"+string(rest[1:]))
	return l.w.Flush()
}

// JSON returns a value of plain text and numbers, which cannot fail to marshal,
// as JSON that is safe in a terminal.
func JSON[T any](value T, options ...json.Options) []byte {
	text, _ := json.Marshal(value, append(options, jsontext.AllowInvalidUTF8(true))...)
	return safe.JSON(text)
}

// appendMembers appends an object without its braces.
func appendMembers[T any](b []byte, object T) []byte {
	text := JSON(object)
	return append(b, text[1:len(text)-1]...)
}
