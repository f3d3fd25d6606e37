package render

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/billcycle/billcycle/audit"
	"github.com/billcycle/billcycle/internal/app/auditrun"
	"github.com/billcycle/billcycle/internal/core/civil"
	"github.com/billcycle/billcycle/internal/core/words"
	"github.com/billcycle/billcycle/pricing"
)

// verdict says in one sentence what was checked, and what could not be.
func verdict(r *auditrun.Report) string {
	window := "up to " + words.Day(r.Window.Last())
	if !r.Window.Start.IsZero() {
		window = "from " + words.Day(r.Window.Start) + " to " + words.Day(r.Window.Last())
	}
	but := caveats(r)
	switch n := r.Different + r.Missing + r.Unexpected; {
	case n > 0:
		return sentence(counted(n, "finding", "needs", "need")+" attention, "+window, "; also, ", but)
	case r.BadRows+r.BadRecords > 0:
		return sentence("Not all could be read, and the rest agrees, "+window, ", but ", but)
	case len(but) == 0 && r.OK+r.Late == 0:
		return "Nothing was due and nothing billed, " + window + "."
	case len(but) == 0:
		return "Every amount agrees, " + window + "."
	case r.OK+r.Late == 0:
		return sentence("No amount was compared, "+window, ": ", but)
	default:
		return sentence(counted(r.OK+r.Late, "amount", "agrees", "agree")+", "+window, ", but ", but)
	}
}

// caveats are what needs no attention, and yet is not in order or not known to be.
func caveats(r *auditrun.Report) (clauses []string) {
	for _, status := range []audit.Status{audit.Unpaid, audit.Held, audit.Refunded, audit.ChargedBack} {
		n := 0
		for _, u := range r.Uncollected {
			if u.Status == status {
				n += u.Records
			}
		}
		if n > 0 {
			clauses = append(clauses, counted(n, "record", "is", "are")+" "+statusWords(status))
		}
	}
	if r.Open > 0 {
		clauses = append(clauses, counted(r.Open, "amount", "is", "are")+" still open")
	}
	if r.Changed > 0 {
		clauses = append(clauses, words.Count(r.Changed, "invoice")+" on earlier terms could not be checked")
	}
	if r.SetAside > 0 {
		clauses = append(clauses, counted(r.SetAside, "one-off line", "was", "were")+" set aside")
	}
	return clauses
}

func counted(n int, noun, one, several string) string {
	if n == 1 {
		return words.Count(n, noun) + " " + one
	}
	return words.Count(n, noun) + " " + several
}

func sentence(main, link string, clauses []string) string {
	switch last := len(clauses) - 1; last {
	case -1:
		return main + "."
	case 0:
		return main + link + clauses[0] + "."
	default:
		return main + link + strings.Join(clauses[:last], ", ") + " and " + clauses[last] + "."
	}
}

func statusWords(s audit.Status) string { return strings.ReplaceAll(s.String(), "_", " ") }

// findingNote says what the kind and the amounts do not.
func findingNote(f *audit.Finding, unknown bool) string {
	if f.Record == nil {
		return cmp.Or(f.Note, unbilledNote(f))
	}
	var parts []string
	if f.Kind == audit.Different || f.WithinProration && f.Expected != f.Billed {
		parts = append(parts, gap(f.Expected, f.Billed))
	}
	switch days := int(f.Record.Date.Sub(f.Date)); {
	case unknown:
		parts = append(parts, "no such subscription")
	case f.Together:
		parts = append(parts, "part of "+f.Record.Amount.Amount()+" on "+civil.ISO(f.Record.Date))
	case days > 1 && (f.Kind == audit.Late || f.Kind == audit.Different && !f.Record.IsInvoice):
		parts = append(parts, words.Count(days, "day")+" late")
	case days > 1:
		parts = append(parts, "on "+civil.ISO(f.Record.Date))
	case days < -1:
		parts = append(parts, words.Count(-days, "day")+" early")
	}
	if f.Part {
		parts = append(parts, "one of several parts")
	}
	if f.WithinProration {
		parts = append(parts, "within a day's proration")
	}
	if f.Note != "" {
		parts = append(parts, f.Note)
	}
	if f.Record.Status != audit.Paid {
		parts = append(parts, statusWords(f.Record.Status))
	}
	return strings.Join(parts, "; ")
}

func unbilledNote(f *audit.Finding) string {
	switch credit := f.Expected.Minor() < 0; {
	case f.Kind == audit.Open && credit:
		return "credit that waits for the next invoice"
	case f.Kind == audit.Open:
		return "not yet due"
	case credit:
		return "credit that was not given"
	default:
		return ""
	}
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
	if r.Open > 0 {
		counts += fmt.Sprintf(", %d open", r.Open)
	}
	if r.Changed > 0 {
		counts += fmt.Sprintf(", %d changed", r.Changed)
	}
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
		var uncollected []string
		for _, u := range r.Uncollected {
			if u.Amount.Currency() == t.Currency {
				uncollected = append(uncollected, fmt.Sprintf("%d %s, %s", u.Records, statusWords(u.Status), u.Amount.Amount()))
			}
		}
		if uncollected != nil {
			lines = append(lines, t.Currency+": "+strings.Join(uncollected, "; "))
		}
	}
	return lines
}
