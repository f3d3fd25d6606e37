package schedule

import (
	"cmp"
	"slices"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/internal/core/check"
)

// layout folds a subscription into stretches. It visits only the days on which
// something can happen, so its cost follows the events and not the age. Each
// such day goes the same way: what was pending acts, then the day's events,
// and if anything is different afterwards, one new stretch begins.
type layout struct {
	s              *Schedule
	anchor, ownEnd date.Date // the subscription's
	repriced       int       // how many amounts, for the limit
	problems       check.List

	inForce
	pending pending
	today   today
}

// inForce is how the subscription stands, until something changes it.
type inForce struct {
	terms    *terms
	cadence  cadence
	paid     cadence   // what follows the trials
	phaseEnd date.Date // of the trial phase, or never
	monthDay int       // the subscription's own, or 0
	term     term
	end      date.Date // the end that is known in advance, or never

	paused, suspended, ended bool
	standing                 bool // the running charge is on older terms
	failures                 int
}

// today is a day, and what its events ask for.
type today struct {
	day        date.Date
	changedBy  cause // the last change that acted
	settlement settlement
}

func (t *today) ask(s settlement) { t.settlement = max(t.settlement, s) }

func layOut(s *Schedule, sub *Subscription, events []action) check.List {
	l := layout{s: s, anchor: sub.Anchor, ownEnd: cmp.Or(sub.End, never), today: today{day: sub.Start}}
	if l.begin(sub); len(l.problems) > 0 {
		return l.problems
	}
	s.makeRoom(len(l.terms.plan().Trials) + 1 + len(events))
	s.laterTerms = slices.Grow(s.laterTerms, countChanges(events))
	for ; l.today.day.Before(horizon); l.today = (today{day: l.nextDay(events)}) {
		l.openDay()
		for ; len(events) > 0 && events[0].on == l.today.day && !l.ended; events = events[1:] {
			l.apply(&events[0])
		}
		if l.closeDay(); l.ended {
			break
		}
	}
	l.afterTheEnd(events)
	s.holdSettlements()
	s.usage().holdSpans()
	l.dateExtras()
	return l.problems
}

func (s *Schedule) makeRoom(stretches int) {
	switch {
	case cap(s.stretches) >= stretches: // left by the schedule that NewInto overwrites
	case stretches <= len(s.room):
		s.stretches = s.room[:0]
	default:
		s.stretches = make([]stretch, 0, stretches)
	}
}

func countChanges(events []action) (n int) {
	for i := range events {
		if events[i].typ == Change {
			n++
		}
	}
	return n
}

// afterTheEnd takes the events that are left. All but extras come too late, and
// so do the copies of one.
func (l *layout) afterTheEnd(events []action) {
	if l.ended {
		l.chargePendingExtras()
	}
	for i := range events {
		switch a, annex := &events[i], l.s.needAnnex(); {
		case a.isCopy && a.typ == Extra:
			annex.unmet.droppedExtras = append(annex.unmet.droppedExtras, a.extra)
		case a.isCopy:
		case a.typ == Extra:
			annex.addExtra(a.on, a.extra)
		default:
			annex.ignored = append(annex.ignored, int(a.index))
		}
	}
}

// openDay does what is due before the day's events.
func (l *layout) openDay() {
	day := l.today.day
	if day == l.end || day == l.pending.cancelOn {
		l.ended = true
		return
	}
	if day == l.s.start || day != l.phaseEnd && !l.waiting() || !l.cadence.grid.Has(day) {
		return
	}
	if day == l.phaseEnd {
		l.enterPhase(int(l.cadence.phase) + 1)
	}
	l.endPeriod()
}

func (f *inForce) state() State {
	switch {
	case f.ended:
		return StateEnded
	case f.paused:
		return StatePaused
	case f.suspended:
		return StateSuspended
	case f.cadence.inTrial:
		return StateTrial
	default:
		return StateActive
	}
}

// nextDay returns the next day on which something can happen.
func (l *layout) nextDay(events []action) date.Date {
	next := l.end.Min(l.phaseEnd).Min(cmp.Or(l.pending.cancelOn, never))
	if len(events) > 0 {
		next = next.Min(events[0].on)
	}
	if l.standing {
		next = next.Min(l.s.lastStretch().end)
	}
	if l.standing || l.waiting() {
		next = next.Min(l.cadence.periodEnd(l.today.day))
	}
	return next
}
