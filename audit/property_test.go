package audit_test

import (
	"slices"
	"testing"

	"github.com/rickb777/date"
	"pgregory.net/rapid"

	"github.com/billcycle/billcycle/audit"
	"github.com/billcycle/billcycle/internal/testkit/gen"
	"github.com/billcycle/billcycle/invoice"
	"github.com/billcycle/billcycle/pricing"
	"github.com/billcycle/billcycle/schedule"
)

// drawn is a schedule with its first invoices, and the day after the last of them.
type drawn struct {
	*schedule.Schedule
	invoices []invoice.Invoice
	until    date.Date
}

func draw(t *rapid.T) drawn {
	sub := gen.Subscription().Draw(t, "subscription")
	s, err := schedule.New(sub)
	if err != nil {
		t.Fatal(err)
	}
	d := drawn{Schedule: s, until: sub.Start.Add(-400)}
	for inv := range invoice.From(s, date.Date{}) {
		if d.invoices, d.until = append(d.invoices, inv), inv.Date.Add(1); len(d.invoices) == 30 {
			break
		}
	}
	return d
}

func (d drawn) compare(t *rapid.T, records []audit.Record, from, until date.Date) []audit.Finding {
	findings, err := audit.Compare(d.Schedule, records, from, until)
	if err != nil {
		t.Fatal(err)
	}
	return findings
}

func money(s pricing.Sum) pricing.Money {
	m, _ := s.Money()
	return m
}

func TestFaithfulInvoicesAreAllOK(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d := draw(t)
		var records []audit.Record
		for _, inv := range d.invoices {
			records = append(records, audit.Record{Date: inv.Date, Amount: money(inv.Total)})
		}
		findings := d.compare(t, rapid.Permutation(records).Draw(t, "order"), date.Date{}, d.until)
		if len(findings) != len(records) || slices.ContainsFunc(findings, func(f audit.Finding) bool { return f.Kind != audit.OK }) {
			t.Fatalf("%d records gave %v", len(records), findings)
		}
	})
}

// Only credit that nothing has drawn on may be missing or open.
func TestFaithfulPaymentsAreAllOK(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d := draw(t)
		var records []audit.Record
		var drawnOn date.Date
		for _, inv := range d.invoices {
			if !inv.Due.IsZero() {
				records = append(records, audit.Record{Date: inv.Date, Amount: money(inv.Due)})
			}
			if !inv.CreditApplied.IsZero() {
				drawnOn = inv.Date
			}
		}
		for _, f := range d.compare(t, records, date.Date{}, d.until) {
			if owed := f.Record == nil && f.Expected.Minor() < 0 && f.Date.After(drawnOn); f.Kind != audit.OK && !owed {
				t.Fatal(f)
			}
		}
	})
}

// muddle draws records that are dropped, doubled, moved, altered and paid together.
func (d drawn) muddle(t *rapid.T) (records []audit.Record) {
	var arrears int64
	for _, inv := range d.invoices {
		r := audit.Record{Date: inv.Date.Add(date.PeriodOfDays(rapid.IntRange(-2, 5).Draw(t, "days"))), Amount: money(inv.Total)}
		switch rapid.IntRange(0, 9).Draw(t, "fault") {
		case 1, 2:
			arrears += r.Amount.Minor()
			continue
		case 3:
			r.Amount, arrears = r.Amount.WithMinor(r.Amount.Minor()+arrears), 0
		case 4:
			records = append(records, r)
		case 5:
			r.Amount = r.Amount.WithMinor(r.Amount.Minor() + 1)
		case 6:
			r.Status = audit.Status(rapid.IntRange(0, int(audit.Failed)).Draw(t, "status"))
		case 7:
			r.PeriodStart = inv.Charges[0].Period.Start
		}
		records = append(records, r)
	}
	return records
}

func TestEachRecordAndInvoiceIsUsedOnce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d := draw(t)
		records := d.muddle(t)
		findings := d.compare(t, records, date.Date{}, d.until.Add(10))
		billed, uses, invoices := map[*audit.Record]int64{}, map[*audit.Record]int{}, map[date.Date]int{}
		inParts := map[date.Date]bool{}
		for _, f := range findings {
			billed[f.Record] += f.Billed.Minor()
			if uses[f.Record]++; !f.Expected.IsZero() {
				invoices[f.Date]++
			}
			inParts[f.Date] = inParts[f.Date] || f.Part
			if f.Record != nil && uses[f.Record] > 1 && !f.Together {
				t.Fatalf("%v uses its record again", f)
			}
		}
		checkRecords(t, records, uses, billed)
		for _, inv := range d.invoices {
			if !inv.Due.IsZero() && invoices[inv.Date] == 0 || invoices[inv.Date] > 1 && !inParts[inv.Date] {
				t.Fatalf("the invoice of %s is in %d findings", inv.Date, invoices[inv.Date])
			}
		}
		checkSums(t, d, findings, billed)
	})
}

func checkRecords(t *rapid.T, records []audit.Record, uses map[*audit.Record]int, billed map[*audit.Record]int64) {
	for i := range records {
		r := &records[i]
		if r.Status == audit.Failed && uses[r] > 0 {
			t.Fatalf("%v failed, and is matched", r)
		}
		// Its period may be that of an invoice past the window.
		if r.Status != audit.Failed && (uses[r] > 0 || r.PeriodStart.IsZero()) && (uses[r] == 0 || billed[r] != r.Amount.Minor()) {
			t.Fatalf("%v is in %d findings, for %d", r, uses[r], billed[r])
		}
	}
}

func checkSums(t *rapid.T, d drawn, findings []audit.Finding, billed map[*audit.Record]int64) {
	var summary audit.Summary
	if summary.Add(findings...); summary.OK+summary.Late+summary.Different+summary.Missing+summary.Unexpected+summary.Open != len(findings) {
		t.Fatalf("%v counts %d findings", summary, len(findings))
	}
	var sum int64
	for _, minor := range billed {
		sum += minor
	}
	hasCredit := false
	for inv := range invoice.Between(d.Schedule, date.Date{}, d.until.Add(10)) {
		hasCredit = hasCredit || inv.Total.IsNegative()
	}
	for _, total := range summary.Totals {
		if money(total.Billed).Minor() != sum || !hasCredit && total.Expected != d.Total(date.Date{}, d.until.Add(10)) {
			t.Fatalf("%v, but %d was billed and %s is due", total, sum, d.Total(date.Date{}, d.until.Add(10)))
		}
	}
}

// Each window settles what is ambiguous for itself, so only the invoices are the same as in the whole.
func TestWindowsThatFollowEachOtherHoldEveryInvoice(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d := draw(t)
		if len(d.invoices) == 0 || slices.ContainsFunc(d.invoices, func(inv invoice.Invoice) bool { return inv.Total.IsNegative() }) {
			return
		}
		edge := rapid.SampledFrom(d.invoices).Draw(t, "edge").Date.Add(date.PeriodOfDays(rapid.IntRange(-1, 1).Draw(t, "off")))
		records := d.muddle(t)
		var expected pricing.Sum
		for _, f := range append(d.compare(t, records, date.Date{}, edge), d.compare(t, records, edge, d.until)...) {
			if !f.Expected.IsZero() {
				_ = expected.Add(f.Expected)
			}
		}
		if whole := d.Total(date.Date{}, d.until); !expected.Decimal().Equal(whole.Decimal()) {
			t.Fatalf("cut at %s, %s is expected; want %s", edge, expected, whole)
		}
	})
}
