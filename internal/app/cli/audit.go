package cli

import (
	"cmp"
	"context"
	"errors"
	"io"
	"slices"

	"github.com/spf13/cobra"

	"github.com/billcycle/billcycle/calendar"
	"github.com/billcycle/billcycle/internal/app/auditrun"
	"github.com/billcycle/billcycle/internal/app/render"
	"github.com/billcycle/billcycle/internal/portfolio/subscriptions"
	"github.com/billcycle/billcycle/internal/portfolio/usagelog"
)

// auditing is the audit command.
type auditing struct {
	reporter
	scenario scenario
	window   window
	tables   tableFlags
	rows     rowFlags
	usage    usageFlag
	billed   []string
	output   output

	shared sharedTables
}

func (a *app) auditCommand() *cobra.Command {
	c := &auditing{reporter: reporter{app: a}}
	cmd := &cobra.Command{
		Use:   "audit FILE --billed RECORDS... --until DATE",
		Short: "Check invoices or payments against what was due",
		Long: `Check invoices or payments against what was due. FILE is one subscription, as for
preview, or a portfolio, as for run. RECORDS are the invoices or transactions of Stripe,
PayPal, Pagar.me, Payrix or Elastic Path, or a table (CSV or .xlsx) with the columns id
(the subscription's), date and amount, and perhaps currency, period_start, status and record_id.

--column and --ignore apply to each table that has the column. Put "billed." before
the field or the header to mean the records alone, and "usage." to mean --usage.
RECORDS#NAME picks a workbook's sheet.

The exit status is 3 if something is different, missing or unexpected, and 1 if a row
or a record is bad.`,
		Example: `  billcycle audit subscription.json --billed invoices.json --until 2026-07-01
  billcycle audit subscriptions.csv --plans plans.json --billed payments/*.csv --from 2026-01-01 --until 2026-07-01
  billcycle audit export.xlsx --billed bank.csv --column amount=Credit --until 2026-07-01 --format csv`,
		Args: func(cmd *cobra.Command, args []string) error { return files(len(args))(cmd, args) },
		RunE: func(cmd *cobra.Command, args []string) error { return c.run(cmd.Context(), args[0], args[1:]) },
	}
	cmd.Flags().SortFlags = false
	cmd.Flags().StringArrayVar(&c.billed, "billed", nil, "a file of `RECORDS`; more may follow it")
	c.window.register(cmd)
	c.output.register(cmd, "table", "json", "csv")
	c.scenario.register(cmd)
	cmd.Flags().Lookup("start").Usage = "the `DATE` of the first day of service"
	c.usage.register(cmd)
	c.rows.register(cmd)
	c.tables.register(cmd)
	c.scenario.plans.tables = &c.tables
	return cmd
}

func (c *auditing) run(ctx context.Context, name string, more []string) error {
	switch {
	case len(c.billed) == 0:
		return errors.New("--billed is missing; want a file of what was billed")
	case c.window.until.IsZero():
		return errors.New("--until is missing; want the day after the last that the records cover")
	}
	ofUsage, mapping := c.tables.mapping().Cut(usagelog.Prefix)
	c.shared.mapping = mapping
	inputs := slices.Concat([]string{name}, more, c.billed, c.scenario.plans.files)
	usage, err := c.usage.open(c.app, ofUsage, inputs...)
	if err := cmp.Or(c.window.check(), c.shared.check(), err, c.output.settle(slices.Concat(inputs, c.usage.files)...)); err != nil {
		return err
	}
	options := subscriptions.Options{Usage: usage, Whole: true}
	if options.Choice, err = c.rows.parse(); err != nil {
		return err
	}
	book, err := c.readBook(ctx, name, options)
	if err != nil {
		return err
	}
	var garbage garbageLimit
	garbage.set(60) // nearly all that follows is kept, so room for as much again would be wasted
	defer garbage.release()
	badBefore := c.bad
	records, err := c.readRecords(ctx, slices.Concat(c.billed, more), book)
	if err = cmp.Or(err, c.shared.checkUsed()); err != nil {
		return err
	}
	report, err := book.Audit(records, calendar.Period{Start: c.window.from.Date, End: c.window.until.Date}, asFlag)
	if err != nil {
		return failed(name, err)
	}
	c.noteAll(report.Notes)
	report.Notes, report.BadRecords = c.all(), c.bad-badBefore
	return c.write(ctx, report)
}

func (c *auditing) write(ctx context.Context, report *auditrun.Report) error {
	write := render.AuditTable
	switch c.output.format.value {
	case "json":
		write = render.AuditJSON
	case "csv":
		write, c.summary = render.AuditCSV, render.AuditTotals(report)
	}
	err := c.output.write(ctx, &c.reporter, func(_ context.Context, out io.Writer) error { return write(out, report) }, render.AuditSheets)
	if err != nil {
		return err
	}
	if err := c.finish(); err != nil || report.Different+report.Missing+report.Unexpected == 0 {
		return err
	}
	return errFindings
}
