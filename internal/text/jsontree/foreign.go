package jsontree

import (
	"bytes"
	"io"
	"regexp"
	"strings"
	"sync"

	"github.com/billcycle/billcycle/internal/core/code"
)

// headSize is how much of a text is looked at.
const headSize = 4 << 10

type signature struct {
	kind      string
	firstLine *regexp.Regexp
}

// signatures are compiled on first use, as only a wrong file needs them.
var signatures = sync.OnceValue(func() []signature {
	const cell = `("[^"]*"|[^"{}\[\],;\t|]*)`
	return []signature{
		{"a workbook or an archive", regexp.MustCompile(`^(PK\x03\x04|ÐÏ\x11à|\x1f‹)`)}, // as Windows-1252 reads their marks
		{"PDF", regexp.MustCompile(`^%PDF-`)},
		{"HTML or XML", regexp.MustCompile(`^<[?!a-zA-Z]`)},
		{"YAML", regexp.MustCompile(`^(---|%YAML|- |[\w.-]+:(\s|$))`)},
		{"CSV", regexp.MustCompile(`^sep=.$`)},
		{"TOML", regexp.MustCompile(`^(\[\[?[a-zA-Z][\w.-]*]]?$|[\w.-]+ *=)`)},
		{"CSV", regexp.MustCompile(`^` + cell + `([,;\t|] *` + cell + `)+$`)},
	}
})

// Resembles names the format that a text which is not JSON seems to be in, going
// by its first line that is no comment. It returns "" if it cannot tell.
func Resembles(text string) string {
	for line := range strings.FieldsFuncSeq(text[:min(len(text), headSize)], func(r rune) bool { return r == '\n' || r == '\r' }) {
		if line = strings.TrimSpace(line); line == "" || line[0] == '#' {
			continue
		}
		for _, s := range signatures() {
			if s.firstLine.MatchString(line) {
				return s.kind
			}
		}
		break
	}
	return ""
}

// ForeignError is the format that a text seems to be in, rather than JSON.
type ForeignError string

func (e ForeignError) Error() string {
	return "the text seems to be " + string(e) + "; want a plan or a subscription in JSON"
}

// ErrorCode is for [code.Of].
func (ForeignError) ErrorCode() string { return code.BadSyntax }

// foreignKind is Resembles for a text at which the checker has stopped, perhaps within its first line.
func (c *checker) foreignKind() string {
	head := c.seen[:min(len(c.seen), headSize)]
	if bytes.HasPrefix(bytes.TrimSpace(head), []byte("{")) {
		return ""
	}
	more, _ := io.ReadAll(io.LimitReader(c.source, int64(headSize-len(head)))) // what there is will do
	return Resembles(string(head) + string(more))
}
