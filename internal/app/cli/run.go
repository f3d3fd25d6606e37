package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"slices"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/billcycle/billcycle/calendar"
	"github.com/billcycle/billcycle/internal/app/atomicfile"
	"github.com/billcycle/billcycle/internal/app/billrun"
	"github.com/billcycle/billcycle/internal/app/render"
	"github.com/billcycle/billcycle/internal/portfolio/subscriptions"
)

// billingRun is the run command.
type billingRun struct {
	*app
	portfolioFlags
	on       dateFlag
	format   *choiceFlag
	output   string
	invoices bool
}

func (a *app) runCommand() *cobra.Command {
	r := &billingRun{app: a}
	cmd := &cobra.Command{
		Use:   "run SUBSCRIPTIONS",
		Short: "List what is due from many subscriptions in a window",
		Long:  "List what is due from many subscriptions in a window, in the order of its rows.\n\n" + portfolioHelp,
		Example: `  billcycle run subscriptions.csv --plans plans.json --on 2026-03-01
  billcycle run subscriptions.jsonl --from 2026-03-01 --until 2026-04-01 -o march.csv
  billcycle run subscriptions.csv --plans plans.json --usage usage.csv --invoices --on 2026-03-01`,
		Args: files(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			if !cmd.Flags().Changed("format") && namesJSON(r.output) {
				r.format.value = "jsonl"
			}
			return r.run(cmd.Context(), args[0])
		},
	}
	r.register(cmd)
	cmd.Flags().Var(&r.on, "on", "one day, in place of --from and --until")
	cmd.Flags().BoolVar(&r.invoices, "invoices", false, "write each day's charges as an invoice, with what is due after credit")
	r.format = addFormat(cmd, "csv", "jsonl")
	cmd.Flags().StringVarP(&r.output, "output", "o", "-", "the `FILE` to write, whole or not at all")
	return cmd
}

func (r *billingRun) run(ctx context.Context, name string) error {
	window, err := r.period()
	if err != nil {
		return err
	}
	for _, source := range slices.Concat([]string{name}, r.plans.files, r.usage.files) {
		if path, _ := cutPart(source); sameFile(path, r.output) {
			return fmt.Errorf("-o is %s, which is an input; want another file", path)
		}
	}
	report, result := reporter{app: r.app}, billrun.Result{}
	whole := r.invoices // so that a line shows a row's own price as such
	err = r.open(ctx, &report, name, whole, func(file *subscriptions.File) error {
		return r.writeOutput(ctx, func(ctx context.Context, out io.Writer) error {
			job, err := r.start(file, window, out)
			if err == nil {
				result, err = report.bill(ctx, file, job)
			}
			return failed(name, err)
		})
	})
	if err != nil {
		return err
	}
	return report.finishWith(&result)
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

// start writes the header, if the format has one, and returns the job.
func (r *billingRun) start(file *subscriptions.File, window calendar.Period, out io.Writer) (billrun.Job, error) {
	job, header := billrun.Job{Window: window, Out: out, Append: render.AppendRunCSV}, "id,"+render.ChargeColumns
	switch inLines := r.format.value == "jsonl"; {
	case inLines && r.invoices:
		job.AppendInvoice = render.AppendRunInvoiceJSON
		return job, nil
	case inLines:
		job.Append = render.AppendRunJSON
		return job, nil
	case r.invoices && file.HasPayTerms():
		job.AppendInvoice, header = render.AppendRunInvoiceCSVWithPayBy, "id,"+render.InvoiceColumns+",pay_by"
	case r.invoices:
		job.AppendInvoice, header = render.AppendRunInvoiceCSV, "id,"+render.InvoiceColumns
	case file.HasInstallments():
		job.Append, header = render.AppendRunCSVWithInstallments, header+",installments"
	}
	_, err := io.WriteString(out, header+"\n")
	return job, err
}

func (r *billingRun) writeOutput(ctx context.Context, write func(context.Context, io.Writer) error) error {
	if r.output == "-" {
		return write(ctx, namedWriter{r.stdout, "standard output"})
	}
	// Stopping in good order lets the temporary file be removed.
	ctx, stop := signal.NotifyContext(ctx, os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	defer stop()
	err := atomicfile.Write(r.output, func(file io.Writer) error { return write(ctx, namedWriter{file, r.output}) })
	if err != nil && ctx.Err() != nil {
		err = errors.New("interrupted, so it is left as it was")
	}
	return failed(r.output, err)
}
