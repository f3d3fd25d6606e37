package schedule

// settlement is what a day does about the charge that was running that morning.
// If its events ask for several, the last of these holds.
type settlement uint8

const (
	settleUnasked settlement = iota // as settleNow, if anything has changed
	settleNever
	settleLater // with the next bill
	settleNow
)

func (e *Event) settlement() settlement {
	switch {
	case e.Proration == NotProrated:
		return settleNever
	case e.Settle == PeriodEnd:
		return settleLater
	default:
		return settleNow
	}
}

// closeDay begins a new stretch if the day has changed anything, unless the
// running charge is to stand.
func (l *layout) closeDay() {
	if l.today.changedBy != (cause{}) && !l.ended {
		l.checkChanges()
	}
	day := l.today.day
	next := stretch{
		from: day, firstDue: day, to: never, lastDue: never, end: l.end,
		state: l.state(), cadence: l.cadence, terms: l.terms, term: l.term,
	}
	if next.inTrial {
		next.firstPaid = l.paid.grid.Date(int(l.paid.firstWhole))
	}
	begins := len(l.s.stretches) == 0 || l.settle(l.s.lastStretch(), &next)
	if u := l.s.usage(); u != nil && !next.inTrial {
		u.follow(&next)
	}
	if !begins {
		return
	}
	if next.terms.plan().SplitTotal {
		l.end = next.lastInstallmentEnd()
		next.end = l.end
	}
	l.s.stretches = append(l.s.stretches, next)
}

// settle ends the last stretch where the next begins, or reports that it goes on.
func (l *layout) settle(last, next *stretch) bool {
	asked, onCourse := l.today.settlement, next.state == last.state && next.cadence == last.cadence
	switch {
	case onCourse && asked == settleUnasked && (next.terms == last.terms || last.runsOver(next.from)):
		return false
	case onCourse && asked == settleNever && last.runsOver(next.from):
		annex := l.s.needAnnex()
		annex.restated, l.standing = append(annex.restated, *next), true
		return false
	case onCourse && asked == settleLater && last.runsOver(next.from):
		next.firstDue = next.periodEnd(next.from)
	}
	last.to, last.lastDue, last.forgoesCredit = next.from, next.firstDue, asked == settleNever
	next.installmentsPaid, l.standing = last.installmentsBy(next.from), false
	return true
}

// holdSettlements dates the settlements that wait. Each was put on its period's
// end, but goes with an earlier one that does not wait.
func (s *Schedule) holdSettlements() {
	for i := len(s.stretches) - 1; i > 0; i-- {
		st := &s.stretches[i]
		st.firstDue = st.firstDue.Min(st.lastDue)
		s.stretches[i-1].lastDue = st.firstDue
	}
}

func (s *Schedule) lastStretch() *stretch { return &s.stretches[len(s.stretches)-1] }
