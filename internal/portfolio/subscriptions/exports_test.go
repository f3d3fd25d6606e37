package subscriptions_test

import (
	"context"
	"io"
	"strings"
	"testing"

	"github.com/billcycle/billcycle/internal/portfolio/subscriptions"
	"github.com/billcycle/billcycle/internal/testkit/report"
	"github.com/billcycle/billcycle/internal/text/table"
)

const (
	dashboard = "id,Plan,Currency,Interval,Amount,Status,Start Date (UTC),Current Period Start (UTC),Current Period End (UTC)\n"
	trialing  = "t,q,usd,month,30,trialing,2026-01-01 10:00,2026-01-01 10:00,2026-02-01 10:00\n"
	quarterly = "a,q,usd,month,30,active,2025-09-08 10:00,2025-12-08 10:00,2026-03-08 10:00\n"
	inTrial   = "[t 01-01=0.00 02-01=30.00 05-01=30.00]"
)

func TestARowInATrialBillsAsOftenAsOthersOnItsPlan(t *testing.T) {
	const active, short = "[a 03-08=30.00 06-08=30.00]", "s,q,usd,month,30,active,2026-01-01,2026-01-01,2026-01-31\n"
	const recurly = "uuid,plan_code,state,currency,total_recurring_amount,activated_at,expires_at,trial_ends_at,current_period_started_at,current_period_ends_at\n"
	check(t, []example{
		{dashboard + trialing + quarterly, "", inTrial + active + " warnings[] notes[trial_assumed"},
		{dashboard + trialing + quarterly, "--where status=trialing", inTrial + " warnings[]"},
		{dashboard + trialing + quarterly, "--column trial_end=Current Period End (UTC)", inTrial + active + " warnings[]"},
		{dashboard + quarterly, "--column anchor=Start Date (UTC)", active},
		{dashboard + quarterly, "--column start=Current Period Start (UTC)", active},
		{dashboard + short + quarterly, "", "01-31=30.00 04-30=30.00]" + active + " warnings[]"},
		{dashboard + trialing + strings.Replace(quarterly, ",q,", ",other,", 1), "", "06-01=30.00]" + active + " warnings[frequency_assumed: The frequency of 1 row"},
		{recurly + "t,y,active,USD,9,2026-01-01,,2026-02-01,2026-01-01,2026-02-01\na,y,active,USD,9,2025-03-01,,,2025-03-01,2026-03-01", "",
			"[t 01-01=0.00 02-01=9.00][a 03-01=9.00] warnings[] notes[]"},
		{"id,plan,status,next_charge\na,team,trial,2026-06-15", june, "[a 06-01=0.00 06-15=10.00]"},
		{"id,plan,status\na,team,trial", june, "[a 06-01=10.00] warnings[] notes[no_trial_assumed"},
	})
}

func TestAPipeIsReadAheadAndLosesNoRow(t *testing.T) {
	const others = 3000
	var told report.Kept
	pipe := io.MultiReader(strings.NewReader(dashboard + trialing + strings.Repeat(",,,,,,,,\n", 10*others) + strings.Repeat(quarterly, others)))
	f, err := subscriptions.Open(context.Background(), table.Source{Reader: pipe}, subscriptions.Options{}, &told)
	if err != nil {
		t.Fatal(err)
	}
	counts, err := f.Read(context.Background(), subscriptions.Job{})
	if err != nil || counts != (subscriptions.Counts{Good: 2, Bad: others - 1}) || told.Warnings != nil {
		t.Errorf("got %+v, %v and %q", counts, err, told.Warnings)
	}
}

func TestASettingThatRowsReplace(t *testing.T) {
	check(t, []example{
		{"id,plan,price\na,team,7", june + "--set plan.price=11", "[a 06-01=7.00] warnings[unused_setting: set plan.price changes nothing, as every row has its own value for it. To change their prices, give event"},
		{"id,plan,price\na,team,7\nb,team,", june + "--set price=11", "[b 06-01=11.00] warnings[] notes[setting_replaced"},
		{"id,start,price,interval,currency\na,2026-05-01,3,month,USD", "--set plan.frequency=3", "06-01=3.00] warnings[unused_setting: set plan.frequency"},
		{"id,plan,tax_percent\na,team,10", june + "--set plan.tax_percent=20", "[a 06-01=11.00] warnings[unused_setting"},
		{`{"id": "a", "start": "2026-06-01", "plan": "team", "tax_percent": 10}`, "--plans --set plan.tax_percent=20", "[a 06-01=11.00] warnings[unused_setting"},
		{"id,plan,price\na,team,7", june + "--set plan.tax_percent=10", "[a 06-01=7.70] warnings[] notes[]"},
	})
}

