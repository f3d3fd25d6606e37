package schedule

import "github.com/rickb777/date"

// NextNonZero is like [Schedule.Next], but passes over the charges of 0, such as
// a free trial's. If all that are left are 0, it says so without reading them.
func (s *Schedule) NextNonZero(day date.Date) (Charge, bool) {
	if len(s.stretches) == 0 {
		return Charge{}, false
	}
	for c := range s.Between(day, s.freeFrom()) {
		if !c.Total.IsZero() {
			return c, true
		}
	}
	return Charge{}, false
}

// freeFrom returns a day from which every charge is 0, or the horizon.
func (s *Schedule) freeFrom() date.Date {
	st := s.lastStretch()
	if !st.billed() || st.inTrial || !st.terms.endsUpFree() {
		return horizon
	}
	last := st.from // in the last period that may cost something
	for i := range st.terms.tariff().items {
		last = last.Max(st.endOfCycle(st.terms.tariff().items[i].cycles))
	}
	if u := s.usage(); u != nil && len(u.used) > 0 {
		last = last.Max(u.used[len(u.used)-1])
	}
	day := s.moved(st.periodEnd(last.Min(horizon)).Min(horizon))
	if s.annex != nil && len(s.annex.extras) > 0 {
		day = day.Max(s.annex.extrasByDate[len(s.annex.extras)-1].date)
	}
	return day.Add(1)
}

// endsUpFree reports whether a period without usage costs nothing once all that
// lasts only for a time is over. Until then, only a fee can make it cost more.
func (t *terms) endsUpFree() bool {
	unused := price{amount: t.unusedCost(t.tariff().meters)}
	return t.price(forever, never, false, nil).amount == 0 &&
		t.discounted(unused, occasion{cycle: forever, begins: never, ofUsage: true}, nil).amount == 0
}
