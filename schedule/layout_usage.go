package schedule

import (
	"sort"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/calendar"
)

// usage is a subscription's time cut into spans, and what was used in them.
type usage struct {
	runs    []meterRun // without a gap, from the paid start to the end
	tallies map[tallyKey]tally
	used    []date.Date // the first days of the spans that have tallies, in order
	// free and ignored count the records that are not billed.
	free, ignored int
}

// meterRun is a run of days with one grid and one set of meters. It is to usage
// what a stretch is to fees, but fewer things end it: more seats, a new base fee
// or a pause must not reset the tiers.
type meterRun struct {
	from, to date.Date
	lastDue  date.Date // of the span that ends on to
	cadence  cadence
	grid     calendar.Grid // that cuts the spans
	plan     *Prepared
}

// follow begins a new run if a day's outcome calls for it.
func (u *usage) follow(next *stretch) {
	plan := next.terms.prepared
	if len(u.runs) > 0 {
		last := &u.runs[len(u.runs)-1]
		if next.state != StateEnded && next.cadence == last.cadence && plan.sameMeters(last.plan) {
			return
		}
		last.to, last.lastDue = next.from, next.from
		if next.firstDue != next.from && !last.grid.Has(next.from) {
			last.lastDue = never // until holdSpans knows better
		}
	}
	if next.state == StateEnded {
		return
	}
	run := meterRun{from: next.from, to: never, lastDue: never, cadence: next.cadence, grid: next.grid, plan: plan}
	if plan.plan.MonthlyUsage && !plan.plan.twiceAMonth() {
		run.grid = next.grid.Through(0, calendar.Month, 1)
	}
	u.runs = append(u.runs, run)
}

// holdSpans dates the spans that wait: each goes with the next that does not.
func (u *usage) holdSpans() {
	if u == nil {
		return
	}
	for i := len(u.runs) - 2; i >= 0; i-- {
		if next := &u.runs[i+1]; u.runs[i].lastDue == never {
			var span usageSpan
			next.cut(&span, next.from)
			u.runs[i].lastDue = span.due
		}
	}
}

// usageSpan is the days that one charge for usage covers.
type usageSpan struct {
	calendar.Period
	whole  calendar.Period // of the grid
	due    date.Date
	meters []meter
}

// cut sets span to the one that holds day. It is filled in place, as it is read at once.
func (r *meterRun) cut(span *usageSpan, day date.Date) {
	whole := r.grid.Period(r.grid.Index(day))
	span.Start, span.End, span.due = whole.Start.Max(r.from), whole.End, whole.End
	span.whole, span.meters = whole, r.plan.tariff.meters
	if !whole.End.Before(r.to) {
		span.End, span.due = r.to, r.lastDue
	}
}

// find sets span to the one that holds day, and reports whether one does.
func (u *usage) find(span *usageSpan, day date.Date) bool {
	i := sort.Search(len(u.runs), func(i int) bool { return u.runs[i].to.After(day) })
	if i == len(u.runs) || day.Before(u.runs[i].from) {
		return false
	}
	u.runs[i].cut(span, day)
	return true
}
