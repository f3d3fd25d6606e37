package render

import (
	"bufio"
	"io"
	"slices"

	"github.com/billcycle/billcycle/audit"
	"github.com/billcycle/billcycle/internal/app/auditrun"
	"github.com/billcycle/billcycle/internal/core/civil"
	"github.com/billcycle/billcycle/internal/text/safe"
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

func urgency(f *audit.Finding) int {
	switch {
	case f.Kind.NeedsAttention():
		return 0
	case f.Kind != audit.OK:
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
