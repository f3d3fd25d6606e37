package schedule

import (
	"sort"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/calendar"
)

// read yields the charges dated in a window. Below it, a window is one of due
// days, in which fees and usage come in the order of their dates.
func (s *Schedule) read(from, until date.Date, yield func(Charge) bool) {
	window := calendar.Period{Start: s.unmoved(from), End: s.unmoved(until)}
	if s.annex == nil {
		s.readFees(window, yield)
		return
	}
	// The rest is read in pieces, from one extra to the next.
	extras := s.annex.extrasByDate
	for _, day := range extras[sort.Search(len(extras), func(i int) bool { return !extras[i].date.Before(from) }):] {
		if !day.date.Before(until.Min(horizon)) {
			break
		}
		after := day.due.Add(1).Max(s.unmoved(day.date)).Min(s.unmoved(day.date.Add(1)))
		if !s.readUsageAndFees(calendar.Period{Start: window.Start, End: after}, yield) {
			return
		}
		if c, listed := s.extraCharge(day, nil); listed && !yield(c) {
			return
		}
		window.Start = after
	}
	s.readUsageAndFees(window, yield)
}

func (s *Schedule) readFees(window calendar.Period, yield func(Charge) bool) bool {
	if len(s.stretches) == 0 || !window.Start.Before(window.End) {
		return true
	}
	if window.Start == s.start && !s.opening.tariff().setupFee.IsZero() {
		if st, p := s.setup(); !s.emit(&st, &p, window, yield) {
			return false
		}
	}
	i := sort.Search(len(s.stretches)-1, func(i int) bool { return !s.stretches[i].lastDue.Before(window.Start) })
	for ; i < len(s.stretches) && s.stretches[i].firstDue.Before(window.End); i++ {
		if !s.readStretch(&s.stretches[i], window, yield) {
			return false
		}
	}
	return true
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
		if st.owesCredit(&p) {
			return s.emit(st, st.credit(&p), window, yield)
		}
		n, start = p.n, p.whole.End
	}
	return true
}

// emit yields the charge for p if it is in the window, and then any that differ
// from it only in their dates. It leaves the last of them in p.
func (s *Schedule) emit(st *stretch, p *part, window calendar.Period, yield func(Charge) bool) bool {
	if !window.Contains(p.due) {
		return true
	}
	var c Charge
	sameThrough := s.charge(&c, st, p, nil)
	if p.listed(&c) && !yield(c) {
		return false
	}
	if c.Kind != KindRecurring || !c.Period.End.Before(window.End) {
		return true
	}
	var r renewals // set field by field, as a literal would be built and then copied
	r.first, r.grid, r.n, r.cycle, r.start, r.end = &c, &st.grid, p.n, c.Cycle, c.Period.Start, c.Period.End
	r.lastCycle, r.before, r.through = sameThrough, window.End.Min(st.to), st.end
	if r.inArrears = p.due != p.span.Start; r.inArrears {
		r.through = st.to.Min(window.Last())
	}
	more := r.emit(s, yield)
	p.n, p.whole = r.n, calendar.Period{Start: r.start, End: r.end}
	p.span = p.whole
	return more
}
