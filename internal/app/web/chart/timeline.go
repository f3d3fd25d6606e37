package chart

import (
	"cmp"
	"slices"
	"unicode/utf8"

	"github.com/rickb777/date"
	"github.com/shopspring/decimal"

	"github.com/billcycle/billcycle/calendar"
	"github.com/billcycle/billcycle/internal/app/preview"
	"github.com/billcycle/billcycle/internal/app/render"
	"github.com/billcycle/billcycle/internal/core/words"
	"github.com/billcycle/billcycle/pricing"
	"github.com/billcycle/billcycle/schedule"
	"github.com/billcycle/billcycle/view"
)

// The rows of a timeline, in pixels from its top: events, bars that stand on
// the baseline or hang from it, and the band of states.
const (
	baseline  = 124
	barHeight = 76
	labelRoom = 18
)

// Timeline is one scenario's charges, states and events along an axis.
type Timeline struct {
	Bars   []bar
	Bands  []band
	Events []marker
	// Density is "few", "many" or "crowded", and sets the bars' width.
	Density string
	// Baseline, BandTop and Height are in pixels.
	Baseline, BandTop, Height int
}

// bar is one day's charges or credits.
type bar struct {
	X offset
	// Kind is "charge", "credit" or "free". Tip is the end away from the baseline.
	Kind        string
	Tip, LabelY int
	Amount, Day string
	// Parts are the usage and the one-off fees in a charge, at its upper end.
	Parts []barPart
	// Labelled bars have their amount written, Minor ones only on a wide screen.
	Labelled, Minor bool
}

type barPart struct {
	// Kind is "usage" or "extra".
	Kind, Label string
	From, To    int
}

type band struct {
	X, Width    offset
	State, Name string
	Days        string
	// Labelled and Minor are as a bar's.
	Labelled, Minor bool
}

type chargeDay struct {
	date              date.Date
	charged, credited pricing.Sum
	// usage and extra are parts of charged.
	usage, extra pricing.Sum
}

func (d *chargeDay) net() decimal.Decimal { return d.charged.Decimal().Add(d.credited.Decimal()) }

// add goes by a charge's sign too, as an extra may be a credit. A schedule has one currency, so it cannot fail.
func (d *chargeDay) add(c *schedule.Charge) {
	if c.Kind == schedule.KindCredit || c.Total.Minor() < 0 {
		_ = d.credited.Add(c.Total)
		return
	}
	_ = d.charged.Add(c.Total)
	if c.Kind == schedule.KindUsage {
		_ = d.usage.Add(c.Total)
	}
	if c.Kind == schedule.KindExtra {
		_ = d.extra.Add(c.Total)
	}
}

// parts stacks the usage on the fees, and the extra on both.
func (d *chargeDay) parts(tip int, largest decimal.Decimal) (parts []barPart) {
	below := d.charged.Decimal()
	stack := func(kind, name string, amount pricing.Sum) {
		if !amount.IsZero() {
			below = below.Sub(amount.Decimal())
			from := min(max(baseline-scaled(below, largest, barHeight), tip+2), baseline)
			parts, tip = append(parts, barPart{kind, view.Money(amount) + " " + name, from, tip}), from
		}
	}
	stack("extra", "one-off", d.extra)
	stack("usage", "for usage", d.usage)
	return parts
}

func chargeDays(p *preview.Preview) []chargeDay {
	var days []chargeDay
	for c := range p.Charges() {
		if len(days) == 0 || days[len(days)-1].date != c.Date {
			days = append(days, chargeDay{date: c.Date})
		}
		days[len(days)-1].add(&c)
	}
	return days
}

// LargestDay returns the most that is charged or credited on one day, which
// sets the scale of the bars.
func LargestDay(previews ...*preview.Preview) (largest decimal.Decimal) {
	for _, p := range previews {
		for _, day := range chargeDays(p) {
			largest = decimal.Max(largest, day.charged.Decimal(), day.credited.Decimal().Neg())
		}
	}
	return largest
}

