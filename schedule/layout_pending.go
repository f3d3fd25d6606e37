package schedule

import "github.com/rickb777/date"

// pending is what waits. All of it but cancelOn waits for the period's end.
type pending struct {
	cancel        bool
	cancelOn      date.Date // the end of a term
	change        change
	changedBy     cause
	prices        []waitingPrice
	pause, resume bool
	resumeRestart bool
	extras        []*extra
}

func (f *inForce) waitsForPaidStart(c *change) bool {
	return f.cadence.inTrial && (c.plan != nil || c.anchor != nil)
}

func (l *layout) changeIsDue() bool {
	return l.pending.change.exists() && !l.waitsForPaidStart(&l.pending.change)
}

func (l *layout) pricesAreDue() bool {
	return len(l.pending.prices) > 0 && !l.waitsForPaidStart(&l.pending.change)
}

// waiting reports whether endPeriod has anything to do.
func (l *layout) waiting() bool {
	p := &l.pending
	return p.cancel || p.pause || p.resume || len(p.extras) > 0 || l.changeIsDue() || l.pricesAreDue() ||
		l.suspended != l.tooManyFailures()
}

// endPeriod carries out what waited for the end of a period, in the order of the rules.
func (l *layout) endPeriod() {
	l.chargePendingExtras()
	if l.pending.cancel {
		l.ended = true
		return
	}
	l.suspended = l.tooManyFailures()
	if l.changeIsDue() {
		l.change(&l.pending.change, l.pending.changedBy)
		l.pending.change = change{}
	}
	if l.pricesAreDue() {
		for _, waiting := range l.pending.prices {
			l.reprice(waiting.repricing, waiting.cause)
		}
		l.pending.prices = nil
	}
	if l.pending.pause {
		l.paused, l.pending.pause = true, false
	}
	l.resume()
}
