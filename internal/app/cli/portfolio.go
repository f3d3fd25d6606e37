package cli

import (
	"cmp"
	"context"
	"fmt"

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
	rows  rowFlags
	plans plansFlag
	usage usageFlag
	set   []string
}

func (f *portfolioFlags) register(cmd *cobra.Command) {
	cmd.Flags().SortFlags = false
	cmd.Flags().StringArrayVar(&f.plans.files, "plans", nil, "a `FILE` of plans in any format, or a table of prices (repeatable)")
	f.plans.tables = &f.tableFlags
	f.usage.register(cmd)
	addPlanSettings(cmd, &f.set)
	f.window.register(cmd)
	f.rows.register(cmd)
	f.tableFlags.register(cmd)
}

func addPlanSettings(cmd *cobra.Command, into *[]string) {
	cmd.Flags().StringArrayVar(into, "set", nil, "set a field of every plan: `plan.FIELD=VALUE` (repeatable)")
}

// open checks the flags, reads the plans and the usage, and passes the named portfolio to do.
func (f *portfolioFlags) open(ctx context.Context, r *reporter, name string, whole bool, do func(*subscriptions.File) error) (err error) {
	ofUsage, mapping := f.mapping().Cut(usagelog.Prefix)
	options := subscriptions.Options{Mapping: mapping, Whole: whole}
	if options.Choice, err = f.rows.parse(); err != nil {
		return err
	}
	options.Usage, err = f.usage.open(r.app, ofUsage, append([]string{name}, f.plans.files...)...)
	if err = cmp.Or(subscriptions.Check(mapping), err); err != nil {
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

// bill does a job, and shows its progress.
func (r *reporter) bill(ctx context.Context, file *subscriptions.File, job billrun.Job) (billrun.Result, error) {
	r.progress = newProgress(r.stderr, job.Out)
	var garbage garbageLimit
	defer garbage.release()
	job.Progress = func(rows int64) {
		garbage.hold()
		r.progress.show(rows)
	}
	return billrun.Run(ctx, file, job)
}

// finishWith ends a job with its counts and warnings, and returns an error if any row or record was bad.
func (r *reporter) finishWith(result *billrun.Result) error {
	totals, charges := result.ByCurrency(), int64(0)
	for i := range totals {
		charges += totals[i].Charges
	}
	say(r.stderr, fmt.Sprintf("%s, %s, %s", words.Count(result.Rows.Good, "subscription"),
		words.Count(charges, "charge"), words.Count(result.Rows.Bad, "bad row")))
	for _, t := range totals {
		say(r.stderr, fmt.Sprintf("%s: %s, net %s, tax %s, total %s",
			t.Currency, words.Count(t.Charges, "charge"), t.Net.Amount(), t.Tax.Amount(), t.Total.Amount()))
		if t.Invoices > 0 {
			say(r.stderr, fmt.Sprintf("%s: %s, due %s", t.Currency, words.Count(t.Invoices, "invoice"), t.Due.Amount()))
		}
	}
	return r.finish()
}
