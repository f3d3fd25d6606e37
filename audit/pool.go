package audit

import (
	"cmp"
	"iter"
	"slices"

	"github.com/rickb777/date"
)

// pool is bills and entries of which any two may be paired, each in order of date.
// Every way of pairing them goes through the lists once, or a fixed number of times.
type pool struct {
	bills   []*bill
	entries []*entry
}

func (p *pool) isEmpty() bool { return len(p.bills) == 0 || len(p.entries) == 0 }

// drop takes out what has been matched.
func (p *pool) drop() *pool {
	p.bills = slices.DeleteFunc(p.bills, func(b *bill) bool { return b.entry != nil })
	p.entries = slices.DeleteFunc(p.entries, func(e *entry) bool { return e.used })
	return p
}

// unmatched returns those that are wanted. An invoice of zero needs no record.
func (l *ledger) unmatched(wantBill func(*bill) bool, wantEntry func(*entry) bool) *pool {
	p := &l.room
	p.bills, p.entries = slices.Grow(p.bills[:0], len(l.bills)), slices.Grow(p.entries[:0], len(l.entries))
	for i := range l.entries {
		if e := &l.entries[i]; !e.used && wantEntry(e) {
			p.entries = append(p.entries, e)
		}
	}
	for i := 0; i < len(l.bills) && len(p.entries) > 0; i++ {
		if b := &l.bills[i]; b.entry == nil && b.minor != 0 && wantBill(b) {
			p.bills = append(p.bills, b)
		}
	}
	return p
}

// leftOver yields what is unmatched, in a pool for each amount if that is asked for.
// A second record for a period pays for no other, so it meets only invoices without one.
func (l *ledger) leftOver(byAmount bool) iter.Seq[*pool] {
	return func(yield func(*pool) bool) {
		for _, placed := range [...]bool{false, true} {
			p := l.unmatched(func(b *bill) bool { return !placed || !b.renews }, func(e *entry) bool { return e.placed == placed && (!byAmount || !e.foreign) })
			if !p.isEmpty() && (byAmount && !p.eachAmount(yield) || !byAmount && !yield(p)) {
				return
			}
		}
	}
}

func (p *pool) eachAmount(yield func(*pool) bool) bool {
	slices.SortStableFunc(p.bills, func(a, b *bill) int { return cmp.Compare(a.minor, b.minor) })
	slices.SortStableFunc(p.entries, func(a, b *entry) int { return cmp.Compare(a.minor, b.minor) })
	var equal pool
	for rest := *p; !rest.isEmpty(); {
		minor, bills, entries := min(rest.bills[0].minor, rest.entries[0].minor), 0, 0
		for bills < len(rest.bills) && rest.bills[bills].minor == minor {
			bills++
		}
		for entries < len(rest.entries) && rest.entries[entries].minor == minor {
			entries++
		}
		equal, rest = pool{rest.bills[:bills], rest.entries[:entries]}, pool{rest.bills[bills:], rest.entries[entries:]}
		if !equal.isEmpty() && !yield(&equal) {
			return false
		}
	}
	return true
}

func (b *bill) take(e *entry) { b.entry, e.used = e, true }

// none is the days of a bill that is to take no record.
func none() (from, to date.Date) { return date.Min(), date.Min() }

// sweep gives each bill, the oldest leading, the first entry within its days.
func (p *pool) sweep(days func(*bill) (from, to date.Date)) {
	entries := p.entries
	for _, b := range p.bills {
		from, to := days(b)
		for len(entries) > 0 && entries[0].Date.Before(from) {
			entries = entries[1:]
		}
		if len(entries) > 0 && !entries[0].Date.After(to) {
			b.take(entries[0])
			entries = entries[1:]
		}
	}
	p.drop()
}

// takeNearest pairs the nearest dates first. An entry may be early by the least days or
// by its bill's own, and further apart than that it can only be late.
func (p *pool) takeNearest(least date.PeriodOfDays, last func(*bill) date.Date) {
	for apart := date.PeriodOfDays(0); apart <= mostEarly && !p.isEmpty(); apart++ {
		p.sweep(func(b *bill) (from, to date.Date) { return b.date.Add(apart), b.date.Add(apart).Min(last(b)) })
		p.sweep(func(b *bill) (from, to date.Date) {
			if apart > max(least, date.PeriodOfDays(b.early)) || b.unseen {
				return none()
			}
			return b.date.Add(-apart), b.date.Add(-apart)
		})
	}
	p.takeLate(last)
}

// takeLate gives each entry the latest unpaid bill before it, unless it is past that one's last day.
func (p *pool) takeLate(last func(*bill) date.Date) {
	var unpaid []*bill
	bills := p.bills
	for _, e := range p.entries {
		for ; len(bills) > 0 && !bills[0].date.After(e.Date); bills = bills[1:] {
			unpaid = append(unpaid, bills[0])
		}
		if top := len(unpaid) - 1; top >= 0 && !e.Date.After(last(unpaid[top]).Min(unpaid[top].latest())) {
			unpaid[top].take(e)
			unpaid = unpaid[:top]
		}
	}
	p.drop()
}

// takeSetupFee lets that be paid at any time before its invoice.
func (p *pool) takeSetupFee() {
	if i := slices.IndexFunc(p.bills, func(b *bill) bool { return b.setup }); i >= 0 && !p.isEmpty() && p.entries[0].Date.Before(p.bills[i].date) {
		p.bills[i].take(p.entries[0])
	}
}
