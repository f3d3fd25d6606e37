package view

import (
	"strings"

	"github.com/billcycle/billcycle/internal/core/words"
	"github.com/billcycle/billcycle/invoice"
	"github.com/billcycle/billcycle/schedule"
)

// TermsSentence puts terms in a few words: "$43.20 a month", "in trial, then
// $43.20 a month", "paused" or "ended".
func TermsSentence(t schedule.Terms) string {
	switch t.State {
	case schedule.StateActive:
		return pricePerPeriod(&t)
	case schedule.StateTrial:
		return "in trial, then " + pricePerPeriod(&t)
	default:
		return strings.ReplaceAll(t.State.String(), "_", " ")
	}
}

func pricePerPeriod(t *schedule.Terms) string {
	if t.TwiceAMonth {
		return Money(t.Total) + " twice a month"
	}
	return Money(t.Total) + " " + every(t.Interval, t.Frequency)
}

// QuoteSentence puts a quote in words: "$0.00 today, $40.42 on 3 Jan 2027, then $43.20 a month".
func QuoteSentence(q invoice.Quote) string {
	now := Money(q.Terms.Monthly.WithMinor(0)) + " today"
	if inv := q.DueNow; inv != nil {
		if now = Money(inv.Due) + " today"; inv.Total.IsNegative() {
			now += " (" + Money(inv.Total.Neg()) + " is credited)"
		}
	}
	parts, later := []string{now}, append([]schedule.Terms{q.Terms}, q.Then...)
	if q.Next != nil {
		parts = append(parts, Money(q.Next.Due)+" on "+words.Day(q.Next.Date))
		for len(later) > 1 && !later[1].On.After(q.Next.Date) {
			later = later[1:]
		}
	}
	return strings.Join(append(parts, outlook(later, q.Next != nil)...), ", ")
}

// outlook words the terms that follow the next bill, and the first change to them,
// so that a price for the first months is never taken for the lasting one.
func outlook(later []schedule.Terms, billsAgain bool) (parts []string) {
	if first := &later[0]; first.State == schedule.StateEnded {
		return []string{"then nothing more"}
	} else if billsAgain || len(later) == 1 {
		parts = append(parts, "then "+TermsSentence(*first))
	}
	switch {
	case len(later) == 1:
		return parts
	case later[1].State == schedule.StateEnded:
		return append(parts, "and the last day is "+words.Day(later[1].On.Add(-1)))
	default:
		return append(parts, "and from "+words.Day(later[1].On)+" "+TermsSentence(later[1]))
	}
}
