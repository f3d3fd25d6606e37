package planfile_test

import (
	"encoding/json"
	"fmt"
	"log"
	"strings"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/invoice"
	"github.com/billcycle/billcycle/planfile"
	"github.com/billcycle/billcycle/schedule"
)

func ExampleStored() {
	type customer struct {
		Name    string          `json:"name"`
		Billing planfile.Stored `json:"billing"`
	}
	var c customer
	err := json.Unmarshal([]byte(`{"name": "Acme", "billing": {"start": "2026-01-10", "plan": "team"}}`), &c)
	if err != nil {
		log.Fatal(err)
	}
	upgrade := schedule.Event{On: date.New(2026, 3, 10), Type: schedule.Change, Plan: &schedule.Plan{ID: "pro"}}
	c.Billing.Subscription.Events = append(c.Billing.Subscription.Events, upgrade)

	text, err := json.Marshal(c)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(string(text))
	// Output: {"name":"Acme","billing":{"billcycle":1,"start":"2026-01-10","plan":"team","events":[{"on":"2026-03-10","type":"change","plan":"pro"}]}}
}

func ExampleStored_Resolve() {
	plans, err := planfile.ReadPlans(strings.NewReader(`{"id": "team", "currency": "EUR", "interval": "month", "price": "8.50"}`))
	if err != nil {
		log.Fatal(err)
	}
	var stored planfile.Stored // as in row.Scan(&stored)
	if err := stored.Scan(`{"start": "2026-01-10", "quantity": 3, "plan": "team"}`); err != nil {
		log.Fatal(err)
	}
	sub, err := stored.Resolve(plans.Find)
	if err != nil {
		log.Fatal(err)
	}
	next, _ := invoice.Next(sub.Schedule, date.New(2026, 2, 1))
	fmt.Println(next.Date, next.Due)
	// Output: 2026-02-10 25.50 EUR
}
