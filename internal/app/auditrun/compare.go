package auditrun

import (
	"cmp"
	"runtime"
	"sync"

	"github.com/billcycle/billcycle/audit"
	"github.com/billcycle/billcycle/pricing"
	"github.com/billcycle/billcycle/schedule"
)

// result is the comparison of one subscription.
type result struct {
	findings []audit.Finding
	aside    []pricing.Money
	err      error
	feeApart bool
	// What became of its records.
	used, failed, unplaced, outside int
}

// compareAll compares the book's subscriptions on every core, and returns the results in their order.
func (r *run) compareAll(groups map[string][]audit.Record) []result {
	const batch = 64
	ids, workers := r.book.ids, runtime.GOMAXPROCS(0)
	results := make([]result, len(ids))
	var running sync.WaitGroup
	for worker := range workers {
		running.Go(func() {
			for first := worker * batch; first < len(ids); first += workers * batch {
				for i := first; i < min(first+batch, len(ids)); i++ {
					results[i] = r.compare(ids[i], r.book.schedules[ids[i]], groups[ids[i]])
				}
			}
		})
	}
	running.Wait()
	return results
}

func (r *run) compare(id string, s *schedule.Schedule, records []audit.Record) (result result) {
	options := r.book.traitsOf(id).Options
	options.Invoices = r.invoices || len(records) == 0 && options.NoOneOffs // such a vendor's records are invoices
	result.findings, result.aside, result.err = options.Compare(s, records, r.Window.Start, r.Window.End)
	result.feeApart = options.SetupApart && options.Invoices
	for i := range result.findings {
		result.findings[i].SubscriptionID = id
	}
	result.count(records)
	return result
}

func (r *result) count(records []audit.Record) {
	for i := range records {
		if records[i].Date.IsZero() {
			r.unplaced++
		} else if matchesNothing(&records[i]) {
			r.failed++
		}
	}
	shared := make(map[*audit.Record]bool)
	for i := range r.findings {
		f := &r.findings[i]
		if f.Record == nil || shared[f.Record] {
			continue
		}
		if r.used++; f.Together || f.Record.IsInvoice {
			shared[f.Record] = true
		}
		if matchesNothing(f.Record) { // it stands for its period in a pause
			r.failed--
		}
	}
	r.outside = len(records) - r.used - r.failed - r.unplaced
}

func matchesNothing(r *audit.Record) bool { return r.Status == audit.Failed || r.Status == audit.Draft }

// take adds a result to the report.
func (r *run) take(result result) error {
	r.Records, r.failed = r.Records+result.used, r.failed+result.failed
	r.unplacedRefunds, r.outside = r.unplacedRefunds+result.unplaced, r.outside+result.outside
	if result.feeApart {
		r.feesApart++
	}
	for _, m := range result.aside {
		r.aside[m.Currency()] = cmp.Or(r.aside[m.Currency()], new(pricing.Sum))
		_ = r.aside[m.Currency()].Add(m)
	}
	r.SetAside += len(result.aside)
	r.findings = append(r.findings, result.findings)
	r.Add(result.findings...)
	return result.err
}
