package subscriptions_test

import (
	"cmp"
	"context"
	"fmt"
	"strings"
	"testing"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/internal/portfolio/subscriptions"
	"github.com/billcycle/billcycle/internal/testkit/report"
	"github.com/billcycle/billcycle/internal/text/table"
	"github.com/billcycle/billcycle/planfile"
)

const plans = `
{"id": "team", "currency": "USD", "interval": "month", "price": "10", "can_cancel": false}
{"id": "Quarter", "currency": "EUR", "interval": "month", "frequency": 3, "price": "30"}
{"id": "late", "currency": "USD", "interval": "month", "timing": "arrears", "price": "10"}
{"id": "term", "currency": "USD", "interval": "month", "length": 12, "end_behavior": "close", "price": "10"}
{"id": "item", "currency": "USD", "interval": "year", "items": [{"name": "seat", "price": "10"}, {"name": "disk", "price": "2", "optional": true}]}
{"id": "items", "currency": "USD", "interval": "year", "items": [{"name": "a", "price": "10"}, {"name": "b", "price": {"percent_of": 10}}]}
{"id": "Twin", "currency": "USD", "interval": "year", "price": "1"}
{"id": "twin", "currency": "USD", "interval": "year", "price": "2"}`

// example is a file, and what it bills in the first half of 2026: each charge as
// month-day=total, a row's error, and then all that is told. Want is a part of that.
type example struct {
	file, flags, want string
}

func (e example) options(t testing.TB) (o subscriptions.Options) {
	var set, where, skip []string
	lists := map[string]*[]string{"column": &o.Mapping.Columns, "default": &o.Mapping.Defaults, "ignore": &o.Mapping.Ignore, "set": &set, "where": &where, "skip": &skip}
	var err error
	for _, flag := range strings.Split(e.flags, "--")[1:] {
		if name, value, _ := strings.Cut(strings.TrimSpace(flag), " "); name != "plans" {
			*lists[name] = append(*lists[name], value)
		} else if o.Plans, err = planfile.ReadPlans(strings.NewReader(cmp.Or(value, plans))); err != nil {
			t.Fatal(err)
		}
	}
	if o.Set, err = subscriptions.ParseSettings(set, nil); err != nil {
		t.Fatal(err)
	}
	if o.Choice, err = table.ParseChoice(where, skip, nil); err != nil {
		t.Fatal(err)
	}
	return o
}

func bill(file string, options subscriptions.Options) string {
	var told report.Kept
	f, err := subscriptions.Open(context.Background(), table.Source{Reader: strings.NewReader(file)}, options, &told)
	if err != nil {
		return err.Error()
	}
	var out strings.Builder
	_, err = f.Read(context.Background(), subscriptions.Job{Each: func(row *subscriptions.Row) {
		told.Notes = nil // those on the header
		if out.WriteString("[" + row.ID); row.Err != nil {
			fmt.Fprintf(&out, " %v]", row.Err)
			return
		}
		for charge := range row.Schedule.Between(date.New(2026, 1, 1), date.New(2026, 7, 1)) {
			fmt.Fprintf(&out, " %s=%s", charge.Date.String()[5:], charge.Total.Amount())
		}
		out.WriteString("]")
	}})
	if err != nil {
		return err.Error()
	}
	return fmt.Sprint(out.String(), " warnings", told.Warnings, " notes", told.Notes)
}

// check also holds the plans that rows share to those made for each price.
func check(t *testing.T, examples []example) {
	t.Helper()
	for _, e := range examples {
		options := e.options(t)
		got := bill(e.file, options)
		if !strings.Contains(got, e.want) {
			t.Errorf("%s\n%s\ngot  %s\nwant %s", e.file, e.flags, got, e.want)
		}
		if options.Whole = true; bill(e.file, options) != got {
			t.Errorf("%s\ngot %s\nand %s", e.file, got, bill(e.file, options))
		}
	}
}

