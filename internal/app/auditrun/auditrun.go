// Package auditrun audits one subscription or a portfolio against all the records
// given, and accounts for each record that is in no finding.
package auditrun

import (
	"fmt"
	"iter"
	"maps"
	"slices"
	"strings"

	"github.com/billcycle/billcycle/audit"
	"github.com/billcycle/billcycle/calendar"
	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/internal/core/words"
	"github.com/billcycle/billcycle/internal/text/table"
	"github.com/billcycle/billcycle/planfile"
	"github.com/billcycle/billcycle/pricing"
)

// Report is a finished audit.
type Report struct {
	Window   calendar.Period
	Single   bool
	findings [][]audit.Finding // by subscription: the book's, then the unknown ones
	audit.Summary
	// Subscriptions counts the good ones of the book, and Records those in the findings.
	Subscriptions, Records int
	BadRows, BadRecords    int
	// SetAside counts the one-off lines that could not be checked.
	SetAside int
	Notes    []planfile.Note
}

// All yields each finding, and whether its subscription is one that the book lacks.
func (r *Report) All() iter.Seq2[*audit.Finding, bool] {
	return func(yield func(*audit.Finding, bool) bool) {
		for n, findings := range r.findings {
			for i := range findings {
				if !yield(&findings[i], n >= r.Subscriptions) {
					return
				}
			}
		}
	}
}

// run counts the records that are in no finding.
type run struct {
	Report
	namer                            table.Namer
	book                             *Book
	failed, unplacedRefunds, outside int
	// invoices says that the records are a vendor's invoices, and feesApart counts those that may lack a setup fee.
	invoices  bool
	feesApart int
	aside     map[string]*pricing.Sum // by currency
}

// Audit holds the records against the book.
func (b *Book) Audit(records []audit.Record, window calendar.Period, namer table.Namer) (*Report, error) {
	r := run{Report: Report{Window: window, Single: b.single, BadRows: b.badRows}, namer: namer, book: b, aside: make(map[string]*pricing.Sum)}
	r.invoices = !slices.ContainsFunc(records, func(r audit.Record) bool { return !r.IsInvoice && !r.Date.IsZero() }) && len(records) > 0
	groups := audit.Merge(records)
	repeats := len(records)
	for _, group := range groups {
		repeats -= len(group)
	}
	r.note(code.RecordsMerged, repeats, "Records that repeat or refund another are merged with it")
	nameless := groups[""]
	delete(groups, "")
	do := r.portfolio
	if b.single {
		do = r.single
	}
	if err := do(b, groups, nameless); err != nil {
		return nil, err
	}
	r.note(code.RecordsFailed, r.failed, "Declined, failed and void records match nothing")
	r.note(code.RefundsUnplaced, r.unplacedRefunds, "Refunds of payments that are not among the records are left out")
	r.note(code.RecordsOutside, r.outside, "Records that belong outside the window are left out")
	r.note(code.Assumed, r.feesApart, "A setup fee that the vendor holds as an order is not expected on its invoices. That is inferred from one example, not documented")
	r.noteAside()
	return &r.Report, nil
}

func (r *run) single(b *Book, groups map[string][]audit.Record, nameless []audit.Record) error {
	id, s := b.ids[0], b.schedules[b.ids[0]]
	names := slices.Sorted(maps.Keys(groups))
	if id == "" && len(names) > 1 {
		return code.Errorf(code.NoID, "the subscription has no id, and the records are of %d; want one of theirs, as in %s", len(names), r.namer.With(table.Set, "id="+names[0]))
	}
	if id == "" && len(names) == 1 {
		id = names[0]
	}
	own, others := slices.Concat(groups[id], nameless), 0
	delete(groups, id)
	for _, group := range groups {
		others += len(group)
	}
	if others > 0 && len(own) == 0 {
		r.note(code.NoOwnRecords, others, "No record is of the subscription "+check.Quote(id)+". If "+check.Quote(names[0])+" is the same one, give it with "+r.namer.With(table.Set, "id=ID")+". "+
			"If it is a record's own id, give "+r.namer.With(table.Column, "record_id=HEADER")+". Those of other subscriptions are left out")
	} else {
		r.note(code.RecordsOfOthers, others, "Records of other subscriptions are left out")
	}
	r.Subscriptions = 1
	return r.take(r.compare(id, s, own))
}

func (r *run) portfolio(b *Book, groups map[string][]audit.Record, nameless []audit.Record) error {
	if i := slices.IndexFunc(nameless, func(r audit.Record) bool { return !r.Date.IsZero() }); i >= 0 {
		return code.Errorf(code.NoID, "a record of %s names no subscription; want each to name one, or a single subscription audited against its own records\n"+
			`PayPal's transactions name none, unless they are given as {"id": "I-…", "transactions": […]}`, nameless[i].Date)
	}
	r.unplacedRefunds = len(nameless)
	for i, result := range r.compareAll(groups) {
		if err := r.take(result); err != nil {
			return fmt.Errorf("id %s: %w", check.Quote(b.ids[i]), err)
		}
		delete(groups, b.ids[i])
	}
	r.Subscriptions = len(r.findings)
	ofBadRows := 0
	for _, id := range slices.Sorted(maps.Keys(groups)) {
		if _, bad := b.schedules[id]; bad {
			ofBadRows += len(groups[id])
		} else if err := r.take(r.compare(id, nil, groups[id])); err != nil {
			return err
		}
	}
	r.note(code.RecordsOfOthers, b.recordsLeftOut, "The records of rows that are left out are left out too")
	r.note(code.RecordsOfBadRows, ofBadRows, "The records of bad rows are left out")
	return nil
}

func (r *run) noteAside() {
	var sums []string
	for _, currency := range slices.Sorted(maps.Keys(r.aside)) {
		sums = append(sums, r.aside[currency].String())
	}
	if r.SetAside > 0 {
		text := "Set aside, as a vendor's subscription holds no one-off items: " + words.Count(r.SetAside, "one-off line") + ", " + strings.Join(sums, " and ") + " with discount and tax."
		r.Notes = append(r.Notes, planfile.Note{Code: code.LinesSetAside, Text: text})
	}
}

func (r *run) note(kind string, records int, text string) {
	if records > 0 {
		r.Notes = append(r.Notes, planfile.Note{Code: kind, Text: fmt.Sprintf("%s (%d).", text, records)})
	}
}
