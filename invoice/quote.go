package invoice

import (
	"cmp"
	"slices"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/pricing"
	"github.com/billcycle/billcycle/schedule"
)

// Quote is what a customer is to pay on a day and afterwards. It is what a
// billing job would do on that day with [schedule.Reconcile] and [ForEntries].
type Quote struct {
	On date.Date
	// DueNow is the invoice for all that is not billed through On, or nil if there
	// is nothing. Its Due is the amount to collect.
	DueNow *Invoice
	// Next is the first later invoice whose total is not 0, with the credit that
	// is left by then, or nil. It counts the usage given so far.
	Next *Invoice
	// Before and Terms are the terms on that day, without and with the change.
	// Before is nil at a checkout.
	Before *schedule.Terms
	Terms  schedule.Terms
	// Then has the later terms whose state, period's length or total differs from
	// those before them, each On its first day. There are twelve at most.
	Then []schedule.Terms
}

const mostLaterTerms = 12

// QuoteOptions says what has been billed, if it is not what [NewQuote] assumes.
type QuoteOptions struct {
	// BilledUntil is the first day that is not yet billed. It is the day after the
	// quote's at the latest, which is also the default.
	BilledUntil date.Date
	// Balance is the credit that the customer holds. By default it is what the billed
	// charges leave, which takes reading them all. With it, age costs no time.
	Balance *pricing.Sum
}

// NewQuote compares the schedule that has been billed with the one that is wanted.
//
//   - For a change, after is the subscription with one more event.
//   - For a checkout, before is nil.
//   - For an account page, pass one schedule as both.
//
// The error is a [schedule.FieldErrors].
func NewQuote(before, after *schedule.Schedule, on date.Date, options QuoteOptions) (Quote, error) {
	billedUntil, balance := cmp.Or(options.BilledUntil, on.Add(1)), *cmp.Or(options.Balance, new(pricing.Sum))
	if err := checkQuote(before, after, on, &balance); err != nil {
		return Quote{}, err
	}
	entries, err := schedule.ReconcileChange(before, after, billedUntil, on.Add(1))
	if err != nil {
		return Quote{}, err
	}
	if options.Balance == nil && before != nil {
		balance = balanceOn(before, billedUntil)
	}
	q := newQuote(before, after, on)
	q.findNext(after, on.Add(1), q.billNow(after, entries, balance))
	return q, nil
}

// QuoteLedger is like [NewQuote] for a customer whose ledger you keep: all their
// entries, and the balance that the last run left. Those say what has been billed,
// and before gives only [Quote.Before]. The subscription must have an ID.
func QuoteLedger(before, after *schedule.Schedule, on date.Date, ledger []schedule.Entry, balance pricing.Sum) (Quote, error) {
	if err := checkQuote(before, after, on, &balance); err != nil {
		return Quote{}, err
	}
	entries, err := schedule.Reconcile(after, date.Date{}, on.Add(1), ledger)
	if err != nil {
		return Quote{}, err
	}
	q, unbilled := newQuote(before, after, on), on.Add(1)
	balance = q.billNow(after, entries, balance)
	for _, e := range ledger { // which may reach past the quote's day
		unbilled = unbilled.Max(e.Date.Add(1))
	}
	ahead, err := schedule.Reconcile(after, on.Add(1), unbilled, slices.Concat(ledger, entries))
	if err != nil {
		return Quote{}, err
	}
	if q.Next = firstToPay(after, ahead, balance); q.Next == nil {
		q.findNext(after, unbilled, balance)
	}
	return q, nil
}

func checkQuote(before, after *schedule.Schedule, on date.Date, balance *pricing.Sum) error {
	var problems check.List
	if checkDay("on", on, "the quote's day", &problems); checkSchedule(after, &problems) {
		*balance = checkBalance(after, *balance, &problems)
		if before != nil && checkSchedule(before, &problems) && before.Currency() != after.Currency() {
			problems.Add("currency", after.Currency()+" after and "+before.Currency()+" before", "the same in both")
		}
	}
	if len(problems) > 0 {
		return check.As[schedule.FieldErrors](problems)
	}
	return nil
}

// newQuote fills in the terms.
func newQuote(before, after *schedule.Schedule, on date.Date) Quote {
	q := Quote{On: on, Terms: after.Terms(on)}
	if before != nil {
		q.Before = new(before.Terms(on))
	}
	for last := q.Terms; !last.Until.IsZero() && len(q.Then) < mostLaterTerms; {
		t := after.Terms(last.Until)
		if t.State != last.State || t.Total != last.Total || t.Interval != last.Interval || t.Frequency != last.Frequency || t.TwiceAMonth != last.TwiceAMonth {
			q.Then = append(q.Then, t)
		}
		last = t
	}
	return q
}

// billNow returns the balance that is left.
func (q *Quote) billNow(s *schedule.Schedule, entries []schedule.Entry, balance pricing.Sum) pricing.Sum {
	if len(entries) == 0 {
		return balance
	}
	q.DueNow = new(ofEntries(s, q.On, entries, balance))
	return q.DueNow.Balance
}

func (q *Quote) findNext(s *schedule.Schedule, from date.Date, balance pricing.Sum) {
	if inv, ok := next(s, from, balance); ok {
		q.Next = &inv
	}
}

// firstToPay returns the invoice of the first day whose entries do not come to 0.
func firstToPay(s *schedule.Schedule, entries []schedule.Entry, balance pricing.Sum) *Invoice {
	for len(entries) > 0 {
		day := entries[0].Date
		n := slices.IndexFunc(entries, func(e schedule.Entry) bool { return e.Date != day })
		if n < 0 {
			n = len(entries)
		}
		if inv := ofEntries(s, day, entries[:n], balance); !inv.Total.IsZero() {
			return &inv
		}
		entries = entries[n:]
	}
	return nil
}