func TestARowsOwnPrice(t *testing.T) {
	const usd, yearly = "--default currency=USD --default start=2026-01-10", "--default currency=USD --default start=2026-01-10 --default interval=year"
	check(t, []example{
		{"id,quantity,price,total,mrr\na,3,0.335,,\nb,3,,10,\nc,3,,,2.50\nd,0,,7,", yearly, "[a 01-10=1.01][b 01-10=10.00][c 01-10=30.00][d 01-10=7.00]"},
		{"id,price,quantity\na,2,NULL\nb,2,-", yearly, `[a 01-10=2.00][b quantity is "-"`},
		{"id,price,total\na,1,2", yearly, "total is 2; want only one of price, total and mrr; ignore total"},
		{"id,amount,total\na,1,2", yearly, `[a 01-10=2.00] warnings[unused_value: The column "amount"`},
		{"id,total\na,2\nb,", yearly + "--default price=5", "[a 01-10=2.00][b 01-10=5.00]"},
		{"id,price\na,\nb,-1", yearly, `[a price is missing; want one, as the row names no plan that is loaded][b price is -1;`},
		{"id,price,currency\na,€5,EUR\nb,€5,", yearly, `[a 01-10=5.00][b price is "€5"; want an amount in USD`},
		{"id,amount_cents\na,$12.00", yearly, `[a price is "$12.00"; want a whole number, as the column`},
		{"id,amount_cents,currency\na,1250,\nb,1250,JPY\nc,12.5,\nd,1.000,", yearly, "[a 01-10=12.50][b 01-10=1250][c price is 12.5; want a whole number, as the column \"amount_cents\" is in minor units][d price is 1.000;"},
		{"id,amount,seats\na,5,2", yearly, `[a 01-10=10.00] warnings[] notes[unit_price_assumed: The column "amount" is assumed to be the price of one unit`},
		{"id,price,discount_percent,discount_amount,tax_percent\na,100,10%,$5,20\nb,100,0,,\nc,100,101,,", yearly, "[a 01-10=102.00][b 01-10=100.00][c discount_percent is 101;"},
		{"id,mrr,interval\na,10,quarterly\nb,10,week", usd, "[a 01-10=30.00 04-10=30.00][b mrr is 10; want price or total"},
		{"id,mrr,interval\na,10,2 years", usd, "[a 01-10=240.00]"},
		{"id,price,interval,trial_end,offset_days\na,9,annual,2026-02-10,-3", usd, "[a 01-10=0.00 02-07=9.00]"},
		{"id,price,interval\na,9,", usd, "interval is missing; want one such as month"},
		{"id,start,price", "", "no column interval or currency;"},
		{"id,start,plan", "", "no column price;"},
		{"id,start", "--plans", "no column plan;"},
	})
}

func TestIntervals(t *testing.T) {
	var examples []example
	for want, spellings := range map[string][]string{
		"[a 01-10=1.00 04-10=1.00]": {"quarterly,", "3 Months,", "month,3", "Monthly,3", "every 3 months,1", "P3M,", ",Quarterly", "month,3 months", "quarter,quarterly", "3-monthly,"},
		"[a 01-10=1.00]":            {"annual,", "Per year,", "/yr,", "12 months,", "semi-annual,", "quarter,2"},
		"01-10=1.00 01-24=1.00":     {"fortnightly,", "2 weeks,", "day,14"},
		"[a interval is":            {"bimonthly,", "0 months,", "-1 month,", "3,", ",3", "1.5 months,", "999999 years,"},
		"[a frequency is":           {"3 months,3", "month,yearly", "month,0"},
	} {
		for _, cells := range spellings {
			examples = append(examples, example{"id,start,price,currency,interval,frequency\na,2026-01-10,1,USD," + cells, "", want})
		}
	}
	check(t, examples)
}

func TestALoadedPlanAndARowsTerms(t *testing.T) {
	const flags = "--plans --default start=2026-05-10"
	check(t, []example{
		{"id,plan,price,interval\na,team,49,year\nb,team,,\nc,team,7,\nd,team,,year\ne,gold,3,year", flags + "--default currency=USD",
			"[a 05-10=49.00][b 05-10=10.00 06-10=10.00][c 05-10=7.00 06-10=7.00][d 05-10=10.00][e 05-10=3.00] warnings[]"},
		{"id,plan,amount,billing_period\na,team,49,year\nb,gold,3,year", flags + "--default currency=USD",
			`[a 05-10=10.00 06-10=10.00][b 05-10=3.00] warnings[unused_value: The column "amount" has a value in 1 row that was not used, so the amounts may be wrong. Use it with column price=amount`},
		{"id,plan,amount\na,team,49", flags + "--column price=amount", "[a 05-10=49.00 06-10=49.00]"},
		{"id,plan\na,quarter", flags + "--default interval=month --default price=1 --default currency=USD", "[a 05-10=30.00]"},
		{"id,plan,interval\na,Quarter,month\nb,Quarter,monthly", flags, "[a 05-10=30.00][b 05-10=30.00 06-10=30.00]"},
		{"id,plan,start,interval\na,term,2025-01-10,year\nb,term,2025-01-10,week", "--plans", "[a][b interval is week; want the plan's, month"},
		{"id,plan\na,twin\nb,TWIN", flags, `[a 05-10=2.00][b plan is "TWIN"`},
		{"id,plan,price,quantities.disk\na,item,7,1.5\nb,item,,", flags, "[a 05-10=10.00][b 05-10=10.00]"},
		{"id,plan,price,total,quantity\na,items,7,,1\nb,items,,7,4", flags, "not clear whose price it is][b 05-10=7.00]"},
		{"id,plan,price,base_price\na,team,7,100", flags, "[a 05-10=7.00 06-10=7.00]"},
		{"id,plan,taxes\na,team,GST", flags, "give a subscription with taxes in JSON Lines"},
	})
}

