package subscriptions

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"strings"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/calendar"
	"github.com/billcycle/billcycle/internal/text/table"
	"github.com/billcycle/billcycle/schedule"
)

// readTrial ends the trial of a row that is in one with its current period, if nothing else ends it.
func (r *rowReader) readTrial(plan *schedule.Plan) {
	if r.state != inTrial || !r.sub.TrialEnd.IsZero() || len(plan.Trials) > 0 {
		return
	}
	end := r.Date(colPeriodEnd)
	if next := r.Date(colNextCharge); end.IsZero() && !next.IsZero() && plan.Timing != schedule.Arrears {
		end = next.Add(date.PeriodOfDays(-r.sub.OffsetDays))
	}
	if end.IsZero() || !end.After(r.sub.Start) {
		raise(&r.assumedNoTrial)
		return
	}
	r.sub.TrialEnd = end
	raise(&r.assumedTrial)
}

// exportedPlan is a plan as an export names it, with its interval if the export has one.
type exportedPlan struct {
	id       string
	interval calendar.Interval
}

// cadenceOfPlan is for an export that does not say how long a period is. The row's
// current period shows it, or else those of the other rows on its plan.
func (r *rowReader) cadenceOfPlan(interval calendar.Interval) cadence {
	if c, ok := r.shownCadence(interval); ok {
		return c
	}
	if c, ok := r.shown[exportedPlan{r.Text(colPlan), interval}]; ok {
		return c
	}
	if interval == 0 {
		raise(&r.assumedMonthly)
		return cadence{calendar.Month, 1}
	}
	if r.state == inTrial || r.Value(colPeriodEnd) != "" {
		r.assumedFrequency.Add(1)
	}
	return cadence{interval, 1}
}

// shownCadence takes the current period for a whole one, unless it is a trial or no whole number of intervals.
func (r *rowReader) shownCadence(interval calendar.Interval) (cadence, bool) {
	period := calendar.Period{Start: r.Date(colPeriodStart), End: r.Date(colPeriodEnd)}
	if r.state == inTrial || period.Start.IsZero() || !period.End.After(period.Start) {
		return cadence{}, false
	}
	if interval == 0 {
		c, ok := cadenceOf(period)
		cutShort := period.End == r.sub.End && c.months() == 0
		return c, ok && !cutShort && period.End.After(r.sub.TrialEnd)
	}
	if active := r.state == billing && !table.IsNull(r.Cell(colStatus)); !active && period.Start.Before(r.sub.TrialEnd) {
		return cadence{}, false
	}
	grid := calendar.NewGrid(period.Start, interval, 1)
	if interval == calendar.Month { // a short month may have moved either end
		grid = grid.OnMonthDay(max(period.Start.Day(), period.End.Day()))
	}
	return cadence{interval, grid.Index(period.End)}, grid.Has(period.Start) && grid.Has(period.End)
}

// findCadences looks ahead for the cadence that most rows of each plan show, those that are left out too.
func (f *File) findCadences(ctx context.Context) error {
	c := f.columns
	if c == nil || !c.layout.countFromPeriod && !c.layout.intervalFromPeriod || !c.header.Has(colPlan) || !c.header.Has(colPeriodStart) {
		return nil
	}
	again, err := f.copy()
	if err != nil {
		return err
	}
	r, counts := again.newParser().row, make(map[exportedPlan]map[cadence]int)
	err = again.table.Each(ctx, func(chunk table.Chunk) error {
		for r.Row = range again.table.Rows(chunk) {
			r.countCadence(counts)
		}
		return nil
	})
	c.shown = make(map[exportedPlan]cadence, len(counts))
	for plan, rows := range counts {
		c.shown[plan] = slices.MaxFunc(slices.Collect(maps.Keys(rows)), func(a, b cadence) int {
			return cmp.Or(rows[a]-rows[b], cmp.Compare(a.interval, b.interval), a.frequency-b.frequency) // a period may be cut short, but not drawn out
		})
	}
	return err
}

func (r *rowReader) countCadence(counts map[exportedPlan]map[cadence]int) {
	r.readDates()
	r.readStatus()
	plan := exportedPlan{r.Text(colPlan), readOnce(r.Row, colInterval, &r.cadences, parseCadence).interval}
	c, ok := r.shownCadence(plan.interval)
	if !ok || plan.id == "" || r.Err != nil || len(r.Problems) > 0 {
		return
	}
	if counts[plan] == nil {
		counts[exportedPlan{strings.Clone(plan.id), plan.interval}] = make(map[cadence]int)
	}
	counts[plan][c]++
}
