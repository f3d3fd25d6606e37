package schedule

import (
	"slices"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/calendar"
	"github.com/billcycle/billcycle/internal/core/check"
)

// ReconcileChange is [Reconcile] for those who have the old schedule at hand and
// not the ledger. It takes as billed the charges of before that are dated before
// billedUntil, and returns the entries that bring those to the charges of after
// that are dated before until. With a nil before, nothing has been billed.
//
// Years in which the two agree cost no time. The error is a [FieldErrors].
func ReconcileChange(before, after *Schedule, billedUntil, until date.Date) ([]Entry, error) {
	var problems check.List
	if checkWindow(date.Date{}, until, &problems); billedUntil.After(until) {
		problems.Add("billed_until", billedUntil.String(), "a day that is not after "+until.String())
	}
	if before == nil {
		checkSchedule("after", after, &problems)
		before, billedUntil = after, date.Date{}
	} else {
		checkPair(before, after, &problems)
	}
	if len(problems) > 0 {
		return nil, check.As[FieldErrors](problems)
	}
	return rebill(before, after, calendar.Period{Start: agreeUntil(before, after, billedUntil), End: billedUntil}, until), nil
}

// rebill looks at the charges from the start of a window of billed days. One's
// twin in the other schedule may have any date.
func rebill(before, after *Schedule, billed calendar.Period, until date.Date) []Entry {
	var entries []Entry
	correct := func(old, now, dated *Charge) {
		net, tax := now.Net.Minor()-old.Net.Minor(), now.Tax.Minor()-old.Tax.Minor()
		if net != 0 || tax != 0 {
			entries = append(entries, Entry{after.key(old.slot(), 1), dated.Date, old.Net.WithMinor(net), old.Tax.WithMinor(tax)})
		}
	}
	for old := range before.Between(billed.Start, billed.End) {
		if c, ok := after.chargeAt(old.slot(), nil); !ok || !c.Date.Before(until) {
			correct(&old, &Charge{}, &old)
		}
	}
	for c := range after.Between(billed.Start, until) {
		if old, ok := before.chargeAt(c.slot(), nil); ok && old.Date.Before(billed.End) {
			correct(&old, &c, &c)
		} else {
			entries = append(entries, c.Entry())
		}
	}
	slices.SortStableFunc(entries, func(x, y Entry) int { return byDay(x.Date, y.Date) })
	return entries
}
