package table

import (
	"bytes"
	"cmp"
	"fmt"
	"strings"

	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/core/code"
)

// Sheet is a source of rows that are already split into cells.
type Sheet struct {
	Name   string
	Hidden bool
	// Next returns each row from the first, the empty ones too, and then io.EOF.
	// Numbers have a decimal point, and dates are in ISO 8601.
	Next func() ([]string, error)
	// Any goroutine may ask Look and HidesRow about a row that Next has given. Lines count from 1, and columns from 0.
	Look     func(line, column int) Look
	HidesRow func(line int) bool
}

// Uncomputed stands for a formula that was saved without its value, which must not pass for an empty cell.
const Uncomputed = "=(formula with no value)"

// IsSheet reports whether the file is a workbook's.
func (f *File) IsSheet() bool { return f.Header != nil && f.Header.sheet != nil }

// openWorkbook reads the sheet that is named, or else one of those that are not hidden.
func openWorkbook(source Source, m *matcher) (*File, error) {
	if source.Unpack == nil {
		return nil, code.Errorf(code.WrongDocument, "the file is a workbook or an archive; want it saved as CSV")
	}
	all, err := source.Unpack(source)
	if err != nil {
		return nil, err
	}
	name := cmp.Or(source.Sheet, m.mapping.Sheet)
	if m.mapping.Shared != nil && source.Sheet == "" {
		m.mapping.Shared.Sheet = true
	}
	var sheets []Sheet
	var names []string
	for _, sheet := range all {
		if name == "" && !sheet.Hidden || strings.EqualFold(strings.TrimSpace(sheet.Name), strings.TrimSpace(name)) {
			sheets = append(sheets, sheet)
		}
		names = append(names, check.Quote(sheet.Name))
	}
	if name != "" && sheets == nil {
		return nil, code.Errorf(code.UnknownSheet, "%s is %s; want %s", m.mapping.Namer.Name(SheetName), check.Quote(name), check.OneOf(names))
	}
	return openSheets(sheets, m)
}

// openSheets takes the first sheet whose header will do. If none has one, the error
// is that of the first with titles that are known, or else that look like any.
func openSheets(sheets []Sheet, m *matcher) (*File, error) {
	var known, unknown error
	for _, sheet := range sheets {
		c, err := newChunker(&sheetText{next: sheet.Next})
		if err != nil {
			return nil, err
		}
		refusal := &known
		row, found := bestRow(c.rest, '\n', ",", m.score)
		if !found {
			refusal = &unknown
			if row, found = bestRow(c.rest, '\n', ",", byWords); !found {
				continue
			}
		}
		f := &File{chunks: c}
		if err = f.openTable(row, m); err == nil {
			f.Header.sheet = &sheet
			return f, nil
		}
		if err = inSheet(sheet.Name, err); code.Of(err) != code.MissingColumn {
			return nil, err
		}
		if *refusal == nil {
			*refusal = err
		}
	}
	return nil, cmp.Or(known, unknown, m.noHeader())
}

// byWords is [byLooks] for a sheet, whose rows end with their last value and so have any width.
func byWords(h titleRow) int {
	words, filled := h.words(), 0
	for _, title := range h.titles {
		filled += min(len(title), 1)
	}
	if words < 2 {
		return 0
	}
	return max(words-(filled-words), 1) // a header has few numbers
}

func inSheet(name string, err error) error { return fmt.Errorf("sheet %s: %w", check.Quote(name), err) }

// sheetText writes a sheet as CSV, so that one reader serves both. Each row takes
// one line, which makes a line's number the row's.
type sheetText struct {
	next func() ([]string, error)
	bytes.Buffer
}

var inQuotes = strings.NewReplacer(`"`, `""`, "\n", "\r")

func (s *sheetText) Read(b []byte) (int, error) {
	if s.Len() == 0 {
		cells, err := s.next()
		if err != nil {
			return 0, err
		}
		for i, cell := range cells {
			if i > 0 {
				s.WriteByte(',')
			}
			if strings.ContainsAny(cell, ",\"\r\n") {
				cell = `"` + inQuotes.Replace(cell) + `"`
			}
			s.WriteString(cell)
		}
		s.WriteByte('\n')
	}
	return s.Buffer.Read(b)
}
