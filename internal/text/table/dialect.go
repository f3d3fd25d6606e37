package table

import (
	"strings"

	"github.com/billcycle/billcycle/internal/core/code"
)

var errQuote = code.Errorf(code.BadSyntax, `a quote is not closed where its cell ends; want a quoted cell to end with a quote, and "" for one within it`)

// dialect splits CSV. encoding/csv cannot say where a row ends without parsing
// all before it, and loses every row after a quote that is never closed.
type dialect struct {
	delimiter, newline byte
	width              int // cells in a row; 0 until the header is known
}

// record is one row's cells.
type record struct {
	cells []string
	size  int // in bytes, with its line end
	lines int
	// open says that the text ran out within quotes.
	open bool
	err  error
}

// scan reads the row at the start of text. A row whose quotes are wrong is taken
// to be one line long.
func (d dialect) scan(text string, cells []string) record {
	size := strings.IndexByte(text, d.newline) + 1
	if size == 0 {
		size = len(text)
	}
	line := text[:size]
	if strings.IndexByte(line, '"') < 0 {
		return record{cells: d.split(line, cells), size: size, lines: 1}
	}
	r := d.scanQuoted(text, cells)
	if r.err != nil || r.size > size && d.width > 0 && len(r.cells) != d.width {
		return record{cells: d.split(line, cells), size: size, lines: 1, open: r.open, err: errQuote}
	}
	r.lines = strings.Count(text[:r.size-1], string(rune(d.newline))) + 1
	return r
}

func (d dialect) split(line string, cells []string) []string {
	line = strings.TrimSuffix(line, "\n")
	for {
		end, bare := 0, true
		for ; end < len(line) && line[end] != d.delimiter; end++ { // cells are too short for a search to pay
			bare = bare && line[end]-'!' <= '~'-'!'
		}
		cell := line[:end]
		if !bare {
			cell = strings.TrimSpace(cell)
		}
		if cells = append(cells, cell); end == len(line) {
			return cells
		}
		line = line[end+1:]
	}
}

func (d dialect) scanQuoted(text string, cells []string) record {
	for rest := text; ; rest = rest[1:] {
		cell, quoted := "", false
		if rest, quoted = strings.CutPrefix(strings.TrimLeft(rest, " "), `"`); quoted {
			var closed bool
			if cell, rest, closed = unquote(rest); !closed {
				return record{open: true, err: errQuote}
			}
		}
		end := 0
		for end < len(rest) && rest[end] != d.delimiter && rest[end] != d.newline {
			end++
		}
		if bare := strings.TrimSpace(rest[:end]); !quoted {
			cell = bare
		} else if bare != "" {
			return record{err: errQuote}
		}
		cells, rest = append(cells, strings.TrimSpace(cell)), rest[end:]
		if rest == "" || rest[0] == d.newline {
			return record{cells: cells, size: min(len(text)-len(rest)+1, len(text))}
		}
	}
}

// unquote reads up to the quote that closes a cell.
func unquote(text string) (cell, rest string, closed bool) {
	for end := 0; ; end += 2 {
		i := strings.IndexByte(text[end:], '"')
		if i < 0 {
			return "", "", false
		}
		if end += i; !strings.HasPrefix(text[end+1:], `"`) {
			return strings.ReplaceAll(text[:end], `""`, `"`), text[end+1:], true
		}
	}
}

// wholeRows returns the length of the rows in text that more text cannot change.
func (d dialect) wholeRows(text string) int {
	text = text[:strings.LastIndexByte(text, d.newline)+1]
	if strings.IndexByte(text, '"') < 0 {
		return len(text)
	}
	var r record
	n := 0
	for ; n < len(text); n += r.size {
		if r = d.scan(text[n:], r.cells[:0]); r.open {
			break
		}
	}
	return n
}
