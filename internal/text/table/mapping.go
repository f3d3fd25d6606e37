package table

import (
	"strings"

	"github.com/billcycle/billcycle/internal/text/input"
)

// Mapping is what the user says about a table.
type Mapping struct {
	// Columns are FIELD=HEADER, Defaults FIELD=VALUE, and Ignore HEADER. A header may be #3 for the third column.
	Columns, Defaults, Ignore []string
	// Sheet is the one to read, if not the first with a header.
	Sheet string
	// Dates settles those such as 01/02/2026.
	Dates input.Style
	Namer Namer
	// Shared is for a mapping that several files share. What does not apply to a file
	// is then no error, and what does is recorded here.
	Shared *Applied
}

// Applied is what files have taken from a mapping.
type Applied struct {
	Table, Sheet bool
	// Headers are those in Columns and Ignore that a table had.
	Headers []string
}

// HasColumns reports whether the mapping says anything that only a table can take.
func (m Mapping) HasColumns() bool { return len(m.Columns)+len(m.Defaults)+len(m.Ignore) > 0 }

// Cut returns the part for another table, whose fields and headers have a prefix, and the rest.
func (m Mapping) Cut(prefix string) (other, rest Mapping) {
	other, rest = Mapping{Dates: m.Dates}, m
	other.Columns, rest.Columns = cutEach(m.Columns, prefix)
	other.Defaults, rest.Defaults = cutEach(m.Defaults, prefix)
	other.Ignore, rest.Ignore = cutEach(m.Ignore, prefix)
	other.Namer = func(o Option, value string) string {
		if value != "" && o <= Ignore {
			value = prefix + value
		}
		return m.Namer.With(o, value)
	}
	return other, rest
}

// Trim returns the mapping for the only table that there is, for which a prefix is allowed but not needed.
func (m Mapping) Trim(prefix string) Mapping {
	prefixed, m := m.Cut(prefix)
	m.Columns, m.Defaults, m.Ignore = append(m.Columns, prefixed.Columns...), append(m.Defaults, prefixed.Defaults...), append(m.Ignore, prefixed.Ignore...)
	return m
}

func cutEach(texts []string, prefix string) (had, others []string) {
	for _, text := range texts {
		if bare, ok := strings.CutPrefix(text, prefix); ok {
			had = append(had, bare)
		} else {
			others = append(others, text)
		}
	}
	return had, others
}

// Option is something that the user can give, and so that a message may offer.
type Option uint8

// The options.
const (
	Column Option = iota
	Default
	Ignore
	SheetName
	Plans
	Set
	Usage
	Where
	Skip
	Event
	By
	Keep
)

// Namer words an option as its user would write it: a flag, or a field in Go. The value may be empty.
type Namer func(o Option, value string) string

// Name words an option alone.
func (n Namer) Name(o Option) string { return n.With(o, "") }

// With words an option with a value. A nil Namer uses plain words.
func (n Namer) With(o Option, value string) string {
	if n != nil {
		return n(o, value)
	}
	return strings.TrimSpace([...]string{"column", "default", "ignore", "sheet", "plans", "set", "usage", "where", "skip", "event", "by", "keep"}[o] + " " + value)
}