func TestStops(t *testing.T) {
	const flags, two = "--plans --default plan=team --default start=2026-01-10", "[a 01-10=10.00 02-10=10.00]"
	check(t, []example{
		{"id,cancel\na,2026-02-10", flags, two},
		{"id,cancel,end\na,2026-02-11,2026-05-01", flags, two},
		{"id,cancel,end\na,2026-02-11,2026-02-24", flags, "[a 01-10=10.00 02-10=5.00]"},
		{"id,ended_at\na,2026-02-24", flags, two},
		{"id,cancel\na,2026-01-09", flags, `cancel is "2026-01-09"; want a day that is not before start`},
		{"id,status,last_charge\na,Cancelled,2026-02-10", flags, two},
		{"id,status,last_charge,end\na,On Hold,2026-02-10,2027-01-10", flags, two},
		{"id,status,last_charge,plan\na,expired,2026-03-10,late", flags, "[a 02-10=10.00 03-10=10.00]"},
		{"id,status,last_charge\na,past_due,2026-02-10", flags, "06-10=10.00]"},
		{"id,status,current_period_end\na,non_renewing,2026-03-10", flags, two},
		{"id,cancel_at_period_end,current_period_start\na,TRUE,2026-02-10", flags, two},
		{"id,cancel_at_period_end\na,yes", flags, "want a day that tells the period"},
		{"id,status,end\na,paused,N/A", flags, `status is "paused"; want a day on which billing stops`},
		{"id,status\na,gold", flags, `status is "gold"; want a known one`},
	})
}

func TestTheNextChargeMovesOnlyAGridThatItIsOff(t *testing.T) {
	const flags = "--plans --default plan=team"
	check(t, []example{
		{"id,start,next_charge\na,2025-10-31,2026-04-30", flags, "03-31=10.00 04-30=10.00 05-31=10.00"},
		{"id,start,next_charge\na,2025-10-31,2026-04-12", flags, "[a 01-12=10.00 02-12=10.00"},
		{"id,start,next_charge,offset_days\na,2025-10-15,2026-04-12,-3", flags, "[a 01-12=10.00 02-12=10.00"},
		{"id,start,next_charge,offset_days\na,2025-10-15,2026-04-20,-3", flags, "[a 01-20=10.00 02-20=10.00"},
		{"id,start,next_charge,shift\na,2025-10-10,2026-01-12,following", flags, "[a 01-12=10.00 02-10=10.00"},
	})
}

