package web

import (
	"cmp"
	"slices"

	"github.com/rickb777/date"
	"github.com/shopspring/decimal"

	"github.com/billcycle/billcycle/calendar"
	"github.com/billcycle/billcycle/internal/app/preview"
	"github.com/billcycle/billcycle/internal/app/render"
	"github.com/billcycle/billcycle/internal/app/web/chart"
	"github.com/billcycle/billcycle/internal/app/web/form"
	"github.com/billcycle/billcycle/internal/core/words"
	"github.com/billcycle/billcycle/pricing"
	"github.com/billcycle/billcycle/view"
)

// result is an outcome in words and coordinates, ready for its template.
type result struct {
	// Headline is the answer in a few words, for screen readers and small screens.
	Headline string
	Days     string
	// Sides are the scenario, or A and B.
	Sides   []side
	Figures []figure
	Notes   []note
	Ticks   []chart.Tick
	Charges chargeTable
	// Invoices, if set, are shown in place of the charges.
	Invoices *invoiceSheets
	// Unbilled says which usage no charge holds.
	Unbilled []string
	// Quote leads, if there is an event and just one side.
	Quote *quoteCard
	// Compared is set if there are two sides.
	Compared *compared
}

// Draws reports whether any timeline has a kind of bar or band.
func (r result) Draws(kind string) bool {
	return slices.ContainsFunc(r.Sides, func(s side) bool { return s.Timeline.Has(kind) })
}

type side struct {
	Letter, Name, Sentence string
	Outlook                []string
	Timeline               chart.Timeline
}

type figure struct{ Label, Value, Detail string }

func newResult(o outcome, s *state) (r result, err error) {
	charges, err := newChargeTable(o.preview)
	if err != nil {
		return r, err
	}
	if o.comparison != nil {
		r = comparisonResult(o)
	} else {
		r = singleResult(o.preview, s.bounds())
		r.Quote = newQuoteCard(o.preview, s.Event)
	}
	if r.Charges = charges; s.Invoices {
		r.Invoices, err = newInvoiceSheets(o.preview, s.bounds().From)
	}
	return r, err
}

func singleResult(p *preview.Preview, bounds preview.Bounds) result {
	days := daysShown(p, bounds)
	x := chart.NewAxis(days)
	return result{
		Headline: view.Money(p.Total) + " in " + words.Count(p.Count, "charge"),
		Days:     render.Days(days),
		Sides:    []side{newSide("", p, x, chart.LargestDay(p))},
		Figures:  figures(p),
		Unbilled: unbilled(p),
		Ticks:    x.Ticks(),
	}
}

// daysShown returns the window, with an open bound closed around the charges.
func daysShown(p *preview.Preview, bounds preview.Bounds) calendar.Period {
	days := calendar.Period{Start: cmp.Or(bounds.From, p.Summary.Start), End: bounds.Until}
	if days.End.IsZero() {
		days.End = days.Start.Add(1).Max(p.Summary.End)
		for c := range p.Charges() {
			days.End = days.End.Max(c.Period.End).Max(c.Date.Add(1))
		}
		if spans := p.Schedule.Spans(); !p.GoesOn && p.Summary.End.IsZero() { // it stays paused
			days.End = days.End.Max(spans[len(spans)-1].Start.Add(31))
		}
	}
	days.Start = days.Start.Min(days.End)
	return days
}

func newSide(letter string, p *preview.Preview, x chart.Axis, largest decimal.Decimal) side {
	sub := &p.Subscription.Subscription
	return side{
		Letter:   letter,
		Name:     cmp.Or(sub.Plan.Name, sub.Plan.ID),
		Sentence: sentence(sub, p.Schedule),
		Outlook:  apartFromUsage(render.Outlook(p), p),
		Timeline: chart.NewTimeline(p, x, largest, form.MaxRows),
	}
}

func figures(p *preview.Preview) []figure {
	first := figure{"First payment", "None", "in the days shown"}
	if day, total := firstPayment(p); !day.IsZero() {
		first.Value, first.Detail = view.Money(total), "on "+words.Day(day)
	}
	list := []figure{{"Total shown", view.Money(p.Total), words.Count(p.Count, "charge")}, first}
	if p.HasTax {
		list[0].Detail += ", " + view.Money(p.Tax) + " of it tax"
	}
	s := p.Summary
	if s.TrialEnd.After(s.Start) {
		list = append(list, figure{"Last day of trial", words.Day(s.TrialEnd.Add(-1)), "after " + words.Count(int(s.TrialEnd.Sub(s.Start)), "day")})
	}
	switch {
	case s.End.After(s.Start):
		return append(list, figure{"Last day of service", words.Day(s.End.Add(-1)), view.Money(s.Total) + " in all"})
	case p.GoesOn:
		return append(list, figure{"Next after these", view.Money(p.Next.Total), "on " + words.Day(p.Next.Date)})
	default:
		return list
	}
}

// firstPayment returns the first day on which anything is owed, with all its charges.
func firstPayment(p *preview.Preview) (date.Date, pricing.Sum) {
	for c := range p.Charges() {
		if c.Total.Minor() <= 0 {
			continue
		}
		if total := p.Schedule.Total(c.Date, c.Date.Add(1)); total.Decimal().IsPositive() {
			return c.Date, total
		}
	}
	return date.Date{}, pricing.Sum{}
}
