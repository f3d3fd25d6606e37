package invoice

import (
	"cmp"
	"errors"
	"strings"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/pricing"
	"github.com/billcycle/billcycle/schedule"
)

// ForEntries returns one invoice, dated day, for the entries that a run of a job
// records for a subscription, set against the balance that the last run left.
// For the first run that is the zero Sum; add a stored amount to one to get its Sum.
//
// The amounts are always the entries'. One that bills a charge just as s has it
// gets that charge's lines and taxes. Any other is a correction, with one line.
// With no entries, nothing is due and the balance stays: there is nothing to send.
func ForEntries(s *schedule.Schedule, day date.Date, entries []schedule.Entry, balance pricing.Sum) (Invoice, error) {
	var problems check.List
	checkDay("day", day, "the invoice's date", &problems)
	if checkSchedule(s, &problems) {
		balance = checkBalance(s, balance, &problems)
		checkEntries(s, entries, &problems)
	}
	if len(problems) > 0 {
		return Invoice{}, check.As[schedule.FieldErrors](problems)
	}
	return ofEntries(s, day, entries, balance), nil
}

func ofEntries(s *schedule.Schedule, day date.Date, entries []schedule.Entry, balance pricing.Sum) Invoice {
	nothing := s.Total(date.Date{}, date.Date{})
	zero, _ := nothing.Money()
	inv := Invoice{Date: day, PayBy: s.PayBy(day), Net: nothing, Tax: nothing, breakdowns: &breakdowns{schedule: s}}
	for _, e := range entries {
		e.Net, e.Tax = zero.WithMinor(e.Net.Minor()), zero.WithMinor(e.Tax.Minor()) // a zero may have come without its currency
		if c, ok := s.Find(e.Key); ok && e.Revision() == 0 && c.Net == e.Net && c.Tax == e.Tax {
			inv.Charges = append(inv.Charges, c)
		} else {
			inv.Corrections = append(inv.Corrections, e)
		}
		inv.add(e.Net, e.Tax)
		inv.firstKey = min(cmp.Or(inv.firstKey, e.Key), e.Key)
	}
	inv.settle(balance)
	return inv
}

func checkEntries(s *schedule.Schedule, entries []schedule.Entry, problems *check.List) {
	// Reconciling an empty window checks the keys and dates, and nothing else.
	_, err := schedule.Reconcile(s, noDay, noDay, entries)
	fields, _ := errors.AsType[schedule.FieldErrors](err)
	for _, field := range fields {
		problems.Add(strings.Replace(field.Path, "billed", "entries", 1), field.Value, field.Want)
	}
	for i := range problems.Each("entries", len(entries), len(entries)) {
		checkCurrency(s, "net", entries[i].Net, problems)
		checkCurrency(s, "tax", entries[i].Tax, problems)
	}
}

// noDay is a valid date, from and until which a window is empty.
var noDay = date.New(check.FirstYear, 1, 1)

func checkCurrency(s *schedule.Schedule, path string, amount pricing.Money, problems *check.List) {
	if !amount.IsZero() && amount.Currency() != s.Currency() {
		problems.Add(path, amount.String(), "an amount in "+s.Currency())
	}
}
