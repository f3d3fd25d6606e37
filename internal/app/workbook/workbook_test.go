package workbook_test

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/billcycle/billcycle/internal/app/workbook"
	"github.com/billcycle/billcycle/internal/text/table"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func saved(t *testing.T, f *excelize.File) []byte {
	t.Helper()
	b, err := f.WriteToBuffer()
	must(t, err)
	return b.Bytes()
}

// read returns a line for each row of each sheet.
func read(file []byte) string {
	sheets, err := workbook.Sheets(bytes.NewReader(file))
	if err != nil {
		return err.Error()
	}
	var lines []string
	for _, s := range sheets {
		if s.Hidden {
			s.Name += " (hidden)"
		}
		cells, err := s.Next()
		for ; err == nil; cells, err = s.Next() {
			lines = append(lines, s.Name+": "+strings.Join(cells, "|"))
		}
		if !errors.Is(err, io.EOF) {
			return err.Error()
		}
	}
	return strings.Join(lines, "\n")
}

func TestACellIsItsValueWhateverItsFormat(t *testing.T) {
	day := time.Date(2026, 2, 1, 0, 0, 0, 0, time.UTC)
	for _, from1904 := range []bool{false, true} {
		for _, c := range []struct {
			value any
			style excelize.Style
			want  string
		}{
			{day, excelize.Style{NumFmt: 14}, "2026-02-01"},
			{day.Add(23*time.Hour + 59*time.Minute), excelize.Style{CustomNumFmt: new(`[$-407]d\. mmm yy`)}, "2026-02-01 23:59:00"},
			{0, excelize.Style{NumFmt: 14}, "0"},
			{"20260201", excelize.Style{NumFmt: 14}, "20260201"},
			{0.30000000000000004, excelize.Style{}, "0.3"},
			{1234567.891234, excelize.Style{Font: &excelize.Font{Bold: true}}, "1234567.891234"},
			{1234.5, excelize.Style{CustomNumFmt: new(`#,##0 "a day";[Red]-0`)}, "1234.5"},
			{int64(123456789012345), excelize.Style{NumFmt: 11}, "123456789012345"},
			{int64(1234567890123456), excelize.Style{}, "1.23456789012346E+15"},
			{0.08875, excelize.Style{NumFmt: 9}, "8.875%"},
			{1, excelize.Style{NumFmt: 10}, "100%"},
			{20, excelize.Style{CustomNumFmt: new(`0"%"`)}, "20"},
			{"007", excelize.Style{}, "007"},
			{true, excelize.Style{}, "TRUE"},
		} {
			f := excelize.NewFile()
			must(t, f.SetWorkbookProps(&excelize.WorkbookPropsOptions{Date1904: &from1904}))
			style, err := f.NewStyle(&c.style)
			must(t, errors.Join(err, f.SetCellValue("Sheet1", "B2", c.value), f.SetCellStyle("Sheet1", "B2", "B2", style)))
			if got := read(saved(t, f)); got != "Sheet1: \nSheet1: |"+c.want {
				t.Errorf("%v, from 1904 %v: got %q; want %s", c.value, from1904, got, c.want)
			}
		}
	}
}

// edited returns a workbook with its first sheet's XML changed.
func edited(t *testing.T, file []byte, from, to string) []byte {
	t.Helper()
	return repacked(t, file, func(name, text string) (string, string) {
		if strings.HasSuffix(name, "sheet1.xml") {
			text = strings.Replace(text, from, to, 1)
		}
		return name, text
	})
}

func repacked(t *testing.T, file []byte, change func(name, text string) (string, string)) []byte {
	t.Helper()
	r, err := zip.NewReader(bytes.NewReader(file), int64(len(file)))
	must(t, err)
	var out bytes.Buffer
	w := zip.NewWriter(&out)
	for _, part := range r.File {
		in, err := part.Open()
		must(t, err)
		text, err := io.ReadAll(in)
		must(t, err)
		name, changed := change(part.Name, string(text))
		into, err := w.Create(name)
		must(t, err)
		_, err = io.WriteString(into, changed)
		must(t, err)
	}
	must(t, w.Close())
	return out.Bytes()
}

