package planfile_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/billcycle/billcycle/planfile"
)

func TestPlansCompleteASubscription(t *testing.T) {
	const (
		week      = `{"sequence": 1, "tenure_type": "TRIAL", "total_cycles": 1, "frequency": {"interval_unit": "WEEK"}}`
		five      = `"pricing_scheme": {"fixed_price": {"value": "5", "currency_code": "USD"}}`
		untiered  = price + "tiers_mode=volume"
		sevenOnly = "items.data[0].quantity=7"
	)
	payPal := edited(t, payPalMonthly, "id=P-1", "billing_cycles[0].sequence=2", "billing_cycles[]="+week, strings.TrimPrefix(payPalFee, "plan."))
	request := func(plan string) string { return edited(t, payPalSub, "plan="+plan) }
	tiered := edited(t, stripePrice, "tiers_mode=volume", stripeTiers)
	option := `{"id": "p", "attributes": {"billing_interval_type": "year"}, "meta": {"price": {"USD": {"amount": 2000}}, "prices": {"other": {"price": {"USD": {"amount": 700}}}}}}`
	for _, c := range []struct{ plans, sub, charges, told string }{
		{payPal, request(`{"billing_cycles": [{"sequence": 2, "total_cycles": 2, ` + five + `}]}`), "01-15 50, 01-15 0, 01-22 5, 02-22 5", ""},
		{payPal, request(`{"billing_cycles": [{"sequence": 1, "total_cycles": 2, ` + five + `}]}`), "01-15 50, 01-15 5, 01-22 5, 01-29 20, 02-28 20, 03-29 20, 04-29 20", ""},
		{
			payPal, request(`{"billing_cycles": [{"sequence": 2, "total_cycles": 1}], "taxes": {"percentage": "10", "inclusive": false}, "payment_preferences": {"setup_fee": {"value": "10", "currency_code": "USD"}}}`),
			"01-15 11, 01-15 0, 01-22 22", "Tax is assumed",
		},
		{
			payPal, edited(t, payPalSub, "plan=", payPalStates+"3", "billing_info.cycle_executions[0].tenure_type=TRIAL"),
			"01-15 50, 01-15 0, 01-22 20, 02-22 20, 03-22 20, 04-22 20", "as 3.00 USD for I-1, but the schedule's charge on 2026-01-15 is 0.00",
		},
		{payPal, request(`{"billing_cycles": [{"sequence": 3}]}`), "", "plan.billing_cycles[0].sequence is 3; want 1 to 2"},
		{payPal, request(`{"billing_cycles": [{"sequence": 2, ` + strings.Replace(five, "USD", "EUR", 1) + `}]}`), "", "plan.billing_cycles[0].pricing_scheme.fixed_price.currency_code"},
		{tiered, edited(t, stripeSub, untiered, sevenOnly), "01-15 14, 02-15 14, 03-15 14, 04-15 14", ""},
		{edited(t, tiered, metered), edited(t, stripeSub, untiered, price+metered, secondItem), "01-15 6, 02-15 0.51, 02-15 6, 03-15 0.51, 03-15 6, 04-15 0.51, 04-15 6", ""},
		{edited(t, stripePrice, "currency_options.eur.unit_amount=1800"), edited(t, stripeSub, "currency=eur"), "01-15 18, 02-15 18, 03-15 18, 04-15 18", ""},
		{stripePrice, edited(t, stripeSub, untiered), "", price + "tiers is missing"},
		{edited(t, tiered, "currency=eur"), edited(t, stripeSub, untiered), "", price + "tiers is missing"},
		{option, edited(t, elasticPathSub, onOption, "included="), "01-15 7", ""},
		{`{"id": "plan_1", "interval_count": 1, "pricing_scheme": {"price": 2000}}`, edited(t, pagarmeSub, "items=", "plan_id=plan_1", "quantity=2"), monthly, "quantity beside plan_id"},
	} {
		plans := mustRead(t, c.plans)
		before := written(t, plans)
		sub, err := planfile.ReadSubscription(strings.NewReader(c.sub), planfile.Options{FindPlan: plans.Find})
		switch {
		case c.charges == "":
			expectErrors(t, err, c.told)
		case err != nil:
			t.Errorf("%s: %v", c.sub, err)
		case untilMay(sub.Schedule) != c.charges || !strings.Contains(fmt.Sprint(sub.Notes), c.told) || written(t, plans) != before:
			t.Errorf("%s: got %s, %v; want %s, %q", c.sub, untilMay(sub.Schedule), sub.Notes, c.charges, c.told)
		}
	}
}

func TestPagarmesOlderPlansAreRefusedByName(t *testing.T) {
	for _, file := range []string{`{"object": "plan", "id": 1, "amount": 2000, "days": 30}`, `[{"amount": "2000", "days": "30", "name": "Gold"}]`} {
		if _, err := planfile.ReadPlans(strings.NewReader(file)); planfile.ErrorCode(err) != "unsupported" || !strings.Contains(err.Error(), "Pagar.me's older API") {
			t.Errorf("%s: got %v", file, err)
		}
	}
}
