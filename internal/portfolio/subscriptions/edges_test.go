package subscriptions_test

import (
	"strings"
	"testing"

	"github.com/rickb777/date"
	"github.com/shopspring/decimal"

	"github.com/billcycle/billcycle/internal/portfolio/subscriptions"
	"github.com/billcycle/billcycle/internal/testkit/report"
	"github.com/billcycle/billcycle/internal/text/table"
	"github.com/billcycle/billcycle/pricing"
	"github.com/billcycle/billcycle/schedule"
)

func TestCellsThatLookLikeMoreThanTheyAre(t *testing.T) {
	const recurly = "id,plan_code,subtotal,currency,activated_at,expires_at,current_period_started_at,current_period_ends_at\n"
	check(t, []example{
		{"id,status,current_period_end\na,trialing,2026-06-01", june, "[a 06-01=10.00] warnings[] notes[no_trial_assumed"},
		// Its last period is cut to two weeks, which is not its interval.
		{recurly + "a,p,31,USD,2026-01-01,2026-03-15,2026-03-01,2026-03-15", "", "[a 01-01=31.00 02-01=31.00 03-01=14.00]"},
		{"id,pay_within_days\na,-5", june, "[a pay_within_days is -5;"},
		{"id,plan\nTotal Fitness,team", june, "[Total Fitness 06-01=10.00]"},
	})
}

func TestAPriceListHasEachIDOnceInACurrency(t *testing.T) {
	var told report.Kept
	list := table.Source{Reader: strings.NewReader("id,price,interval,currency\na,1,month,USD\na,1,month,EUR\na,2,month,USD")}
	plans, _, err := subscriptions.ReadPlans(t.Context(), list, table.Mapping{}, &told)
	if plans != nil || err == nil || len(told.BadRows) != 1 || told.BadRows[0].Line != 4 {
		t.Errorf("got %d plans, %v, and the bad rows %v", len(plans), err, told.BadRows)
	}
}

func TestUsageStaysWithARowThoughItsIDIsLeftOutToo(t *testing.T) {
	options := example{flags: `--plans {"currency": "USD", "interval": "month", "meters": [{"name": "sms", "price": 1}]} --skip tenant=old`}.options(t)
	options.Usage.Files = []table.Opener{func(read func(table.Source) error) error {
		return read(table.Source{Reader: strings.NewReader("id,meter,on,quantity\na,sms,2026-05-02,7\nb,sms,2026-05-02,8")})
	}}
	got := bill("id,start,tenant\na,2026-05-01,new\na,2026-05-01,old\nb,2026-05-01,old\nb,2026-05-01,new", options)
	if !strings.Contains(got, "06-01=7.00") || !strings.Contains(got, "06-01=8.00") {
		t.Error(got)
	}
}

func TestAWhatIfSetsNoUnitPriceOnATotal(t *testing.T) {
	options := example{flags: "--default start=2026-05-01 --default interval=month --default currency=USD"}.options(t)
	options.Events = []subscriptions.Event{{Event: schedule.Event{On: date.New(2026, 6, 1), Type: schedule.Change, Price: new(pricing.PerUnit(decimal.NewFromInt(7)))}}}
	got := bill("id,quantity,price,total\na,3,5,\nb,3,,15", options)
	if !strings.HasPrefix(got, "[a 05-01=15.00 06-01=21.00][b 05-01=15.00 06-01=15.00] warnings[event_refused") {
		t.Error(got)
	}
}

func TestOnlyATaxThatIsSetReplacesTheOtherForm(t *testing.T) {
	const file, plan = "id,start\na,2026-06-01", `--plans {"currency": "USD", "interval": "month", "price": 10, `
	const percent, list = plan + `"tax_percent": 20}`, plan + `"taxes": [{"name": "VAT", "percent": 20}]}`
	check(t, []example{
		{file, percent + "--set plan.taxes=", "[a 06-01=12.00]"},
		{file, list + "--set plan.tax_percent=", "[a 06-01=12.00]"},
		{file, percent + "--set plan.tax_percent=", "[a 06-01=10.00]"},
		{file, percent + `--set plan.taxes=[{"name": "GST", "percent": 5}]`, "[a 06-01=10.50]"},
		{file, list + "--set plan.tax_percent=5", "[a 06-01=10.50]"},
	})
}
