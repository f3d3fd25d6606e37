package audit

import (
	"slices"

	"github.com/rickb777/date"
	"github.com/shopspring/decimal"

	"github.com/billcycle/billcycle/internal/core/itemized"
	"github.com/billcycle/billcycle/schedule"
)

// takeEarlierGrids deals with the renewals from before today's billing dates. They stand in
// for the schedule's charges of their days, and must follow each other without a gap.
func (r *review) takeEarlierGrids() {
	var earlier []*piece
	for i, p := range r.renewals {
		if !r.isOfEarlierGrid(i) {
			continue
		}
		v, note := r.verdictOn(p, Changed, p.day), "for "+p.day.String()+" to "+p.end.Add(-1).String()+", on earlier billing dates"
		if want, odd := r.shouldBe(p); odd {
			v.Kind, v.Expected = Different, r.money(want)
		}
		r.add(v, note)
		earlier = append(earlier, p)
	}
	// So does a proration that opens the subscription: its first period, or time that was backdated.
	if first := slices.IndexFunc(r.slots, func(s *slot) bool { return !s.extra && s.minor != 0 }); first >= 0 && len(r.prorations) > 0 {
		if p, s := r.prorations[0], r.slots[first]; p.day == s.day && p.end != s.end && p.lines[0].Amount > 0 && (len(r.renewals) == 0 || !r.renewalOn(p.day)) {
			earlier = slices.Insert(earlier, 0, p)
		}
	}
	if len(earlier) > 0 {
		r.dropSlotsOf(earlier)
		r.findGaps(earlier)
	}
}

func (r *review) renewalOn(day date.Date) bool {
	_, found := r.renewalFrom(day)
	return found
}

// renewalFrom returns the place of the first renewal on or after a day.
func (r *review) renewalFrom(day date.Date) (int, bool) {
	return slices.BinarySearchFunc(r.renewals, day, func(p *piece, day date.Date) int { return int(p.day.Sub(day)) })
}

func (r *review) isOfEarlierGrid(i int) bool {
	p := r.renewals[i]
	if s := r.byKey[p.key]; p.end.IsZero() || s != nil && (s.end == p.end || s.prorated && r.schedule.On(s.end).State == schedule.StateEnded) {
		return false
	}
	var next date.Date
	if i+1 < len(r.renewals) {
		next = r.renewals[i+1].day
	}
	if i > 0 && r.renewals[i-1].end == next && next != p.day { // the billing dates went on as before
		return false
	}
	return p.day.Before(r.GridSince) || p.day == r.GridSince && next == p.day
}

// dropSlotsOf takes out the charges that the schedule has only because it lacks history.
func (r *review) dropSlotsOf(earlier []*piece) {
	var covered date.Date
	for _, s := range r.slots {
		for ; len(earlier) > 0 && !earlier[0].day.After(s.day); earlier = earlier[1:] {
			covered = covered.Max(earlier[0].end)
		}
		s.done = !s.extra && !s.arrears && s.day.Before(covered) && s.day.Before(r.GridSince) && !r.hasOwnRenewal(s)
	}
}

func (r *review) hasOwnRenewal(s *slot) bool {
	i, found := r.renewalFrom(s.day)
	return found && !r.renewals[i].done
}

// findGaps reports a period that no renewal follows, unless a charge of the schedule will be missing there.
func (r *review) findGaps(earlier []*piece) {
	slots := r.slots
	for _, p := range earlier {
		next := r.window.End
		if i, _ := r.renewalFrom(p.day.Add(1)); i < len(r.renewals) {
			next = r.renewals[i].day
		}
		for len(slots) > 0 && (slots[0].date.Before(p.end) || slots[0].done || slots[0].extra || slots[0].minor == 0) {
			slots = slots[1:]
		}
		state := r.schedule.On(p.end).State
		if p.end.Before(next) && p.day != r.GridSince && !r.opensWithProration(p.end) && state != schedule.StateEnded && state != schedule.StatePaused &&
			(len(slots) == 0 || !slots[0].date.Before(next)) {
			r.add(verdict{Finding: Finding{Kind: Missing, Date: p.end, Expected: r.money(p.minor)}}, "no invoice follows the period before it")
		}
	}
}

// findRenewalsCredited reports a renewal that is missing on the day of a change of billing
// dates, where no gap shows it: the change gives back time that nothing has billed.
func (r *review) findRenewalsCredited() {
	for _, p := range r.prorations {
		i, found := r.renewalFrom(p.day)
		if !found || i == 0 || r.renewals[i-1].end != p.day || i+1 < len(r.renewals) && r.renewals[i+1].day == p.day {
			continue
		}
		if end := r.renewals[i].end; !end.IsZero() && slices.ContainsFunc(p.lines, func(l itemized.Line) bool { return isCredit(l) && l.End.After(p.day) && l.End != end }) {
			r.add(verdict{Finding: Finding{Kind: Missing, Date: p.day, Expected: r.money(r.renewals[i-1].minor)}}, "its period was credited, but never billed")
		}
	}
}

// opensWithProration reports whether the days up to new billing dates were billed as a proration.
func (r *review) opensWithProration(day date.Date) bool {
	i, found := r.prorationFrom(day)
	return found && r.prorations[i].end.After(day) && !slices.ContainsFunc(r.prorations[i].lines, isCredit)
}

func (r *review) prorationFrom(day date.Date) (int, bool) {
	return slices.BinarySearchFunc(r.prorations, day, func(p *piece, day date.Date) int { return int(p.day.Sub(day)) })
}

func (r *review) hasProration(from, to date.Date) bool {
	i, _ := r.prorationFrom(from)
	return i < len(r.prorations) && !r.prorations[i].day.After(to)
}

// shouldBe checks a renewal on terms that are not known: against its own lines, and against its
// neighbours, as a price does not change for one period and back without a proration.
func (r *review) shouldBe(p *piece) (minor int64, odd bool) {
	if p.stray != 0 && !p.sheet.CutOff {
		return p.minor - p.stray, true
	}
	for _, line := range p.lines {
		unit, quantity := number(line.Unit), number(line.Quantity)
		if p.kind == itemized.Renewal && unit.Valid && quantity.Valid {
			if off := unit.Decimal.Mul(quantity.Decimal).Shift(int32(r.unit.Digits())).Sub(decimal.NewFromInt(line.Amount)); off.Abs().IntPart() > 0 {
				return p.minor + off.IntPart(), true
			}
		}
	}
	before, after := r.neighbours(p)
	if before == nil || after == nil || r.hasProration(before.day, p.end) {
		return 0, false
	}
	return before.minor, before.gross() == after.gross() && before.gross() != p.gross() && before.quantity().Equal(p.quantity()) && p.gross() != 0
}

func (r *review) neighbours(p *piece) (before, after *piece) {
	i, _ := r.renewalFrom(p.day)
	if i > 0 {
		before = r.renewals[i-1]
	}
	if i, _ = r.renewalFrom(p.day.Add(1)); i < len(r.renewals) {
		after = r.renewals[i]
	}
	return before, after
}

func number(text string) decimal.NullDecimal {
	d, err := decimal.NewFromString(text)
	return decimal.NullDecimal{Decimal: d, Valid: err == nil}
}

func (p *piece) gross() (sum int64) {
	for _, line := range p.lines {
		sum += line.Amount
	}
	return sum
}

func (p *piece) quantity() (sum decimal.Decimal) {
	for _, line := range p.lines {
		sum = sum.Add(number(line.Quantity).Decimal)
	}
	return sum
}
