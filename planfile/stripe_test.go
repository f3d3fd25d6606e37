package planfile_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/billcycle/billcycle/planfile"
)

const (
	stripeTiers = `tiers=[{"up_to": 5, "unit_amount": 300, "flat_amount_decimal": "50.5"}, {"up_to": "inf", "unit_amount": 200}]`
	metered     = "recurring.usage_type=metered"
)

// Each case edits a price, and says what that does to our plan, or how it is refused.
var stripePrices = []struct {
	theirs, ours edits
	told         string
}{
	{nil, edits{}, ""},
	{edits{"unit_amount_decimal=0.25", "nickname=N", "tax_behavior=inclusive"}, edits{"price=0.0025", "name=N", "price_includes_tax=true"}, ""},
	{edits{"object=plan", "recurring=", "unit_amount=", "amount=700", "interval=week", "interval_count=2"}, edits{"price=7.00", "interval=week", "frequency=2"}, ""},
	{edits{"currency=jpy"}, edits{"currency=JPY", "price=2000"}, ""},
	{edits{"currency=mga"}, edits{"currency=MGA", "price=2000", "decimals=0"}, ""},
	{edits{"currency=isk"}, edits{"currency=ISK"}, ""},
	{edits{"currency=ugx"}, edits{"currency=UGX"}, ""},
	{edits{"currency=kwd"}, edits{"currency=KWD", "price=2.000"}, ""},
	{edits{"recurring.trial_period_days=7", "active=false"}, edits{`trials=[{"interval": "day", "frequency": 7}]`}, "archived"},
	{edits{"tiers_mode=volume", stripeTiers}, edits{`price={"volume": [{"up_to": 5, "unit": "3.00", "flat": "0.505"}, {"unit": "2.00"}]}`}, ""},
	{edits{"tiers_mode=graduated", stripeTiers}, edits{`price={"graduated": [{"up_to": 5, "unit": "3.00", "flat": "0.505"}, {"unit": "2.00"}]}`}, ""},
	{edits{`transform_quantity={"divide_by": 10, "round": "up"}`}, edits{`price={"package": {"size": 10, "price": "20.00"}}`}, ""},
	{edits{metered, "recurring.meter=mtr_1"}, edits{"price=", `meters=[{"name": "price_1", "price": "20.00"}]`}, "assumed to sum"},
	{edits{metered, "recurring.aggregate_usage=max"}, edits{"price=", `meters=[{"name": "price_1", "price": "20.00", "aggregate": "max"}]`}, ""},
	{edits{metered, "recurring.aggregate_usage=last_during_period"}, edits{"price=", `meters=[{"name": "price_1", "price": "20.00", "aggregate": "last"}]`}, ""},

	{edits{metered, "recurring.aggregate_usage=last_ever"}, nil, `recurring.aggregate_usage is "last_ever"`},
	{edits{`transform_usage={"divide_by": 10, "round": "down"}`}, nil, `transform_usage.round is "down"`},
	{edits{"billing_scheme=tiered", "tiers_mode=volume"}, nil, "tiers is missing; want the tiers, which Stripe leaves out unless asked"},
	{edits{"unit_amount="}, nil, "unit_amount is missing"},
	{edits{"unit_amount_decimal=0.000000000001"}, nil, "unit_amount_decimal is 0.000000000001; want an amount with at most 12 decimals"},
	{edits{"custom_unit_amount.minimum=1"}, nil, "custom_unit_amount is set"},
	{edits{"recurring="}, nil, "the document is a one-time price"},
}

func TestStripesPrices(t *testing.T) {
	const ours = `{"id": "price_1", "currency": "USD", "interval": "month", "frequency": 1, "price": "20.00"}`
	for _, c := range stripePrices {
		plans, err := planfile.Stripe.ReadPlans(strings.NewReader(edited(t, stripePrice, c.theirs...)))
		switch {
		case c.ours == nil:
			expectErrors(t, err, c.told)
		case err != nil:
			t.Errorf("%q: %v", c.theirs, err)
		case written(t, plans) != written(t, mustRead(t, edited(t, ours, c.ours...))) || !strings.Contains(fmt.Sprint(plans[0].Notes), c.told):
			t.Errorf("%q: got %s%v", c.theirs, written(t, plans), plans[0].Notes)
		}
	}
}

func TestAListOfPricesGivesAPlanForEachCurrency(t *testing.T) {
	options := edited(t, stripePrice, `currency_options={"usd": {"unit_amount": 2000}, "jpy": {"unit_amount": 3000, "tax_behavior": "inclusive"}}`)
	plans := mustRead(t, `{"object": "list", "has_more": true, "data": [`+edited(t, stripePrice, "recurring=")+`,`+options+`]}`)
	var got []string
	for _, p := range plans {
		got = append(got, fmt.Sprint(p.Format, " ", p.Plan.Currency, " ", p.Plan.Price.Value(), p.Plan.PriceIncludesTax, len(p.Notes)))
	}
	if want := "[Stripe JPY 3000 true 1 Stripe USD 20 false 1]"; fmt.Sprint(got) != want {
		t.Errorf("got %v, want %s", got, want)
	}
}

func TestDaysUntilDueIsTheTimeToPay(t *testing.T) {
	for given, want := range map[string]string{"30": `"pay_within_days": 30`, "0": `"pay_within_days": 0`, "367": "days_until_due is not", "soon": "days_until_due is not"} {
		sub, err := subscribe(edited(t, stripeSub, "days_until_due="+given))
		if err != nil {
			t.Fatalf("%s: %v", given, err)
		}
		if got := fmt.Sprint(writtenSubscription(t, sub.Subscription), sub.Notes); !strings.Contains(got, want) || untilMay(sub.Schedule) != monthly {
			t.Errorf("%s: got %s", given, got)
		}
	}
}
