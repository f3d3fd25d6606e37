package table

import (
	"math"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

const delimiters = ",;\t|"

// titleRow is the header as it is written, which settles the dialect of the rows below it.
type titleRow struct {
	dialect
	titles []string
	end    int // where the first row begins
}

// sure is the score of a row that need not be compared with those below it.
const sure = math.MaxInt

// findHeader returns the first row with the best score above 0. It looks in the
// head of a file, which is all of it if whole is set.
func findHeader(head string, whole bool, score func(titleRow) int) (titleRow, bool) {
	newlines := []byte("\n\r")
	if likelyNewline(withoutQuoted(head)) == '\r' {
		slices.Reverse(newlines)
	}
	for _, newline := range newlines {
		h, found := bestRow(head, newline, delimiters, score)
		if found && (whole || head[h.end-1] == newline) {
			return h, true
		}
	}
	return titleRow{}, false
}

// bestRow passes over the titles and empty rows that a header may have above it.
func bestRow(head string, newline byte, delimiters string, score func(titleRow) int) (best titleRow, found bool) {
	most, text := 0, ""
	for at := 0; at < len(head) && most < sure; {
		size := 0
		for _, delimiter := range []byte(delimiters) {
			r := dialect{delimiter: delimiter, newline: newline}.scan(head[at:], nil)
			h := titleRow{dialect{delimiter, newline, len(r.cells)}, r.cells, at + r.size}
			if n := score(h); r.err == nil && n > most {
				best, most, text = h, n, head[at:h.end]
			}
			size = r.size
		}
		at += size
	}
	return best, most > 0 && best.isOneRow(text)
}

// byLooks scores a row of which no title is known, so that the user can be shown
// its columns: a header has more words than a row has, and no fewer cells than the next.
func byLooks(head string) func(titleRow) int {
	return func(h titleRow) int {
		words := h.words()
		if words < 2 {
			return 0
		}
		below := strings.TrimLeft(head[h.end:], "\r\n")
		if cells := len(h.scan(below, nil).cells); below != "" && (cells > h.width || cells < 2) {
			return 1
		}
		return words
	}
}

func (h titleRow) words() (n int) {
	for _, title := range h.titles {
		if first, _ := utf8.DecodeRuneInString(title); unicode.IsLetter(first) {
			n++
		}
	}
	return n
}

// isOneRow keeps a header from swallowing rows that end in the other way.
func (d dialect) isOneRow(text string) bool {
	return !slices.ContainsFunc(d.split(withoutQuoted(text), nil), func(cell string) bool { return strings.ContainsAny(cell, "\r\n") })
}

// likelyNewline takes a lone CR, as some spreadsheets still save it, only if
// there are many. Joining the columns of CRLF files leaves one within each row.
func likelyNewline(text string) byte {
	if strings.Count(text, "\r") > 2*strings.Count(text, "\n") {
		return '\r'
	}
	return '\n'
}

// withoutQuoted empties the quoted cells of a text in any dialect, and stops at
// one that is not closed.
func withoutQuoted(text string) string {
	var kept strings.Builder
	for cellStart := true; text != ""; {
		c := text[0]
		kept.WriteByte(c)
		if text = text[1:]; c == '"' && cellStart {
			_, text, _ = unquote(text)
		}
		cellStart = strings.IndexByte(delimiters+"\r\n", c) >= 0 || cellStart && c == ' '
	}
	return kept.String()
}
