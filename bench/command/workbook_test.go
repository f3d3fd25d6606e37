package command

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"
)

const sheet = "Sheet1"

// asWorkbook returns the rows of a table with their numbers as such, and their starts as date cells or as text.
func asWorkbook(b *testing.B, table []byte, dateCells bool) []byte {
	f := excelize.NewFile()
	asDate, styleErr := f.NewStyle(&excelize.Style{NumFmt: 14})
	w, err := f.NewStreamWriter(sheet)
	if err = errors.Join(styleErr, err); err != nil {
		b.Fatal(err)
	}
	for i, line := range strings.Fields(string(table)) {
		var cells []any
		for text := range strings.SplitSeq(line, ",") {
			if day, err := time.Parse(time.DateOnly, text); err == nil && dateCells {
				cells = append(cells, excelize.Cell{StyleID: asDate, Value: day})
			} else if n, err := strconv.ParseFloat(text, 64); err == nil {
				cells = append(cells, n)
			} else {
				cells = append(cells, text)
			}
		}
		err = errors.Join(err, w.SetRow(fmt.Sprint("A", i+1), cells))
	}
	var file bytes.Buffer
	if err = errors.Join(err, w.Flush(), f.Write(&file), f.Close()); err != nil {
		b.Fatal(err)
	}
	return file.Bytes()
}

// BenchmarkWorkbook bills one month of a sheet. Its baseline is excelize's bare pass over the same rows, which formats no cell.
func BenchmarkWorkbook(b *testing.B) {
	n, folder := *rows/10, cmp.Or(*keep, b.TempDir())
	table, planFile := portfolio(n), filepath.Join(folder, "plans.json")
	dateCells := asWorkbook(b, table, true)
	save(b, planFile, []byte(plans))
	save(b, filepath.Join(folder, "portfolio.xlsx"), dateCells)
	bench := func(name string, file []byte, work func(io.Reader) (lineCounter, error)) {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if lines, err := work(bytes.NewReader(file)); err != nil || int(lines) != n+1 {
					b.Fatalf("got %d lines and error %v; want %d", lines, err, n+1)
				}
			}
		})
	}
	run := func(in io.Reader) (lines lineCounter, err error) {
		err = runMarch(b, planFile, in, &lines)
		return lines, err
	}
	bench("date_cells", dateCells, run)
	bench("dates_in_text", asWorkbook(b, table, false), run)
	bench("csv", table, run)
	bench("excelize", dateCells, passOverRows)
}

func passOverRows(in io.Reader) (lines lineCounter, err error) {
	f, err := excelize.OpenReader(in, excelize.Options{UnzipXMLSizeLimit: 256 << 20})
	if err != nil {
		return 0, err
	}
	all, err := f.Rows(sheet)
	for ; err == nil && all.Next(); lines++ {
		_, err = all.Columns(excelize.Options{RawCellValue: true})
	}
	return lines, errors.Join(err, f.Close())
}
