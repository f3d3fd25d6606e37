// Package subscriptions is the one way in for a portfolio: it turns each row of a table, or
// subscription in JSON, into a schedule with its usage. The command and package portfolio call it alike.
//
// [Open] does what can fail before anything is written, and [File.Read] does the rest.
package subscriptions

import (
	"context"

	"github.com/billcycle/billcycle/internal/portfolio/usagelog"
	"github.com/billcycle/billcycle/internal/text/table"
	"github.com/billcycle/billcycle/planfile"
)

// Options is what a file may need beyond itself.
type Options struct {
	// Plans are those that rows name by id.
	Plans planfile.Plans
	// Set changes every plan.
	Set     Settings
	Mapping table.Mapping
	// Choice picks rows before they are checked.
	Choice table.Choice
	Usage  usagelog.Files
	// Events are a what-if. A subscription that refuses one stays as it is, with a warning,
	// or with EventsMustApply is a bad row.
	Events          []Event
	EventsMustApply bool
	Labels          Labels
	// Whole gives each row its Subscription, and a Schedule that no later row overwrites
	// and whose lines show the row's own price as such. It costs time.
	Whole bool
	// Workers is how many goroutines read. Below 2, none is started.
	Workers int
}

// Check finds the faults of a mapping that need no file.
func Check(mapping table.Mapping) error { return new(schema(0)).Check(mapping) }

// File is a portfolio that has been read up to its first row.
type File struct {
	table   *table.File
	name    string
	options Options
	report  table.Reporter
	catalog *catalog
	columns *columns      // nil for JSON
	list    []Row         // all the rows of a file that is one piece of JSON
	usage   *usagelog.Log // nil without any
	whatIf  *whatIf       // nil without events
	labels  []label

	rowNotes rowNotes
	reach    reach
}

// Open reads a portfolio's header, and then all of its usage.
func Open(ctx context.Context, source table.Source, options Options, report table.Reporter) (*File, error) {
	plans, err := options.Set.Apply(options.Plans)
	if err != nil {
		return nil, err
	}
	f := &File{name: source.Name, options: options, report: report, catalog: newCatalog(plans), reach: options.Set.reach()}
	if f.whatIf, err = newWhatIf(&options, f.catalog); err != nil {
		return nil, err
	}
	if f.table, err = table.Open(source, new(schema(len(f.catalog.byID))), options.Mapping); err != nil {
		return nil, err
	}
	if err := f.prepare(); err != nil {
		return nil, err
	}
	if err := f.findLabels(); err != nil {
		return nil, err
	}
	if err := f.findCadences(ctx); err != nil {
		return nil, err
	}
	if err := f.readUsage(ctx); err != nil {
		return nil, err
	}
	if f.table.Document != nil {
		err = f.readList()
	}
	return f, err
}

// prepare works out what the header and the options say about every row.
func (f *File) prepare() (err error) {
	if err = f.choose(); err == nil && f.table.Header != nil {
		f.columns, err = newColumns(f.table.Header, f.catalog, f.options.Set)
	}
	return err
}

// HasInstallments reports whether a table gives card installments.
func (f *File) HasInstallments() bool {
	return f.columns != nil && f.columns.header.Has(colInstallments)
}
