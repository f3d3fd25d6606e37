// Package table reads a file of records of any size: CSV as people and their
// spreadsheets save it, a workbook's sheet, or JSON Lines.
//
// A [Schema] says which fields a record has and what their columns may be called.
// [Open] finds the header and matches it to them. [File.Each] then cuts the rest into
// chunks of whole rows, which [File.Rows] or [File.Lines] may parse side by side.
package table

import (
	"errors"
	"io"
	"iter"
	"slices"
	"strings"

	"github.com/go-json-experiment/json/jsontext"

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

func (f *File) openJSON(kind input.Kind, m *matcher) error {
	c, name := f.chunks, m.mapping.Namer.Name
	c.newline, c.whole = string(rune(likelyNewline(c.rest))), c.wholeLines // no JSON string holds a line break
	if slices.Contains(m.Whole, input.Document) {
		c.longest = check.MaxFileBytes // a line may be a list too, and its reader limits each element
	}
	together, err := f.linesBelongTogether(m.Together)
	switch {
	case err != nil:
		return err
	case m.mapping.HasColumns() && m.mapping.Shared == nil:
		return code.Errorf(code.BadOption, "the file is JSON; want %s, %s and %s only with a table", name(Column), name(Default), name(Ignore))
	case together, slices.Contains(m.Whole, kind):
		if f.Document = strings.NewReader(c.rest); !c.atEnd {
			f.Document = io.MultiReader(f.Document, c.r)
		}
		c.rest, c.atEnd = "\n", true // one chunk stands for it
	case kind == input.Document:
		return code.Errorf(code.WrongDocument, "the file is a JSON list or spans lines; want JSON Lines, with %s one to a line", m.Of)
	}
	return nil
}

// linesBelongTogether reports whether JSON Lines are to be read whole, and can be. A file that
// is too large for that, or has a broken line, still gives its good rows line by line.
func (f *File) linesBelongTogether(together func(first string) bool) (bool, error) {
	c := f.chunks
	if first, _, more := strings.Cut(strings.TrimSpace(c.rest), c.newline); !more || together == nil || !together(first) {
		return false, nil
	}
	if all, err := c.fillAll(); !all {
		return false, err
	}
	for line := range strings.SplitSeq(c.rest, c.newline) {
		if strings.TrimSpace(line) != "" && !jsontext.Value(line).IsValid() {
			return false, nil
		}
	}
	return true, nil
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

// Line is a line of JSON Lines.
type Line struct {
	Number int
	Text   string
	// Err says that the line was too long to keep.
	Err error
}

// Lines yields the lines of a chunk that are not blank.
func (f *File) Lines(c Chunk) iter.Seq[Line] {
	return func(yield func(Line) bool) {
		if c.tooLong {
			yield(Line{Number: c.line, Err: f.chunks.errTooLong()})
			return
		}
		number := c.line
		for text := range strings.SplitSeq(c.text, f.chunks.newline) {
			if strings.TrimSpace(text) != "" && !yield(Line{Number: number, Text: text}) {
				return
			}
			number++
		}
	}
}

// Explain words an error of the JSON in a line, whose number the row gives.
func (Line) Explain(err error) error {
	if syntax, ok := errors.AsType[*jsontree.SyntaxError](err); ok {
		return code.Errorf(code.Of(err), "column %d: %s", syntax.Column, syntax.Cause)
	}
	return err
}