func TestCellsAsSpreadsheetsLeaveThem(t *testing.T) {
	const a = "[a 06-01=10.00]"
	check(t, []example{
		{"id,tax_percent,discount_percent\na,0.2,\nb,0,0.25", june, "[a 06-01=10.02][b 06-01=9.98] warnings[rates_below_one: Every tax_percent"},
		{"id,discount_percent\na,0.5", june, "warnings[rates_below_one: Every discount_percent"},
		{"id,tax_percent\na,0.2\nb,7", june, "warnings[]"},
		{"id,tax_percent,discount_percent\na,0.2%,0", june, "warnings[]"},
		{"id,price,quantity,tax_percent\na,8.333333333333334,2.9999999999999996,7.000000000000001", june, "[a 06-01=26.75]"},
		{"id,plan,quantities.disk\na,item,0.30000000000000004", june, "[a 06-01=10.60]"},
		{"id,price\na,5.551115123125783e-17\nb,0.0000000000001", june, "[a 06-01=0.00][b price is"},
		{"id,start,price,quantity,currency\na,２０２６／６／１,１２．５０,２,ＵＳＤ", june, "[a 06-01=25.00]"},
		{"id,quantity\na,2.3333333333333335", june, "want a whole number"},
		{"id,start,billing_month_day\na,2026-04-30,Last", june, "[a 04-30=10.00 05-31=10.00 06-30=10.00]"},
		{"id,start\na,45961.5", june, "day number for 2025-10-31"},
		{"id,start,quantity\na,2026-06-01,1\nTotal:,,1\n,,\n", june, a + " warnings[] notes[totals_skipped: The last row, line 3,"},
		{"start,id,quantity\n2026-06-01,a,1\nGrand Total", june, a + " warnings[] notes[totals_skipped"},
		{"id,quantity\nTotal Fitness,1", june, "[Total Fitness 06-01=10.00]"},
		{"id,start\nTotal,2026-06-01", june, "[Total 06-01=10.00]"},
		{"id,plan,start\nTotal,team,\na,team,2026-06-01", "--plans", "[Total start is missing"},
		{"id,plan,start\nTotally,team,", "--plans", "[Totally start is missing"},
		{"id,plan,start\na,team,2026-06-01\nTotal,,\n" + strings.Repeat(",,\n", 50_000), "--plans", a + " warnings[] notes[totals_skipped"},
		{"id,plan,start\nTotal,team,\n" + strings.Repeat(",,\n", 50_000) + "a,team,2026-06-01", "--plans", "[Total start is missing"},
		{"Tenant,Unit,Rent,Notes\nAnn Lee,A1,900\nBo Chen,A2,950", "", `its columns are "Tenant", "Unit"`},
	})
}

func TestOnlyANearTitleIsOfferedForAField(t *testing.T) {
	for title, field := range map[string]string{
		"Lease_End": "end", "Quantiy": "quantity", "Pirce": "price", "Tax precent": "tax_percent",
		"End user": "", "Price group": "", "Channel": "", "Author": "", "Quality": "", "Ind": "", "Balance": "",
	} {
		var told report.Kept
		f, err := subscriptions.Open(context.Background(), table.Source{Reader: strings.NewReader("id,start," + title)}, example{flags: june}.options(t), &told)
		if err == nil {
			_, err = f.Read(context.Background(), subscriptions.Job{})
		}
		_, offer, _ := strings.Cut(strings.Join(told.Notes, ""), "(if it is ")
		if got, _, _ := strings.Cut(offer, ","); got != field || err != nil {
			t.Errorf("%s: got %q, %v; want %q", title, got, err, field)
		}
	}
}
