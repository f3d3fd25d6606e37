package cli

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/planfile"
)

// scenario is the flags that make a subscription out of a file, or change one.
type scenario struct {
	cmd         *cobra.Command
	planID      string
	plans       plansFlag
	set, events []string
}

// shortcuts are flags that set the subscription's field of the same name.
var shortcuts = []struct{ flag, usage string }{
	{"start", "the `DATE` of the first day of service (default today)"},
	{"currency", "the ISO 4217 `CODE`, if the plan has none or several"},
	{"quantity", "the `NUMBER` of units"},
	{"base-price", "the `AMOUNT` that a percentage price is taken from"},
	{"tax-percent", "the tax `RATE`, in place of the plan's or the subscription's"},
}

func (s *scenario) register(cmd *cobra.Command) {
	s.cmd = cmd
	cmd.Flags().SortFlags = false
	for _, shortcut := range shortcuts {
		cmd.Flags().String(shortcut.flag, "", shortcut.usage)
	}
	cmd.Flags().StringVar(&s.planID, "plan", "", "the `ID` of the plan, or of a vendor's subscription, to take from a list")
	s.plans.register(cmd)
	cmd.Flags().StringArrayVar(&s.set, "set", nil, "set any `FIELD=VALUE`, a plan's as plan.FIELD (repeatable)")
	cmd.Flags().StringArrayVar(&s.events, "event", nil, "add an `EVENT`: \"DATE TYPE [WHEN] [FIELD=VALUE]...\" (repeatable)")
}

// settings returns the flags but --event as planfile.Options.Set.
func (s *scenario) settings() ([]string, error) {
	var settings []string
	for _, shortcut := range shortcuts {
		if flag := s.cmd.Flags().Lookup(shortcut.flag); flag.Changed {
			if strings.TrimSpace(flag.Value.String()) == "" {
				return nil, fmt.Errorf("--%s is empty; want a value", flag.Name)
			}
			settings = append(settings, strings.ReplaceAll(flag.Name, "-", "_")+"="+flag.Value.String())
		}
	}
	for _, text := range s.set {
		if !strings.Contains(text, "=") {
			return nil, fmt.Errorf("--set is %s; want FIELD=VALUE", check.Quote(text))
		}
	}
	return append(settings, s.set...), nil
}

// read returns the subscription in a file with the flags applied, and the
// file's bytes, since standard input cannot be read twice.
func (s *scenario) read(a *app, name string, events []string) (planfile.Subscription, []byte, error) {
	finder := planFinder{app: a}
	options := planfile.Options{PlanID: s.planID, Today: a.today}
	var err error
	if options.Set, err = s.settings(); err != nil {
		return planfile.Subscription{}, nil, err
	}
	if finder.given, err = s.plans.load(a, name); err != nil {
		return planfile.Subscription{}, nil, err
	}
	for _, text := range events {
		event, plan, err := parseEvent(text)
		if err != nil {
			return planfile.Subscription{}, nil, err
		}
		options.Set = append(options.Set, "events[]="+event)
		finder.named = append(finder.named, plan)
	}
	options.FindPlan = finder.find
	sub, err := readFile(a, name, func(r io.Reader) (planfile.Subscription, error) {
		sub, err := planfile.ReadSubscription(tee(r, &finder.content), options)
		return sub, offerUsageFile(err, finder.content.Bytes(), r)
	})
	if finder.failure != nil {
		err = finder.failure
	}
	return sub, finder.content.Bytes(), err
}

// planFinder finds the plans that --event names.
type planFinder struct {
	app     *app
	named   []string
	given   planfile.Plans // by --plans
	content bytes.Buffer   // of the command's file
	failure error
}

// find takes FILE, FILE#ID, or the ID of a plan in --plans or the command's own
// file. It opens only what the command line names, never what a document does.
func (f *planFinder) find(name, currency string) (planfile.Plan, error) {
	if !slices.Contains(f.named, name) || slices.ContainsFunc(f.given, func(p planfile.Plan) bool { return p.Plan.ID == name }) {
		return f.given.Find(name, currency)
	}
	file, id := cutPart(name)
	if plans, err := planfile.ReadPlans(bytes.NewReader(f.content.Bytes())); err == nil && !exists(file) {
		return plans.Find(name, currency)
	}
	plans, err := readFile(f.app, file, planfile.ReadPlans)
	if err != nil {
		f.failure = err
		return planfile.Plan{}, err
	}
	return plans.Find(id, currency)
}

func exists(name string) bool {
	_, err := os.Stat(name)
	return err == nil
}
