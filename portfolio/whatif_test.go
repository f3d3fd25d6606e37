package portfolio_test

import (
	"strings"
	"testing"

	"github.com/rickb777/date"
	"github.com/shopspring/decimal"

	"github.com/billcycle/billcycle/planfile"
	"github.com/billcycle/billcycle/portfolio"
	"github.com/billcycle/billcycle/pricing"
	"github.com/billcycle/billcycle/schedule"
)

var inMarch, inApril = date.New(2026, 3, 1), date.New(2026, 4, 1)

func TestEachSubscriptionKeepsBothSchedules(t *testing.T) {
	plans, err := planfile.ReadPlans(strings.NewReader(`{"id": "gold", "currency": "USD", "interval": "month", "price": "50"}`))
	if err != nil {
		t.Fatal(err)
	}
	const file = "id,plan,start,price,interval,currency\na,x,2026-01-01,10,month,USD\nb,x,2026-03-02,20,month,USD\nc,x,2026-01-01,30,month,EUR\nd,x,2026-01-01,40,month,USD\n"
	var warnings []string
	options := portfolio.Options{
		Plans: plans, Events: []schedule.Event{{On: inMarch, Type: schedule.Change, Plan: &schedule.Plan{ID: "gold"}}},
		Warning: func(w planfile.Note) { warnings = append(warnings, w.Code) },
	}
	var subs []portfolio.Subscription
	for sub, err := range portfolio.Read(strings.NewReader(file), options) {
		if err != nil {
			t.Fatal(err)
		}
		subs = append(subs, sub)
	}
	var got []string
	for _, sub := range subs {
		again, err := schedule.New(sub.Subscription)
		if err != nil || again.Total(inMarch, inApril) != sub.Schedule.Total(inMarch, inApril) {
			t.Errorf("%s: its Subscription does not give its Schedule: %v", sub.Subscription.ID, err)
		}
		got = append(got, sub.Before.Total(inMarch, inApril).Amount()+">"+sub.Schedule.Total(inMarch, inApril).Amount())
	}
	if text := strings.Join(append(got, warnings...), " "); text != "10.00>50.00 20.00>20.00 30.00>30.00 40.00>50.00 event_refused" {
		t.Errorf("got %s", text)
	}
}

func TestAFaultOfTheEventsIsTheLastError(t *testing.T) {
	for want, event := range map[string]schedule.Event{
		"on in Options.Events is missing":     {Type: schedule.Cancel},
		"amount in Options.Events is missing": {On: inMarch, Type: schedule.Extra},
		"Counted unchanged: 1 subscription":   {On: inMarch, Type: schedule.Change, Price: new(pricing.PerUnit(decimal.New(1, 0)))},
	} {
		var last error
		for _, err := range portfolio.Read(strings.NewReader("id,start,total,interval,currency\na,2026-01-01,10,month,USD\n"), portfolio.Options{Events: []schedule.Event{event}}) {
			last = err
		}
		if last == nil || !strings.Contains(last.Error(), want) {
			t.Errorf("got %v; want %s", last, want)
		}
	}
}
