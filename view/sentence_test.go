package view_test

import (
	"strings"
	"testing"

	"github.com/shopspring/decimal"

	"github.com/billcycle/billcycle/planfile"
	"github.com/billcycle/billcycle/view"
)

func TestSentence(t *testing.T) {
	const document = `{"start": "2026-01-10", "base_price": 80, "plan": {"currency": "USD", "interval": "month", "price": 12}}`
	for settings, want := range map[string]string{
		`plan.trials=[{"interval":"day","frequency":14}] plan.billing_month_day=1`:                            "14 days free, then $12.00 a month on the 1st",
		`plan.trials=[{"interval":"week","price":1},{"interval":"month","frequency":2,"cycles":3,"price":5}]`: "1 week for $1.00, then 6 months at $5.00 every 2 months, then $12.00 a month",

		"plan.month_day_choices=[22] quantity=2":                                                                "$12.00 per unit a month on the 22nd",
		"plan.billing_month_day=1 billing_month_day=13 plan.timing=arrears":                                     "$12.00 a month on the 13th, in arrears",
		"plan.billing_month_day=1 anchor=2026-03-23":                                                            "$12.00 a month on the 23rd",
		"plan.interval=week plan.frequency=2 plan.billing_day=friday":                                           "$12.00 every 2 weeks on Friday",
		"plan.interval=week anchor=2026-01-11":                                                                  "$12.00 a week on Sunday",
		"plan.interval=day anchor=2026-01-11":                                                                   "$12.00 a day",
		"plan.interval=year plan.billing_month=4 plan.billing_month_day=6":                                      "$12.00 a year on 6 April",
		"plan.interval=year plan.billing_month=4":                                                               "$12.00 a year in April",
		"plan.billing_month_day=1 plan.timing=arrears offset_days=-1":                                           "$12.00 a month, in arrears; billed on the month's last day",
		"plan.timing=arrears offset_days=-1":                                                                    "$12.00 a month, in arrears; billed on each period's last day",
		"pay_within_days=30 pay_from_month_end=true":                                                            "$12.00 a month; payable within 30 days of the month's end",
		`events=[{"on":"2026-05-03","type":"change","price":15}]`:                                               "$12.00 a month; a change to $15.00 on 3 May 2026",
		`events=[{"on":"2027-01-10","type":"change","raise_percent":3,"repeat":{"interval":"year","times":5}}]`: "$12.00 a month; up 3% a year from 10 Jan 2027, 5 times",

		"plan.length=12":                        "$12.00 a month, renewing after 12 months",
		"plan.length=1 plan.end_behavior=close": "$12.00 a month, for 1 month",
		"plan.length=7 plan.frequency=3 plan.end_behavior=close plan.split_total=1": "$12.00 in 3 installments, one every 3 months",

		"plan.price=1234.00125 plan.currency=EUR":             "€1,234.00125 a month",
		"plan.currency=JPY":                                   "¥12 a month",
		"plan.price.percent_off=10":                           "$80.00 less 10% a month",
		"plan.price.percent_off=0":                            "$80.00 a month",
		"plan.price.percent_of=2.5":                           "2.5% of $80.00 a month",
		`plan.price.package={"size":100,"price":5}`:           "$5.00 for each 100 units a month",
		`plan.price.volume=[{"up_to":1},{"unit":1}]`:          "a volume price in 2 tiers a month",
		`plan.items=[{"name":"Desk","price":3,"quantity":2}]`: "$12.00 and 2 × $3.00 (Desk) a month",
		`plan.items=[{"price":1},{"price":1},{"price":1}]`:    "4 items a month",
		`plan.items=[{"price":9,"cycles":2}] plan.minimum=15`: "$12.00 a month; $9.00 in the first 2 cycles; at least $15.00 a period",

		`plan.trials=[{"interval":"week","price":1}] trial_end=2026-01-30`:                        "20 days free, then $12.00 a month",
		`plan.trials=[{"interval":"week","price":1}] trial_end=2026-01-10`:                        "$12.00 a month",
		"plan.billing_month_days=[1,16] offset_days=-8":                                           "$12.00 twice a month, on the 1st and the 16th; billed 8 days ahead",
		"plan.billing_week=2 plan.billing_day=tuesday offset_days=1":                              "$12.00 a month on the 2nd Tuesday; billed 1 day later",
		"plan.interval=year plan.billing_month=11 plan.billing_week=last plan.billing_day=friday": "$12.00 a year on the last Friday of November",

		`plan.items=[{"name":"Desk","price":3,"optional":true}]`:                                                                      "$12.00 a month; $3.00 (Desk) if added",
		`plan.items=[{"name":"Desk","price":3,"optional":true}] quantities.Desk=2.5`:                                                  "$12.00 and 2.5 × $3.00 (Desk) a month",
		`plan.items=[{"name":"Desk","price":3,"quantity":2}] quantities.Desk=1`:                                                       "$12.00 and $3.00 (Desk) a month",
		`plan.price= plan.meters=[{"name":"sms","price":0.1,"included":50}]`:                                                          "$0.00 a month; usage at $0.10 per unit (sms, 50 included)",
		`plan.interval=year plan.monthly_usage=true plan.meters=[{"name":"GB","price":2,"aggregate":"max","minimum":5,"maximum":90}]`: "$12.00 a year; monthly usage at $2.00 per unit (GB, by the highest record, at least $5.00, at most $90.00)",

		`plan.tax_percent=20 taxes=[{"name":"GST","percent":5},{"percent":7}]`: "$12.00 a month; plus 5% GST and 7% tax",
		`plan.taxes=[{"name":"VAT","percent":5}] plan.price_includes_tax=true`: "$12.00 a month; 5% VAT included",
		`plan.taxes=[{"name":"VAT","percent":5}] tax_percent=0`:                "$12.00 a month",
		"plan.tax_percent=20 taxes=[]":                                         "$12.00 a month",

		"plan.setup_fee=5 plan.tax_percent=20":         "$12.00 a month; a setup fee of $5.00; plus 20% tax",
		"plan.price_includes_tax=true tax_percent=7.7": "$12.00 a month; 7.7% tax included",
		"plan.tax_percent=20 tax_percent=0":            "$12.00 a month",
	} {
		sub, err := planfile.ReadSubscription(strings.NewReader(document), planfile.Options{Set: strings.Fields(settings)})
		if err != nil {
			t.Fatalf("%s: %v", settings, err)
		}
		if got := view.Sentence(sub.Subscription, sub.Schedule); got != want {
			t.Errorf("%s: got %q; want %q", settings, got, want)
		}
	}
}

func TestAmount(t *testing.T) {
	for text, want := range map[string]string{
		"0 USD": "$0.00", "-999.5 USD": "-$999.50", "1000 JPY": "¥1,000", "123456 CHF": "CHF 123,456.00", "0.1 KWD": "KWD 0.100",
		"29123450 BRL": "R$29,123,450.00", "123456789012345678.123456789012 GBP": "£123,456,789,012,345,678.123456789012",
	} {
		amount, code, _ := strings.Cut(text, " ")
		if got := view.Price(decimal.RequireFromString(amount), code); got != want {
			t.Errorf("%s: got %s; want %s", text, got, want)
		}
	}
}
