package chart

import (
	"slices"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/calendar"
	"github.com/billcycle/billcycle/internal/app/preview"
	"github.com/billcycle/billcycle/internal/core/words"
	"github.com/billcycle/billcycle/schedule"
)

// marker is an event, numbered as in the form.
type marker struct {
	Number    int
	Day, Text string
	// Pins are its days in view: its own, and those of its copies.
	Pins []pin
}

type pin struct {
	X   offset
	Day string
}

func markers(p *preview.Preview, x Axis, mostListed int) []marker {
	var markers []marker
	for i, e := range p.Subscription.Subscription.Events {
		m := marker{Number: i + 1, Day: words.Day(e.On), Text: EventInWords(&e, p.Schedule.Currency())}
		for _, day := range daysOf(&e, p.Summary.End) {
			if x.Contains(day) {
				m.Pins = append(m.Pins, pin{x.at(day), words.Day(day)})
			}
		}
		if slices.Contains(p.Summary.IgnoredEvents, i) {
			m.Text += " (ignored, as it had ended)"
		} else if m.Pins == nil {
			m.Text += " (outside the days shown)"
		}
		if m.Pins != nil || i < mostListed {
			markers = append(markers, m)
		}
	}
	return markers
}

// daysOf returns an event's day, and those of the copies that come before the end.
func daysOf(e *schedule.Event, end date.Date) []date.Date {
	days := []date.Date{e.On}
	for n := 1; e.Repeat != nil && n < e.Repeat.Times; n++ {
		day := calendar.NewGrid(e.On, e.Repeat.Interval, e.Repeat.Frequency).Date(n)
		if !end.IsZero() && !day.Before(end) {
			break
		}
		days = append(days, day)
	}
	return days
}
