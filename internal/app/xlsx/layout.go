package xlsx

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"
)

// styles are the numbers of those in the book.
type styles struct {
	title, rightTitle, text, prose, date, month int
	decimals                                    [5]int // as many as a currency may have
}

// layOut returns the book without any cells.
func layOut(sheets []Sheet) ([]byte, *styles, error) {
	book := excelize.NewFile()
	styles, err := addStyles(book)
	err = errors.Join(err, book.SetSheetName(book.GetSheetName(0), sheets[0].Name), book.SetDocProps(&excelize.DocProperties{Creator: "billcycle"}))
	for i := 0; i < len(sheets) && err == nil; i++ {
		if _, err = book.NewSheet(sheets[i].Name); err == nil {
			err = layOutSheet(book, &sheets[i])
		}
	}
	if err != nil {
		return nil, nil, err
	}
	empty, err := book.WriteToBuffer()
	return empty.Bytes(), styles, err
}

func addStyles(book *excelize.File) (s *styles, err error) {
	add := func(format string, style excelize.Style) int {
		style.CustomNumFmt = &format
		id, failure := book.NewStyle(&style)
		err = errors.Join(err, failure)
		return id
	}
	title := excelize.Style{Font: &excelize.Font{Bold: true, Family: "Calibri", Size: 11}, Border: []excelize.Border{{Type: "bottom", Style: 1, Color: "808080"}}}
	s = &styles{title: add("@", title), text: add("@", excelize.Style{})}
	title.Alignment = &excelize.Alignment{Horizontal: "right"}
	s.rightTitle = add("@", title)
	s.prose = add("General", excelize.Style{Alignment: &excelize.Alignment{WrapText: true, Vertical: "top"}})
	left := excelize.Style{Alignment: &excelize.Alignment{Horizontal: "left"}}
	s.date, s.month = add("yyyy-mm-dd", left), add("yyyy-mm", left)
	for n := range s.decimals {
		s.decimals[n] = add(strings.TrimSuffix("#,##0."+strings.Repeat("0", n), "."), excelize.Style{})
	}
	return s, err
}

func layOutSheet(book *excelize.File, sheet *Sheet) error {
	var rows rowCounter
	if rows.add(sheet.CSV); rows.n > mostRows {
		return errTooLong
	}
	titles, widths := measure(sheet)
	err := errors.Join(
		book.SetSheetDimension(sheet.Name, fmt.Sprint("A1:", columnName(len(titles)-1), rows.n)),
		book.SetPanes(sheet.Name, &excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"}),
		book.SetSheetProps(sheet.Name, &excelize.SheetPropsOptions{FitToPage: new(true)}),
		book.SetPageLayout(sheet.Name, &excelize.PageLayoutOptions{Orientation: new("landscape"), FitToWidth: new(1), FitToHeight: new(0)}))
	for i, width := range widths {
		err = errors.Join(err, book.SetColWidth(sheet.Name, columnName(i), columnName(i), float64(width)))
	}
	if sheet.Chart == nil || rows.n < 2 {
		return err
	}
	corner := fmt.Sprint("A", rows.n+2)
	if rows.n > mostRowsAboveChart {
		corner = columnName(len(titles)+1) + "2"
	} else { // a page break would cut it
		err = errors.Join(err, book.SetPageLayout(sheet.Name, &excelize.PageLayoutOptions{FitToHeight: new(1)}))
	}
	return errors.Join(err, book.AddChart(sheet.Name, corner, newChart(sheet, titles, rows.n)))
}

const (
	widest = 100
	// mostRowsAboveChart keeps it on the first screen. Past that, it goes beside the table.
	mostRowsAboveChart = 19
)

// measure fits each column to its longest cell: a number that does not fit shows as ###.
func measure(sheet *Sheet) (titles []string, widths []int) {
	const margin = 3
	r := newReader(sheet)
	for cells, err := r.Read(); err == nil; cells, err = r.Read() {
		if titles == nil {
			titles, widths = slices.Clone(cells), make([]int, len(cells))
		}
		for i, cell := range cells {
			width := utf8.RuneCountInString(cell)
			if cell != titles[i] && sheet.Kinds[titles[i]] == Number {
				width += width / 3 // for the separators
			}
			widths[i] = max(widths[i], min(width+margin, widest))
		}
	}
	return titles, widths
}

func newReader(sheet *Sheet) *csv.Reader {
	r := csv.NewReader(bytes.NewReader(sheet.CSV))
	r.ReuseRecord = true
	return r
}

func columnName(i int) string {
	name, _ := excelize.ColumnNumberToName(i + 1) // layOutSheet fails on a column that has none
	return name
}

func newChart(sheet *Sheet, titles []string, rows int) *excelize.Chart {
	cells := func(column, from, to int) string {
		return fmt.Sprintf("'%s'!$%s$%d:$%[2]s$%[4]d", sheet.Name, columnName(column), from, to)
	}
	ink := excelize.Font{Color: "404040"}
	chart := &excelize.Chart{
		Type: excelize.Col, VaryColors: new(false), GapWidth: new(uint(60)), Dimension: excelize.ChartDimension{Width: 760, Height: 380},
		Title:  excelize.ChartTitle{Paragraph: []excelize.RichTextRun{{Text: sheet.Chart.Title}}},
		Legend: excelize.ChartLegend{Position: "bottom"},
		XAxis:  excelize.ChartAxis{Font: ink, NumFmt: excelize.ChartNumFmt{CustomNumFmt: "yyyy-mm"}, TickLabelPosition: excelize.ChartTickLabelLow},
		YAxis:  excelize.ChartAxis{Font: ink, NumFmt: excelize.ChartNumFmt{CustomNumFmt: "#,##0"}, MajorGridLines: true},
	}
	colors := []string{"2F6DB5", "A6B1BD"} // the last column is the one that was asked for
	for i, title := range sheet.Chart.Columns {
		column := slices.Index(titles, title)
		chart.Series = append(chart.Series, excelize.ChartSeries{
			Name: cells(column, 1, 1), Categories: cells(0, 2, rows), Values: cells(column, 2, rows),
			Fill: excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{colors[min(len(sheet.Chart.Columns)-1-i, 1)]}},
		})
	}
	return chart
}
