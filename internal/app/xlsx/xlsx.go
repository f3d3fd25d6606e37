// Package xlsx writes workbooks. A sheet is made from the command's own CSV, so the two cannot differ.
//
// excelize lays out the book, with its styles and charts. The rows are written here, since its stream
// takes a number only as a float, and keeps customers' data in temporary files.
package xlsx

import (
	"archive/zip"
	"bytes"
	"compress/flate"
	"context"
	"fmt"
	"io"
)

// Sheet is one table.
type Sheet struct {
	Name string
	// CSV has a header, and its text is escaped by [safe.Cell].
	CSV []byte
	// Kinds says what the columns hold, by title. Any other is text.
	Kinds map[string]Kind
	Chart *Chart
}

// Kind is what a column holds.
type Kind uint8

// The kinds.
const (
	Text Kind = iota
	// Number keeps the decimals that it is written with.
	Number
	// Date is written as 2026-01-31, and Month as 2026-01.
	Date
	Month
)

// Chart draws some of a sheet's columns as bars over its first.
type Chart struct {
	Title   string
	Columns []string
}

// Write writes a workbook, and stops early if ctx is done.
func Write(ctx context.Context, out io.Writer, sheets ...Sheet) error {
	empty, styles, err := layOut(sheets)
	if err != nil {
		return err
	}
	parts, err := zip.NewReader(bytes.NewReader(empty), int64(len(empty)))
	if err != nil {
		return err
	}
	byPart := make(map[string]*Sheet)
	for i := range sheets {
		byPart[fmt.Sprintf("xl/worksheets/sheet%d.xml", i+1)] = &sheets[i]
	}
	book := zip.NewWriter(out)
	book.RegisterCompressor(zip.Deflate, func(w io.Writer) (io.WriteCloser, error) { return flate.NewWriter(w, flate.BestSpeed) })
	for _, part := range parts.File {
		if sheet := byPart[part.Name]; sheet != nil {
			err = fill(ctx, book, part, sheet, styles)
		} else {
			err = book.Copy(part)
		}
		if err != nil {
			return err
		}
	}
	return book.Close()
}

// fill copies an empty sheet's part, with the rows in their place.
func fill(ctx context.Context, book *zip.Writer, part *zip.File, sheet *Sheet, styles *styles) error {
	r, err := part.Open()
	if err != nil {
		return err
	}
	empty, err := io.ReadAll(r)
	if err != nil {
		return err
	}
	at := bytes.Index(empty, []byte("</sheetData>"))
	if at < 0 {
		return fmt.Errorf("the sheet %s has no place for its rows", sheet.Name)
	}
	w, err := book.Create(part.Name)
	if err != nil {
		return err
	}
	if _, err := w.Write(empty[:at]); err != nil {
		return err
	}
	if err := writeRows(ctx, w, sheet, styles); err != nil {
		return err
	}
	_, err = w.Write(empty[at:])
	return err
}
