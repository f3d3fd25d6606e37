package planfile_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/planfile"
)

func TestEveryFaultIsToldOnce(t *testing.T) {
	_, err := subscribe(`{
		"start": "2026-02-30", "quantity": 1.5, "shift": "nearest", "split_total": true, "discounts": [{}],
		"plan": {"currency": "usd", "interval": "week", "frequncy": 2, "billing_month_day": 3, "length": 0, "end_behavior": "close",
			"items": [{"price": "1,234"}, {"price": {"volume": [{"unit": 1}, {"up_to": 0}]}}], "trials": [7]},
		"events": [{"on": "2026-01-01", "type": "change", "quantity": -1}, {"type": "stop"}]}`)
	expectErrors(t, err,
		`start is "2026-02-30"; want a real date`,
		"quantity is 1.5; want a whole number",
		"discounts[0] is an object; want either a percent or an amount",
		`shift is "nearest"; want none, following, preceding or modified_following`,
		"plan.trials[0] is 7; want an object",
		"plan.length is 0; want 1 to 100000",
		`plan.items[0].price is "1,234"; want 1234 or 1.2340`,
		"plan.items[1].price.volume[0].up_to is missing",
		"plan.items[1].price.volume[1].up_to is 0; want 1 to",
		"plan.frequncy is an unknown key; want a known key, the nearest being frequency",
		"events[0].quantity is -1",
		`events[1].type is "stop"`,
		"split_total is an unknown key; want plan.split_total",
		"plan.billing_month_day is set on a week plan",
		"events[1].on is missing",
	)
}

func TestOneFault(t *testing.T) {
	for edit, want := range map[string]string{
		"billcycle=2":           "billcycle is 2; want 1, the newest",
		"start=":                "start is missing",
		"time_zone=Local":       `time_zone is "Local"; want an IANA time zone`,
		"calendar=fr":           `calendar is "fr"; want us, us_fed, gb, target or br`,
		"installments=0":        "installments is 0; want 1 to 1000",
		"billing_month_day=0":   "billing_month_day is 0; want 1 to 31",
		"holidays=2026-01-01":   `holidays is "2026-01-01"; want a list`,
		"holidays=[null]":       "holidays[0] is missing",
		"id=[]":                 "id is empty; want text",
		"plan=":                 "plan is missing",
		"plan=team":             `plan is "team"; want the plan itself`,
		"plan.single_unit=yes":  `plan.single_unit is "yes"; want true or false`,
		"plan.price=1e9999":     "plan.price is 1e9999; want 0 or more",
		"plan.price=1e-13":      "plan.price is 1e-13; want 0 or more",
		"plan.price={}":         "plan.price is an object; want an amount, or an object with exactly one of",
		"plan.price=[]":         "plan.price is empty; want a number",
		"plan=" + `{"um": 1.5}`: "plan.schedule is missing",
		`plan.price={"percent_of": 1, "overage": 1}`:                      "plan.price.overage is set",
		`plan.price={"package": {"price": 1}}`:                            "plan.price.package.size is missing",
		`events=[{"on": "2026-03-01", "type": "change", "plan": [true]}]`: "events[0].plan[0] is true; want a plan",
	} {
		_, err := subscribe(edited(t, example(t, "subscription"), edit))
		if err == nil || !strings.HasPrefix(err.Error(), want) || strings.Contains(err.Error(), "currency") {
			t.Errorf("%s: got %v; want %s", edit, err, want)
		}
	}
}

func TestPathsAreThoseOfTheFile(t *testing.T) {
	bad := edited(t, example(t, "team"), "billing_day=monday")
	_, err := subscribe(bad, "start=2026-01-01")
	expectErrors(t, err, "billing_day is set on a month plan")
	_, err = planfile.ReadPlans(strings.NewReader("[" + example(t, "business") + "," + bad + "]"))
	expectErrors(t, err, "[1].billing_day is set on a month plan")
	_, err = subscribe(example(t, "subscription") + example(t, "subscription"))
	expectErrors(t, err, "line 16 is a second document")
	_, err = subscribe(`{"interval": "day", "currency": "USD", "price": 1, "setup_fee": 1, "setupFee": 2}`, "start=2026-01-01")
	expectErrors(t, err, `setup_fee is a duplicate key, given as "setup_fee" and "setupFee"`)
}

