package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/rickb777/date"
	"github.com/spf13/cobra"

	"github.com/billcycle/billcycle/calendar"
	"github.com/billcycle/billcycle/internal/app/billrun"
	"github.com/billcycle/billcycle/internal/app/forecast"
	"github.com/billcycle/billcycle/internal/app/render"
	"github.com/billcycle/billcycle/internal/app/xlsx"
	"github.com/billcycle/billcycle/internal/core/words"
	"github.com/billcycle/billcycle/internal/portfolio/subscriptions"
	"github.com/billcycle/billcycle/internal/text/table"
)

// forecasting is the forecast command.
type forecasting struct {
	reporter
	portfolioFlags
	measure *choiceFlag
	by      []string
}

func (a *app) forecastCommand() *cobra.Command {
	c := &forecasting{reporter: reporter{app: a}}
	cmd := &cobra.Command{
		Use:   "forecast SUBSCRIPTIONS",
		Short: "Sum what a portfolio bills or earns by month, or try a what-if",
		Long: `Sum a portfolio by month and currency: what is billed, what is earned, or the monthly
recurring revenue. The window begins with this month unless --from is given, and lasts
a year unless --until is. With --event, the figure is compared with what it is without.

` + portfolioHelp,
		Example: `  billcycle forecast subscriptions.csv --plans plans.json
  billcycle forecast members.csv --measure mrr --by plan -o mrr.xlsx
  billcycle forecast members.csv --event "2027-03-01 change raise_percent=10 proration=none"`,
		Args: files(1),
		RunE: func(cmd *cobra.Command, args []string) error { return c.run(cmd.Context(), args[0]) },
	}
	c.register(cmd)
	var measures []string
	for _, m := range forecast.Measures {
		measures = append(measures, m.Name)
	}
	c.measure = addChoice(cmd, "measure", forecast.Billed.Name, "what to sum", measures...)
	cmd.Flags().StringArrayVar(&c.by, "by", nil, "give each value of `NAME` its own rows: id, plan or any column")
	c.output.register(cmd, "table", "csv", "json")
	return cmd
}

func (c *forecasting) run(ctx context.Context, name string) error {
	job, err := c.job()
	if err != nil {
		return err
	}
	var f render.Forecast
	options := subscriptions.Options{Labels: subscriptions.Labels{Option: table.By, Columns: c.by, On: job.Window.Start}}
	err = c.open(ctx, &c.reporter, name, options, func(file *subscriptions.File) (err error) {
		var done func()
		job.Progress, done = c.watch(nil)
		defer done()
		f.Label = strings.Join(file.LabelTitles(), "")
		if f.Result, err = forecast.Run(ctx, file, job); errors.Is(err, forecast.ErrTooMany) {
			return fmt.Errorf("with %s, %w", asFlag(table.By, c.by[0]), err)
		}
		return err
	})
	if err != nil {
		return err
	}
	f.Notes = c.all()
	if err := c.write(ctx, &f); err != nil {
		return err
	}
	return c.finish()
}

func (c *forecasting) job() (forecast.Job, error) {
	if len(c.by) > 1 {
		return forecast.Job{}, errors.New("--by is given twice; want it once, or run with --keep for several columns")
	}
	w, thisMonth := c.window, date.New(c.today.Year(), c.today.Month(), 1)
	if w.from.IsZero() {
		w.from.Date = thisMonth
		say(c.stderr, "note: No --from is given, so the window begins with this month, on "+w.from.String()+".")
	}
	if w.until.IsZero() {
		w.until.Date = calendar.NewGrid(w.from.Date, calendar.Year, 1).Date(1)
	}
	return forecast.Job{
		Window:  calendar.Period{Start: w.from.Date, End: w.until.Date},
		Measure: forecast.Measures[slices.Index(c.measure.choices, c.measure.value)],
		By:      len(c.by) > 0, WhatIf: len(c.events) > 0, Past: w.from.Before(thisMonth),
	}, w.check()
}

func (c *forecasting) write(ctx context.Context, f *render.Forecast) error {
	write := render.ForecastTable
	switch c.output.format.value {
	case "json":
		write = render.ForecastJSON
	case "csv":
		write = render.ForecastCSV
	}
	if c.summary = summaryOfForecast(f.Result); f.WhatIf && c.output.format.value == "csv" {
		c.summary = append(c.summary, render.WhatIfSummary(f)...)
	}
	return c.output.write(ctx, &c.reporter,
		func(_ context.Context, out io.Writer) error { return write(out, f) },
		func(csv []byte) []xlsx.Sheet { return render.ForecastSheets(f, csv) })
}

// summaryOfForecast is that of a run for what is billed, so that the two can be compared.
func summaryOfForecast(f *forecast.Result) []string {
	if f.Measure != forecast.Billed {
		return []string{words.Count(f.Rows.Good, "subscription") + ", " + words.Count(f.Rows.Bad, "bad row")}
	}
	run := billrun.Result{Rows: f.Rows}
	for _, c := range f.Currencies {
		t := c.Total()
		run.Totals = append(run.Totals, billrun.Totals{Currency: c.Currency, Charges: t.Count(0), Net: t.Amount(1), Tax: t.Amount(2), Total: t.Amount(3)})
	}
	return summaryOfRun(&run)
}
