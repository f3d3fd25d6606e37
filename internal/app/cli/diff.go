package cli

import (
	"errors"

	"github.com/spf13/cobra"

	"github.com/billcycle/billcycle/internal/app/preview"
	"github.com/billcycle/billcycle/internal/app/render"
	"github.com/billcycle/billcycle/planfile"
)

func (a *app) diffCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "diff BEFORE [AFTER]",
		Short: "Show what a change costs, on its day and over a year",
		Long: `Compare two scenarios charge by charge. --event applies to AFTER alone, which is
BEFORE again if it is left out. The other flags apply to both.

With no --from or --until, the window is the year from the first difference.
With --from alone it lasts a year; with --until alone it begins at the start.`,
		Example: `  billcycle diff subscription.json --event "2026-04-10 change quantity=5"
  billcycle diff monthly.json yearly.json --start 2026-01-01 --until 2028-01-01`,
		Args: files(2),
	}
	var s scenario
	var w window
	s.register(cmd)
	w.register(cmd)
	var usage usageFlag
	usage.registerAlone(cmd, &s.plans)
	format := addFormat(cmd, "table", "json", "csv")
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		if err := w.check(); err != nil {
			return err
		}
		if len(args) == 1 && len(s.events) == 0 {
			return errors.New("there is nothing to compare with; want a second file, or --event")
		}
		before, after, _, err := a.readPair(&s, args[0], args[len(args)-1])
		if err != nil {
			return err
		}
		counts, err := usage.mergeInto(a, []string{args[0], args[len(args)-1]}, &before, &after)
		if err != nil {
			return err
		}
		comparison, err := preview.Compare(before, after, w.from.Date, w.until.Date)
		if err != nil {
			return failed(args[len(args)-1], err)
		}
		comparison.UsageA, comparison.UsageB = counts[0], counts[1]
		a.tell(render.ComparisonNotes(comparison))
		write := render.ComparisonTable
		switch format.value {
		case "json":
			write = render.ComparisonJSON
		case "csv":
			write = render.ComparisonCSV
		}
		return wrote(write(a.stdout, comparison))
	}
	return cmd
}

// readPair reads the second file with --event, and the first without. It returns
// the first one's bytes too.
func (a *app) readPair(s *scenario, first, second string) (before, after planfile.Subscription, content []byte, err error) {
	if before, content, err = s.read(a, first, nil); err != nil {
		return before, after, nil, err
	}
	again := *a
	again.held = map[string][]byte{first: content} // a pipe cannot be read twice
	after, _, err = s.read(&again, second, s.events)
	return before, after, content, err
}
