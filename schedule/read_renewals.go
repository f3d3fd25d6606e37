package schedule

import (
	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/calendar"
)

// renewals is a run of whole periods at one price, as nearly all charges are.
type renewals struct {
	first     *Charge
	grid      *calendar.Grid
	inArrears bool
	// The last period so far has number n in the grid, and this cycle, start and end.
	n, cycle   int
	start, end date.Date
	// The run stops with a cycle, with the last period that begins before a day,
	// or with the last that ends by a day.
	lastCycle       int
	before, through date.Date
}

// emit yields the charges after the first. They are made a few at a time: a
// processor stalls if it must copy a charge whose dates it has only just written.
func (r *renewals) emit(s *Schedule, yield func(Charge) bool) bool {
	var batch [4]Charge
	for {
		made := r.fill(s, batch[:])
		for i := range made {
			if !yield(batch[i]) {
				return false
			}
		}
		if made < len(batch) {
			return true
		}
	}
}

// fill makes the next charges, and returns how many there were.
func (r *renewals) fill(s *Schedule, batch []Charge) int {
	for i := range batch {
		start, end := r.end, r.grid.Date(r.n+2)
		if r.cycle >= r.lastCycle || !start.Before(r.before) || end.After(r.through) {
			return i
		}
		r.n, r.cycle, r.start, r.end = r.n+1, r.cycle+1, start, end
		c, due := &batch[i], start
		if r.inArrears {
			due = end
		}
		if c.Kind == 0 {
			*c = *r.first
		}
		c.Date, c.Period.Start, c.Period.End, c.Cycle = s.moved(due), start, end, r.cycle
	}
	return len(batch)
}
