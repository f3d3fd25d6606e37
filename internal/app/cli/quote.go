package cli

import (
	"bytes"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/billcycle/billcycle/internal/app/preview"
	"github.com/billcycle/billcycle/internal/app/render"
	"github.com/billcycle/billcycle/planfile"
	"github.com/billcycle/billcycle/schedule"
)

// quoteFlags is what quote has beyond the flags of diff.
type quoteFlags struct {
	scenario
	usage           usageFlag
	balance         balanceFlag
	on, billedUntil dateFlag
	isNew           bool
}

func (a *app) quoteCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "quote FILE [AFTER]",
		Short: "Show what is due now, the next bill, and the price from then on",
		Long: `Show what is due now, the next bill, and the price from then on.

  A change         give --event, or the subscription as it is to be in AFTER
  A checkout       give --new, or a plan alone, which starts on the quote's day
  An account page  give the subscription alone

All that FILE charges through the quote's day counts as billed, and the credit
that this leaves is used first.`,
		Example: `  billcycle quote subscription.json --event "2026-04-10 change quantity=5"
  billcycle quote plan.json --quantity 3
  billcycle quote subscription.json --on 2026-04-10 --format json`,
		Args: files(2),
	}
	var f quoteFlags
	cmd.Flags().Var(&f.on, "on", "the quote's day (default that of the earliest --event, or today)")
	cmd.Flags().BoolVar(&f.isNew, "new", false, "quote a checkout: nothing has been billed")
	cmd.Flags().Var(&f.billedUntil, "billed-until", "the first day that is not yet billed (default the day after --on)")
	f.balance.register(cmd, "the `AMOUNT` of credit that the customer holds (default what the billed charges leave)")
	f.register(cmd)
	f.usage.registerAlone(cmd, &f.plans)
	format := addFormat(cmd, "table", "json")
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		request, err := f.request(a, args)
		if err != nil {
			return err
		}
		q, err := preview.NewQuote(request)
		if err != nil {
			return inFlags(err, map[string]string{"after": "AFTER", "billed_until": "--billed-until", "on": "--on"}, args[len(args)-1])
		}
		if a.tell(q.Notes); format.value == "json" {
			return wrote(render.QuoteJSON(a.stdout, q))
		}
		return wrote(render.QuoteTable(a.stdout, q))
	}
	return cmd
}

func (f *quoteFlags) request(a *app, args []string) (*preview.QuoteRequest, error) {
	r := &preview.QuoteRequest{Replaced: len(args) > 1, New: f.isNew, On: f.on.Date, Today: a.today, BilledUntil: f.billedUntil.Date}
	for _, text := range f.events {
		event, _, err := parseEvent(text)
		if err != nil {
			return nil, err
		}
		r.Events = append(r.Events, event)
	}
	onTheDay, names := *a, []string{args[0], args[len(args)-1]}
	onTheDay.today = r.DefaultStart()
	var content []byte
	var err error
	if r.Before, r.After, content, err = onTheDay.readPair(&f.scenario, names[0], names[1]); err != nil {
		return nil, err
	}
	_, err = planfile.ReadPlans(bytes.NewReader(content))
	r.BarePlan = err == nil
	counts, err := f.usage.mergeInto(a, names, &r.Before, &r.After)
	if err != nil {
		return nil, err
	}
	r.Unbilled = counts[1].Notes()
	r.Balance, err = f.balance.read(r.After.Schedule)
	return r, err
}

// inFlags returns an error about fields that the command line gave as bad usage,
// and any other as a failure with a file.
func inFlags(err error, flags map[string]string, file string) error {
	if field, ok := errors.AsType[schedule.FieldError](err); ok && flags[field.Path] != "" {
		return fmt.Errorf("%s is %s; want %s", flags[field.Path], field.Value, field.Want)
	}
	return failed(file, err)
}
