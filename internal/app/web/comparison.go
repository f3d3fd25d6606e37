package web

import (
	"github.com/billcycle/billcycle/internal/app/preview"
	"github.com/billcycle/billcycle/internal/app/render"
	"github.com/billcycle/billcycle/internal/app/web/chart"
	"github.com/billcycle/billcycle/internal/core/words"
	"github.com/billcycle/billcycle/pricing"
	"github.com/billcycle/billcycle/schedule"
	"github.com/billcycle/billcycle/view"
)

type compared struct {
	verdict
	// Differing names what differs, and Contrasts give the first of it, with More left out.
	Differing string
	Contrasts []contrast
	More      int
	Totals    chart.Totals
	Deltas    []deltaRow
	// A, B and Difference are the window's totals.
	A, B, Difference string
}

type deltaRow struct {
	Date, Kind, Covers, Was string
	A, B, Difference, SoFar string
}

func comparisonResult(o outcome) result {
	c, x := o.comparison, chart.NewAxis(o.comparison.Window)
	largest := chart.LargestDay(o.kept, o.preview)
	first := figure{"First difference", "None", "in the days shown"}
	if c.Differs() {
		first.Value, first.Detail = render.Signed(c.FirstDayDifference), "on "+words.Day(c.FirstDay)
	}
	const mostContrasts = 8
	list := contrasts(&c.A.Subscription, &c.B.Subscription, o.preview.Schedule.Currency())
	v := newVerdict(c)
	return result{
		Headline: v.Headline,
		Days:     render.Days(c.Window),
		Sides:    []side{newSide("A", o.kept, x, largest), newSide("B", o.preview, x, largest)},
		Figures: []figure{
			{"Difference", render.Signed(c.Difference), "B less A"},
			{"Total of A", view.Money(c.Before), words.Count(o.kept.Count, "charge")},
			{"Total of B", view.Money(c.After), words.Count(o.preview.Count, "charge")},
			first,
		},
		Unbilled: unbilledOfBoth(o.kept, o.preview),
		Ticks:    x.Ticks(),
		Compared: &compared{
			Differing: contrastsInWords(list), Contrasts: list[:min(len(list), mostContrasts)], More: max(len(list)-mostContrasts, 0),
			verdict: v, Totals: chart.NewTotals(o.kept, o.preview, x), Deltas: deltaRows(c),
			A: view.Money(c.Before), B: view.Money(c.After), Difference: render.Signed(c.Difference),
		},
	}
}

func deltaRows(c *preview.Comparison) []deltaRow {
	var rows []deltaRow
	var soFar pricing.Sum
	for d := range c.Deltas() {
		_ = soFar.Add(d.Difference) // a comparison has one currency
		subject := render.Subject(d)
		r := deltaRow{
			Date: words.Day(d.Date), Kind: render.InWords(subject.Kind.String()), Covers: render.Days(subject.Period),
			Was: render.Was(d, words.Day, render.Days), Difference: render.Signed(d.Difference), SoFar: render.Signed(soFar),
		}
		if d.Kind != schedule.DeltaAdded {
			r.A = view.Money(d.Before.Total)
		}
		if d.Kind != schedule.DeltaRemoved {
			r.B = view.Money(d.After.Total)
		}
		rows = append(rows, r)
	}
	return rows
}
