package audit

import (
	"cmp"
	"slices"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/calendar"
	"github.com/billcycle/billcycle/internal/core/itemized"
	"github.com/billcycle/billcycle/pricing"
	"github.com/billcycle/billcycle/schedule"
)

// Compare returns, in order of date, the findings from one day up to, but not
// including, another. The zero date as from means the beginning.
//
// All the records are taken to be of this subscription, in any order. With a nil
// schedule, as for a subscription that nobody knows, they are all unexpected.
// The schedule is taken for the contract: for a vendor's subscription, use
// [Options.Compare]. The error is a [schedule.FieldErrors].
func Compare(s *schedule.Schedule, records []Record, from, until date.Date) ([]Finding, error) {
	findings, _, err := Options{}.Compare(s, records, from, until)
	return findings, err
}

// Compare is like the function [Compare]. It also returns the amount of each one-off line that was set aside.
func (o Options) Compare(s *schedule.Schedule, records []Record, from, until date.Date) (findings []Finding, aside []pricing.Money, err error) {
	if err := checkInput(records, from, until); err != nil {
		return nil, nil, err
	}
	hasLines, onlyRenewals := false, true
	for i := range records {
		r := &records[i]
		o.Invoices, hasLines = o.Invoices || r.IsInvoice, hasLines || r.hasLines()
		onlyRenewals = onlyRenewals && itemized.OnlyRenews(r.Lines)
	}
	l := ledger{Options: o, schedule: s, window: calendar.Period{Start: from, End: until}}
	if s != nil {
		l.unit, _ = pricing.NewMoney(0, s.Currency()) // the zero Schedule has none, and no invoices
	}
	l.enter(records)
	if !hasLines || s == nil {
		if err := l.readBills(); err != nil {
			return nil, nil, err
		}
		return l.bestReading(), nil, nil
	}
	// Most invoices only renew, and if their totals agree there is no more to know.
	if onlyRenewals && !o.Paused && l.readBills() == nil {
		findings = l.match(reading{}).findings
		if !slices.ContainsFunc(findings, func(f Finding) bool { return f.Kind != OK || f.Part || f.Record.PeriodStart != f.Date }) {
			return findings, nil, nil
		}
		l.reset()
	}
	return l.compareLines(records)
}

// ledger is one subscription's invoices and records, each in order of date.
type ledger struct {
	Options
	schedule *schedule.Schedule
	window   calendar.Period
	id       string
	unit     pricing.Money // 0 of the schedule's currency

	bills   []bill
	entries []entry
	parts   map[*bill][]*entry // for those that several records paid

	// Each round uses these in turn.
	room   pool
	unpaid backlog
}

// entry is a record that may be matched.
type entry struct {
	*Record
	minor  int64
	period date.Date
	used   bool
	// foreign says that it is in another currency than the invoices.
	foreign bool
	// placed says that its period is that of one of the invoices.
	placed bool
}

// reach is how many days beyond the window are looked at, so that a record
// with a wild date does not have centuries of invoices worked out.
const reach = 366

func (l *ledger) isNear(r *Record) bool {
	return !r.Date.IsZero() && (r.Date.Sub(l.window.End) < reach || !r.PeriodStart.IsZero() && r.PeriodStart.Sub(l.window.End) < reach)
}

// enter breaks a tie by status: of a double charge, the refunded one is the odd one out.
func (l *ledger) enter(records []Record) {
	l.entries = make([]entry, 0, len(records))
	for i := range records {
		if r := &records[i]; l.isNear(r) && r.Status.counts() {
			l.entries = append(l.entries, l.entryOf(r))
		}
	}
	slices.SortStableFunc(l.entries, byDateAndStatus)
}

func byDateAndStatus(a, b entry) int {
	return cmp.Or(int(a.Date.Sub(b.Date)), cmp.Compare(a.Status, b.Status))
}

func (l *ledger) entryOf(r *Record) entry {
	return entry{Record: r, minor: r.Amount.Minor(), period: r.PeriodStart, foreign: !r.Amount.IsZero() && r.Amount.Currency() != l.unit.Currency()}
}
