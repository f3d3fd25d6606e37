// Package portfolio reads a file of subscriptions of any size as a stream, with their usage,
// and the records of what they were billed. The command's run, forecast and audit use the same code.
//
// The file is JSON Lines, with a whole subscription on each line, or a table such as a
// billing product exports: CSV in any common encoding and dialect. A row names a plan or
// carries its own price. The manual's docs/tables.md has the columns and their rules.
// Only the command reads a workbook, so that a program need not link a reader for one.
//
// A line may be a vendor's subscription or reply. The file may also be one piece of JSON
// of at most 64 MiB, such as a list of subscriptions, which is read whole.
//
// Otherwise memory grows only with the ids, which are checked for repeats, and with the usage.
package portfolio

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"iter"

	"github.com/billcycle/billcycle/audit"
	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/internal/portfolio/records"
	"github.com/billcycle/billcycle/internal/portfolio/subscriptions"
	"github.com/billcycle/billcycle/internal/portfolio/usagelog"
	"github.com/billcycle/billcycle/internal/text/table"
	"github.com/billcycle/billcycle/planfile"
	"github.com/billcycle/billcycle/schedule"
)

// Subscription is a good row.
type Subscription struct {
	// Line is where it begins in the file, counted from 1. It is 0 in a list that is read whole.
	Line         int
	Subscription schedule.Subscription
	Schedule     *schedule.Schedule
	// Before is the schedule without [Options.Events], which the two above have. If the subscription got none, it is Schedule.
	Before *schedule.Schedule
}

// RowError is a bad row, which holds up no other.
type RowError struct {
	Line int
	// ID is the subscription's, if it could be read.
	ID string
	// Err is a [schedule.FieldErrors], unless the row could not be taken apart or is usage of no subscription.
	Err error
	// File is set for a row of usage: "usage file 1" is the first of [Options.Usage].
	File string
}

// Error returns the line, the id and what is wrong.
func (e *RowError) Error() string {
	text := fmt.Sprint(table.BadRow{Line: e.Line, ID: e.ID}.Place(), e.Err)
	if e.File != "" {
		return e.File + ": " + text
	}
	return text
}

// Unwrap returns Err.
func (e *RowError) Unwrap() error { return e.Err }

// Read yields the subscriptions of r in order, each of which is the caller's to keep.
// A bad row is a [*RowError], and more may follow. Any other error, such as a header
// that will not do, is the last. Since it consumes r, range over it once.
//
// Bad records of usage come first, and their subscriptions are bad rows. Usage for
// an id that r lacks comes last.
func Read(r io.Reader, options Options) iter.Seq2[Subscription, error] {
	return sequence(&options, func(ctx context.Context, to *reporter[Subscription]) error {
		usage, mapping := options.mapping().Cut(usagelog.Prefix)
		if usage.HasColumns() && len(options.Usage) == 0 {
			return code.Errorf(code.BadOption, "an option says how to read a table of usage, and there is none; want Options.Usage")
		}
		choice, err := table.ParseChoice(conditions(options.Where), conditions(options.Skip), asField)
		if err != nil {
			return err
		}
		all := subscriptions.Options{Plans: options.Plans, Mapping: mapping, Choice: choice, Events: options.events(), Usage: usagelog.Files{Files: options.usageFiles(), Mapping: usage}, Whole: true}
		file, err := subscriptions.Open(ctx, table.Source{Reader: r}, all, to)
		if err != nil {
			return err
		}
		_, err = file.Read(ctx, subscriptions.Job{Each: func(row *subscriptions.Row) {
			if row.Err == nil {
				to.give(Subscription{Line: row.Line, Subscription: *row.Subscription, Schedule: row.Schedule, Before: cmp.Or(row.Before, row.Schedule)}, nil)
			}
		}})
		return err
	})
}

// ReadRecords yields what was billed, for package audit. It reads what [planfile.ReadRecords]
// does, and also a table with the columns date, amount and the subscription's id; the
// manual's docs/audit.md has the others. Errors are as for [Read].
//
// For a record without a currency, currency gives that of its subscription, or "". It may be nil.
// The options are those of this file, and their Plans, Usage, Where, Skip and Events are not used.
func ReadRecords(r io.Reader, currency func(subscriptionID string) string, options Options) iter.Seq2[audit.Record, error] {
	if currency == nil {
		currency = func(string) string { return "" }
	}
	return sequence(&options, func(ctx context.Context, to *reporter[audit.Record]) error {
		_, err := records.Read(ctx, table.Source{Reader: r}, records.Options{Mapping: options.mapping(), Currency: currency}, to,
			func(record audit.Record) { to.give(record, nil) })
		return err
	})
}

// ReadPlans reads what [planfile.ReadPlans] does, and also a price list: a table with the columns id,
// price, interval and currency. The manual's docs/tables.md has the others. A list with any bad row is refused,
// with a [*RowError] for each. Options are as for [ReadRecords], and a warning that nobody is told of is an error.
func ReadPlans(r io.Reader, options Options) (plans planfile.Plans, err error) {
	var errs []error
	for _, err := range sequence(&options, func(ctx context.Context, to *reporter[struct{}]) (err error) {
		plans, _, err = subscriptions.ReadPlans(ctx, table.Source{Reader: r}, options.mapping(), to)
		return err
	}) {
		errs = append(errs, err)
	}
	if len(errs) > 0 {
		return nil, errors.Join(errs...)
	}
	return plans, nil
}
