package table

import (
	"cmp"
	"errors"
	"iter"
	"slices"
	"time"

	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/internal/core/words"
	"github.com/billcycle/billcycle/internal/text/input"
)

// Row is a row of a table. Its methods read a field's cell, or the default if that
// is empty. They return the zero value for none, and add what is wrong to Problems.
type Row struct {
	*Header
	Line int
	// LeftOut says that the row is not among those that [Header.Choose] was given.
	LeftOut bool
	// Err says that the cells cannot be trusted: they may not be in their columns, or one is a formula without a value.
	Err      error
	Problems check.List
	// Zone, if the caller sets it, is where an instant becomes a date.
	Zone *time.Location

	cells []string
	lost  []int64 // in this chunk
}

// Rows yields the rows of a chunk that are not empty, each in the same Row.
// A cell's text is part of the chunk's: clone it to keep it for long.
func (f *File) Rows(c Chunk) iter.Seq[*Row] {
	return func(yield func(*Row) bool) {
		h := f.Header
		r := &Row{Header: h, Line: c.line}
		if c.tooLong {
			r.Err = f.chunks.errTooLong()
			yield(r)
			return
		}
		r.lost = make([]int64, len(h.titles))
		for text, more := c.text, true; text != "" && more; {
			record := h.scan(text, r.cells[:0])
			switch r.cells = record.cells; {
			case !slices.ContainsFunc(r.cells, func(cell string) bool { return cell != "" }):
			case c.last && isBlank(text[record.size:]) && r.isTotals():
				h.totalsLine = r.Line
			default:
				r.begin(&record)
				more = yield(r)
			}
			text, r.Line = text[record.size:], r.Line+record.lines
		}
		for i, n := range r.lost {
			h.lost[i].Add(n)
		}
	}
}

// begin readies the row for the cells that it now has.
func (r *Row) begin(record *record) {
	r.Err, r.Problems, r.Zone = r.checkShape(record), r.Problems[:0], nil
	if r.LeftOut = r.leftOut(); r.LeftOut {
		return
	}
	if r.sheet != nil {
		r.Err = cmp.Or(r.Err, r.checkFormulas())
	}
	if r.sheet != nil && r.sheet.HidesRow(r.Line) {
		r.hiddenRows.Add(1)
	}
	for _, w := range r.watched {
		r.countLost(w)
	}
}

// checkFormulas refuses a formula without a value where it would pass for text. Elsewhere it fails when it is parsed.
func (r *Row) checkFormulas() error {
	if !slices.Contains(r.cells, Uncomputed) {
		return nil
	}
	var problems check.List
	for f, spec := range r.schema.Fields {
		if spec.Verbatim && r.Cell(Field(f)) == Uncomputed {
			problems = append(problems, uncomputed(spec.Name))
		}
	}
	for _, c := range r.choice {
		if r.In(c.at) == Uncomputed {
			problems = append(problems, uncomputed(c.Column))
		}
	}
	return Refusal(problems)
}

func uncomputed(field string) check.Problem {
	return check.Problem{Path: field, Value: "a formula without a saved value", Code: code.Invalid,
		Want: "its value: open the workbook in a spreadsheet, let it calculate, and save it"}
}

func (h *Header) checkShape(r *record) error {
	// Even an empty cell too many may mean that the others have moved. A sheet's cannot.
	if r.err == nil && h.sheet == nil && (len(r.cells) > h.width || len(r.cells) <= h.lastUsed) {
		return code.Errorf(code.BadSyntax, "the row has %s; want %d as in the header, with quotes around any that holds %q",
			words.Count(len(r.cells), "cell"), h.width, h.delimiter)
	}
	return r.err
}

func (r *Row) at(i int) string {
	if uint(i) < uint(len(r.cells)) {
		return r.cells[i]
	}
	return ""
}

// Cell returns what the row itself has for a field.
func (r *Row) Cell(f Field) string {
	c := &r.columns[f]
	if text := r.at(c.at); text != "" {
		return text
	}
	return r.at(c.orElse)
}

// Text returns a field's cell as it is, or the default.
func (r *Row) Text(f Field) string {
	if text := r.Cell(f); text != "" {
		return text
	}
	return r.columns[f].fallback
}

// Value is like [Row.Text], but takes NULL and its like for an empty cell.
func (r *Row) Value(f Field) string {
	if c := &r.columns[f]; c.at < 0 { // as for most fields of most tables
		return c.fallback
	}
	return r.value(f)
}

func (r *Row) value(f Field) string {
	if text := r.Cell(f); !IsNull(text) {
		return text
	}
	return r.columns[f].fallback
}

// Fail records what a field should have held.
func (r *Row) Fail(f Field, want string) {
	r.Record(f, r.Text(f), errors.New(want))
}

// Read parses a field's value if it has one. The error of parse says what is wanted.
func Read[T any](r *Row, f Field, parse func(string) (T, error)) (value T) {
	text := r.Value(f)
	if text == "" {
		return value
	}
	value, err := parse(text)
	r.Record(f, text, err)
	return value
}

// Record adds the error, if any, from parsing a field's text. It says what is wanted.
func (r *Row) Record(f Field, text string, err error) {
	if err == nil {
		return
	}
	problem := input.Problem(r.Name(f), text, err)
	if text == Uncomputed {
		problem = uncomputed(r.Name(f))
	}
	if !slices.Contains(r.Problems, problem) { // a cell may be read twice
		r.Problems = append(r.Problems, problem)
	}
}
