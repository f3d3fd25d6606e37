package cli

import (
	"cmp"
	"io"

	"github.com/spf13/cobra"

	"github.com/billcycle/billcycle/internal/app/preview"
	"github.com/billcycle/billcycle/internal/app/render"
)

func (a *app) previewCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "preview FILE",
		Short: "Show the charges or invoices of a plan or a subscription",
		Long: `Show the charges or invoices of a plan or a subscription. FILE is billcycle's JSON
or a vendor's; - is standard input.

With no --until or --count, you get every charge of a subscription that ends,
or else the first twelve paid periods.`,
		Example: `  billcycle preview plan.json --start 2026-01-17 --quantity 3
  billcycle preview plans.jsonl --plan gold --set plan.timing=arrears --explain
  billcycle preview subscription.json --event "2026-04-10 change plan=pro.json"
  billcycle preview subscription.json --event "2026-06-15 cancel now" --format csv
  billcycle preview subscription.json --usage usage.csv
  billcycle preview subscription.json --invoices --from 2026-07-01 --balance 25.00`,
		Args: files(1),
	}
	var s scenario
	var w window
	s.register(cmd)
	w.register(cmd)
	var usage usageFlag
	usage.registerAlone(cmd, &s.plans)
	var count countFlag
	cmd.Flags().Var(&count, "count", "show at most `N` charges, or invoices")
	explain := cmd.Flags().Bool("explain", false, "show the steps that add up to each charge")
	var invoices invoiceFlags
	invoices.register(cmd)
	format := addFormat(cmd, "table", "json", "csv")
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		if err := cmp.Or(w.check(), invoices.check()); err != nil {
			return err
		}
		sub, _, err := s.read(a, args[0], s.events)
		if err != nil {
			return err
		}
		counts, err := usage.mergeInto(a, args[:1], &sub)
		if err != nil {
			return err
		}
		a.tell(sub.Notes)
		if format.value != "table" { // whose closing lines do
			a.tellUnbilled(counts[0])
		}
		bounds := preview.Bounds{From: w.from.Date, Until: w.until.Date, Count: int(count)}
		if invoices.wanted {
			bounds = bounds.WholeDays(sub.Schedule)
		}
		p := preview.New(sub, bounds)
		if p.Usage = counts[0]; invoices.wanted {
			return invoices.write(a.stdout, p, format.value, *explain)
		}
		return wrote(previewWriter(format.value)(a.stdout, p, *explain))
	}
	return cmd
}

func previewWriter(format string) func(io.Writer, *preview.Preview, bool) error {
	switch format {
	case "json":
		return render.PreviewJSON
	case "csv":
		return render.PreviewCSV
	default:
		return render.PreviewTable
	}
}
