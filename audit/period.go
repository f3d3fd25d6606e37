package audit

import (
	"cmp"
	"slices"

	"github.com/rickb777/date"
)

// pair is a match that may be made.
type pair struct {
	bill  *bill
	entry *entry
}

func (p pair) distance() int64 { return abs(int64(p.entry.Date.Sub(p.bill.date))) }

// takePeriods gives each invoice a record that names its period: one of its amount,
// or else all of them if they add up to it, or else the nearest.
func (l *ledger) takePeriods() {
	pairs := l.pairsByPeriod()
	take := func(fits func(pair) bool) {
		pairs = slices.DeleteFunc(pairs, func(p pair) bool {
			if p.bill.entry == nil && !p.entry.used && fits(p) {
				p.bill.take(p.entry)
			}
			return p.bill.entry != nil || p.entry.used
		})
	}
	take(func(p pair) bool { return p.bill.agrees(p.entry) })
	l.takePartsOfPeriods(pairs)
	take(func(p pair) bool { return p.entry.minor != 0 })
	take(func(pair) bool { return true })
}

func (l *ledger) takePartsOfPeriods(pairs []pair) {
	named := make(map[*bill][]*entry)
	for _, p := range pairs {
		named[p.bill] = append(named[p.bill], p.entry)
	}
	for _, p := range pairs {
		entries := slices.DeleteFunc(named[p.bill], func(e *entry) bool { return e.used || e.foreign })
		if delete(named, p.bill); len(entries) > 1 && len(leading(entries, p.bill.minor)) == len(entries) {
			l.payInParts(p.bill, entries)
		}
	}
}

// pairsByPeriod returns the nearest first.
func (l *ledger) pairsByPeriod() (pairs []pair) {
	if !slices.ContainsFunc(l.entries, func(e entry) bool { return !e.period.IsZero() }) {
		return nil
	}
	byPeriod := make([]*bill, len(l.bills))
	for i := range l.bills {
		byPeriod[i] = &l.bills[i]
	}
	slices.SortStableFunc(byPeriod, func(a, b *bill) int { return int(a.period.Sub(b.period)) })
	for i := range l.entries {
		e := &l.entries[i]
		if e.period.IsZero() {
			continue
		}
		at, _ := slices.BinarySearchFunc(byPeriod, e.period, func(b *bill, day date.Date) int { return int(b.period.Sub(day)) })
		for ; at < len(byPeriod) && byPeriod[at].period == e.period; at++ {
			pairs, e.placed = append(pairs, pair{byPeriod[at], e}), true
		}
	}
	slices.SortStableFunc(pairs, func(a, b pair) int {
		return cmp.Or(cmp.Compare(a.distance(), b.distance()), cmp.Compare(a.entry.Status, b.entry.Status))
	})
	return pairs
}
