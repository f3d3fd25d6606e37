package cli

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/portfolio/records"
	"github.com/billcycle/billcycle/internal/portfolio/subscriptions"
	"github.com/billcycle/billcycle/internal/text/table"
)

// recordsOnly before a flag's field or header keeps it from the portfolio.
const recordsOnly = "billed."

// sharedTables shares the table flags out between a portfolio and its records. A flag goes to
// each table that has its field and its column, and one that no table takes is an error.
type sharedTables struct {
	mapping            table.Mapping
	portfolio, records table.Applied
}

func (t *sharedTables) check() error {
	ofPortfolio, ofRecords := t.split()
	if err := subscriptions.Check(ofPortfolio); err != nil {
		return fmt.Errorf("%w\nThe records have id, date, amount, currency, period_start, status and record_id", err)
	}
	return records.Schema.Check(ofRecords)
}

// split leaves to the records what the portfolio, once it has been read, had no use for.
func (t *sharedTables) split() (ofPortfolio, ofRecords table.Mapping) {
	ofPortfolio, ofRecords = t.mapping, t.mapping
	ofPortfolio.Shared, ofRecords.Shared = &t.portfolio, &t.records
	ofPortfolio.Columns, ofRecords.Columns = splitByField(t.mapping.Columns, func(string) bool { return true })
	ofPortfolio.Defaults, ofRecords.Defaults = splitByField(t.mapping.Defaults, func(text string) bool {
		return !t.portfolio.Table || strings.HasPrefix(text, "currency=") // a subscription's status is no payment's
	})
	own, both := t.mapping.Cut(recordsOnly)
	ofPortfolio.Ignore, ofRecords.Ignore = both.Ignore, slices.Concat(both.Ignore, own.Ignore)
	if t.portfolio.Sheet {
		ofRecords.Sheet = ""
	}
	return ofPortfolio, ofRecords
}

// splitByField gives a field that both kinds of table have to the portfolio, and to the records
// if it is shared and they have no flag of their own for it.
func splitByField(texts []string, shared func(string) bool) (ofPortfolio, ofRecords []string) {
	for _, text := range texts {
		bare, only := strings.CutPrefix(text, recordsOnly)
		field, _, _ := strings.Cut(text, "=")
		overridden := slices.ContainsFunc(texts, func(other string) bool { return strings.HasPrefix(other, recordsOnly+field+"=") })
		theirs := records.Schema.Has(text)
		if only || theirs && subscriptions.Check(table.Mapping{Columns: []string{field + "=x"}}) != nil {
			ofRecords = append(ofRecords, bare)
			continue
		}
		if ofPortfolio = append(ofPortfolio, text); theirs && shared(text) && !overridden {
			ofRecords = append(ofRecords, text)
		}
	}
	return ofPortfolio, ofRecords
}

func (t *sharedTables) checkUsed() error {
	ofPortfolio, ofRecords := t.split()
	var headers []string
	for _, text := range slices.Concat(ofPortfolio.Columns, ofRecords.Columns) {
		_, header, _ := strings.Cut(text, "=")
		headers = append(headers, strings.TrimSpace(header))
	}
	for _, header := range append(headers, ofRecords.Ignore...) {
		if !slices.Contains(t.portfolio.Headers, header) && !slices.Contains(t.records.Headers, header) {
			return fmt.Errorf("--column or --ignore names the column %s; want one that a table has", check.Quote(header))
		}
	}
	for _, text := range t.mapping.Defaults {
		inPortfolio := t.portfolio.Table && slices.Contains(ofPortfolio.Defaults, text)
		if !inPortfolio && (!t.records.Table || !slices.Contains(ofRecords.Defaults, strings.TrimPrefix(text, recordsOnly))) {
			return fmt.Errorf("--default is %s, and no table has that field; want --set for one subscription", check.Quote(text))
		}
	}
	if t.mapping.Sheet != "" && !t.portfolio.Sheet && !t.records.Sheet {
		return errors.New("no file is a workbook; want --sheet only with one")
	}
	return nil
}