func TestSheetsAndRefusals(t *testing.T) {
	f := excelize.NewFile()
	_, err := f.NewSheet("Old")
	must(t, errors.Join(err, f.SetSheetCol("Sheet1", "A1", &[]int{1, 2}), f.SetCellValue("Old", "A1", 3), f.SetSheetVisible("Old", false)))
	file := saved(t, f)
	var bomb bytes.Buffer
	w := zip.NewWriter(&bomb)
	_, err = w.CreateRaw(&zip.FileHeader{Name: "xl/worksheets/sheet1.xml", UncompressedSize64: 256<<20 + 1})
	must(t, errors.Join(err, w.Close()))
	for i, c := range []struct {
		file []byte
		want string
	}{
		{file, "Sheet1: 1\nSheet1: 2\nOld (hidden): 3"},
		{edited(t, file, "<v>2</v>", "<f>A1*2</f><v></v>"), "Sheet1: 1\nSheet1: " + table.Uncomputed + "\nOld (hidden): 3"},
		{edited(t, file, "<v>2</v>", "<f>A1*2</f><v>2</v>"), "Sheet1: 1\nSheet1: 2\nOld (hidden): 3"},
		{edited(t, file, `<row r="2"`, `<<row r="2"`), "the file is an archive or a damaged workbook;"},
		{edited(t, file, "</sheetData></worksheet>", ""), "the file is an archive or a damaged workbook;"},
		{edited(t, file, `<row r="2"`, `<row r="2000000"`), "the file is an archive or a damaged workbook;"},
		{edited(t, file, `<c r="A2"><v>2</v>`, `<c t="s"><v>9</v>`), "the file is an archive or a damaged workbook;"},
		{edited(t, file, `<row r="2"><c r="A2"><v>2</v>`, `<row><c/><c t="d"><v>2026-01-31T00:00:00Z</v>`), "Sheet1: 1\nSheet1: |2026-01-31\nOld (hidden): 3"},
		{edited(t, file, `<c r="A2"><v>2</v>`, `<c t="inlineStr"><is><r><t>a_x0020_</t></r><r><t>b</t></r><rPh><t>c</t></rPh></is>`), "Sheet1: 1\nSheet1: a b\nOld (hidden): 3"},
		{repacked(t, file, func(name, text string) (string, string) { // every part at the root
			return strings.TrimPrefix(name, "xl/"), strings.ReplaceAll(text, "xl/", "")
		}), "Sheet1: 1\nSheet1: 2\nOld (hidden): 3"},
		{repacked(t, file, func(name, text string) (string, string) {
			return strings.ReplaceAll(name, "/", `\`), strings.ReplaceAll(text, `"Sheet1"`, `"Subscriptions export 2026-01-01 [now]"`)
		}), "Subscriptions export 2026-01-01 [now]: 1\nSubscriptions export 2026-01-01 [now]: 2\nOld (hidden): 3"},
		{file[:len(file)/2], "the file is an archive or a damaged workbook;"},
		{bomb.Bytes(), "the workbook is too large;"},
		{[]byte("\xd0\xcf\x11\xe0"), "the file is an .xls workbook or has a password;"},
	} {
		t.Run(fmt.Sprint(i), func(t *testing.T) {
			if got := read(c.file); got != c.want && !strings.HasPrefix(got, c.want+" want") {
				t.Errorf("got %q; want %q", got, c.want)
			}
		})
	}
}

func FuzzSheet(f *testing.F) {
	f.Add(`<row r="3" hidden="1"><c r="B3" s="1"><f>1</f><v>0</v></c></row><row><c t="s"><v>0</v></c></row></sheetData><mergeCell ref="B3:B9"/><sheetData>`)
	f.Fuzz(func(t *testing.T, rows string) {
		book := excelize.NewFile()
		must(t, book.SetSheetRow("Sheet1", "A1", &[]string{"id", "start"}))
		if got := read(edited(t, saved(t, book), "</sheetData>", rows+"</sheetData>")); !strings.HasPrefix(got, "Sheet1: ") && !strings.HasPrefix(got, "the ") {
			t.Errorf("got %q", got)
		}
	})
}

func TestAMergedCellFillsOnlyItsOwnRows(t *testing.T) {
	f := excelize.NewFile()
	must(t, errors.Join(f.SetSheetCol("Sheet1", "A1", &[]string{"a", "b", "c"}), f.SetCellValue("Sheet1", "B1", 5), f.MergeCell("Sheet1", "B1", "B2")))
	if got, want := read(saved(t, f)), "Sheet1: a|5\nSheet1: b|5\nSheet1: c"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
