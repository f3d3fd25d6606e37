package audit

import (
	"cmp"
	"slices"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/internal/core/itemized"
	"github.com/billcycle/billcycle/pricing"
)

// A vendor need not put a charge on the invoice of its day. So invoices that have lines are
// taken apart into pieces, the schedule into slots, and each piece is held against its slot.

// sheet is a record with its lines.
type sheet struct {
	*Record
	itemized.Invoice
	pieces []*piece
	// since is the date of the last renewal's invoice before it.
	since date.Date
}

// piece is the lines of one invoice that are of one kind and start on one day, or a one-off line.
type piece struct {
	sheet *sheet
	kind  itemized.Kind
	key
	end   date.Date
	lines []itemized.Line
	// minor is what it comes to. It includes stray, the part of the invoice's total that is on no line.
	minor, stray int64
	done         bool
}

// key is what a piece and its slot have in common.
type key struct {
	day date.Date
	// arrears tells a period's usage from its renewal.
	arrears bool
}

func (p *piece) renews() bool { return p.kind == itemized.Renewal && !p.arrears }

// review is the comparison of one subscription's lines.
type review struct {
	*ledger
	sheets []*sheet
	// renewals and prorations are in order of day.
	renewals, prorations []*piece
	slots                []*slot // in order of date
	byKey                map[key]*slot
	verdicts             []verdict
	aside                []pricing.Money
}

func (l *ledger) compareLines(records []Record) ([]Finding, []pricing.Money, error) {
	r := review{ledger: l, byKey: make(map[key]*slot)}
	plain := r.readSheets(records)
	if err := r.readSlots(); err != nil {
		return nil, nil, err
	}
	r.readPieces()
	if l.NoHistory {
		r.takeEarlierGrids()
		r.findRenewalsCredited()
	}
	r.fillSlots()
	r.takeOneOffs()
	r.judgeSlots()
	r.judgeStrayProrations()
	r.matchTheRest(plain)
	return r.findings(), r.aside, nil
}

// readSheets returns the entries that have no lines.
func (r *review) readSheets(records []Record) (plain []entry) {
	if r.Paused {
		r.addStandIns(records)
	}
	for _, e := range r.entries {
		if !e.hasLines() || e.foreign {
			plain = append(plain, e)
			continue
		}
		s := &sheet{Record: e.Record, Invoice: itemized.Unpack(e.Lines)}
		r.sheets, r.AutomaticTax = append(r.sheets, s), r.AutomaticTax || s.AutomaticTax
	}
	return plain
}

// addStandIns enters a draft for each period that has no invoice, or a void one if no later period has.
func (r *review) addStandIns(records []Record) {
	billed, last := make(map[date.Date]bool), date.Date{}
	for _, e := range r.entries {
		billed[e.period], last = true, last.Max(e.period)
	}
	for i := range records {
		record := &records[i]
		day := record.PeriodStart
		if next, ok := r.schedule.Next(day); ok && next.Period.Start == day && r.isNear(record) && !billed[day] && (record.Status == Draft || day.After(last)) {
			r.entries, billed[day] = append(r.entries, r.entryOf(record)), true
		}
	}
	slices.SortStableFunc(r.entries, byDateAndStatus)
}

// readPieces finds what is billed twice, and takes the rest apart.
func (r *review) readPieces() {
	seen, since := doubles{periods: make(map[periodKey]*sheet), lines: make(map[itemized.Line]*sheet)}, date.Date{}
	for _, s := range r.sheets {
		if seen.hasRenewal(s) {
			r.add(verdict{Finding: unexpected(s.Record, s.Amount.Minor())}, "a second invoice for its period")
			continue
		}
		s.since = since
		r.takeApart(s, seen)
		for _, p := range s.pieces {
			if p.renews() {
				r.renewals, since = append(r.renewals, p), s.Date
			} else if p.kind == itemized.Proration {
				r.prorations = append(r.prorations, p)
			}
		}
	}
	byDay := func(a, b *piece) int { return int(a.day.Sub(b.day)) }
	slices.SortStableFunc(r.renewals, byDay)
	slices.SortStableFunc(r.prorations, byDay)
}

func (r *review) takeApart(s *sheet, seen doubles) {
	type group struct {
		kind itemized.Kind
		key
	}
	groups, stray, twice := make(map[group]*piece), s.Amount.Minor(), int64(0)
	if r.AutomaticTax {
		stray -= s.Tax
	}
	for _, line := range s.Invoice.Lines {
		minor := r.amountOf(&line)
		if stray -= minor; seen.hasLine(s, line) {
			twice += minor
			continue
		}
		g := group{line.Kind, key{line.Start, inArrears(&line, s)}}
		p := groups[g]
		if p == nil || line.Kind == itemized.OneOff {
			p = &piece{sheet: s, kind: g.kind, key: g.key}
			groups[g], s.pieces = p, append(s.pieces, p)
		}
		p.lines, p.minor, p.end = append(p.lines, line), p.minor+minor, p.end.Max(line.End)
	}
	if twice != 0 {
		r.add(verdict{Finding: unexpected(s.Record, twice)}, "lines that were billed before")
	}
	if stray != 0 {
		p := s.main()
		p.minor, p.stray = p.minor+stray, stray
	}
}

func inArrears(line *itemized.Line, s *sheet) bool {
	return line.Kind == itemized.Renewal && !line.End.IsZero() && !line.End.After(s.Date)
}

func (r *review) amountOf(line *itemized.Line) int64 {
	if r.AutomaticTax {
		return line.Amount - line.Discount
	}
	return line.Amount - line.Discount + line.Tax
}

// main returns the piece that answers for the invoice's total: its renewal, if it has one.
func (s *sheet) main() *piece {
	if !slices.ContainsFunc(s.pieces, func(p *piece) bool { return p.kind != itemized.OneOff }) {
		s.pieces = append(s.pieces, &piece{sheet: s, key: key{arrears: true}})
	}
	return slices.MinFunc(s.pieces, func(a, b *piece) int { return cmp.Or(cmp.Compare(a.kind, b.kind), int(b.day.Sub(a.day))) })
}

// doubles remembers what has been billed, and on which invoice.
type doubles struct {
	periods map[periodKey]*sheet
	lines   map[itemized.Line]*sheet
}

// periodKey has an amount, or else is for any in advance. So usage is no double of its period's renewal.
type periodKey struct {
	start, end date.Date
	minor      int64
}

// hasRenewal reports whether another invoice has billed the period that s is for.
func (d doubles) hasRenewal(s *sheet) bool {
	var keys []periodKey
	for _, line := range s.Invoice.Lines {
		if line.Kind != itemized.Renewal || line.Start != s.PeriodStart || line.Amount == 0 {
			continue
		}
		if keys = append(keys, periodKey{line.Start, line.End, line.Amount}); !inArrears(&line, s) {
			keys = append(keys, periodKey{line.Start, line.End, 0})
		}
	}
	if slices.ContainsFunc(keys, func(k periodKey) bool { return d.periods[k] != nil }) {
		return true
	}
	for _, k := range keys {
		d.periods[k] = s
	}
	return false
}

// hasLine reports whether a proration has been billed before, or a one-off line on another invoice.
func (d doubles) hasLine(s *sheet, line itemized.Line) bool {
	if line.Kind == itemized.Renewal || line.Moment == 0 {
		return false
	}
	line.Discount, line.Tax, line.TaxPercent = 0, 0, ""
	first := d.lines[line]
	if first == nil {
		d.lines[line] = s
	}
	return first != nil && (first != s || line.Kind == itemized.Proration)
}
