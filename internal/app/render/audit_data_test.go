package render

import (
	"bytes"
	"errors"
	"testing"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/audit"
	"github.com/billcycle/billcycle/internal/core/civil"
	"github.com/billcycle/billcycle/pricing"
)

// findingJSON is the plain way to write a finding.
type findingJSON struct {
	ID              string  `json:"id"`
	Date            string  `json:"date"`
	Finding         string  `json:"finding"`
	Currency        string  `json:"currency"`
	Expected        *string `json:"expected"`
	Billed          *string `json:"billed"`
	BilledCurrency  string  `json:"billed_currency,omitzero"`
	BilledOn        string  `json:"billed_on,omitzero"`
	RecordID        string  `json:"record_id,omitzero"`
	Status          string  `json:"status,omitzero"`
	Together        bool    `json:"together,omitzero"`
	Part            bool    `json:"part,omitzero"`
	WithinProration bool    `json:"within_proration,omitzero"`
	Note            string  `json:"note,omitzero"`
}

func newFindingJSON(f *audit.Finding, unknown bool) findingJSON {
	j := findingJSON{
		ID: f.SubscriptionID, Date: civil.ISO(f.Date), Finding: f.Kind.String(), Currency: currencyOf(f),
		Together: f.Together, Part: f.Part, WithinProration: f.WithinProration, Note: findingNote(f, unknown),
	}
	if hasInvoice(f) {
		j.Expected = new(f.Expected.Amount())
	}
	if f.Record != nil {
		j.Billed, j.BilledOn, j.RecordID, j.Status = new(f.Billed.Amount()), civil.ISO(f.Record.Date), f.Record.ID, f.Record.Status.String()
		if f.Billed.Currency() != j.Currency {
			j.BilledCurrency = f.Billed.Currency()
		}
	}
	return j
}

func findings(t testing.TB) []audit.Finding {
	usd, err := pricing.NewMoney(1250, "USD")
	yen, yenErr := pricing.NewMoney(-900, "JPY")
	if err := errors.Join(err, yenErr); err != nil {
		t.Fatal(err)
	}
	day := date.New(2026, 3, 1)
	return []audit.Finding{
		{SubscriptionID: "a", Date: day, Kind: audit.OK, Expected: usd, Billed: usd, Record: &audit.Record{ID: "pay_1", Date: day, Amount: usd}},
		{SubscriptionID: "\"é\u009b", Date: day, Kind: audit.Missing, Expected: yen},
		{Date: day, Kind: audit.Unexpected, Billed: yen, Record: &audit.Record{Date: day, Amount: yen, Status: audit.Held}},
		{Date: day, Kind: audit.Different, Expected: usd, Billed: yen, Together: true, Part: true, Note: "a \"note\"", WithinProration: true, Record: &audit.Record{Date: day.Add(3), Amount: yen}},
	}
}

func TestTheFastWriterOfFindingsGivesThePlainJSON(t *testing.T) {
	for _, f := range findings(t) {
		if got, want := appendFindingJSON(nil, &f, false), appendMembers(nil, newFindingJSON(&f, false)); !bytes.Equal(got, want) {
			t.Errorf("got  %s\nwant %s", got, want)
		}
	}
}

func BenchmarkFindingJSON(b *testing.B) {
	f, out := &findings(b)[0], []byte(nil)
	b.Run("append", func(b *testing.B) {
		for b.Loop() {
			out = appendFindingJSON(out[:0], f, false)
		}
	})
	b.Run("marshal", func(b *testing.B) {
		for b.Loop() {
			out = appendMembers(out[:0], newFindingJSON(f, false))
		}
	})
}
