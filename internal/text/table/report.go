package table

import (
	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/schedule"
)

// Reporter is told what a reader finds besides good records, by one goroutine at a time.
type Reporter interface {
	Note(schedule.Note)
	// Warn is for what may bear on money and was not used.
	Warn(schedule.Note)
	Bad(BadRow)
}

// BadRow is a row that cannot be used, and holds up no other.
type BadRow struct {
	File string
	// Line is 0 in JSON that is read whole, where Err has the place.
	Line int
	// ID is the subscription's, if it could be read.
	ID  string
	Err error
}

// Place is what goes before a message about the row, such as `line 7, id "a": `.
func (b BadRow) Place() string {
	switch {
	case b.Line == 0 && b.ID == "":
		return ""
	case b.Line == 0:
		return "id " + check.Quote(b.ID) + ": "
	case b.ID == "":
		return check.Line(b.Line) + ": "
	default:
		return check.Line(b.Line) + ", id " + check.Quote(b.ID) + ": "
	}
}

// Named puts a file's name, if it has one, before its notes and warnings.
func Named(to Reporter, file string) Reporter {
	if file == "" {
		return to
	}
	return namedReporter{to, file + ": "}
}

type namedReporter struct {
	Reporter
	prefix string
}

func (r namedReporter) Note(n schedule.Note) { n.Text = r.prefix + n.Text; r.Reporter.Note(n) }
func (r namedReporter) Warn(n schedule.Note) { n.Text = r.prefix + n.Text; r.Reporter.Warn(n) }

// Refusal returns a row's problems as [schedule.FieldErrors], or nil if it has none.
func Refusal(problems check.List) error {
	if len(problems) == 0 {
		return nil
	}
	return check.As[schedule.FieldErrors](problems)
}
