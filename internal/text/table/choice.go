package table

import (
	"slices"
	"strings"

	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/internal/text/input"
)

// Choice says which rows to read. The zero value keeps them all.
type Choice []Condition

// Condition is that a column has one of some values, or with Skip that it has none of them.
type Condition struct {
	// Option is [Where] or [Skip].
	Option Option
	Column string
	Values []string

	at Place // once a header has placed it
}

// ParseChoice takes conditions that are each COLUMN=VALUE.
func ParseChoice(where, skip []string, namer Namer) (choice Choice, err error) {
	for i, text := range slices.Concat(where, skip) {
		option := Where
		if i >= len(where) {
			option = Skip
		}
		column, value, ok := strings.Cut(text, "=")
		if column = strings.TrimSpace(column); !ok || column == "" {
			return nil, code.Errorf(code.BadOption, "%s is %s; want COLUMN=VALUE", namer.Name(option), check.Quote(text))
		}
		c := Condition{Option: option, Column: column, Values: []string{strings.TrimSpace(value)}}
		choice = choice.with(c, func(other Condition) bool { return input.SameName(other.Column, column) })
	}
	return choice, nil
}

// with adds a condition. Values for one column are alternatives.
func (choice Choice) with(c Condition, sameColumn func(Condition) bool) Choice {
	i := slices.IndexFunc(choice, func(other Condition) bool { return other.Option == c.Option && sameColumn(other) })
	if i < 0 {
		return append(choice, c)
	}
	choice[i].Values = slices.Concat(choice[i].Values, c.Values)
	return choice
}

// Allows reports whether a row may stay if it has this text in the column.
func (c *Condition) Allows(text string) bool {
	has := slices.ContainsFunc(c.Values, func(value string) bool { return strings.EqualFold(value, text) || value == "" && IsNull(text) })
	return has == (c.Option == Where)
}

// Options words those that the choice came from.
func (choice Choice) Options(namer Namer) string {
	var names []string
	for _, c := range choice {
		names = append(names, namer.Name(c.Option))
	}
	return strings.Join(slices.Compact(names), " and ")
}

// Choose has [File.Rows] mark the rows that a choice leaves out.
func (h *Header) Choose(choice Choice) (err error) {
	for _, c := range choice {
		if c.at, err = h.Find(c.Option, c.Column); err != nil {
			return err
		}
		h.choice = h.choice.with(c, func(other Condition) bool { return other.at == c.at })
		h.markChosen(c.at.index)
	}
	return nil
}

// markChosen counts a column as used. If it holds money or an end, choosing by it does not apply that, so it keeps its warning.
func (h *Header) markChosen(i int) {
	if i < 0 || h.uses[i] == used {
		return
	}
	h.uses[i] = ignored
	if speaksOf(h.titles[i], stateWords) {
		h.watched = slices.DeleteFunc(h.watched, func(w watch) bool { return w.at == i })
	}
}

// leftOut never loses a row by a cell that cannot be trusted: such a row stays, to be reported.
func (r *Row) leftOut() bool {
	for i := range r.choice {
		c := &r.choice[i]
		text := r.In(c.at)
		doubtful := text == Uncomputed || r.Err != nil && (c.Option == Where || IsNull(text) && len(r.cells) > r.width)
		if !doubtful && !c.Allows(text) {
			return true
		}
	}
	return false
}
