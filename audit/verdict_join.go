package audit

import (
	"slices"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/internal/core/itemized"
)

// findings joins the verdicts of each record and date, and keeps those of the window.
func (r *review) findings() []Finding {
	r.poolGaps()
	slices.SortStableFunc(r.verdicts, func(a, b verdict) int { return int(a.Date.Sub(b.Date)) })
	findings := make([]Finding, 0, len(r.sheets))
	latest := make(map[*Record]int, len(r.sheets)) // each record's last finding that others may join
	put := func(f *Finding, since date.Date) {
		at, found := latest[f.Record]
		switch {
		case f.Record == nil || f.Kind == Unexpected:
			findings = append(findings, *f)
		case found && !findings[at].Date.Before(since):
			r.join(&findings[at], f)
		default:
			latest[f.Record], findings = len(findings), append(findings, *f)
		}
	}
	for i := range r.verdicts {
		if v := &r.verdicts[i]; !v.remark {
			put(&v.Finding, v.Date)
		}
	}
	for i := range r.verdicts {
		if v := &r.verdicts[i]; v.remark {
			put(&v.Finding, date.Date{})
		}
	}
	for _, s := range r.sheets {
		if at, found := latest[s.Record]; found && s.CutOff {
			findings[at].Note = joined(findings[at].Note, "its lines are cut off")
		}
	}
	findings = slices.DeleteFunc(findings, func(f Finding) bool { return !r.window.Contains(f.Date) })
	sortByDate(findings)
	return findings
}

func (r *review) join(f, other *Finding) {
	worstLast := []Kind{OK, Late, Changed, Different}
	if slices.Index(worstLast, other.Kind) > slices.Index(worstLast, f.Kind) {
		f.Kind = other.Kind
	}
	if other.Expected.Currency() != "" {
		f.Expected = r.money(f.Expected.Minor() + other.Expected.Minor())
	}
	f.Billed, f.Note = f.Billed.WithMinor(f.Billed.Minor()+other.Billed.Minor()), joined(f.Note, other.Note)
	f.Part, f.WithinProration = f.Part || other.Part, (f.WithinProration || other.WithinProration) && f.Kind != Different
}

// poolGaps lets an invoice be right as a whole where its pieces cannot be told apart: its
// lines are cut off, or a one-off line has taken a share of its discount.
func (r *review) poolGaps() {
	gaps, leeways := make(map[*sheet]int64), make(map[*sheet]int64)
	for _, v := range r.verdicts {
		if s := v.sheet; s != nil && v.Expected.Currency() != "" && (s.CutOff || s.sharesDiscount()) {
			gaps[s], leeways[s] = gaps[s]+v.Billed.Minor()-v.Expected.Minor(), leeways[s]+v.leeway
		}
	}
	for i := range r.verdicts {
		v := &r.verdicts[i]
		if gap, pooled := gaps[v.sheet]; pooled && v.Kind == Different && abs(gap) <= leeways[v.sheet] {
			v.Kind = OK
		}
	}
}

func (s *sheet) sharesDiscount() bool {
	return slices.ContainsFunc(s.Invoice.Lines, func(l itemized.Line) bool { return l.Kind == itemized.OneOff && l.Discount != 0 }) &&
		!slices.ContainsFunc(s.pieces, func(p *piece) bool { return p.stray != 0 })
}
