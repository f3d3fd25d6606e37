package audit

import (
	"slices"

	"github.com/rickb777/date"
)

// mostSearched is how many records are searched for an invoice's parts, where those of
// other invoices lie between them. Parts that follow each other may be any number.
const mostSearched = 8

// takeParts gives each unpaid invoice, the oldest leading, two or more records that add up
// to it. The first of them is from no later than the given day.
func (l *ledger) takeParts(left *pool, begunBy func(*bill) date.Date) {
	var most int64
	for _, b := range left.bills {
		most = max(most, b.minor)
	}
	var entries []*entry
	for _, e := range left.entries {
		if 0 < e.minor && e.minor < most {
			entries = append(entries, e)
		}
	}
	for _, b := range left.bills {
		first := b.date.Add(-b.daysEarly())
		if !b.date.Before(l.window.End) { // it must not excuse a record of the window
			first = first.Max(l.window.End)
		}
		entries = entries[countBefore(entries, first):]
		if len(entries) < 2 || b.unseen {
			continue
		}
		n := countBefore(entries, b.latest().Min(lastDay).Add(1))
		parts := leading(entries[:n], b.minor)
		if n = min(n, mostSearched); parts == nil {
			parts = among(entries[:n], b.minor)
		}
		if len(parts) > 1 && !parts[0].Date.After(begunBy(b)) {
			l.payInParts(b, slices.Clone(parts))
			entries = withoutUsed(entries, max(n, len(parts)))
		}
	}
}

func countBefore(entries []*entry, day date.Date) int {
	n, _ := slices.BinarySearchFunc(entries, day, func(e *entry, day date.Date) int { return int(e.Date.Sub(day)) })
	return n
}

func (l *ledger) payInParts(b *bill, parts []*entry) {
	if l.parts == nil {
		l.parts = make(map[*bill][]*entry)
	}
	l.parts[b] = parts
	for _, e := range parts {
		b.take(e)
	}
}

// leading returns the first entries, if they add up to an amount.
func leading(entries []*entry, minor int64) []*entry {
	for i, e := range entries {
		if e.minor <= 0 || e.minor > minor {
			break
		}
		if minor -= e.minor; minor == 0 {
			return entries[:i+1]
		}
	}
	return nil
}

// among returns the entries that add up to an amount soonest, if any do.
func among(entries []*entry, minor int64) []*entry {
	for i, last := range entries {
		if last.minor == minor {
			return []*entry{last}
		}
		if last.minor < minor {
			if rest := among(entries[:i], minor-last.minor); rest != nil {
				return append(rest, last)
			}
		}
	}
	return nil
}

// withoutUsed takes them out of the first n entries, and leaves the others where they are.
func withoutUsed(entries []*entry, n int) []*entry {
	start := n
	for _, e := range slices.Backward(entries[:n]) {
		if !e.used {
			start--
			entries[start] = e
		}
	}
	return entries[start:]
}
