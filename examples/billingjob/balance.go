package main

import (
	"fmt"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/invoice"
	"github.com/billcycle/billcycle/pricing"
	"github.com/billcycle/billcycle/schedule"
)

// balance is a customer's credit, in minor units. Without a row in balances, currency is empty.
type balance struct {
	currency string
	amount   int64
	assumed  bool // from the opening entries, and so not yet stored
}

// invoice is invoice.ForEntries, for a database that keeps amounts as bigints.
func (b balance) invoice(s *schedule.Schedule, day date.Date, entries []schedule.Entry) (invoice.Invoice, error) {
	var held pricing.Sum
	if b.amount != 0 {
		credit, err := pricing.NewMoney(b.amount, b.currency)
		if err != nil {
			return invoice.Invoice{}, fmt.Errorf("its balance: %w", err)
		}
		_ = held.Add(credit) // an empty sum takes any currency
	}
	inv, err := invoice.ForEntries(s, day, entries, held)
	for _, sum := range []pricing.Sum{inv.Net, inv.Tax, inv.Total, inv.Balance} {
		if _, fits := sum.Money(); !fits {
			return inv, fmt.Errorf("its invoice has an amount of %s; want one that fits a bigint", sum)
		}
	}
	return inv, err
}

// minor is for the amounts of an invoice, which have been found to fit.
func minor(sum pricing.Sum) int64 {
	money, _ := sum.Money()
	return money.Minor()
}