// NewTimeline gives a bar of largest the full height. Of the events out of view,
// it lists only those among the first mostListed.
func NewTimeline(p *preview.Preview, x Axis, largest decimal.Decimal, mostListed int) Timeline {
	t := Timeline{Bands: bands(p.Schedule, x), Events: markers(p, x, mostListed), Density: "few", Baseline: baseline, BandTop: baseline + 10}
	var charges, credits []bar
	for _, day := range chargeDays(p) {
		b := bar{X: x.at(day.date), Day: words.Day(day.date)}
		if day.charged.Currency() != "" {
			b.Kind, b.Amount = "charge", view.Money(day.charged)
			if day.charged.Decimal().IsZero() {
				b.Kind = "free"
			}
			b.Tip = baseline - max(scaled(day.charged.Decimal(), largest, barHeight), 2)
			b.LabelY, b.Parts = b.Tip-6, day.parts(b.Tip, largest)
			charges = append(charges, b)
		}
		if day.credited.Currency() != "" {
			b.Kind, b.Amount, b.Parts = "credit", view.Money(day.credited), nil
			b.Tip = baseline + max(scaled(day.credited.Decimal().Neg(), largest, barHeight), 2)
			b.LabelY = b.Tip + labelRoom - 4
			t.BandTop = max(t.BandTop, b.Tip+labelRoom+4)
			credits = append(credits, b)
		}
	}
	if len(charges) > 90 {
		t.Density = "crowded"
	} else if len(charges) > 24 {
		t.Density = "many"
	}
	t.Bars, t.Height = slices.Concat(label(charges), label(credits)), t.BandTop+48
	return t
}

// Has reports whether the timeline has a bar, a part of one or a band of a kind, for its legend.
func (t Timeline) Has(kind string) bool {
	return slices.ContainsFunc(t.Bands, func(b band) bool { return b.State == kind }) || slices.ContainsFunc(t.Bars, func(b bar) bool {
		return b.Kind == kind || slices.ContainsFunc(b.Parts, func(p barPart) bool { return p.Kind == kind })
	})
}

// label marks the bars whose amount is worth writing: the first of each run of
// equal amounts, where there is room.
func label(bars []bar) []bar {
	const roomWide, roomNarrow = 100, 260 // for each character
	for i := range bars {
		b := &bars[i]
		if b.Kind == "free" || i > 0 && bars[i-1].Amount == b.Amount {
			continue
		}
		width := offset(utf8.RuneCountInString(b.Amount))
		b.Labelled = hasRoom(bars, b, width*roomWide, func(other bar) bool { return other.Labelled })
		b.Minor = !hasRoom(bars, b, width*roomNarrow, func(other bar) bool { return other.Labelled && !other.Minor })
	}
	return bars
}

// hasRoom reports whether b's label would be clear of longer bars and of the labels that are shown.
func hasRoom(bars []bar, b *bar, width offset, shown func(bar) bool) bool {
	for i, other := range bars {
		distance, longer := abs(other.X-b.X), abs(other.Tip-baseline)-abs(b.Tip-baseline)
		if &bars[i] != b && (distance < width/2 && longer > 4 || distance < width && abs(longer) < labelRoom-4 && shown(other)) {
			return false
		}
	}
	return true
}

func abs[T int | offset](n T) T { return max(n, -n) }

var stateNames = map[schedule.State]string{
	schedule.StateTrial: "Trial", schedule.StateActive: "Paid", schedule.StatePaused: "Paused",
	schedule.StateSuspended: "Suspended", schedule.StateEnded: "Ended",
}

func bands(s *schedule.Schedule, x Axis) []band {
	const roomWide, roomNarrow = 140, 380 // for each letter
	var bands []band
	for _, span := range s.Spans() {
		from, to := x.at(span.Start), x.at(cmp.Or(span.End, x.End))
		if to <= from {
			continue
		}
		b := band{X: from, Width: to - from, State: span.State.String(), Name: stateNames[span.State], Days: "from " + words.Day(span.Start)}
		if !span.End.IsZero() {
			b.Days = render.Days(calendar.Period{Start: span.Start, End: span.End})
		}
		letters := offset(len(b.Name))
		b.Labelled, b.Minor = b.Width > letters*roomWide, b.Width < letters*roomNarrow
		bands = append(bands, b)
	}
	return bands
}
