package subscriptions

import (
	"errors"
	"strings"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/internal/text/table"
	"github.com/billcycle/billcycle/schedule"
)

// status is what a row's word for its state means for billing.
type status uint8

const (
	billing status = iota
	inTrial        // bills as well
	leaving        // at the end of its current period
	onHold
	stopped
)

var statusWords = wordsFor(map[status]string{
	billing: "active live current pastdue overdue unpaid delinquent dunning " +
		"paid paying subscribed renewing future scheduled pending incomplete",
	inTrial: "trial trialing trialling intrial ontrial",
	leaving: "nonrenewing pendingcancel pendingcancellation canceling cancelling",
	onHold:  "paused onhold hold suspended frozen",
	stopped: "canceled cancelled expired ended inactive churned terminated closed completed finished stopped lapsed " +
		"deleted trash switched failed incompleteexpired unsubscribed",
})

func (r *rowReader) parseStatus(text string) (status, error) {
	s, ok := statusWords[word(strings.TrimPrefix(strings.ToLower(text), "wc-"))]
	if !ok {
		return 0, errors.New("a known one, such as active, trialing, past_due, canceled, expired, paused or on_hold; or the column set aside with " + r.Namer.Name(table.Ignore))
	}
	return s, nil
}

func (r *rowReader) readStatus() { r.state = readOnce(r.Row, colStatus, &r.statuses, r.parseStatus) }

// readStops adds the cancels that the row speaks of. Whichever acts first ends the subscription.
func (r *rowReader) readStops(plan *schedule.Plan) {
	if !r.hasStops {
		return
	}
	mark := len(r.Problems)
	state, atPeriodEnd := r.state, r.Bool(colCancelAtPeriodEnd)
	cancel, ended := r.Date(colCancel), r.Date(colEnded)
	if len(r.Problems) > mark {
		return
	}
	if state == inTrial {
		state = billing
	}
	hasEnd := !ended.IsZero() || !r.sub.End.IsZero()
	onlyRequest := r.layout.cancelIsRequest && !atPeriodEnd && r.Has(colCancelAtPeriodEnd) && r.Rank(colCancel) != table.ByUser
	switch {
	case onlyRequest && hasEnd:
	case onlyRequest && state == billing:
		r.PassOver(colCancel)
	case !cancel.IsZero():
		r.addCancel(colCancel, cancel, schedule.PeriodEnd)
	case state == onHold && r.stopAfterLastCharge(plan):
	case hasEnd:
	case (atPeriodEnd || state == leaving) && r.stopAfterCurrentPeriod():
	case (atPeriodEnd || state != billing) && r.stopAfterLastCharge(plan):
	case state != billing:
		r.Fail(colStatus, "a day on which billing stops, in cancel, end or last_charge")
	case atPeriodEnd:
		r.Fail(colCancelAtPeriodEnd, "a day that tells the period, in cancel, current_period_end or last_charge")
	}
	if !ended.IsZero() {
		r.addCancel(colEnded, ended, schedule.Now)
	}
}

func (r *rowReader) stopAfterCurrentPeriod() bool {
	if start := r.Date(colPeriodStart); !start.IsZero() {
		return r.addCancel(colPeriodStart, start, schedule.PeriodEnd)
	}
	for _, f := range []table.Field{colPeriodEnd, colNextCharge} {
		if end := r.Date(f); !end.IsZero() {
			return r.addCancel(f, end.Add(-1), schedule.PeriodEnd)
		}
	}
	return false
}

func (r *rowReader) stopAfterLastCharge(plan *schedule.Plan) bool {
	last := r.Date(colLastCharge)
	if last.IsZero() {
		return false
	}
	day := last.Add(date.PeriodOfDays(-r.sub.OffsetDays))
	if plan.Timing == schedule.Arrears { // it was for the period that had ended
		day = day.Add(-1)
	}
	if !last.Before(r.sub.Start) {
		day = day.Max(r.sub.Start)
	}
	return r.addCancel(colLastCharge, day, schedule.PeriodEnd)
}

// addCancel adds one that gives no credit. It is the merchant's, since it has happened whatever the plan allows.
func (r *rowReader) addCancel(f table.Field, day date.Date, when schedule.When) bool {
	if day.Before(r.sub.Start) {
		r.Fail(f, "a day that is not before start, "+r.sub.Start.String())
		return true
	}
	event := schedule.Event{On: day, Type: schedule.Cancel, When: when, By: schedule.Merchant}
	if when == schedule.Now {
		event.Proration = schedule.NotProrated
	}
	r.sub.Events = append(r.held.events[:len(r.sub.Events)], event)
	return true
}
