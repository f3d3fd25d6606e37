package schedule_test

import (
	"cmp"
	"slices"
	"time"

	"github.com/rickb777/date"
	"github.com/shopspring/decimal"

	"github.com/billcycle/billcycle/calendar"
	"github.com/billcycle/billcycle/internal/testkit/gen/naive"
	"github.com/billcycle/billcycle/schedule"
)

// ledger is the billing rules done by hand: it lives through every day of a
// subscription and writes down what happens. It shares no logic with the
// engine, and is to stay slow and obvious.
type ledger struct {
	sub   schedule.Subscription
	today time.Time

	trials    []period // those still to come
	paidStart time.Time
	grid      naive.Grid
	terms     naive.Grid
	termEnd   time.Time
	period    period
	cycles    int
	// monthDay is the subscription's own, which an anchor may replace.
	monthDay int
	// putOff is set if the grid was laid by an anchor that is not prorated.
	putOff bool

	deal                     deal
	waiting                  waiting
	paused, suspended, ended bool
	failures                 int
	day                      happenings
	// No date may go back past barrier, and no offset past lifted either.
	barrier, lifted time.Time
	running         *run
	span            *span
	extras          []extra
	happened        []int // how often each event has
	// heldFees and heldUsage wait for a later bill.
	heldFees, heldUsage []entry
	// unpaid is the installments of a split total that have not begun.
	unpaid []int64

	entries       []entry
	statuses      []schedule.Status // one a day, up to the end
	inForce       []string          // and the terms, in the words of termsText
	ignored       []int
	billedRecords int
	// refused is set if a trial's end or a bill was moved against the rules.
	refused    bool
	keepsTerms bool
}

func keepLedger(sub schedule.Subscription, until date.Date) *ledger {
	return openLedger(sub).liveUntil(until)
}

func (l *ledger) liveUntil(until date.Date) *ledger {
	for ; !l.refused && l.today.Before(until.UTC()); l.today = naive.Next(l.today) {
		l.live()
	}
	slices.SortStableFunc(l.entries, inOrder)
	slices.Sort(l.ignored)
	return l
}

func currencyOf(sub schedule.Subscription) string {
	return cmp.Or(sub.Currency, sub.Plan.Currency, sub.Plan.DefaultCurrency)
}

func openLedger(sub schedule.Subscription) *ledger {
	start, plan := sub.Start.UTC(), &sub.Plan
	l := &ledger{sub: sub, today: start, happened: make([]int, len(sub.Events)), barrier: start, monthDay: sub.BillingMonthDay, deal: deal{
		plan: plan, digits: map[string]int{"JPY": 0, "USD": 2, "EUR": 2, "KWD": 3}[currencyOf(sub)],
		quantity: *cmp.Or(sub.Quantity, new(int64(1))), basePrice: *cmp.Or(sub.BasePrice, &decimal.Zero),
		taxes: ratesOf(sub.TaxPercent, sub.Taxes), discounts: sub.Discounts, quantities: sub.Quantities,
	}}
	carried := l.layTrials()
	l.layGrid(l.paidStart, carried, sub.Anchor)
	if plan.LengthIncludesTrial {
		l.layTerm(start)
	} else {
		l.layTerm(l.paidStart)
	}
	if plan.SplitTotal {
		total := sumOf(l.deal.parts(period{start: l.paidStart, cycle: 1}, true))
		l.unpaid = naive.Split(total, l.installments(), plan.Remainder)
	}
	if fee := l.deal.round(plan.SetupFee); fee > 0 {
		l.post(l.draft(schedule.KindSetup, run{deal: l.deal, from: start, until: start}, part{kind: schedule.LineSetup, amount: fee}))
	}
	return l
}

func (l *ledger) installments() int {
	if l.sub.Plan.BillingMonthDays != nil {
		return 2 * l.sub.Plan.Length
	}
	return 1 + (l.sub.Plan.Length-1)/max(l.sub.Plan.Frequency, 1)
}

// live goes through one day. After the end, only extras are left to bill.
func (l *ledger) live() {
	l.day = happenings{}
	alive := !l.ended
	if alive {
		l.dawn()
	}
	for i, e := range l.sub.Events {
		switch nth := l.occurrence(i); {
		case nth == 0, nth > 1 && l.ended:
		case e.Type == schedule.Extra:
			e.On = date.NewAt(l.today)
			l.extras = append(l.extras, extra{e, e.When != schedule.PeriodEnd})
		case l.ended:
			l.ignored = append(l.ignored, i)
		default:
			l.take(e)
		}
	}
	if alive {
		l.bill()
	}
	l.billExtras()
}

// occurrence returns which time it is that an event happens, if it does today, or 0.
func (l *ledger) occurrence(index int) int {
	e := l.sub.Events[index]
	on, repeat := e.On.UTC(), *cmp.Or(e.Repeat, &schedule.Repeat{Times: 1})
	days := naive.Grid{Through: on, Interval: repeat.Interval, Every: max(repeat.Frequency, 1), MonthDay: on.Day()}
	if l.today.Before(on) || l.happened[index] == repeat.Times || !l.today.Equal(on) && !days.Has(l.today) {
		return 0
	}
	l.happened[index]++
	return l.happened[index]
}

// dawn does what comes before the day's events.
func (l *ledger) dawn() {
	periodEnds := l.today.Equal(l.period.end)
	l.ended = l.today.Equal(l.sub.End.UTC()) || l.closes() && l.today.Equal(l.termEnd) ||
		l.today.Equal(l.waiting.cancelOn) || periodEnds && l.sub.Plan.SplitTotal && len(l.unpaid) == 0
	if l.today.Equal(l.termEnd) {
		l.termEnd = l.terms.After(l.today)
	}
	if periodEnds && !l.ended {
		l.endPeriod()
	}
}

// bill does what comes after them.
func (l *ledger) bill() {
	waits := l.waits()
	l.closeSpan(waits)
	l.settle(waits)
	if l.ended {
		l.callInBalance()
		return
	}
	if !l.today.Before(l.period.end) {
		l.beginPeriod()
	}
	if l.running == nil && !l.paused && !l.suspended {
		l.serve(waits)
	}
	l.meterToday()
	l.statuses = append(l.statuses, l.status())
	if l.keepsTerms {
		l.inForce = append(l.inForce, l.termsToday())
	}
}

func (l *ledger) status() schedule.Status {
	status := schedule.Status{
		State:  schedule.StateActive,
		Period: calendar.Period{Start: date.NewAt(l.period.start), End: date.NewAt(l.knownEnd())},
		Cycle:  l.period.cycle, PlanID: l.deal.plan.ID, Quantity: l.deal.quantity,
	}
	if !l.termEnd.IsZero() {
		status.TermEnd = date.NewAt(l.termEnd)
	}
	switch {
	case l.paused:
		status.State = schedule.StatePaused
	case l.suspended:
		status.State = schedule.StateSuspended
	case l.inTrials():
		status.State = schedule.StateTrial
	}
	return status
}
