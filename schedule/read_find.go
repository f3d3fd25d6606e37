package schedule

import (
	"slices"

	"github.com/rickb777/date"
)

// Find returns the charge that has the given key, or that a correction with the
// given key belongs to, if the schedule has it.
func (s *Schedule) Find(key string) (Charge, bool) {
	at, _, ok := s.parseKey(key)
	if !ok {
		return Charge{}, false
	}
	return s.chargeAt(at, nil)
}

// chargeAt returns the charge in a slot, if there is one.
func (s *Schedule) chargeAt(at slot, trace *trace) (c Charge, ok bool) {
	switch {
	case len(s.stretches) == 0:
	case at.kind == KindExtra:
		c, ok = s.extraAt(at.start, trace)
	case at.kind == KindUsage:
		c, ok = s.usageAt(at.start, trace)
	default:
		c, ok = s.feeAt(at, trace)
	}
	if !ok || c.slot() != at || !c.Date.Before(horizon) {
		return Charge{}, false
	}
	return c, true
}

func (s *Schedule) extraAt(due date.Date, trace *trace) (Charge, bool) {
	if s.annex == nil {
		return Charge{}, false
	}
	i, ok := slices.BinarySearchFunc(s.annex.extras, due, func(day *extras, due date.Date) int { return int(day.due.Sub(due)) })
	if !ok {
		return Charge{}, false
	}
	return s.extraCharge(s.annex.extras[i], trace)
}

func (s *Schedule) usageAt(start date.Date, trace *trace) (Charge, bool) {
	if s.usage() == nil {
		return Charge{}, false
	}
	var span usageSpan
	if !s.usage().find(&span, start) || !span.due.Before(horizon) {
		return Charge{}, false
	}
	c := s.usageCharge(&span, trace)
	return c, !c.Total.IsZero()
}

func (s *Schedule) feeAt(at slot, trace *trace) (Charge, bool) {
	st, p, ok := s.partAt(at)
	if !ok || !p.due.Before(horizon) {
		return Charge{}, false
	}
	var c Charge
	s.charge(&c, &st, &p, trace)
	return c, p.listed(&c)
}

// partAt returns the only part that can hold a slot.
func (s *Schedule) partAt(at slot) (st stretch, p part, ok bool) {
	if at.kind == KindSetup {
		st, p = s.setup()
		return st, p, true
	}
	day := at.start
	if at.kind == KindCredit {
		day = day.Add(-1)
	}
	if day.Before(s.start) || !day.Before(horizon) {
		return st, p, false
	}
	st = s.stretches[s.stretchOn(day)]
	if !st.billed() {
		p, ok = st.balance()
		return st, p, ok
	}
	n := st.grid.Index(day)
	if st.cut(&p, n, st.grid.Period(n)); at.kind != KindCredit {
		return st, p, true
	}
	ok = st.owesCredit(&p)
	return st, *st.credit(&p), ok
}
