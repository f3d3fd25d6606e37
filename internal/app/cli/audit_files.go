package cli

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/audit"
	"github.com/billcycle/billcycle/internal/app/auditrun"
	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/internal/portfolio/records"
	"github.com/billcycle/billcycle/internal/portfolio/subscriptions"
	"github.com/billcycle/billcycle/internal/text/input"
	"github.com/billcycle/billcycle/internal/text/table"
	"github.com/billcycle/billcycle/planfile"
)

// readBook tells one subscription from a portfolio by what the file holds.
func (c *auditing) readBook(ctx context.Context, name string, options subscriptions.Options) (*auditrun.Book, error) {
	path, sheet := cutPart(name)
	content, err := readFile(c.app, path, io.ReadAll)
	if err != nil {
		return nil, err
	}
	c.held, c.today = map[string][]byte{path: content}, date.Date{} // a start of today would have nothing to audit
	kind, flag := input.KindOf(content[:min(len(content), input.HeadSize)]), c.flagForOne()
	isTable := kind == input.Other || kind == input.Workbook || sheet != ""
	inLines := kind == input.Lines || slices.Contains([]string{".jsonl", ".ndjson"}, strings.ToLower(filepath.Ext(path)))
	switch {
	case isTable && flag != "":
		return nil, fmt.Errorf("%s is for one subscription, and %s is a portfolio; want --default FIELD=VALUE to fill its rows", flag, sourceName(path))
	case len(options.Choice) > 0 && flag != "":
		return nil, fmt.Errorf("%s is for one subscription, and %s for a portfolio; want one or the other", flag, options.Choice.Options(asFlag))
	case isTable, inLines && flag == "", len(options.Choice) > 0:
		return c.readPortfolio(ctx, name, options)
	}
	sub, _, err := c.scenario.read(c.app, name, c.scenario.events)
	if err != nil && flag == "" && isList(content) {
		return c.readPortfolio(ctx, name, options)
	}
	if err != nil {
		return nil, err
	}
	counts, err := c.usage.merge(c.app, options.Usage, []string{name}, &sub)
	if err != nil {
		return nil, err
	}
	c.noteAll(slices.Concat(sub.Notes, counts[0].Notes()))
	return auditrun.Single(&sub), nil
}

// isList reports whether JSON holds several things, or a list with a subscription.
func isList(content []byte) bool {
	bracket := bytes.IndexAny(content, "[{")
	several, inBrackets := false, bracket >= 0 && content[bracket] == '['
	for sub, err := range planfile.ReadSubscriptions(bytes.NewReader(content), planfile.Options{}) {
		if several || inBrackets && (err == nil || sub.Subscription.ID != "") {
			return true
		}
		several = true
	}
	return false
}

// flagForOne returns a flag that was given and that only one subscription can take, or "".
func (c *auditing) flagForOne() string {
	for _, name := range []string{"event", "plan", "start", "currency", "quantity", "base-price", "tax-percent"} {
		if c.scenario.cmd.Flags().Changed(name) {
			return "--" + name
		}
	}
	if _, err := subscriptions.ParseSettings(c.scenario.set, asFlag); err != nil {
		return "--set with a subscription's field"
	}
	return ""
}

func (c *auditing) readPortfolio(ctx context.Context, name string, options subscriptions.Options) (*auditrun.Book, error) {
	book := new(auditrun.Book)
	options.Mapping, _ = c.shared.split()
	return book, c.openPortfolio(ctx, name, &c.scenario.plans, c.scenario.set, options, func(file *subscriptions.File) error {
		_, err := file.Read(ctx, subscriptions.Job{Each: book.AddRow, LeftOut: book.LeaveOut})
		return err
	})
}

func (c *auditing) readRecords(ctx context.Context, names []string, book *auditrun.Book) ([]audit.Record, error) {
	defer c.flush()
	options := records.Options{NeedsID: !book.IsSingle(), Currency: book.Currency, ID: book.ID, Takes: book.Takes, Zone: book.Zone, Drafts: book.IsPaused}
	_, options.Mapping = c.shared.split()
	var full [][]audit.Record // one list would be copied each time it grew
	var batch []audit.Record
	add := func(r audit.Record) {
		const batchSize = 1 << 12
		if batch = append(batch, r); len(batch) == batchSize {
			full, batch = append(full, batch), make([]audit.Record, 0, batchSize)
		}
	}
	files, mayRepeat := 0, false
	for i, name := range names {
		if hasFile(names[:i], name) {
			continue
		}
		err := c.opener(name)(func(source table.Source) error {
			lacksIDs, err := records.Read(ctx, source, options, &c.reporter, add)
			files, mayRepeat = files+1, mayRepeat || lacksIDs
			return err
		})
		if err != nil {
			return nil, err
		}
	}
	if files > 1 && mayRepeat {
		c.Note(planfile.Note{Code: code.NoRecordIDs, Text: "A table of records has no column record_id, so a record that is also in another file counts twice."})
	}
	return slices.Concat(append(full, batch)...), nil
}
