package cli

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/billcycle/billcycle/internal/app/billrun"
	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/core/words"
	"github.com/billcycle/billcycle/internal/text/input"
)

const (
	mostRowsTold = 100
	mostCauses   = 50
)

// badRows tells of a file's first bad rows one by one, and counts the rest by
// cause: the wrong file of plans makes every row bad in the same way.
type badRows struct {
	stderr io.Writer
	source string
	told   int
	causes []cause
	others int64 // rows with a cause for which there was no room
}

type cause struct {
	pattern string
	example string // the first row that was counted
	rows    int64
}

func (b *badRows) add(row billrun.BadRow) {
	messages := strings.Split(row.Err.Error(), "\n")
	if b.told == mostRowsTold {
		b.count(row, messages)
		return
	}
	b.told++
	for _, message := range messages {
		say(b.stderr, b.source+": "+describe(row, message))
	}
}

// count adds a row once to each of its causes.
func (b *badRows) count(row billrun.BadRow, messages []string) {
	var seen []string
	noRoom := false
	for _, message := range messages {
		pattern := patternOf(message)
		switch i := slices.IndexFunc(b.causes, func(c cause) bool { return c.pattern == pattern }); {
		case slices.Contains(seen, pattern):
		case i >= 0:
			b.causes[i].rows++
		case len(b.causes) < mostCauses:
			b.causes = append(b.causes, cause{pattern, describe(row, message), 1})
		default:
			noRoom = true
		}
		seen = append(seen, pattern)
	}
	if noRoom {
		b.others++
	}
}

func (b *badRows) tellCounts() {
	for _, c := range b.causes {
		say(b.stderr, fmt.Sprintf("%s: %s like %s", b.source, words.Count(c.rows, "more row"), c.example))
	}
	if b.others > 0 {
		say(b.stderr, fmt.Sprintf("%s: %s with other causes", b.source, words.Count(b.others, "more row")))
	}
}

// patternOf drops what differs from row to row: numbers, and text in quotes.
func patternOf(message string) string {
	pattern, quoted := make([]byte, 0, len(message)), false
	for i := 0; i < len(message); i++ {
		switch c := message[i]; {
		case c == '"':
			quoted = !quoted
		case quoted && c == '\\':
			i++
		case !quoted && (c < '0' || c > '9'):
			pattern = append(pattern, c)
		}
	}
	return string(pattern)
}

func describe(row billrun.BadRow, message string) string {
	where := ""
	if row.Line > 0 { // or the message has its place
		where = fmt.Sprintf("line %d: ", row.Line)
	}
	if row.Line > 0 && row.ID != "" {
		where = fmt.Sprintf("line %d, id %s: ", row.Line, check.Quote(row.ID))
	} else if row.ID != "" {
		where = "id " + check.Quote(row.ID) + ": "
	}
	if strings.HasSuffix(message, input.AmbiguousDate) {
		message += " (settle it with --date-order day-first or month-first)"
	} else if strings.HasSuffix(message, "no plans were given") {
		message += " (give them with --plans)"
	}
	return where + message
}
