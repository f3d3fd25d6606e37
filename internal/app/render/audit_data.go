package render

import (
	"bufio"
	"io"

	"github.com/billcycle/billcycle/audit"
	"github.com/billcycle/billcycle/internal/app/auditrun"
	"github.com/billcycle/billcycle/internal/core/civil"
	"github.com/billcycle/billcycle/pricing"
)

// AuditCSV writes a line for each finding.
func AuditCSV(out io.Writer, r *auditrun.Report) error {
	w := bufio.NewWriterSize(out, 64<<10)
	Lines(w, "id,date,finding,currency,expected,billed,billed_currency,billed_on,record_id,status,note")
	for f, unknown := range r.All() {
		b := civil.AppendISO(append(AppendCell(w.AvailableBuffer(), f.SubscriptionID), ','), f.Date)
		b = append(append(b, ','), f.Kind.String()...)
		b = append(append(b, ','), currencyOf(f)...)
		if b = append(b, ','); hasInvoice(f) {
			b = f.Expected.AppendAmount(b)
		}
		if f.Record == nil {
			b = append(b, ",,,,,"...)
		} else {
			b = append(append(f.Billed.AppendAmount(append(b, ',')), ','), f.Billed.Currency()...)
			b = AppendCell(append(civil.AppendISO(append(b, ','), f.Record.Date), ','), f.Record.ID)
			b = append(append(b, ','), f.Record.Status.String()...)
		}
		if _, err := w.Write(append(AppendCell(append(b, ','), findingNote(f, unknown)), '\n')); err != nil {
			return err
		}
	}
	return w.Flush()
}

func hasInvoice(f *audit.Finding) bool { return f.Expected.Currency() != "" }

func currencyOf(f *audit.Finding) string {
	if hasInvoice(f) {
		return f.Expected.Currency()
	}
	return f.Billed.Currency()
}

// AuditJSON writes the findings, their summary and the notes.
func AuditJSON(out io.Writer, r *auditrun.Report) error {
	w := bufio.NewWriterSize(out, 64<<10)
	list := openList(w, "findings")
	for f, unknown := range r.All() {
		if _, err := w.Write(append(appendFindingJSON(list.next(), f, unknown), '}')); err != nil {
			return err
		}
	}
	summary := auditJSON{
		Until: civil.ISO(r.Window.End), Subscriptions: r.Subscriptions, Records: r.Records, BadRows: r.BadRows, BadRecords: r.BadRecords,
		OK: r.OK, Late: r.Late, Different: r.Different, Missing: r.Missing, Unexpected: r.Unexpected,
		Open: r.Open, Changed: r.Changed,
	}
	if !r.Window.Start.IsZero() {
		summary.From = civil.ISO(r.Window.Start)
	}
	for _, t := range r.Totals {
		summary.Totals = append(summary.Totals, auditTotalJSON{t.Currency, t.Expected.Amount(), t.Billed.Amount(), overbilled(t).Amount()})
	}
	for _, u := range r.Uncollected {
		summary.Uncollected = append(summary.Uncollected, uncollectedJSON{u.Status, u.Records, u.Amount.Currency(), u.Amount.Amount()})
	}
	return finishList(list, summary, r.Notes)
}

type auditJSON struct {
	From          string            `json:"from,omitzero"`
	Until         string            `json:"until"`
	Subscriptions int               `json:"subscriptions"`
	Records       int               `json:"records"`
	OK            int               `json:"ok"`
	Late          int               `json:"late"`
	Different     int               `json:"different"`
	Missing       int               `json:"missing"`
	Unexpected    int               `json:"unexpected"`
	Open          int               `json:"open"`
	Changed       int               `json:"changed"`
	BadRows       int               `json:"bad_rows"`
	BadRecords    int               `json:"bad_records"`
	Totals        []auditTotalJSON  `json:"totals"`
	Uncollected   []uncollectedJSON `json:"uncollected,omitzero"`
}

type uncollectedJSON struct {
	Status   audit.Status `json:"status"`
	Records  int          `json:"records"`
	Currency string       `json:"currency"`
	Amount   string       `json:"amount"`
}

type auditTotalJSON struct {
	Currency   string `json:"currency"`
	Expected   string `json:"expected"`
	Billed     string `json:"billed"`
	Difference string `json:"difference"`
}

func overbilled(t audit.Total) pricing.Sum {
	_ = t.Billed.AddSum(t.Expected.Neg()) // they are of one currency
	return t.Billed
}

// appendFindingJSON is written by hand, as an audit may have millions: see BenchmarkFindingJSON.
func appendFindingJSON(b []byte, f *audit.Finding, unknown bool) []byte {
	b = AppendString(append(b, `"id":`...), f.SubscriptionID)
	b = civil.AppendISO(append(b, `,"date":"`...), f.Date)
	b = append(append(b, `","finding":"`...), f.Kind.String()...)
	b = append(append(b, `","currency":"`...), currencyOf(f)...)
	b = appendAmountOrNull(append(b, `","expected":`...), f.Expected, hasInvoice(f))
	b = appendAmountOrNull(append(b, `,"billed":`...), f.Billed, f.Record != nil)
	if f.Record != nil {
		if f.Billed.Currency() != currencyOf(f) {
			b = AppendString(append(b, `,"billed_currency":`...), f.Billed.Currency())
		}
		b = append(civil.AppendISO(append(b, `,"billed_on":"`...), f.Record.Date), '"')
		if f.Record.ID != "" {
			b = AppendString(append(b, `,"record_id":`...), f.Record.ID)
		}
		b = AppendString(append(b, `,"status":`...), f.Record.Status.String())
	}
	if f.Together {
		b = append(b, `,"together":true`...)
	}
	if f.Part {
		b = append(b, `,"part":true`...)
	}
	if f.WithinProration {
		b = append(b, `,"within_proration":true`...)
	}
	if note := findingNote(f, unknown); note != "" {
		b = AppendString(append(b, `,"note":`...), note)
	}
	return b
}

func appendAmountOrNull(b []byte, m pricing.Money, present bool) []byte {
	if !present {
		return append(b, "null"...)
	}
	return append(m.AppendAmount(append(b, '"')), '"')
}
