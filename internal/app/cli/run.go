package cli

import (
	"context"
	"errors"
	"io"

	"github.com/spf13/cobra"

	"github.com/billcycle/billcycle/calendar"
	"github.com/billcycle/billcycle/internal/app/billrun"
	"github.com/billcycle/billcycle/internal/app/render"
	"github.com/billcycle/billcycle/internal/app/xlsx"
	"github.com/billcycle/billcycle/internal/portfolio/subscriptions"
	"github.com/billcycle/billcycle/internal/text/table"
)

// billingRun is the run command.
type billingRun struct {
	reporter
	portfolioFlags
	on       dateFlag
	keep     []string
	invoices bool
}

func (a *app) runCommand() *cobra.Command {
	r := &billingRun{reporter: reporter{app: a}}
	cmd := &cobra.Command{
		Use:   "run SUBSCRIPTIONS",
		Short: "List what is due from many subscriptions in a window",
		Long:  "List what is due from many subscriptions in a window, in the order of its rows.\n\n" + portfolioHelp,
		Example: `  billcycle run subscriptions.csv --plans plans.json --on 2026-03-01
  billcycle run subscriptions.jsonl --from 2026-03-01 --until 2026-04-01 -o march.csv
  billcycle run subscriptions.csv --plans plans.json --usage usage.csv --invoices --on 2026-03-01`,
		Args: files(1),
		RunE: func(cmd *cobra.Command, args []string) error { return r.run(cmd.Context(), args[0]) },
	}
	r.register(cmd)
	cmd.Flags().Var(&r.on, "on", "one day, in place of --from and --until")
	cmd.Flags().BoolVar(&r.invoices, "invoices", false, "write each day's charges as an invoice, with what is due after credit")
	cmd.Flags().StringArrayVar(&r.keep, "keep", nil, "copy a `COLUMN` of the portfolio to each line (repeatable)")
	r.output.register(cmd, "csv", "jsonl")
	return cmd
}

func (r *billingRun) run(ctx context.Context, name string) error {
	window, err := r.period()
	if err != nil {
		return err
	}
	options := subscriptions.Options{
		Whole:  r.invoices, // so that a line shows a row's own price as such
		Labels: subscriptions.Labels{Option: table.Keep, Columns: r.keep, On: window.Start}, EventsMustApply: true,
	}
	err = r.open(ctx, &r.reporter, name, options, func(file *subscriptions.File) error {
		return r.output.write(ctx, &r.reporter, func(ctx context.Context, out io.Writer) error { return failed(name, r.bill(ctx, file, window, out)) }, r.sheets)
	})
	if err != nil {
		return err
	}
	return r.finish()
}

// period has no default: a billing run must say what it bills.
func (r *billingRun) period() (calendar.Period, error) {
	switch {
	case !r.on.IsZero() && r.from.IsZero() && r.until.IsZero():
		return calendar.Period{Start: r.on.Date, End: r.on.Add(1)}, nil
	case r.on.IsZero() && !r.from.IsZero() && !r.until.IsZero():
		return calendar.Period{Start: r.from.Date, End: r.until.Date}, r.check()
	default:
		return calendar.Period{}, errors.New("the window is not clear; want both --from and --until, or else --on")
	}
}

func (r *billingRun) bill(ctx context.Context, file *subscriptions.File, window calendar.Period, out io.Writer) error {
	job, header := r.newJob(file)
	if _, err := out.Write(header); err != nil {
		return err
	}
	progress, done := r.watch(out)
	defer done()
	job.Window, job.Out, job.Progress = window, out, progress
	result, err := billrun.Run(ctx, file, job)
	r.summary = summaryOfRun(&result)
	return err
}

// newJob returns how to write the format, and its header if it has one.
func (r *billingRun) newJob(file *subscriptions.File) (job billrun.Job, header []byte) {
	kept := render.NewKept(file.LabelTitles())
	appendKept, columns := kept.AppendCSV, ""
	switch inLines := r.output.format.value == "jsonl"; {
	case inLines && r.invoices:
		job.AppendInvoice, appendKept = render.AppendRunInvoiceJSON, kept.AppendJSON
	case inLines:
		job.Append, appendKept = render.AppendRunJSON, kept.AppendJSON
	case r.invoices && file.HasPayTerms():
		job.AppendInvoice, columns = render.AppendRunInvoiceCSVWithPayBy, render.InvoiceColumns+",pay_by"
	case r.invoices:
		job.AppendInvoice, columns = render.AppendRunInvoiceCSV, render.InvoiceColumns
	case file.HasInstallments():
		job.Append, columns = render.AppendRunCSVWithInstallments, render.ChargeColumns+",installments"
	default:
		job.Append, columns = render.AppendRunCSV, render.ChargeColumns
	}
	if len(kept) > 0 {
		job.AppendLabels = appendKept
	}
	if columns != "" {
		header = kept.AppendCSV([]byte("id,"+columns+"\n"), kept)
	}
	return job, header
}

func (r *billingRun) sheets(csv []byte) []xlsx.Sheet {
	if r.invoices {
		return []xlsx.Sheet{render.RunSheet("Invoices", csv)}
	}
	return []xlsx.Sheet{render.RunSheet("Charges", csv)}
}
