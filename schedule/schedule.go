package schedule

import (
	"iter"
	"sort"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/calendar"
)

// Schedule is all the charges of one subscription, worked out as they are read.
// It is immutable and safe to share. Make one with [New] or [Prepared.New]; the
// zero Schedule has no charges.
type Schedule struct {
	id               string
	start, paidStart date.Date
	opening          terms
	stretches        []stretch
	room             [2]stretch // most schedules need no more, and so one allocation
	shifter          *shifter
	cardInstallments int
	ignored          *[]int // rare, so it takes one word
}

// All yields every charge in order of date. An endless schedule stops with the
// year 9999.
func (s *Schedule) All() iter.Seq[Charge] { return s.Between(firstDay, horizon) }

// From yields the charges dated on or after day.
func (s *Schedule) From(day date.Date) iter.Seq[Charge] { return s.Between(day, horizon) }

// Between yields the charges dated from one day up to, but not including,
// another. Windows that follow each other yield every charge exactly once.
// Finding the window takes the same time at any age, and nothing is allocated.
//
// The zero date is before every charge: as from it means the beginning, and as
// until it leaves the window empty. For an open end, use [Schedule.From].
func (s *Schedule) Between(from, until date.Date) iter.Seq[Charge] {
	return func(yield func(Charge) bool) { s.read(from, until, yield) }
}

// Next returns the first charge dated on or after day, if there is one.
func (s *Schedule) Next(day date.Date) (Charge, bool) {
	for c := range s.From(day) {
		return c, true
	}
	return Charge{}, false
}

// Currency returns the ISO 4217 code of all the schedule's charges.
func (s *Schedule) Currency() string { return s.opening.Currency.Currency() }

func (s *Schedule) read(from, until date.Date, yield func(Charge) bool) {
	window := calendar.Period{Start: s.unshifted(from), End: s.unshifted(until)}
	if len(s.stretches) == 0 || !window.Start.Before(window.End) {
		return
	}
	if window.Start == s.start && !s.opening.prepared.setupFee.IsZero() {
		if st, p := s.setup(); !s.emit(&st, &p, window, yield) {
			return
		}
	}
	// A stretch settles up on the day after its last.
	for i := s.stretchOn(window.Start.Add(-1)); i < len(s.stretches) && s.stretches[i].from.Before(window.End); i++ {
		if !s.readStretch(&s.stretches[i], window, yield) {
			return
		}
	}
}

// stretchOn returns the index of the stretch that holds day, or 0 before the start.
func (s *Schedule) stretchOn(day date.Date) int {
	return sort.Search(len(s.stretches)-1, func(i int) bool { return s.stretches[i].to.After(day) })
}

func (s *Schedule) readStretch(st *stretch, window calendar.Period, yield func(Charge) bool) bool {
	if !st.billed() {
		p, due := st.balance()
		return !due || s.emit(st, &p, window, yield)
	}
	n := st.grid.Index(st.from.Max(window.Start.Add(-1)))
	for start := st.grid.Date(n); start.Before(st.to.Min(window.End)); n++ {
		var p part
		st.cut(&p, n, calendar.Period{Start: start, End: st.grid.Date(n + 1)})
		if !s.emit(st, &p, window, yield) {
			return false
		}
		if st.endsWithin(&p) {
			return s.emit(st, st.credit(&p), window, yield)
		}
		n, start = p.n, p.whole.End
	}
	return true
}

// emit yields the charge for p if it is in the window. After a recurring charge
// it goes on with those that differ only in their dates, which are nearly all
// charges, and leaves p at the last of them.
func (s *Schedule) emit(st *stretch, p *part, window calendar.Period, yield func(Charge) bool) bool {
	if !window.Contains(p.due) {
		return true
	}
	c, sameThrough := s.charge(st, p, nil)
	if !p.listed(&c) {
		return true
	}
	for inArrears := p.due != p.span.Start; ; c.Cycle++ {
		c.Date = s.shifted(p.due)
		if !yield(c) {
			return false
		}
		if c.Kind != KindRecurring || c.Cycle >= sameThrough {
			return true
		}
		next := calendar.Period{Start: c.Period.End, End: st.grid.Date(p.n + 2)}
		due := next.Start
		if inArrears {
			due = next.End
		}
		if next.End.After(st.to) || !due.Before(window.End) {
			return true
		}
		p.n, p.span, p.whole, p.due, c.Period = p.n+1, next, next, due, next
	}
}
