package audit

import (
	"cmp"
	"slices"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/internal/core/itemized"
	"github.com/billcycle/billcycle/internal/core/words"
)

// verdict is a finding about a piece. Those of one record and date become one finding.
type verdict struct {
	Finding
	sheet *sheet
	// leeway is by how much its amounts may differ.
	leeway int64
	// remark says that it belongs to its record's other finding, if there is one.
	remark bool
}

func (r *review) add(v verdict, note string) {
	v.SubscriptionID, v.Note = r.id, joined(v.Note, note)
	r.verdicts = append(r.verdicts, v)
}

func joined(a, b string) string {
	if a == "" || b == "" || a == b {
		return cmp.Or(a, b)
	}
	return a + "; " + b
}

func (r *review) verdictOn(p *piece, kind Kind, day date.Date) verdict {
	p.done = true
	return verdict{Finding: Finding{Kind: kind, Date: day, Record: p.sheet.Record, Billed: r.money(p.minor)}, sheet: p.sheet}
}

func (r *review) setAside(s *sheet, amounts []int64) {
	var sum int64
	for _, minor := range amounts {
		if sum += minor; r.window.Contains(s.Date) {
			r.aside = append(r.aside, r.money(minor))
		}
	}
	if len(amounts) > 0 {
		v := verdict{Finding: Finding{Kind: OK, Date: s.Date, Record: s.Record, Billed: r.unit}, remark: true}
		r.add(v, words.Count(len(amounts), "one-off line")+" set aside, "+r.money(sum).Amount())
	}
}

func (r *review) judgeSlots() {
	r.fillFromCutOff()
	for _, s := range r.slots {
		if len(s.pieces) > 0 {
			r.judge(s)
		}
	}
}

// fillFromCutOff takes what waited for an invoice, and is on none of its lines, to be among those that are cut off.
func (r *review) fillFromCutOff() {
	sheets := r.sheets
	for _, s := range r.slots {
		for len(sheets) > 0 && (!sheets[0].CutOff || sheets[0].Date.Before(s.date)) {
			sheets = sheets[1:]
		}
		if len(sheets) > 0 && s.waits && !s.done && len(s.pieces) == 0 && !s.date.Before(sheets[0].since) {
			s.take(&piece{sheet: sheets[0], kind: itemized.Proration})
		}
	}
}

// judge compares a slot with its pieces together. The last of them bears any difference.
func (r *review) judge(s *slot) {
	gap := -s.minor
	for _, p := range s.pieces {
		gap += p.minor
	}
	last := s.pieces[len(s.pieces)-1]
	for _, p := range s.pieces {
		v := r.verdictOn(p, OK, s.date)
		if p.kind == itemized.Renewal && p.sheet.Date.Sub(s.date) > grace {
			v.Kind = Late
		}
		v.Expected, v.Part = v.Billed, s.pieces[0].sheet != last.sheet
		note := ""
		if p == last {
			v.Expected, v.leeway = r.money(p.minor-gap), r.leeway(s)
			note = r.explain(s, gap, &v)
		}
		r.add(v, note)
	}
	s.done = true
}

// explain says what a gap between a slot and its pieces means.
func (r *review) explain(s *slot, gap int64, v *verdict) (note string) {
	addsUp := !slices.ContainsFunc(s.pieces, func(p *piece) bool { return p.stray != 0 && !p.sheet.CutOff })
	switch p := s.pieces[0]; {
	case gap == 0 && (addsUp || len(s.pieces) == 1 && !s.prorated):
		return ""
	case addsUp && abs(gap) <= v.leeway:
		v.WithinProration = s.prorated || len(s.pieces) > 1
		return ""
	case addsUp && s.extra && p.lines != nil && p.lines[0].Discount != 0:
		return "less its discount"
	case addsUp && r.NoHistory && !s.extra && !s.arrears:
		if how := r.howChanged(s); how != "" {
			v.Kind = Changed
			return how
		}
	}
	v.Kind = Different
	return ""
}

