package cli

import (
	"github.com/rickb777/date"
	"github.com/spf13/cobra"

	"github.com/billcycle/billcycle/calendar"
	"github.com/billcycle/billcycle/internal/app/billrun"
	"github.com/billcycle/billcycle/internal/app/render"
	"github.com/billcycle/billcycle/internal/portfolio/subscriptions"
)

func (a *app) forecastCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "forecast SUBSCRIPTIONS",
		Short: "Sum a portfolio's charges by month and currency",
		Long: "Sum a portfolio's charges by month and currency. The window begins with this month\n" +
			"unless --from is given, and lasts a year unless --until is.\n\n" + portfolioHelp,
		Example: `  billcycle forecast subscriptions.csv --plans plans.json
  billcycle forecast subscriptions.jsonl --from 2027-01-01 --format csv`,
		Args: files(1),
	}
	var f portfolioFlags
	f.register(cmd)
	format := addFormat(cmd, "table", "csv", "json")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		window, err := a.forecastWindow(f.window)
		if err != nil {
			return err
		}
		report, result := reporter{app: a}, billrun.Result{}
		err = f.open(cmd.Context(), &report, args[0], false, func(file *subscriptions.File) (err error) {
			result, err = report.bill(cmd.Context(), file, billrun.Job{Window: window, Forecast: true})
			return err
		})
		if err != nil {
			return err
		}
		write := render.ForecastTable
		switch format.value {
		case "json":
			write = render.ForecastJSON
		case "csv":
			write = render.ForecastCSV
		}
		if err := write(a.stdout, &render.Forecast{Result: result, Window: window, Notes: report.all()}); err != nil {
			return wrote(err)
		}
		return report.finishWith(&result)
	}
	return cmd
}

func (a *app) forecastWindow(w window) (calendar.Period, error) {
	if w.from.IsZero() {
		w.from.Date = date.New(a.today.Year(), a.today.Month(), 1)
		say(a.stderr, "note: No --from is given, so the window begins with this month, on "+w.from.String()+".")
	}
	if w.until.IsZero() {
		w.until.Date = calendar.NewGrid(w.from.Date, calendar.Year, 1).Date(1)
	}
	return calendar.Period{Start: w.from.Date, End: w.until.Date}, w.check()
}
