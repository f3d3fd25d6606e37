package xlsx

import (
	"bufio"
	"context"
	"encoding/xml"
	"errors"
	"io"
	"regexp"
	"strconv"
	"strings"
	"time"
	"unicode/utf16"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/internal/core/code"
)

// rowWriter writes a sheet's cells. An error stays in w until it is flushed.
type rowWriter struct {
	*styles
	w       *bufio.Writer
	kinds   []Kind
	columns []string // their names, from A on
	row     string
}

func writeRows(ctx context.Context, out io.Writer, sheet *Sheet, styles *styles) error {
	w, r := rowWriter{styles: styles, w: bufio.NewWriterSize(out, 64<<10)}, newReader(sheet)
	for row := 1; ctx.Err() == nil; row++ {
		cells, err := r.Read()
		if errors.Is(err, io.EOF) {
			return w.w.Flush()
		}
		if err != nil {
			return err
		}
		for i := len(w.kinds); i < len(cells); i++ {
			w.kinds, w.columns = append(w.kinds, sheet.Kinds[cells[i]]), append(w.columns, columnName(i))
		}
		if err := w.writeRow(row, cells); err != nil {
			return err
		}
	}
	return ctx.Err()
}

func (w *rowWriter) writeRow(row int, cells []string) error {
	const longest = 32767
	w.row = strconv.Itoa(row)
	w.write(`<row r="`, w.row, `">`)
	for i, cell := range cells {
		switch kind := w.kinds[i]; {
		case len(cell) > longest && len(utf16.Encode([]rune(cell))) > longest:
			return code.Errorf(code.TooLarge, "the cell %s%d has more than the 32,767 characters that it can hold; want a file that ends in .csv", w.columns[i], row)
		case cell == "":
		case row == 1 && kind == Number:
			w.writeText(i, w.rightTitle, cell)
		case row == 1:
			w.writeText(i, w.title, cell)
		case kind == Number && w.writeNumber(i, cell):
		case kind == Date && w.writeDate(i, w.date, cell):
		case kind == Month && w.writeDate(i, w.month, cell+"-01"):
		case len(cell) > widest:
			w.writeText(i, w.prose, cell)
		default:
			w.writeText(i, w.text, cell)
		}
	}
	_, err := w.w.WriteString("</row>")
	return err
}

// writeNumber declines one that has more digits than a spreadsheet keeps. As text, it loses none.
func (w *rowWriter) writeNumber(column int, text string) bool {
	const mostDigits = 15
	whole, fraction, _ := strings.Cut(strings.TrimPrefix(text, "-"), ".")
	if len(whole)+len(fraction) > mostDigits || len(fraction) >= len(w.decimals) || !isDigits(whole) || !isDigits(fraction) {
		return false
	}
	w.open(column, w.decimals[len(fraction)])
	w.write(`"><v>`, text, "</v></c>")
	return true
}

func isDigits(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool { return r < '0' || r > '9' })
}

var dayZero = date.New(1899, 12, 30)

// writeDate declines one after the year 9999, as the end of a last period may be.
func (w *rowWriter) writeDate(column, style int, text string) bool {
	t, err := time.Parse(time.DateOnly, text)
	if err != nil {
		return false
	}
	w.open(column, style)
	w.write(`"><v>`, strconv.Itoa(int(date.NewAt(t).Sub(dayZero))), "</v></c>")
	return true
}

// looksEscaped finds what a reader would take for the code of a character, as in _x0041_.
var looksEscaped = regexp.MustCompile(`_(x[[:xdigit:]]{4})`)

// writeText drops the apostrophe that keeps a cell of CSV from being a formula: here, its type does that.
func (w *rowWriter) writeText(column, style int, text string) {
	if text = strings.TrimPrefix(text, "'"); strings.Contains(text, "_x") {
		text = looksEscaped.ReplaceAllString(text, "_x005F_$1")
	}
	w.open(column, style)
	w.write(`" t="inlineStr"><is><t xml:space="preserve">`)
	_ = xml.EscapeText(w.w, []byte(text))
	w.write("</t></is></c>")
}

func (w *rowWriter) open(column, style int) {
	w.write(`<c r="`, w.columns[column], w.row, `" s="`, strconv.Itoa(style))
}

func (w *rowWriter) write(texts ...string) {
	for _, text := range texts {
		_, _ = w.w.WriteString(text)
	}
}
