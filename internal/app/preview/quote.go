package preview

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/internal/core/words"
	"github.com/billcycle/billcycle/internal/text/input"
	"github.com/billcycle/billcycle/internal/text/jsontree"
	"github.com/billcycle/billcycle/invoice"
	"github.com/billcycle/billcycle/planfile"
	"github.com/billcycle/billcycle/pricing"
	"github.com/billcycle/billcycle/schedule"
)

// Quote is a quote with its notes.
type Quote struct {
	invoice.Quote
	Notes []schedule.Note
	// Changes is set if there is both a billed subscription and a wanted one.
	Changes bool
}

// QuoteRequest is what the command and the server ask a quote by.
type QuoteRequest struct {
	// Before is the subscription as it was given, and After as it is wanted. Both
	// are read with [QuoteRequest.DefaultStart] for today.
	Before, After planfile.Subscription
	// Replaced says that After is another document. Events are in JSON, and are
	// the last of After's.
	Replaced bool
	Events   []string
	// Unbilled counts After's records of usage that no charge holds.
	Unbilled []schedule.Note
	// BarePlan says that the document held no subscription, but only a plan.
	BarePlan bool

	New                    bool
	On, Today, BilledUntil date.Date
	Balance                *pricing.Sum
}

// Day returns the quote's: the one asked for, or that of the earliest added event, or today.
func (r *QuoteRequest) Day() date.Date {
	if !r.On.IsZero() || len(r.Events) == 0 {
		return cmp.Or(r.On, r.Today)
	}
	all, day := r.After.Subscription.Events, date.Max()
	for _, e := range all[max(len(all)-len(r.Events), 0):] {
		day = day.Min(e.On)
	}
	return day
}

// DefaultStart is [QuoteRequest.Day] as far as it is known before the documents are read.
func (r *QuoteRequest) DefaultStart() date.Date {
	var earliest date.Date
	for _, text := range r.Events {
		event, _ := jsontree.FromText(text) // the document's reader tells what is wrong with it
		if day, err := (input.Style{}).Date(event.Get("on").Value(), nil); err == nil {
			earliest = day.Min(cmp.Or(earliest, day))
		}
	}
	return cmp.Or(r.On, earliest, r.Today)
}

// isCheckout reports whether nothing can have been billed, or the user says so.
func (r *QuoteRequest) isCheckout(on date.Date) bool {
	return r.New || slices.ContainsFunc(r.Before.Notes, startsToday) || r.BarePlan && !r.Before.Subscription.Start.Before(on)
}

func startsToday(note schedule.Note) bool { return note.Code == code.StartsToday }

// NewQuote answers a request. Its errors name the request's fields as JSON does.
func NewQuote(r *QuoteRequest) (*Quote, error) {
	on, before := r.Day(), r.Before.Schedule
	var problems check.List
	if r.isCheckout(on) {
		before = nil
		if r.Replaced {
			problems.Add("after", "set at a checkout", "one subscription, or a first one that has started and been billed")
		}
		if !r.BilledUntil.IsZero() {
			problems.Add("billed_until", "set at a checkout", "it only for a subscription that has started and been billed")
		}
	}
	if len(problems) > 0 {
		return nil, check.As[schedule.FieldErrors](problems)
	}
	q, err := invoice.NewQuote(before, r.After.Schedule, on, invoice.QuoteOptions{BilledUntil: r.BilledUntil, Balance: r.Balance})
	notes := slices.DeleteFunc(NotesOfBoth(&r.Before, &r.After), startsToday) // a checkout starts on its day
	return &Quote{q, slices.Concat(notes, ignoredEvents(&r.After), r.Unbilled), before != nil && (r.Replaced || len(r.Events) > 0)}, err
}

func ignoredEvents(sub *planfile.Subscription) []schedule.Note {
	if text := IgnoredEvents(&sub.Subscription, sub.Schedule.Summary()); text != "" {
		return []schedule.Note{{Code: code.EventsIgnored, Text: text}}
	}
	return nil
}

// IgnoredEvents returns a sentence on the events that came after the end, or "".
func IgnoredEvents(sub *schedule.Subscription, summary schedule.Summary) string {
	if len(summary.IgnoredEvents) == 0 {
		return ""
	}
	e := sub.Events[summary.IgnoredEvents[0]]
	return fmt.Sprintf("Ignored, as it had ended: %s, the first being the %s on %s.", words.Count(len(summary.IgnoredEvents), "event"), e.Type, words.Day(e.On))
}

// NotesOfBoth returns the notes of two scenarios, each once.
func NotesOfBoth(a, b *planfile.Subscription) []schedule.Note {
	notes := slices.Clone(a.Notes)
	for _, note := range b.Notes {
		if !slices.Contains(a.Notes, note) {
			notes = append(notes, note)
		}
	}
	return notes
}
