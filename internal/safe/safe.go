// Package safe keeps text from the input from acting on whatever shows it.
package safe

import (
	"bytes"
	"fmt"
	"strings"
	"unicode"
)

// acts reports whether a terminal would obey r rather than show it.
func acts(r rune) bool {
	return unicode.IsControl(r) || r >= 0x600 && unicode.In(r, unicode.Bidi_Control, unicode.Zl, unicode.Zp)
}

// Text returns text on one line, with control characters spelt out.
func Text(text string) string {
	text = strings.ToValidUTF8(text, "\uFFFD")
	if Plain(text) {
		return text
	}
	return string(escape(text, acts))
}

// Plain reports whether text is free of control characters.
func Plain(text string) bool { return !strings.ContainsFunc(text, acts) }

// JSON escapes the control characters that JSON lets through in its strings.
// The document's meaning stays the same.
func JSON(document []byte) []byte {
	unescaped := func(r rune) bool { return r >= 0x7f && acts(r) }
	if !bytes.ContainsFunc(document, unescaped) {
		return document
	}
	return escape(string(document), unescaped)
}

func escape(text string, needed func(rune) bool) []byte {
	var b []byte
	for _, r := range text {
		if needed(r) {
			b = fmt.Appendf(b, `\u%04x`, r)
		} else {
			b = append(b, string(r)...)
		}
	}
	return b
}

// Cell returns text as a CSV cell that a spreadsheet will not run. Text that
// begins like a formula gets an apostrophe, and so does text that begins with
// one, so that dropping a leading apostrophe always undoes the escape.
func Cell(text string) string {
	text = Text(text)
	if start := strings.TrimSpace(text); start != "" && strings.IndexByte("=+-@'", start[0]) >= 0 {
		return "'" + text
	}
	return text
}
