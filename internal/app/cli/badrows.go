package cli

import (
	"cmp"
	"errors"
	"io"
	"slices"
	"strings"
	"unicode"

	"github.com/billcycle/billcycle/internal/app/render"
	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/internal/core/words"
	"github.com/billcycle/billcycle/internal/text/table"
	"github.com/billcycle/billcycle/schedule"
)

const (
	mostRowsTold = 100
	mostCauses   = 50
)

// badRows tells of a file's first bad rows one by one, and counts the rest by
// cause: the wrong file of plans makes every row bad in the same way.
type badRows struct {
	stderr io.Writer
	file   string
	told   int
	causes []cause
	others int64 // rows with a cause for which there was no room
	said   []render.Remark
}

// kind is what the problems of many rows share: their code, and their field without its indexes.
type kind struct{ code, field string }

type cause struct {
	kind
	example string // the first row that was counted
	rows    int64
}

func (b *badRows) add(row table.BadRow) {
	if b.told == mostRowsTold {
		b.count(row)
		return
	}
	b.told++
	for _, problem := range problemsOf(row.Err) {
		b.say(kindOf(problem).code, describe(row, problem))
	}
}

func (b *badRows) say(code, text string) {
	text = b.file + ": " + text
	say(b.stderr, text)
	b.said = append(b.said, render.Remark{Kind: "bad row", Code: code, Text: text})
}

// count adds a row once to each of its causes.
func (b *badRows) count(row table.BadRow) {
	var seen []kind
	noRoom := false
	for _, problem := range problemsOf(row.Err) {
		k := kindOf(problem)
		switch i := slices.IndexFunc(b.causes, func(c cause) bool { return c.kind == k }); {
		case slices.Contains(seen, k):
		case i >= 0:
			b.causes[i].rows++
		case len(b.causes) < mostCauses:
			b.causes = append(b.causes, cause{k, describe(row, problem), 1})
		default:
			noRoom = true
		}
		seen = append(seen, k)
	}
	if noRoom {
		b.others++
	}
}

func (b *badRows) tellCounts() {
	for _, c := range b.causes {
		b.say(c.code, words.Count(c.rows, "more row")+" like "+c.example)
	}
	if b.others > 0 {
		b.say("", words.Count(b.others, "more row")+" with other causes")
	}
	b.causes, b.others = nil, 0
}

func problemsOf(err error) []error {
	if fields, ok := errors.AsType[schedule.FieldErrors](err); ok {
		return fields.Unwrap()
	}
	return []error{err}
}

func kindOf(problem error) kind {
	field, _ := errors.AsType[schedule.FieldError](problem)
	return kind{cmp.Or(field.Code, code.Of(problem)), strings.Join(strings.FieldsFunc(field.Path, unicode.IsDigit), "")}
}

var rowHints = map[string]string{
	code.AmbiguousDate: " (settle it with --date-order day-first or month-first)",
	code.NoPlans:       " (give them with --plans)",
}

func describe(row table.BadRow, problem error) string {
	return row.Place() + problem.Error() + rowHints[kindOf(problem).code]
}
