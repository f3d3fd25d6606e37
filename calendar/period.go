package calendar

import "github.com/rickb777/date"

// Period is the days from Start up to, but not including, End.
type Period struct {
	Start, End date.Date
}

// Contains reports whether d is one of the period's days.
func (p Period) Contains(d date.Date) bool {
	return !d.Before(p.Start) && d.Before(p.End)
}

// Last returns the period's last day, which is how people expect to see its end.
func (p Period) Last() date.Date { return p.End.Add(-1) }

// String returns the period as "[2026-01-01, 2026-02-01)".
func (p Period) String() string {
	return "[" + p.Start.String() + ", " + p.End.String() + ")"
}
