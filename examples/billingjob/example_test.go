package main

import (
	"fmt"
	"strings"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/invoice"
	"github.com/billcycle/billcycle/planfile"
	"github.com/billcycle/billcycle/pricing"
	"github.com/billcycle/billcycle/schedule"
)

// A job of your own takes over a customer who has paid since 2023, and was
// given 30.00 in February. The manual quotes this.
func Example_takeover() {
	const doc = `{"id": "a", "start": "2023-01-01", "plan": {"currency": "USD", "interval": "month", "price": "100"},
		"events": [{"on": "2026-02-10", "type": "extra", "amount": "-30"}]}`
	s := must(planfile.ReadSubscription(strings.NewReader(doc), planfile.Options{})).Schedule
	billedUntil, today := date.New(2026, 3, 1), date.New(2026, 3, 1)

	ledger := must(schedule.Reconcile(s, date.Date{}, billedUntil, nil)) // store these, and invoice none
	var balance pricing.Sum
	for inv := range invoice.Between(s, date.Date{}, billedUntil) {
		balance = inv.Balance // or the credit that the other system shows
	}

	// From here on, every run is as usual.
	entries := must(schedule.Reconcile(s, date.Date{}, today.Add(1), ledger))
	inv := must(invoice.ForEntries(s, today, entries, balance))
	fmt.Println(len(ledger), "opening entries; total", inv.Total, "due", inv.Due)
	// Output: 39 opening entries; total 100.00 USD due 70.00 USD
}
