package workbook

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/billcycle/billcycle/internal/text/table"
)

// grid is a sheet's cells. It is read whole, as its end says which are merged.
type grid struct {
	rows   []row // from the first
	merges []merge
	// hasZeros says that a formula holds 0, and hasResults that one holds anything else.
	hasZeros, hasResults bool
}

type row struct {
	cells  []cell // by column, without the empty ones
	hidden bool
}

type cell struct {
	text        string
	format      *format // nil unless it holds a number
	column      int32   // from 0
	zeroFormula bool
}

func (r *row) find(column int32) (int, bool) {
	return slices.BinarySearchFunc(r.cells, column, func(c cell, column int32) int { return cmp.Compare(c.column, column) })
}

func (r *row) put(c cell) {
	if i, found := r.find(c.column); found {
		r.cells[i] = c
	} else {
		r.cells = slices.Insert(r.cells, i, c)
	}
}

// gridReader takes the elements of a sheet.
type gridReader struct {
	*book
	grid
	number int // of the row
	row    row
	cell   written
	inline richText
}

// written is a cell as the file has it.
type written struct {
	column               int
	kind, style, value   string
	hasValue, hasFormula bool
}

func (b *book) readGrid(part string) (*grid, error) {
	r := &gridReader{book: b}
	return &r.grid, b.walk(part, r.take)
}

func (r *gridReader) take(e event) error {
	switch {
	case e.name == "c" && !e.isEnd:
		return r.beginCell(e)
	case e.name == "c":
		return r.endCell()
	case e.closes("v"):
		r.cell.value, r.cell.hasValue = string(e.text), true
	case e.name == "f":
		r.cell.hasFormula = true
	case e.name == "row" && !e.isEnd:
		return r.beginRow(e)
	case e.name == "row":
		r.endRow()
	case e.name == "mergeCell" && !e.isEnd:
		return r.addMerge(e.attribute("ref"))
	default:
		r.inline.take(e)
	}
	return nil
}

func (r *gridReader) beginRow(e event) error {
	if r.number++; e.attribute("r") != "" {
		r.number, _ = strconv.Atoi(e.attribute("r"))
	}
	if r.number < 1 || r.number > excelize.TotalRows {
		return errForeign
	}
	r.row, r.cell = row{cells: r.row.cells[:0], hidden: isTrue(e.attribute("hidden")) || e.attribute("ht") == "0"}, written{}
	return nil
}

func (r *gridReader) endRow() {
	if len(r.row.cells) == 0 {
		return
	}
	if more := r.number - len(r.rows); more > 0 {
		r.rows = append(r.rows, make([]row, more)...)
	}
	into := &r.rows[r.number-1]
	into.cells, into.hidden = slices.Grow(into.cells, len(r.row.cells)), r.row.hidden
	for _, c := range r.row.cells {
		into.put(c)
	}
}

func (r *gridReader) beginCell(e event) (err error) {
	r.cell = written{column: r.cell.column + 1, kind: e.attribute("t"), style: e.attribute("s")}
	if name := e.attribute("r"); name != "" {
		r.cell.column, err = excelize.ColumnNameToNumber(strings.TrimRight(name, "0123456789"))
	}
	if r.number == 0 || r.cell.column > excelize.MaxColumns {
		return errForeign
	}
	return err
}

func (r *gridReader) endCell() error {
	c, err := r.value()
	if err != nil {
		return err
	}
	switch w := &r.cell; {
	case !w.hasFormula:
	case c.text == "" && (w.kind != "str" || !w.hasValue): // a formula may well give empty text
		c = cell{text: table.Uncomputed}
	case w.value == "0":
		c.zeroFormula, r.hasZeros = true, true
	default:
		r.hasResults = true
	}
	if c.column = int32(r.cell.column - 1); c.text != "" {
		r.row.cells = append(r.row.cells, c)
	}
	return nil
}

func (r *gridReader) value() (cell, error) {
	w, inline := &r.cell, r.inline.flush()
	switch value := strings.TrimSpace(w.value); {
	case w.kind == "inlineStr", value == "":
		return cell{text: cmp.Or(inline, w.value)}, nil
	case w.kind == "s":
		i, err := strconv.Atoi(value)
		if err != nil || i < 0 || i >= len(r.texts) {
			return cell{}, errForeign
		}
		return cell{text: r.texts[i]}, nil
	case w.kind == "b":
		return cell{text: strings.ToUpper(strconv.FormatBool(isTrue(value)))}, nil
	case w.kind == "d": // in ISO 8601, and as free of a zone as any other
		return cell{text: strings.TrimSuffix(strings.Replace(strings.TrimSuffix(value, "Z"), "T", " ", 1), " 00:00:00")}, nil
	case w.kind == "", w.kind == "n":
		f := &general
		if i, _ := strconv.Atoi(cmp.Or(w.style, "0")); i > 0 && i < len(r.formats) {
			f = &r.formats[i]
		}
		return cell{text: f.write(value, isTrue(r.Properties.From1904)), format: f}, nil
	default:
		return cell{text: w.value}, nil
	}
}
