package audit

import (
	"slices"

	"github.com/billcycle/billcycle/pricing"
)

// report turns the matches of the window into findings.
func (l *ledger) report() outcome {
	findings := make([]Finding, 0, min(len(l.bills), len(l.entries)))
	for i := range l.bills {
		switch b := &l.bills[i]; {
		case !l.window.Contains(b.date):
		case l.parts[b] != nil:
			for _, e := range l.parts[b] {
				part := *b
				part.minor, part.entry, part.part = e.minor, e, true
				findings = append(findings, l.finding(&part))
			}
		case b.entry != nil || b.minor != 0 && (!b.setup || !l.feeIsOptional()):
			findings = append(findings, l.finding(b))
		}
	}
	sorted := len(findings)
	for i := range l.entries {
		if e := &l.entries[i]; !e.used && l.window.Contains(e.Date) {
			findings = append(findings, unexpected(e.Record, e.minor))
		}
	}
	if len(findings) > sorted {
		sortByDate(findings)
	}
	return outcome{findings, misfits(findings)}
}

func sortByDate(findings []Finding) {
	slices.SortStableFunc(findings, func(a, b Finding) int { return int(a.Date.Sub(b.Date)) })
}

func unexpected(r *Record, minor int64) Finding {
	f := Finding{SubscriptionID: r.SubscriptionID, Date: r.Date, Kind: Unexpected, Billed: r.Amount.WithMinor(minor), Record: r}
	if minor == 0 {
		f.Kind = OK
	}
	return f
}

func (l *ledger) money(minor int64) pricing.Money { return l.unit.WithMinor(minor) }

func (l *ledger) finding(b *bill) Finding {
	f := Finding{SubscriptionID: l.id, Date: b.date, Kind: OK, Expected: l.money(b.minor), Together: b.together, Part: b.part && b.entry != nil}
	e := b.entry
	if e == nil {
		if f.Kind = Missing; b.waits || b.minor > 0 && !b.payBy.Before(l.window.End) {
			f.Kind = Open
		}
		return f
	}
	switch f.Record, f.Billed = e.Record, f.Expected; {
	case b.together:
		if e.Date.After(b.payBy) {
			f.Kind = Late
		}
	case e.foreign:
		f.Kind, f.Billed = Different, e.Amount.WithMinor(e.minor)
	case e.minor != b.minor:
		f.Kind, f.Billed = Different, l.money(e.minor)
		f.WithinProration = b.minor-b.dayRate <= e.minor && e.minor <= b.minor+b.dayRate
	case e.Date.After(b.inTime()):
		f.Kind = Late
	}
	return f
}

func misfits(findings []Finding) (counts [3]int) {
	for i := range findings {
		switch f := &findings[i]; {
		case f.Kind == Late:
			counts[2]++
		case f.Kind == Missing && f.Expected.Minor() < 0: // which is no sign of how the records show credit
			counts[1]++
		case f.Kind.NeedsAttention():
			counts[0]++
		}
	}
	return counts
}