func TestLayouts(t *testing.T) {
	const stripe = "id,Plan,Quantity,Currency,Interval,Amount,Status,Start (UTC),Start Date (UTC),Trial Start (UTC),Canceled At (UTC),Cancel At Period End,Ended At (UTC)\n" +
		"a,p,1,eur,month,5.00,"
	const periods = "id,Currency,Amount,Interval,Start Date (UTC),Current Period Start (UTC),Current Period End (UTC),Trial End (UTC)\na,usd,30,"
	const recurly = "uuid,plan_code,state,currency,quantity,unit_amount,total_recurring_amount,activated_at,expires_at,trial_ends_at,current_period_started_at,current_period_ends_at\n" +
		"a,p,active,USD,2,4,11,"
	check(t, []example{
		{stripe + "active,2026-02-02 08:00,2026-01-07 08:00,2026-01-07 08:00,2026-02-20 10:00,true,", "", "[a 01-07=5.00 02-07=5.00] warnings[]"},
		{stripe + "canceled,,2026-01-07 08:00,,2026-01-20 10:00,false,2026-03-20 10:00", "", "[a 01-07=5.00 02-07=5.00 03-07=5.00] warnings[]"},
		{stripe + "active,,2026-05-07 08:00,,2026-05-20 10:00,false,", "", `[a 05-07=5.00 06-07=5.00] warnings[unused_value: The column "Canceled At (UTC)"`},
		{periods + "month,2025-10-10,2026-01-10,2026-04-10,", "", "[a 01-10=30.00 04-10=30.00]"},
		{periods + "month,2025-08-31,2026-02-28,2026-05-31,", "", "[a 02-28=30.00 05-31=30.00]"},
		{periods + "week,2026-05-01,2026-05-01,2026-05-29,", "", "[a 05-01=30.00 05-29=30.00 06-26=30.00]"},
		{periods + "year,2023-03-01,2025-03-01,2027-03-01,", "", "[a]"},
		{periods + "month,2026-03-10,2026-03-10,2026-05-10,2026-05-10", "", "[a 03-10=0.00 05-10=30.00 06-10=30.00]"},
		{periods + "month,2026-04-16,2026-04-16,2026-05-01,", "", "[a 04-16=15.00 05-01=30.00 06-01=30.00]"},
		{"customer,start_date,price,metadata.third_party_sub_id,billing_cycle_anchor,proration_behavior,cancel_at_period_end\n" +
			"c1,1778803200,team,a,1780272000,none,\nc2,1778803200,team,,1780272000,create_prorations,\nc3,1778803200,team,,,,TRUE", "--plans",
			"[a 05-15=0.00 06-01=10.00][c2 05-15=5.48 06-01=10.00][c3 05-15=10.00]"},
		{"subscription_oid,plan_oid,plan_currency,plan_amount,plan_interval,plan_interval_count,subscription_started_at,subscription_quantity\n" +
			"a,p,GBP,950,month,6,2025-08-03,2", "", "[a 02-03=19.00]"},
		{"subscription_id,subscription_status,start_date,last_payment_date,end_date,billing_period,billing_interval,order_total,order_currency,tax_percent\n" +
			"a,wc-on-hold,2025-11-04 10:00:00,2026-03-04 10:00:09,0,month,2,24.00,EUR,20", "", "[a 01-04=24.00 03-04=24.00]"},
		{recurly + "2024-03-09T10:00:00Z,,,2025-03-09T10:00:00Z,2026-03-09T10:00:00Z", "", "[a 03-09=11.00] warnings[] notes[]"},
		{recurly + "2025-08-31T10:00:00Z,,,2025-11-30T10:00:00Z,2026-02-28T10:00:00Z", "", "[a 02-28=11.00 05-31=11.00]"},
		{recurly + "2026-05-01,,2026-05-15,2026-05-01,2026-05-15", "", "[a 05-01=0.00 05-15=11.00 06-15=11.00] warnings[] notes[monthly_assumed: The file has no interval"},
		// Not Stripe's migration file, though it has some of its columns.
		{"id,customer,start_date,plan,collection_method,state\na,c,2026-06-01,team,card,CA", "--plans", "[a 06-01=10.00] warnings[]"},
	})
}

func TestSettingsReachEveryPlan(t *testing.T) {
	const course = `{"id": "c", "billing_interval_type": "month", "billing_frequency": 1, "plan_length": 2, "end_behavior": "close", "fixed_price": {"GBP": {"amount": 1000}}}`
	const inline = `{"currency": "USD", "interval": "month", "price": "%d"}`
	check(t, []example{
		{"id,start\na,2026-01-01", "--plans " + course, "plan.split_total=false charges it in every period. In all: 10.00 GBP"},
		{"id,start\na,2026-01-01", "--set split_total=false --plans " + course, "[a 01-01=10.00 02-01=10.00] warnings[] notes[]"},
		{"id,start,price,interval,currency\na,2026-05-01,3,month,USD", "--set plan.timing=arrears", "[a 06-01=3.00]"},
		{"id,start,price,interval,currency", "--set plan.timng=arrears", "with set, timng is an unknown key"},
		{"id,start,plan", "--plans --set plan.split_total=true", `with set, in the plan "team" split_total is`},
		{`{"id": "a", "start": "2026-06-01", "plan": "team"}`, `--plans --set plan.items[]={"price": 1}`, "[a 06-01=11.00]"},
		{fmt.Sprintf(`{"id": "a", "start": "2026-05-01", "plan": `+inline+`, "events": [{"on": "2026-06-01", "type": "change", "plan": `+inline+`}]}`, 10, 20),
			"--set plan.tax_percent=10", "[a 05-01=11.00 06-01=22.00]"},
	})
	if _, err := subscriptions.ParseSettings([]string{"currency=EUR"}, nil); err == nil {
		t.Error("a subscription's field is taken for a plan's")
	}
}

func FuzzRows(f *testing.F) {
	f.Add("id,plan,start,price,interval,frequency,currency,status,cancel,next_charge\na,team,2026-01-01,$5,quarter,2,usd,paused,1769904000,2026-04-02")
	f.Add("id;activated_at;expires_at;subtotal;currency;current_period_started_at;current_period_ends_at\na;1.1.2026;0;1,5;EUR;1.1.2026;1.2.2026")
	options := example{flags: "--plans"}.options(f)
	f.Fuzz(func(t *testing.T, file string) {
		whole := options
		whole.Whole = true
		if shared, own := bill(file, options), bill(file, whole); shared != own {
			t.Errorf("got %s\nand %s", shared, own)
		}
	})
}
