package table

import (
	"cmp"
	"slices"
	"strings"

	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/core/code"
)

// Place is a column that the user names, whether or not a field has it.
type Place struct {
	index int   // -1 for a field that has only a default
	field Field // -1 for none
}

// Find returns the column that an option names: by its title, its number as in #3, or its field.
func (h *Header) Find(o Option, name string) (Place, error) {
	switch found := named(h.titles, name); len(found) {
	case 0:
	case 1:
		return Place{found[0], Field(slices.IndexFunc(h.columns, func(c column) bool { return c.at == found[0] }))}, nil
	default:
		return Place{}, code.Errorf(code.RepeatedColumn, "%s names the column %s, which the header has twice; want its number, %s or %s",
			h.Namer.Name(o), check.Quote(name), h.handle(found[0]), h.handle(found[1]))
	}
	own := h.schema.ownName(name)
	if f := Field(slices.IndexFunc(h.columns, func(c column) bool { return c.name == own })); f >= 0 && h.Has(f) {
		return Place{h.columns[f].at, f}, nil
	}
	return Place{}, h.unknown(o, name)
}

// Use is [Header.Find] for a column that goes into the answer, and so is not among the unused. It keeps any warning.
func (h *Header) Use(o Option, name string) (Place, error) {
	at, err := h.Find(o, name)
	if err == nil && at.index >= 0 && h.uses[at.index] == free {
		h.uses[at.index] = ignored
	}
	return at, err
}

// Called returns the name that a column was found by, or in place of its number its title.
func (h *Header) Called(c Place, name string) string {
	if c.index >= 0 && strings.HasPrefix(name, "#") {
		return cmp.Or(h.titles[c.index], name)
	}
	return name
}

func (h *Header) unknown(o Option, title string) error {
	return code.Errorf(code.UnknownColumn, "%s names the column %s; want one of the columns: %s", h.Namer.Name(o), check.Quote(title), h.found())
}

// In returns the row's cell in a column, or if that is empty what its field has in its place.
func (r *Row) In(c Place) string {
	if text := r.at(c.index); text != "" || c.field < 0 {
		return text
	}
	return r.Text(c.field)
}
