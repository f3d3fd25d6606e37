package workbook

import (
	"regexp"
	"strconv"
	"strings"
)

// richText joins the runs of a cell's text, without the guide to its pronunciation.
type richText struct {
	runs     []byte
	phonetic bool
}

func (r *richText) take(e event) {
	if e.name == "rPh" {
		r.phonetic = !e.isEnd
	} else if e.closes("t") && !r.phonetic {
		r.runs = append(r.runs, e.text...)
	}
}

// escape is how a workbook writes a character that XML cannot hold, such as _x000D_.
var escape = regexp.MustCompile(`_x[0-9A-Fa-f]{4}_`)

// flush returns the text so far, and begins another.
func (r *richText) flush() string {
	text := string(r.runs)
	if r.runs = r.runs[:0]; !strings.Contains(text, "_x") {
		return text
	}
	return escape.ReplaceAllStringFunc(text, func(escaped string) string {
		n, _ := strconv.ParseUint(escaped[2:6], 16, 16)
		return string(rune(n))
	})
}
