package view

import (
	"github.com/billcycle/billcycle/invoice"
	"github.com/billcycle/billcycle/schedule"
)

// Quote is an [invoice.Quote]. DueNow, Next and Before are null if there is none.
type Quote struct {
	On       string `json:"on"`
	Currency string `json:"currency"`
	// Sentence is that of [QuoteSentence].
	Sentence string       `json:"sentence"`
	DueNow   *Invoice     `json:"due_now"`
	Next     *Invoice     `json:"next"`
	Before   *Terms       `json:"before"`
	Terms    Terms        `json:"terms"`
	Then     []LaterTerms `json:"then"`
	// Notes is for the caller to set, with [NewNotes].
	Notes []Note `json:"notes"`
}

// LaterTerms is the outline of terms that begin after a quote's day.
type LaterTerms struct {
	From        string `json:"from"`
	State       string `json:"state"`
	Interval    string `json:"interval,omitzero"`
	Frequency   int    `json:"frequency,omitzero"`
	TwiceAMonth bool   `json:"twice_a_month,omitzero"`
	Total       string `json:"total,omitzero"`
	// Sentence is the same in words, without the day: "$43.20 a month", or "ended".
	Sentence string `json:"sentence"`
}

// NewQuote returns a quote.
func NewQuote(q invoice.Quote) Quote {
	v := Quote{
		On: iso(q.On), Currency: q.Terms.Monthly.Currency(), Sentence: QuoteSentence(q),
		Terms: NewTerms(q.Terms), Then: each(q.Then, newLaterTerms), Notes: []Note{},
	}
	if q.DueNow != nil {
		v.DueNow = new(NewInvoice(*q.DueNow))
	}
	if q.Next != nil {
		v.Next = new(NewInvoice(*q.Next))
	}
	if q.Before != nil {
		v.Before = new(NewTerms(*q.Before))
	}
	return v
}

func newLaterTerms(t schedule.Terms) LaterTerms {
	v := NewTerms(t)
	return LaterTerms{iso(t.On), v.State, v.Interval, v.Frequency, v.TwiceAMonth, v.Total, TermsSentence(t)}
}
