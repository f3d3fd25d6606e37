package xlsx_test

import (
	"archive/zip"
	"bytes"
	"context"
	"errors"
	"io"
	"io/fs"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/billcycle/billcycle/internal/app/xlsx"
	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/internal/text/safe"
)

var kinds = map[string]xlsx.Kind{"amount": xlsx.Number, "date": xlsx.Date, "month": xlsx.Month}

func write(t *testing.T, sheets ...xlsx.Sheet) []byte {
	t.Helper()
	var out bytes.Buffer
	if err := xlsx.Write(t.Context(), &out, sheets...); err != nil {
		t.Fatal(err)
	}
	return out.Bytes()
}

func TestCellsKeepTheirValueAndType(t *testing.T) {
	for _, c := range []struct{ column, text, number, shown string }{
		{column: "id", text: "007"},
		{column: "id", text: "=1+1"},
		{column: "id", text: "'quoted"},
		{column: "id", text: "2026-01-31"},
		{column: "id", text: " <a> & \"b\",\n_x0041_ é "},
		{"amount", "-1234.50", "-1234.50", "-1,234.50"},
		{"amount", "1500", "1500", "1,500"},
		{"amount", "0.125", "0.125", "0.125"},
		{column: "amount", text: "90071992547409.93"},
		{"date", "2026-01-31", "46053", "2026-01-31"},
		{column: "date", text: "10000-01-01"},
		{"month", "2026-02", "46054", "2026-02"},
	} {
		cell := c.text
		if c.column == "id" {
			cell = safe.Cell(c.text)
		}
		book, err := excelize.OpenReader(bytes.NewReader(write(t, xlsx.Sheet{Name: "S", CSV: []byte(c.column + "\n" + cell + "\n"), Kinds: kinds})))
		if err != nil {
			t.Fatal(err)
		}
		raw, _ := book.GetCellValue("S", "A2", excelize.Options{RawCellValue: true})
		shown, _ := book.GetCellValue("S", "A2")
		kind, _ := book.GetCellType("S", "A2")
		if isText := kind == excelize.CellTypeInlineString; c.number == "" && (!isText || raw != c.text) || c.number != "" && (isText || raw != c.number || shown != c.shown) {
			t.Errorf("%q: got %q, shown as %q, of type %d", c.text, raw, shown, kind)
		}
		if panes, _ := book.GetPanes("S"); !panes.Freeze || panes.YSplit != 1 {
			t.Errorf("got the panes %+v", panes)
		}
	}
}

func TestAChartDrawsItsOwnSheet(t *testing.T) {
	packed := write(t, xlsx.Sheet{Name: "First", CSV: []byte("id\n")},
		xlsx.Sheet{Name: "USD", CSV: []byte("month,id,amount\n2026-01,a,1.00\n2026-02,a,2.00\n"), Kinds: kinds, Chart: &xlsx.Chart{Title: "Billed", Columns: []string{"amount"}}})
	parts, err := zip.NewReader(bytes.NewReader(packed), int64(len(packed)))
	if err != nil {
		t.Fatal(err)
	}
	for part, want := range map[string]string{"xl/charts/chart1.xml": "!$C$2:$C$3", "xl/worksheets/sheet2.xml": "<v>2.00</v>"} {
		if text, err := fs.ReadFile(parts, part); err != nil || !strings.Contains(string(text), want) {
			t.Errorf("%s: got %s, %v; want %s", part, text, err, want)
		}
	}
}

func TestWhatASheetCannotHoldIsRefused(t *testing.T) {
	var rows xlsx.Buffer
	if _, err := io.WriteString(&rows, "\"two\nlines\"\n"+strings.Repeat("a\n", 1<<20-1)); err != nil {
		t.Errorf("a full sheet: got %v", err)
	}
	if _, err := io.WriteString(&rows, "a\n"); code.Of(err) != code.TooLarge {
		t.Errorf("one row more: got %v", err)
	}
	if err := xlsx.Write(t.Context(), io.Discard, xlsx.Sheet{Name: "S", CSV: []byte("id\n" + strings.Repeat("a", 32768) + "\n")}); code.Of(err) != code.TooLarge {
		t.Errorf("a long cell: got %v", err)
	}
}

func TestWriteStopsEarly(t *testing.T) {
	ctx, stop := context.WithCancel(t.Context())
	stop()
	if err := xlsx.Write(ctx, io.Discard, xlsx.Sheet{Name: "S", CSV: []byte("id\na\n")}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
