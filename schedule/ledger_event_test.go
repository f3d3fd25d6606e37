package schedule_test

import (
	"time"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/schedule"
)

// waiting is what has been asked for and has not yet acted.
type waiting struct {
	cancel   bool
	cancelOn time.Time // at a term's end
	pause    bool
	resume   *schedule.Event
	change   schedule.Event
	// bareRestart is set if the change holds an event that only restarts.
	bareRestart bool
	// discountsFor is the plan in view when the change's discounts were given.
	discountsFor *schedule.Plan
	prices       []schedule.Event
}

func (l *ledger) endPeriod() {
	limit := l.deal.plan.MaxFailures
	l.suspended = limit > 0 && l.failures >= limit
	l.callInExtras()
	if l.waiting.cancel {
		l.ended = true
		return
	}
	if change := l.waiting.change; change.Type != 0 && !l.awaitsPaidStart(change) {
		l.waiting.change, l.waiting.bareRestart = schedule.Event{}, false
		l.change(change)
	}
	if !l.awaitsPaidStart(l.waiting.change) {
		for _, e := range l.waiting.prices {
			l.deal.plan = l.repriced(l.deal.plan, e)
		}
		l.waiting.prices = nil
	}
	if l.waiting.pause {
		l.paused = true
	}
	if l.waiting.resume != nil {
		l.resume(*l.waiting.resume)
	}
	l.waiting.pause, l.waiting.resume = false, nil
}

func (l *ledger) actsNow(e schedule.Event) bool {
	byDefault := e.When == 0 && e.Type != schedule.Cancel && e.Type != schedule.Pause
	return (e.When == schedule.Now || byDefault) && !l.deal.plan.SplitTotal
}

func (l *ledger) take(e schedule.Event) {
	switch e.Type {
	case schedule.PaymentFailed:
		l.failures++
		return
	case schedule.PaymentSucceeded:
		if l.suspended {
			l.lifted = l.today
		}
		l.clearFailures()
		return
	case schedule.Cancel:
		l.takeCancel(e)
	case schedule.Uncancel:
		l.waiting.cancel, l.waiting.cancelOn = false, time.Time{}
	case schedule.Pause:
		l.takePause(e)
	case schedule.Resume:
		l.takeResume(e)
	case schedule.Change:
		l.takeChange(e)
	}
	l.barrier = l.today
}

func (l *ledger) clearFailures() {
	l.failures = 0
	if !l.deal.plan.SplitTotal {
		l.suspended = false
	}
}

func (l *ledger) takeCancel(e schedule.Event) {
	switch {
	case l.actsNow(e):
		l.ended, l.day.forgone = true, e.Proration == schedule.NotProrated
	case e.When != schedule.TermEnd:
		l.waiting.cancel, l.waiting.cancelOn = true, time.Time{}
	case !l.deal.plan.SplitTotal:
		l.waiting.cancel, l.waiting.cancelOn = false, l.termEnd
	}
}

func (l *ledger) takePause(e schedule.Event) {
	l.waiting.resume = nil
	if l.actsNow(e) {
		l.paused, l.day.prorated, l.day.urgent = true, true, true
	} else if !l.paused {
		l.waiting.pause = true
	}
}

func (l *ledger) takeResume(e schedule.Event) {
	l.waiting.pause = false
	if e.By == schedule.Merchant {
		l.clearFailures()
	}
	if l.actsNow(e) {
		l.resume(e)
	} else if l.paused {
		l.waiting.resume = &e
	}
}

func (l *ledger) resume(e schedule.Event) {
	if l.paused && e.Cycle == schedule.Restart {
		l.restartGrid(date.Date{})
	}
	l.paused = false
}

func (l *ledger) restartGrid(anchor date.Date) {
	if !l.inTrials() {
		l.layGrid(l.today, l.today.Day(), anchor)
		l.period.end, l.day.replaced = l.today, true
	}
}
