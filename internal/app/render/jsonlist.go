package render

import (
	"bufio"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"

	"github.com/billcycle/billcycle/internal/text/safe"
	"github.com/billcycle/billcycle/planfile"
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

type noteJSON struct {
	Field string `json:"field,omitzero"`
	Text  string `json:"text"`
	Code  string `json:"code,omitzero"`
}

func finishList[Summary any](l *jsonList, summary Summary, notes []planfile.Note) error {
	rest := struct {
		Summary Summary    `json:"summary"`
		Notes   []noteJSON `json:"notes"`
	}{Summary: summary}
	for _, note := range notes {
		rest.Notes = append(rest.Notes, noteJSON(note))
	}
	text, err := json.Marshal(rest, jsontext.WithIndent("  "), jsontext.AllowInvalidUTF8(true))
	if err != nil {
		return err
	}
	if l.started {
		_, _ = l.w.WriteString("\n  ")
	}
	// The members of rest go on where the list ends, in place of its own brace.
	Lines(l.w, "],"+string(safe.JSON(text[1:])))
	return l.w.Flush()
}
