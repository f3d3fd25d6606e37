package render

import (
	"bufio"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/billcycle/billcycle/audit"
	"github.com/billcycle/billcycle/internal/app/auditrun"
	"github.com/billcycle/billcycle/internal/core/civil"
	"github.com/billcycle/billcycle/internal/core/words"
	"github.com/billcycle/billcycle/internal/text/safe"
	"github.com/billcycle/billcycle/pricing"
)

// AuditTable leads with what needs attention. For a portfolio it only counts what simply agrees.
func AuditTable(out io.Writer, r *auditrun.Report) error {
	w := bufio.NewWriter(out)
	Lines(w, verdict(r))
	columns := []Column{{Title: "Finding"}, {Title: "Id"}, {Title: "Date"}, {Title: "Expected", Right: true}, {Title: "Billed", Right: true}, {Title: "Record"}, {Title: "Note"}}
	shown := []bool{true, !r.Single, true, true, true, false, false}
	var groups [4][]listed
	for f, unknown := range r.All() {
		if n := urgency(f); n < len(groups)-1 || r.Single {
			groups[n] = append(groups[n], listed{f, unknown})
			shown[5], shown[6] = shown[5] || f.Record != nil && f.Record.ID != "", shown[6] || findingNote(f, unknown) != ""
		}
	}
	if rows := slices.Concat(groups[:]...); len(rows) > 0 {
		Lines(w, "")
		Table(w, only(columns, shown), func(yield func(Row) bool) {
			for i, row := range rows {
				if !yield(Row{Cells: only(row.cells(), shown), Ruled: i > 0 && i == len(groups[0])}) {
					return
				}
			}
		})
	}
	Lines(w, "")
	Lines(w, AuditTotals(r)...)
	return w.Flush()
}

func only[T any](items []T, shown []bool) []T {
	kept := items[:0]
	for i, item := range items {
		if shown[i] {
			kept = append(kept, item)
		}
	}
	return kept
}

func verdict(r *auditrun.Report) string {
	window := "up to " + words.Day(r.Window.Last())
	if !r.Window.Start.IsZero() {
		window = "from " + words.Day(r.Window.Start) + " to " + words.Day(r.Window.Last())
	}
	switch n := r.Different + r.Missing + r.Unexpected; {
	case n == 1:
		return "1 finding needs attention, " + window + "."
	case n > 1:
		return fmt.Sprintf("%d findings need attention, %s.", n, window)
	case r.BadRows+r.BadRecords > 0:
		return "Not all could be read. The rest agrees, " + window + "."
	case r.OK+r.Late == 0:
		return "Nothing was due and nothing billed, " + window + "."
	default:
		return "Every amount agrees, " + window + "."
	}
}

func urgency(f *audit.Finding) int {
	switch {
	case f.Kind.NeedsAttention():
		return 0
	case f.Kind == audit.Late:
		return 1
	case f.Record.Status != audit.Paid:
		return 2
	default:
		return 3
	}
}

type listed struct {
	*audit.Finding
	unknown bool
}

func (l listed) cells() []string {
	var expected, billed, record string
	if hasInvoice(l.Finding) {
		expected = l.Expected.String()
	}
	if l.Record != nil {
		billed, record = l.Billed.String(), safe.Text(l.Record.ID)
	}
	return []string{l.Kind.String(), safe.Text(l.SubscriptionID), civil.ISO(l.Date), expected, billed, record, findingNote(l.Finding, l.unknown)}
}

// findingNote says what the kind and the amounts do not.
func findingNote(f *audit.Finding, unknown bool) string {
	if f.Record == nil {
		if f.Expected.Minor() < 0 {
			return "credit that was not given"
		}
		return ""
	}
	var parts []string
	switch days := int(f.Record.Date.Sub(f.Date)); {
	case unknown:
		parts = append(parts, "no such subscription")
	case f.Together:
		parts = append(parts, "part of "+f.Record.Amount.Amount()+" on "+civil.ISO(f.Record.Date))
	case days > 1:
		parts = append(parts, words.Count(days, "day")+" late")
	case days < -1:
		parts = append(parts, words.Count(-days, "day")+" early")
	}
	if f.Kind == audit.Different {
		parts = slices.Insert(parts, 0, gap(f.Expected, f.Billed))
	}
	if f.WithinProration {
		parts = append(parts, "within a day's proration")
	}
	if f.Record.Status != audit.Paid {
		parts = append(parts, f.Record.Status.String())
	}
	return strings.Join(parts, "; ")
}

func gap(expected, billed pricing.Money) string {
	switch over := billed.Minor() - expected.Minor(); {
	case expected.Currency() != billed.Currency():
		return "another currency"
	case over > 0:
		return billed.WithMinor(over).Amount() + " over"
	default:
		return billed.WithMinor(-over).Amount() + " short"
	}
}

// AuditTotals words an audit's counts, and its sums in each currency.
func AuditTotals(r *auditrun.Report) []string {
	counts := fmt.Sprintf("%s, %s: %d ok, %d late, %d different, %d missing, %d unexpected",
		words.Count(r.Subscriptions, "subscription"), words.Count(r.Records, "record"), r.OK, r.Late, r.Different, r.Missing, r.Unexpected)
	if r.BadRows > 0 {
		counts += "; " + words.Count(r.BadRows, "bad row")
	}
	if r.BadRecords > 0 {
		counts += "; " + words.Count(r.BadRecords, "bad record")
	}
	lines := []string{counts}
	for _, t := range r.Totals {
		over := overbilled(t)
		lines = append(lines, fmt.Sprintf("%s: expected %s, billed %s, difference %s", t.Currency, t.Expected.Amount(), t.Billed.Amount(), plus(over.Decimal())+over.Amount()))
	}
	return lines
}
