package cli

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"

	"github.com/spf13/cobra"

	"github.com/billcycle/billcycle/internal/app/billrun"
	"github.com/billcycle/billcycle/internal/core/words"
	"github.com/billcycle/billcycle/internal/portfolio/subscriptions"
	"github.com/billcycle/billcycle/internal/portfolio/usagelog"
	"github.com/billcycle/billcycle/internal/text/table"
)

const portfolioHelp = `SUBSCRIPTIONS is a table (CSV or .xlsx), or JSON Lines with a whole subscription on
each line, or a vendor's list of subscriptions; - is standard input.
A row needs an id and a start, and either names one of --plans or has its own price,
interval and currency. Common column names are known, as are the exports of Stripe,
Baremetrics, WooCommerce and Recurly. Put "usage." before the field or the header in
--column, --default and --ignore to mean the table of --usage, and "plans." for that of --plans.
A bad row is reported and bills nothing, all others are billed, and the exit
status is 1. Past a hundred, bad rows are counted by cause.`

// portfolioFlags are what run and forecast share.
type portfolioFlags struct {
	window
	tableFlags
	rows        rowFlags
	plans       plansFlag
	usage       usageFlag
	set, events []string
	eventFiles  []string // of plans
	output      output
}

func (f *portfolioFlags) register(cmd *cobra.Command) {
	cmd.Flags().SortFlags = false
	cmd.Flags().StringArrayVar(&f.plans.files, "plans", nil, "a `FILE` of plans in any format, or a table of prices (repeatable)")
	f.plans.tables = &f.tableFlags
	f.usage.register(cmd)
	addPlanSettings(cmd, &f.set)
	cmd.Flags().StringArrayVar(&f.events, "event", nil, "give each running subscription an `EVENT`: \"DATE TYPE [WHEN] [FIELD=VALUE]...\" (repeatable)")
	f.window.register(cmd)
	f.rows.register(cmd)
	f.tableFlags.register(cmd)
}

func addPlanSettings(cmd *cobra.Command, into *[]string) {
	cmd.Flags().StringArrayVar(into, "set", nil, "set a field of every plan: `plan.FIELD=VALUE` (repeatable)")
}

// open checks the flags, reads the plans and the usage, and passes the named portfolio to do.
func (f *portfolioFlags) open(ctx context.Context, r *reporter, name string, options subscriptions.Options, do func(*subscriptions.File) error) (err error) {
	ofUsage, mapping := f.mapping().Cut(usagelog.Prefix)
	options.Mapping = mapping
	if options.Choice, err = f.rows.parse(); err != nil {
		return err
	}
	options.Usage, err = f.usage.open(r.app, ofUsage, append([]string{name}, f.plans.files...)...)
	if err = cmp.Or(subscriptions.Check(mapping), err); err != nil {
		return err
	}
	if options.Events, err = f.whatIf(ctx, r, name); err != nil {
		return err
	}
	if err := f.output.settle(slices.Concat([]string{name}, f.plans.files, f.usage.files, f.eventFiles)...); err != nil {
		return err
	}
	return r.openPortfolio(ctx, name, &f.plans, f.set, options, do)
}

// openPortfolio adds --plans and --set to the options, and passes the named portfolio to do.
func (r *reporter) openPortfolio(ctx context.Context, name string, plans *plansFlag, set []string, options subscriptions.Options, do func(*subscriptions.File) error) (err error) {
	if options.Set, err = subscriptions.ParseSettings(set, asFlag); err != nil {
		return err
	}
	if options.Plans, err = plans.read(ctx, r, name); err != nil {
		return err
	}
	options.Workers = table.Workers()
	defer r.flush()
	return r.opener(name)(func(source table.Source) error {
		file, err := subscriptions.Open(ctx, source, options, r)
		if err != nil {
			return err
		}
		return do(file)
	})
}

// watch shows a job's progress and limits its garbage, until it is done. out is where the job writes meanwhile.
func (r *reporter) watch(out io.Writer) (progress func(rows int64), done func()) {
	r.progress = newProgress(r.stderr, out)
	var garbage garbageLimit
	return func(rows int64) {
		garbage.hold()
		r.progress.show(rows)
	}, garbage.release
}

func summaryOfRun(result *billrun.Result) []string {
	lines, charges := []string{""}, int64(0)
	for _, t := range result.Totals {
		charges += t.Charges
		lines = append(lines, fmt.Sprintf("%s: %s, net %s, tax %s, total %s",
			t.Currency, words.Count(t.Charges, "charge"), t.Net.Amount(), t.Tax.Amount(), t.Total.Amount()))
		if t.Invoices > 0 {
			lines = append(lines, fmt.Sprintf("%s: %s, due %s", t.Currency, words.Count(t.Invoices, "invoice"), t.Due.Amount()))
		}
	}
	lines[0] = words.Count(result.Rows.Good, "subscription") + ", " + words.Count(charges, "charge") + ", " + words.Count(result.Rows.Bad, "bad row")
	return lines
}
