package table

import (
	"iter"
	"slices"
	"strings"
	"sync/atomic"

	"github.com/billcycle/billcycle/internal/text/input"
)

// Header says where a table has each field.
type Header struct {
	// Layout is an index into the schema's Layouts, or -1.
	Layout int
	// Style is how the table writes numbers and dates.
	Style input.Style
	Namer Namer

	titleRow
	schema   *Schema
	sheet    *Sheet   // if the table is one
	columns  []column // by field: the schema's, then the members of its families
	uses     []use    // by title
	lastUsed int
	choice   Choice
	watched  []watch // the columns that speak of money and are not used
	*findings
}

// findings is what the rows have shown, for [File.Conclude].
type findings struct {
	// lost counts, by title, the rows in which a watched column or a cell that was passed over holds a value.
	lost       []atomic.Int64
	roundedTo  []atomic.Int32 // decimals, by field
	hiddenRows atomic.Int64
	totalsLine int // of the row of totals, once it has been skipped
}

func (h *Header) newFindings() *findings {
	return &findings{lost: make([]atomic.Int64, len(h.titles)), roundedTo: make([]atomic.Int32, len(h.columns))}
}

// column is where a field is.
type column struct {
	name       string
	at, orElse int // -1 for none
	rank       Rank
	inUTC      bool // its title says so
	fallback   string
}

// use is what becomes of a column.
type use uint8

const (
	free use = iota
	used
	passedOver
	ignored // by the user
)

func newHeader(m *matcher, row titleRow) *Header {
	h := &Header{titleRow: row, schema: m.Schema, uses: make([]use, len(row.titles))}
	h.Style, h.Namer = m.mapping.Dates, m.mapping.Namer
	h.Style.DecimalCommas = row.delimiter == ';'
	for _, spec := range m.Fields {
		h.field(spec.Name)
	}
	return h
}

// copy returns a header that has counted nothing yet, and keeps every row.
func (h *Header) copy() *Header {
	if h == nil {
		return nil
	}
	again := *h
	again.uses, again.watched, again.choice, again.findings = slices.Clone(h.uses), nil, nil, h.newFindings()
	return &again
}

// field returns the field with a name, and adds it if it is new.
func (h *Header) field(name string) Field {
	i := slices.IndexFunc(h.columns, func(c column) bool { return c.name == name })
	if i < 0 {
		i, h.columns = len(h.columns), append(h.columns, column{name: name, at: -1, orElse: -1})
	}
	return Field(i)
}

func (h *Header) finish() {
	for i := range h.titles {
		if h.uses[i] == used && h.needs(i) {
			h.lastUsed = i
		}
	}
	h.watchUnused()
	h.findings = h.newFindings()
}

// needs reports whether a row must reach to a column.
func (h *Header) needs(i int) bool {
	for f, c := range h.columns {
		if (c.at == i || c.orElse == i) && !h.IsLenient(Field(f)) {
			return true
		}
	}
	return false
}

// IsLenient reports whether a field is lenient and has its column by a common name.
func (h *Header) IsLenient(f Field) bool {
	return h.Rank(f) == ByCommonName && h.schema.Fields[f].Lenient
}

// Has reports whether a field has a column or a default.
func (h *Header) Has(f Field) bool { return h.columns[f].at >= 0 || h.columns[f].fallback != "" }

// Rank returns how a field came by its column, or 0 if it has none.
func (h *Header) Rank(f Field) Rank { return h.columns[f].rank }

// Name returns our own name for a field.
func (h *Header) Name(f Field) string { return h.columns[f].name }

// Title returns the title of a field's column, or "".
func (h *Header) Title(f Field) string {
	if i := h.columns[f].at; i >= 0 {
		return h.titles[i]
	}
	return ""
}

// Members yields the fields of a family that the table has, each with its name after the dot.
func (h *Header) Members(family Field) iter.Seq2[Field, string] {
	return func(yield func(Field, string) bool) {
		for f := Field(len(h.schema.Fields)); int(f) < len(h.columns); f++ {
			if name, ok := strings.CutPrefix(h.Name(f), h.Name(family)); ok && !yield(f, name) {
				return
			}
		}
	}
}
