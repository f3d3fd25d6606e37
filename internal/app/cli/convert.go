package cli

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"slices"

	"github.com/spf13/cobra"

	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/internal/portfolio/subscriptions"
	"github.com/billcycle/billcycle/internal/text/input"
	"github.com/billcycle/billcycle/planfile"
	"github.com/billcycle/billcycle/pricing"
	"github.com/billcycle/billcycle/schedule"
)

func (a *app) convertCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "convert FILE",
		Short: "Write a vendor's plans or subscription as billcycle's JSON",
		Long: `Write any vendor's plans as billcycle's JSON: one as an object, several as a list.
A plan with prices in several currencies becomes one for each. FILE may also be
a subscription in any format, which is written with its plans converted;
- is standard input.`,
		Example: `  billcycle convert paypal-plan.json > plan.json
  billcycle convert import.jsonl --plan gold --currency EUR`,
		Args: files(1),
	}
	id := cmd.Flags().String("plan", "", "convert only the plan with this `ID`")
	currency := cmd.Flags().String("currency", "", "convert only the plan that serves this currency `CODE`")
	var named plansFlag
	named.registerAlone(cmd)
	var set []string
	addPlanSettings(cmd, &set)
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		if _, err := named.load(a, args[0]); err != nil {
			return err
		}
		converted, err := readFile(a, args[0], func(r io.Reader) ([]byte, error) {
			return a.convert(r, *id, input.Currency(*currency), named.plans, set)
		})
		if err != nil {
			return err
		}
		_, err = a.stdout.Write(converted)
		return wrote(err)
	}
	return cmd
}

func (a *app) convert(r io.Reader, id, currency string, named planfile.Plans, set []string) ([]byte, error) {
	var content, out bytes.Buffer
	plans, err := planfile.ReadPlans(tee(r, &content))
	if errors.Is(err, planfile.ErrSubscription) {
		return a.convertSubscription(&content, id, currency, named, set)
	}
	if err == nil {
		plans, err = narrow(plans, id, currency)
	}
	if err == nil {
		plans, err = setPlans(plans, set)
	}
	if err != nil {
		return nil, err
	}
	a.tell(subscriptions.PlanNotes(plans))
	converted := make([]schedule.Plan, len(plans))
	for i := range plans {
		converted[i] = plans[i].Plan
	}
	err = planfile.WritePlans(&out, converted...)
	return out.Bytes(), err
}

func (a *app) convertSubscription(r io.Reader, id, currency string, named planfile.Plans, set []string) ([]byte, error) {
	options := planfile.Options{PlanID: id, FindPlan: named.Find, Set: set}
	if currency != "" {
		options.Set = append([]string{"currency=" + currency}, set...)
	}
	sub, err := planfile.ReadSubscription(r, options)
	if err != nil {
		return nil, err
	}
	a.tell(sub.Notes)
	if sub.TimeZone != nil { // later instants, such as those of usage, depend on it
		return indented(planfile.Stored{Subscription: sub.Subscription, TimeZone: sub.TimeZone})
	}
	var out bytes.Buffer
	err = planfile.WriteSubscription(&out, sub.Subscription)
	return out.Bytes(), err
}

// indented leaves on one line what would otherwise be too large to read back.
func indented(sub planfile.Stored) ([]byte, error) {
	line, err := sub.MarshalJSON()
	if err != nil {
		return nil, err
	}
	var out bytes.Buffer
	if err := json.Indent(&out, line, "", "  "); err != nil || out.Len() >= check.MaxDocumentBytes {
		return append(line, '\n'), err
	}
	return append(out.Bytes(), '\n'), nil
}

func setPlans(plans planfile.Plans, set []string) (planfile.Plans, error) {
	settings, err := subscriptions.ParseSettings(set, asFlag)
	if err != nil {
		return nil, err
	}
	return settings.Apply(plans)
}

// narrow keeps the plans that --plan and --currency ask for.
func narrow(plans planfile.Plans, id, currency string) (planfile.Plans, error) {
	if currency == "" {
		named := slices.DeleteFunc(slices.Clone(plans), func(p planfile.Plan) bool { return id != "" && p.Plan.ID != id })
		if len(named) > 0 {
			return named, nil
		}
	}
	plan, err := plans.Find(id, currency)
	// A plan without a currency would serve a misspelt one too.
	if _, unknown := pricing.NewMoney(0, currency); err == nil && currency != "" {
		err = unknown
	}
	if err == nil && plan.Plan.Currency != "" && plan.Plan.Currency != currency {
		err = schedule.FieldError{Path: "currency", Value: input.Describe(currency), Want: "the plan's, " + plan.Plan.Currency, Code: code.Invalid}
	}
	return planfile.Plans{plan}, err
}
