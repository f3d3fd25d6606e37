package schedule

import (
	"slices"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/core/enum"
	"github.com/billcycle/billcycle/pricing"
)

// Comparison is how two schedules differ in a window.
type Comparison struct {
	// Deltas are the charges that differ, in order of date.
	Deltas []Delta
	// Before and After are the window's totals, and Difference is After less Before.
	Before, After, Difference pricing.Sum
}

// Delta is one charge that differs.
type Delta struct {
	Kind DeltaKind
	// Date is the date of After, or of Before if the charge was removed.
	Date date.Date
	// Before is zero for an added charge, and After for a removed one.
	Before, After Charge
	// Difference is After's total less Before's.
	Difference pricing.Money
}

// DeltaKind says how a charge differs.
type DeltaKind uint8

const (
	// DeltaAdded is a charge that only the second schedule has in the window.
	DeltaAdded DeltaKind = iota + 1
	// DeltaRemoved is a charge that only the first has.
	DeltaRemoved
	// DeltaChanged is a charge whose date, period, kind or amounts differ.
	DeltaChanged
)

// String returns the name in JSON: "added", "removed" or "changed".
func (k DeltaKind) String() string { return enum.Name(k, "", "added", "removed", "changed") }

// Diff compares the charges that two schedules in one currency have from one
// day up to, but not including, another. Charges are paired by key, apart from
// the subscription's ID. The error is a [FieldErrors].
//
// It knows nothing of the customer's credit, or of what has been billed. For what
// a change costs now, call NewQuote in package invoice.
func Diff(before, after *Schedule, from, until date.Date) (Comparison, error) {
	var problems check.List
	checkWindow(from, until, &problems)
	checkPair(before, after, &problems)
	if len(problems) > 0 {
		return Comparison{}, check.As[FieldErrors](problems)
	}
	d := Comparison{Before: before.Total(from, until), After: after.Total(from, until)}
	_ = d.Difference.Add(after.opening.currency) // one currency, as checked
	d.Deltas = deltas(before, after, from, until)
	for i := range d.Deltas {
		delta := &d.Deltas[i]
		delta.Difference = after.opening.currency.WithMinor(delta.After.Total.Minor() - delta.Before.Total.Minor())
		_ = d.Difference.Add(delta.Difference)
	}
	return d, nil
}

func deltas(before, after *Schedule, from, until date.Date) []Delta {
	twin := func(in *Schedule, c *Charge) (Charge, bool) {
		other, ok := in.chargeAt(c.slot(), nil)
		return other, ok && !other.Date.Before(from) && other.Date.Before(until)
	}
	var found []Delta
	for old := range before.Between(from, until) {
		if _, ok := twin(after, &old); !ok {
			found = append(found, Delta{Kind: DeltaRemoved, Date: old.Date, Before: old})
		}
	}
	for c := range after.Between(from, until) {
		if old, ok := twin(before, &c); !ok {
			found = append(found, Delta{Kind: DeltaAdded, Date: c.Date, After: c})
		} else if !sameToPayer(old, c) {
			found = append(found, Delta{Kind: DeltaChanged, Date: c.Date, Before: old, After: c})
		}
	}
	slices.SortStableFunc(found, func(a, b Delta) int { return int(a.Date.Sub(b.Date)) })
	return found
}

func sameToPayer(a, b Charge) bool {
	a.SubscriptionID, a.Cycle, a.card = b.SubscriptionID, b.Cycle, b.card
	return a == b
}

func checkPair(before, after *Schedule, problems *check.List) {
	if checkSchedule("before", before, problems) && checkSchedule("after", after, problems) &&
		before.Currency() != after.Currency() {
		problems.Add("currency", after.Currency()+" after and "+before.Currency()+" before", "the same in both")
	}
}

func checkSchedule(path string, s *Schedule, problems *check.List) bool {
	if s == nil || len(s.stretches) == 0 {
		problems.Add(path, check.Missing, "a result of New")
		return false
	}
	return true
}

func checkWindow(from, until date.Date, problems *check.List) {
	if until.IsZero() {
		problems.Add("until", check.Missing, "the day after the window's last")
	} else if until.Before(from) {
		problems.Add("until", until.String(), "a day that is not before from, "+from.String())
	}
}
