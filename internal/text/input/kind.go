package input

import (
	"bytes"
	"errors"
	"io"
	"strings"

	"github.com/go-json-experiment/json/jsontext"
)

// Kind is what a file is, going by how it begins.
type Kind uint8

// The kinds.
const (
	Other    Kind = iota // any other text, such as CSV
	Workbook             // or another archive
	Document             // JSON that is a list or spans lines
	OneLine              // a JSON object on one line, which is both a document and JSON Lines
	Lines                // JSON Lines
)

// HeadSize is how much of a file tells its kind.
const HeadSize = 64 << 10

// KindOf takes the first bytes of a file in any encoding. JSON need not be valid,
// so that its own reader can say what is wrong.
func KindOf(head []byte) Kind {
	if bytes.HasPrefix(head, []byte("PK\x03\x04")) || bytes.HasPrefix(head, []byte("\xd0\xcf\x11\xe0")) {
		return Workbook
	}
	if text, err := UTF8(bytes.NewReader(head)); err == nil {
		head, _ = io.ReadAll(text) // what is wrong is told when the file is read
	}
	start := strings.TrimSpace(string(head))
	if list, ok := strings.CutPrefix(start, "["); ok && beginsList(strings.TrimLeft(list, "[ \t\r\n")) {
		return Document
	}
	switch lines := firstLines(start); {
	case !strings.HasPrefix(start, "{"):
		return Other
	case spansLines(lines):
		return Document
	case len(lines) == 1:
		return OneLine
	default:
		return Lines
	}
}

// beginsList is false for a title such as [Members].
func beginsList(text string) bool {
	return text == "" || strings.ContainsAny(text[:1], `{]"`) || strings.HasPrefix(text, "null")
}

// firstLines returns up to three that are not blank. No JSON string holds a line break.
func firstLines(text string) (lines []string) {
	for line := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == '\n' || r == '\r' }) {
		if line = strings.TrimSpace(line); line != "" {
			lines = append(lines, line)
		}
		if len(lines) == 3 {
			break
		}
	}
	return lines
}

// spansLines reports whether the first object goes on past its line. One that was only
// cut short has whole objects after it.
func spansLines(lines []string) bool {
	first := lines[0]
	if first == "{" || len(lines) == 1 {
		return first == "{"
	}
	if strings.ContainsAny(first[len(first)-1:], ",[{") && (lines[1][0] != '{' || !strings.HasSuffix(lines[1], "}")) {
		return true
	}
	value, err := jsontext.NewDecoder(strings.NewReader(strings.Join(lines, "\n"))).ReadValue()
	return len(value) > len(first) || errors.Is(err, io.ErrUnexpectedEOF) && (len(lines) == 3 || lines[1][0] != '{')
}
