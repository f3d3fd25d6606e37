package web

import (
	"fmt"
	"slices"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/internal/app/preview"
	"github.com/billcycle/billcycle/internal/app/web/chart"
	"github.com/billcycle/billcycle/internal/app/web/form"
	"github.com/billcycle/billcycle/internal/core/words"
	"github.com/billcycle/billcycle/invoice"
	"github.com/billcycle/billcycle/schedule"
	"github.com/billcycle/billcycle/view"
)

// quoteCard is what the customer would be told on the day of one event.
type quoteCard struct {
	Number    int
	Day, Text string
	// Figures are what is due now, the next bill, and the price from then on.
	Figures []figure
	// Refusal says why there are none.
	Refusal string
	// Events are all that can be quoted.
	Events []quotable
}

type quotable struct {
	Number int
	Day    string
}

// newQuoteCard quotes the event with a number, or else the last. It is nil if none acts.
func newQuoteCard(p *preview.Preview, number int) *quoteCard {
	sub, card := p.Subscription.Subscription, new(quoteCard)
	for i, e := range sub.Events[:min(len(sub.Events), form.MaxRows)] {
		if !slices.Contains(p.Summary.IgnoredEvents, i) {
			card.Events = append(card.Events, quotable{i + 1, words.Day(e.On)})
		}
	}
	if len(card.Events) == 0 {
		return nil
	}
	card.Number = card.Events[len(card.Events)-1].Number
	if slices.ContainsFunc(card.Events, func(e quotable) bool { return e.Number == number }) {
		card.Number = number
	}
	e := &sub.Events[card.Number-1]
	card.Day, card.Text = words.Day(e.On), chart.EventInWords(e, p.Schedule.Currency())
	if q, err := quoteEvent(sub, p.Schedule, card.Number-1); err != nil {
		card.Refusal = "There is no quote: " + err.Error() + "."
	} else {
		card.Figures = []figure{dueNow(&q), nextBill(&q), fromThenOn(&q, p.Summary)}
	}
	return card
}

// quoteEvent takes the event's day as not yet billed, so that what is due is that
// day's invoice as the page shows it, and not a correction of a renewal.
func quoteEvent(sub schedule.Subscription, after *schedule.Schedule, index int) (invoice.Quote, error) {
	on := sub.Events[index].On
	sub.Events = slices.Delete(slices.Clone(sub.Events), index, index+1)
	before, err := schedule.New(sub)
	if err != nil { // a later event or record needs this one
		before = after
	}
	if checkCount(before, date.Date{}, on.Add(1), maxEarlierCharges) != nil || checkCount(after, date.Date{}, on.Add(1), maxEarlierCharges) != nil {
		return invoice.Quote{}, fmt.Errorf("more than %d charges come before this event", maxEarlierCharges)
	}
	return invoice.NewQuote(before, after, on, invoice.QuoteOptions{BilledUntil: on})
}

func dueNow(q *invoice.Quote) figure {
	if q.DueNow == nil {
		return figure{"Due now", view.Money(q.Terms.Monthly.WithMinor(0)), "on " + words.Day(q.On)}
	}
	return billed("Due now", q.DueNow)
}

func nextBill(q *invoice.Quote) figure {
	if q.Next == nil {
		return figure{"Next bill", "None", ""}
	}
	return billed("Next bill", q.Next)
}

func billed(label string, inv *invoice.Invoice) figure {
	f := figure{label, view.Money(inv.Due), "on " + words.Day(inv.Date)}
	if remark := creditInWords(inv); remark != "" {
		f.Detail += ", " + remark
	}
	if day := payBy(inv); day != "" {
		f.Detail += ", pay by " + day
	}
	return f
}

// fromThenOn gives the terms that follow the next bill, and the first change to them.
func fromThenOn(q *invoice.Quote, s schedule.Summary) figure {
	later := append([]schedule.Terms{q.Terms}, q.Then...)
	for len(later) > 1 && (q.Next == nil || !later[1].On.After(q.Next.Date)) {
		later = later[1:]
	}
	t := later[0]
	f := figure{Label: "Then", Value: words.Capital(view.TermsSentence(t))}
	switch was := view.TermsSentence(*q.Before); {
	case t.State == schedule.StateEnded:
		if f.Value = "Nothing more"; s.End.After(s.Start) {
			f.Detail = "the last day is " + words.Day(s.End.Add(-1))
		}
	case t.State != schedule.StateActive:
		f.Detail = "from " + words.Day(t.On)
	case len(later) > 1 && later[1].State == schedule.StateEnded:
		f.Detail = "the last day is " + words.Day(later[1].On.Add(-1))
	case len(later) > 1:
		f.Detail = "from " + words.Day(later[1].On) + ", " + view.TermsSentence(later[1])
	case q.Before.State == schedule.StateActive && was != view.TermsSentence(t):
		f.Detail = "was " + was
	}
	return f
}
