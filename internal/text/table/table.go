// Package table reads a file of records of any size: CSV as people and their
// spreadsheets save it, a workbook's sheet, or JSON Lines.
//
// A [Schema] says which fields a record has and what their columns may be called.
// [Open] finds the header and matches it to them. [File.Each] then cuts the rest into
// chunks of whole rows, which [File.Rows] or [File.Lines] may parse side by side.
package table

import (
	"io"
	"strings"

	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/internal/text/input"
	"github.com/billcycle/billcycle/internal/text/jsontree"
)

// File is a source that has been read up to its first record.
type File struct {
	// Header is nil for JSON.
	Header *Header
	// Document is all the text of JSON that the schema takes whole. The file then has one blank chunk.
	Document io.Reader
	// Broken are the lines that Document lacks, as they are not valid JSON. Each has its Err.
	Broken []Line

	text   *input.Text // nil for a sheet
	chunks *chunker
	reopen func() (*File, error) // nil if that cannot be done, or would be slow
}

// Open reads a file's header, if it has one. It refuses one that lacks what the
// schema needs, with the columns that it has and the options that would fix it.
func Open(source Source, schema *Schema, mapping Mapping) (*File, error) {
	m, err := newMatcher(schema, mapping)
	if err != nil {
		return nil, err
	}
	again := source.again()
	kind, err := source.Kind()
	if err != nil {
		return nil, err
	}
	switch {
	case kind == input.Workbook:
		return openWorkbook(source, m)
	case source.Sheet != "" || mapping.Sheet != "" && mapping.Shared == nil:
		return nil, code.Errorf(code.BadOption, "the file is no workbook; want %s only with one", mapping.Namer.Name(SheetName))
	}
	f := new(File)
	if again != nil {
		f.reopen = func() (*File, error) { return Open(again(), schema, mapping) }
	}
	if f.text, err = input.UTF8(source.Reader); err != nil {
		return nil, err
	}
	if f.chunks, err = newChunker(f.text); err != nil {
		return nil, err
	}
	if kind == input.Other {
		return f, f.openText(m)
	}
	return f, f.openJSON(kind, m)
}

func newChunker(r io.Reader) (*chunker, error) {
	c := &chunker{r: r, size: chunkSize, longest: check.MaxDocumentBytes, line: 1}
	return c, c.fill(input.HeadSize)
}

// openText keeps a file of another kind from becoming a flood of bad rows.
func (f *File) openText(m *matcher) error {
	c := f.chunks
	if row, found := findHeader(c.rest, c.atEnd, m.score); found {
		return f.openTable(row, m)
	}
	start, want := strings.TrimSpace(c.rest), "; want "+m.Of+" in CSV or JSON Lines"
	switch format := jsontree.Resembles(start); {
	case start == "":
		return code.Errorf(code.WrongDocument, "the file is empty%s", want)
	case strings.Contains(start, string(rune(likelyNewline(c.rest)))+"{"): // only its first lines are bad
		return f.openJSON(input.Other, m)
	case format == "", format == "CSV", format == "YAML" && hasTable(start): // "Report: March" is a title too
	default:
		return code.Errorf(code.WrongDocument, "the file seems to be %s%s", format, want)
	}
	if row, found := findHeader(c.rest, c.atEnd, byLooks(c.rest)); found {
		return f.openTable(row, m)
	}
	return m.noHeader()
}

func (f *File) openTable(row titleRow, m *matcher) (err error) {
	if m.mapping.Shared != nil {
		m.mapping.Shared.Table = true
	}
	f.chunks.newline, f.chunks.whole = string(rune(row.newline)), row.wholeRows
	f.chunks.take(row.end)
	f.Header, err = m.match(row)
	return err
}

func hasTable(text string) bool {
	row, found := findHeader(text, true, byLooks(text))
	return found && byLooks(text)(row) > 1 && !strings.Contains(row.titles[0], ":")
}
