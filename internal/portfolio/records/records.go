// Package records reads what was billed, from a table or from JSON.
package records

import (
	"cmp"
	"context"
	"errors"
	"io"
	"time"

	"github.com/billcycle/billcycle/audit"
	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/internal/portfolio/subscriptions"
	"github.com/billcycle/billcycle/internal/text/table"
	"github.com/billcycle/billcycle/planfile"
	"github.com/billcycle/billcycle/schedule"
)

// Options is what a file may need beyond itself.
type Options struct {
	Mapping table.Mapping
	// NeedsID is for records that may be of several subscriptions.
	NeedsID bool
	// ID, if it is set, returns the id that a record's subscription has in the portfolio. A sheet may show the record's as another text.
	ID func(id, shown string) string
	// Takes, if it is set, says whether to read a record of a subscription.
	Takes func(id string) bool
	// Currency gives that of a subscription, or "", for a record without its own.
	Currency func(id string) string
	// Zone and Drafts, if they are set, are those of [planfile.RecordOptions].
	Zone   func(id string) *time.Location
	Drafts func(id string) bool
}

// Read passes each good record to add, until ctx is done. It reports whether the file is a table
// without ids of its records, which could not be told from the same ones in another file.
func Read(ctx context.Context, source table.Source, o Options, to table.Reporter, add func(audit.Record)) (lacksIDs bool, err error) {
	schema := Schema
	if o.NeedsID {
		schema = schema.Requiring(colID)
	}
	f, err := table.Open(source, &schema, o.Mapping)
	if err != nil {
		return false, err
	}
	to = table.Named(to, source.Name)
	take := func(line int, record audit.Record, err error) {
		if o.Takes != nil && !o.Takes(record.SubscriptionID) {
			return
		}
		if err != nil {
			to.Bad(table.BadRow{File: source.Name, Line: line, ID: record.SubscriptionID, Err: err})
		} else {
			add(record)
		}
	}
	f.Describe(to)
	err = f.Each(ctx, func(c table.Chunk) error {
		if f.Header == nil {
			return o.readJSON(ctx, f.Document, to, take)
		}
		for row := range f.Rows(c) {
			record, err := o.readRow(row)
			record.IsInvoice = f.Header.Layout == stripeInvoices
			take(row.Line, record, err)
		}
		return nil
	})
	if err == nil {
		f.Conclude(to)
	}
	return f.Header != nil && !f.Header.Has(colRecordID), err
}

func (o *Options) id(id, shown string) string {
	if o.ID == nil {
		return id
	}
	return o.ID(id, shown)
}

func (o *Options) readJSON(ctx context.Context, text io.Reader, to table.Reporter, take func(int, audit.Record, error)) error {
	if text == nil {
		return code.Errorf(code.WrongDocument, "the file has JSON after other text; want a table, or JSON alone")
	}
	options := planfile.RecordOptions{Currency: o.Currency, TimeZone: o.Zone, Drafts: o.Drafts, DateOrder: subscriptions.DateOrder(o.Mapping), Note: to.Note}
	for record, err := range planfile.ReadRecords(text, options) {
		if _, goesOn := errors.AsType[schedule.FieldErrors](err); err != nil && !goesOn || ctx.Err() != nil {
			return cmp.Or(err, ctx.Err())
		}
		record.SubscriptionID = o.id(record.SubscriptionID, "")
		take(0, record, err)
	}
	return nil
}
