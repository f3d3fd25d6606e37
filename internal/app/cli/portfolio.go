package cli

import (
	"cmp"
	"context"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/billcycle/billcycle/internal/app/billrun"
	"github.com/billcycle/billcycle/internal/core/words"
	"github.com/billcycle/billcycle/internal/portfolio/roster"
	"github.com/billcycle/billcycle/internal/portfolio/usagelog"
	"github.com/billcycle/billcycle/internal/text/table"
	"github.com/billcycle/billcycle/planfile"
)

const portfolioHelp = `SUBSCRIPTIONS is a table (CSV or .xlsx), or JSON Lines with a whole subscription on
each line, or a vendor's list of subscriptions; - is standard input.
A row needs an id and a start, and either names one of --plans or has its own price,
interval and currency. Common column names are known, as are the exports of Stripe,
Baremetrics, WooCommerce and Recurly. Put "usage." before the field or the header in
--column, --default and --ignore to mean the table of --usage.
A bad row is reported and bills nothing, all others are billed, and the exit
status is 1. Past a hundred, bad rows are counted by cause.`

// portfolioFlags are what run and forecast share.
type portfolioFlags struct {
	window
	tableFlags
	plans plansFlag
	usage usageFlag
	set   []string
	whole bool // as in roster.Options
}

func (f *portfolioFlags) register(cmd *cobra.Command) {
	cmd.Flags().SortFlags = false
	cmd.Flags().StringArrayVar(&f.plans.files, "plans", nil, "a `FILE` of plans in any format (repeatable)")
	f.usage.register(cmd)
	addPlanSettings(cmd, &f.set)
	f.window.register(cmd)
	f.tableFlags.register(cmd)
}

func addPlanSettings(cmd *cobra.Command, into *[]string) {
	cmd.Flags().StringArrayVar(into, "set", nil, "set a field of every plan: `plan.FIELD=VALUE` (repeatable)")
}

// outcome is a finished job, with all the notes that were told on the way.
type outcome struct {
	billrun.Result
	notes    []planfile.Note
	badUsage int // records
}

// withPortfolio opens the named file, with the plans, and passes it to do.
func (a *app) withPortfolio(f *portfolioFlags, name string, do func(*roster.Roster) (outcome, error)) (outcome, error) {
	options, err := a.rosterOptions(f, name)
	if err != nil {
		return outcome{}, err
	}
	if options.Usage, err = f.usage.loadForPortfolio(a, name, f.sheet, options); err != nil {
		return outcome{}, err
	}
	return readTable(a, name, f.sheet, func(source table.Source) (outcome, error) {
		p, err := roster.Open(source, options)
		if err != nil {
			return outcome{}, err
		}
		return do(p)
	})
}

func (a *app) rosterOptions(f *portfolioFlags, name string) (options roster.Options, err error) {
	f.usage.take(&f.tableFlags)
	options.Mapping, options.Whole = f.mapping(), f.whole
	if err := cmp.Or(roster.Check(options.Mapping), f.usage.check(append([]string{name}, f.plans.files...)...)); err != nil {
		return options, err
	}
	if options.Set, err = roster.ParseSettings(f.set); err != nil {
		return options, err
	}
	options.Plans, err = f.plans.load(a, name)
	return options, err
}

// runJob does a job, and tells of its notes, bad rows and progress.
func (a *app) runJob(ctx context.Context, p *roster.Roster, name string, usage *usageFlag, job billrun.Job) (outcome, error) {
	notes := p.Notes()
	a.tell(notes)
	meter := newMeter(a.stderr, job.Out)
	var heap headroom
	defer heap.release()
	job.Progress = func(rows int64) {
		heap.hold()
		meter.show(rows)
	}
	bad := badRows{stderr: a.stderr, source: sourceName(name)}
	job.Bad = func(row billrun.BadRow) {
		meter.clear()
		bad.add(row)
	}
	job.Usage = &usagelog.Report{Log: usage.log}
	result, err := billrun.Run(ctx, p, job)
	meter.clear()
	bad.tellCounts()
	if err != nil {
		return outcome{}, err
	}
	used := usage.close(job.Usage, job.ByMonth)
	result.Notes, result.Warnings = append(result.Notes, remarks(used.Notes)...), append(result.Warnings, used.Warnings...)
	a.tell(result.Notes)
	notes = append(notes, result.Notes...)
	for _, text := range result.Warnings { // tellTotals tells them, so that they come last
		notes = append(notes, planfile.Note{Text: text})
	}
	return outcome{result, notes, used.Faults}, nil
}

// tellTotals ends a job with its counts and warnings, and returns an error if any row or record was bad.
func (a *app) tellTotals(result *outcome) error {
	totals, charges := result.ByCurrency(), int64(0)
	for i := range totals {
		charges += totals[i].Charges
	}
	say(a.stderr, fmt.Sprintf("%s, %s, %s", words.Count(result.Rows-result.BadRows, "subscription"),
		words.Count(charges, "charge"), words.Count(result.BadRows, "bad row")))
	for _, t := range totals {
		say(a.stderr, fmt.Sprintf("%s: %s, net %s, tax %s, total %s",
			t.Currency, words.Count(t.Charges, "charge"), t.Net.Amount(), t.Tax.Amount(), t.Total.Amount()))
		if t.Invoices > 0 {
			say(a.stderr, fmt.Sprintf("%s: %s, due %s", t.Currency, words.Count(t.Invoices, "invoice"), t.Due.Amount()))
		}
	}
	for _, text := range result.Warnings {
		say(a.stderr, "warning: "+text)
	}
	if result.BadRows > 0 || result.badUsage > 0 {
		return errTold
	}
	return nil
}
