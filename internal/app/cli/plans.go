package cli

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/spf13/cobra"

	"github.com/billcycle/billcycle/internal/portfolio/subscriptions"
	"github.com/billcycle/billcycle/internal/text/table"
	"github.com/billcycle/billcycle/planfile"
)

// plansFlag is --plans.
type plansFlag struct {
	files  []string
	tables *tableFlags
	alone  bool // the command reads no other table
	plans  planfile.Plans
	loaded bool // standard input cannot be read twice
}

func (f *plansFlag) register(cmd *cobra.Command) {
	cmd.Flags().StringArrayVar(&f.files, "plans", nil, "a `FILE` with the plan that a subscription only names (repeatable)")
}

// registerAlone is for a command whose only table is a price list.
func (f *plansFlag) registerAlone(cmd *cobra.Command) {
	f.register(cmd)
	f.tables, f.alone = &tableFlags{dateOrder: new(choiceFlag)}, true
	f.tables.registerColumns(cmd)
	for _, name := range []string{"column", "default", "ignore"} {
		flag := cmd.Flags().Lookup(name)
		flag.Usage = "for a price list in --plans, " + flag.Usage
	}
}

func (f *plansFlag) mapping() table.Mapping {
	if f.alone {
		return f.tables.all().Trim(subscriptions.PlansPrefix)
	}
	ofPlans, _ := f.tables.all().Cut(subscriptions.PlansPrefix)
	return ofPlans
}

// load returns the plans of all the files, for the subscription in the named one.
func (f *plansFlag) load(a *app, name string) (planfile.Plans, error) {
	report := reporter{app: a}
	plans, err := f.read(context.Background(), &report, name)
	return plans, cmp.Or(err, report.finish())
}

// read is load for a command that has warnings of its own to come.
func (f *plansFlag) read(ctx context.Context, report *reporter, name string) (planfile.Plans, error) {
	if f.loaded {
		return f.plans, nil
	}
	if name == "-" && slices.Contains(f.files, "-") {
		return nil, errors.New("both the subscription and the plans are -; want standard input for one at most")
	}
	mapping, anyTable := f.mapping(), false
	if err := subscriptions.CheckPlans(mapping); err != nil {
		return nil, err
	}
	defer report.flush()
	for i, file := range f.files {
		if slices.Contains(f.files[:i], file) {
			continue
		}
		err := report.opener(file)(func(source table.Source) error {
			more, isTable, err := subscriptions.ReadPlans(ctx, source, mapping, report)
			f.plans, anyTable = append(f.plans, more...), anyTable || isTable
			return err
		})
		if err != nil {
			return nil, err
		}
	}
	if mapping.HasColumns() && !anyTable {
		return nil, errors.New("a flag says how to read a price list, and there is none; want --plans with a table")
	}
	f.loaded = true
	return f.plans, nil
}