// leeway allows for a vendor that prorates by the second, and for its rounding of each line.
func (r *review) leeway(s *slot) (most int64) {
	rate, lines := abs(s.rate), int64(len(s.charges))
	for _, p := range s.pieces {
		if lines += int64(len(p.lines)); p.sheet.Shared {
			most += int64(len(p.sheet.Invoice.Lines) - len(p.lines))
		}
		if p.kind == itemized.Proration && !s.extra && (s.renews || len(p.lines) > len(s.charges)) && len(p.lines) > 0 {
			rate = max(rate, r.dayOfChange(s), dearestDay(p, s))
		}
	}
	if s.extra && s.minor != s.listed {
		return most + 1
	}
	if !s.prorated && rate == 0 {
		return most
	}
	const slack = 24 // a day may have an hour more
	return most + rate + rate/slack + 2*lines
}

// dearestDay allows for terms that held for some hours between two changes of one day.
func dearestDay(p *piece, s *slot) (most int64) {
	for _, line := range p.lines {
		if days := int64(line.End.Sub(line.Start)); days > 1 && line.Moment != p.lines[0].Moment && s.prorated {
			most = max(most, abs(line.Amount+line.Tax)/days)
		}
	}
	return most
}

// judgeStrayProrations deals with those of no change that the schedule knows.
func (r *review) judgeStrayProrations() {
	for _, p := range r.prorations {
		switch {
		case p.done:
		case !r.NoHistory:
			p.done = true
			r.add(verdict{Finding: unexpected(p.sheet.Record, p.minor)}, "a proration from "+p.day.String()+", a day with no change")
		default:
			v := r.verdictOn(p, Changed, p.sheet.Date)
			if v.remark = true; p.stray != 0 && !p.sheet.CutOff {
				v.Kind, v.Expected = Different, r.money(p.minor-p.stray)
			}
			r.add(v, "a proration of "+v.Billed.Amount()+" from "+p.day.String())
		}
	}
}

// matchTheRest matches the slots and pieces that are left, and any records without lines, as if none had lines.
func (r *review) matchTheRest(plain []entry) {
	rest := ledger{Options: r.Options, schedule: r.schedule, window: r.window, id: r.id, unit: r.unit, bills: r.billsLeft(), entries: plain}
	for _, s := range r.sheets {
		e := entry{Record: s.Record, period: s.PeriodStart}
		for _, p := range s.pieces {
			if !p.done {
				e.minor += p.minor
			}
		}
		if e.minor != 0 {
			rest.entries = append(rest.entries, e)
		} else if s.Amount.IsZero() {
			r.add(verdict{Finding: unexpected(s.Record, 0), remark: true}, "")
		}
	}
	slices.SortStableFunc(rest.entries, byDateAndStatus)
	for i := range rest.entries {
		e := &rest.entries[i]
		if s := r.byKey[key{day: e.period}]; s != nil && s.renews {
			e.placed = true
		}
	}
	rest.link()
	for _, f := range rest.bestOrder().findings {
		r.verdicts = append(r.verdicts, verdict{Finding: f})
	}
}

// billsLeft makes a bill of each day's slots that nothing fills. One waits if the next renewal is not yet due or billed.
func (r *review) billsLeft() (bills []bill) {
	var renewal *slot
	for _, s := range slices.Backward(r.slots) {
		if s.renews {
			renewal = s
		}
		if s.done {
			continue
		}
		if len(bills) == 0 || bills[len(bills)-1].date != s.date {
			bills = append(bills, bill{date: s.date, unseen: s.unseen, waits: true})
		}
		b := &bills[len(bills)-1]
		b.minor, b.period, b.renews = b.minor+s.minor, b.period.Max(s.day), b.renews || s.renews
		b.waits = b.waits && s.waits && renewal != nil && !renewal.date.Before(r.window.End) && len(renewal.pieces) == 0
	}
	slices.Reverse(bills)
	return bills
}