func TestSpellingsGiveTheSameCharges(t *testing.T) {
	want, err := subscribe(example(t, "subscription"))
	if err != nil {
		t.Fatal(err)
	}
	got, err := subscribe("\uFEFF" + `{"ID": "sub_1", "Start": "2026-01-11T03:00:00Z", "timeZone": "America/Chicago", "quantity": "3.0", "taxPercent": "20%", "end": null,
		"plan": {"currency": " usd ", "interval": "MONTH ", "billingMonthDay": 1.0, "trials": [{"interval": "Day", "frequency": "14"}], "price": "12,00"}}`)
	if err != nil || !slices.Equal(firstCharges(got.Schedule), firstCharges(want.Schedule)) {
		t.Errorf("got %v", err)
	}
}

func TestOptions(t *testing.T) {
	file := example(t, "team") + example(t, "elasticpath") + `{"id": "broken", "schedule": 9}`
	options := planfile.Options{PlanID: "pottery-course", Today: date.New(2026, 1, 31), Set: []string{"currency=USD", "quantity=2"}}
	sub, err := planfile.ReadSubscription(strings.NewReader(file), options)
	notes := fmt.Sprint(sub.Notes)
	if err != nil || !strings.Contains(notes, "1000.00 USD, or 6000.00 USD with split_total false") || !strings.Contains(notes, "today, 2026-01-31") {
		t.Fatalf("got %s, %v", notes, err)
	}
	options.DateOrder = planfile.MonthFirst
	options.Set = append(options.Set, "plan.split_total=false", "start=02/03/2026", "plan.trials[0].price=5")
	sub, err = planfile.ReadSubscription(strings.NewReader(file), options)
	if err != nil {
		t.Fatal(err)
	}
	if summary := sub.Schedule.Summary(); summary.Total.String() != "6010.00 USD" || summary.Start != date.New(2026, 2, 3) || len(sub.Notes) != 1 {
		t.Errorf("got %s from %s, %v", summary.Total, summary.Start, sub.Notes)
	}
}

func TestASettingCanMendAPlan(t *testing.T) {
	if _, err := subscribe(`{"interval": "fortnight"}`, "start=20260101", "currency=USD", "plan.interval=week", "plan.price=1"); err != nil {
		t.Error(err)
	}
	_, err := subscribe(example(t, "subscription"), "quantity", "plan.items=[")
	expectErrors(t, err, `set is "quantity"; want FIELD=VALUE`, `set is "plan.items=["; want valid JSON`)
}

func TestPayrixTakesTheSubscriptionsCurrency(t *testing.T) {
	for setting, want := range map[string]string{"quantity=1": "USD", "currency=cad": "CAD"} {
		sub, err := subscribe(payrix, "start=2026-01-01", setting)
		if err != nil || sub.Schedule.Currency() != want || (len(sub.Notes) == 1) != (want == "USD") {
			t.Errorf("%s: got %v, %v", setting, sub.Notes, err)
		}
	}
}

func TestLastIsADayOfTheMonth(t *testing.T) {
	const plan = `{"interval": "month", "currency": "USD", "price": "28", "first_period": "free"}`
	for _, setting := range []string{"billing_month_day=last", "plan.billing_month_day=Last", `plan.month_day_choices=["last"]`} {
		sub, err := subscribe(plan, "start=2026-02-28", setting)
		if err != nil || untilMay(sub.Schedule) != "02-28 28, 03-31 28, 04-30 28" || strings.Contains(writtenSubscription(t, sub.Subscription), "last") {
			t.Errorf("%s: got %+v, %v", setting, sub.Subscription, err)
		}
	}
}

func TestOnlyANearKeyIsOffered(t *testing.T) {
	_, err := subscribe(`{"interval": "month", "currency": "USD", "price": "1"}`, "start=2026-01-01", "balance=1", "quantiy=2")
	expectErrors(t, err, "balance is an unknown key; want a known key: ", "quantiy is an unknown key; want a known key, the nearest being quantity")
}
