// Package workbook hands the sheets of an .xlsx file to package table.
package workbook

import (
	"archive/zip"
	"bytes"
	"io"
	"slices"

	"github.com/xuri/excelize/v2"

	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/internal/text/table"
)

const (
	mostUnpacked = 256 << 20
	oleMark      = "\xd0\xcf\x11\xe0"
)

var (
	errTooLarge = code.Errorf(code.TooLarge, "the workbook is too large; want at most 256 MiB unpacked, or the sheet saved as CSV")
	errForeign  = code.Errorf(code.WrongDocument, "the file is an archive or a damaged workbook; want an .xlsx workbook, or the sheet saved as CSV")
)

// Sheets reads a whole workbook, and returns its sheets.
func Sheets(r io.Reader) (sheets []table.Sheet, err error) {
	packed, err := io.ReadAll(io.LimitReader(r, mostUnpacked+1))
	if err != nil {
		return nil, err
	}
	if bytes.HasPrefix(packed, []byte(oleMark)) {
		return nil, code.Errorf(code.WrongDocument, "the file is an .xls workbook or has a password; want it saved as .xlsx without one, or as CSV")
	}
	b, err := unpack(packed)
	if err != nil {
		return nil, err
	}
	for _, name := range b.GetSheetList() {
		visible, _ := b.GetSheetVisible(name)
		sheets = append(sheets, table.Sheet{Name: name, Hidden: !visible, Next: (&sheetRows{book: b, name: name}).next})
	}
	return sheets, nil
}

// book is an open workbook. It is all in memory, so there is nothing to close,
// and an interrupt leaves no customer's data in a temporary file.
type book struct {
	*excelize.File
	archive *zip.Reader
}

func unpack(packed []byte) (b book, err error) {
	defer survive(&err)
	if len(packed) > mostUnpacked {
		return b, errTooLarge
	}
	if b.archive, err = zip.NewReader(bytes.NewReader(packed), int64(len(packed))); err != nil {
		return b, errForeign
	}
	var size uint64
	for _, part := range b.archive.File {
		if size += min(part.UncompressedSize64, mostUnpacked+1); size > mostUnpacked {
			return b, errTooLarge
		}
	}
	b.File, err = excelize.OpenReader(bytes.NewReader(packed), excelize.Options{UnzipSizeLimit: mostUnpacked, UnzipXMLSizeLimit: mostUnpacked})
	if err != nil || len(b.GetSheetList()) == 0 {
		return b, errForeign
	}
	return b, b.plainFormats()
}

// survive turns a panic of excelize at a malformed part into an error.
func survive(err *error) {
	if recover() != nil {
		*err = errForeign
	}
}

// sheetRows decodes a sheet row by row.
type sheetRows struct {
	book
	name     string
	rows     *excelize.Rows
	number   int
	uncached map[int][]int // by row, the columns whose formula has no value
}

func (s *sheetRows) next() (cells []string, err error) {
	defer survive(&err)
	if s.rows == nil {
		if s.uncached, err = s.inspect(s.name); err != nil {
			return nil, errForeign
		}
		if s.rows, err = s.Rows(s.name); err != nil {
			return nil, errForeign
		}
	}
	if s.number++; !s.rows.Next() {
		if s.rows.Error() != nil {
			return nil, errForeign
		}
		return nil, io.EOF
	}
	if cells, err = s.rows.Columns(); err != nil {
		return nil, errForeign
	}
	for i := range cells {
		if cells[i] = plainCell(cells[i]); cells[i] == "" && slices.Contains(s.uncached[s.number], i+1) {
			cells[i] = table.Uncomputed
		}
	}
	return cells, nil
}
