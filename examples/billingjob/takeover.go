package main

import (
	"fmt"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/invoice"
	"github.com/billcycle/billcycle/pricing"
	"github.com/billcycle/billcycle/schedule"
)

// kindOpening marks an entry that another system billed. It has no invoice and is
// not printed. It is there so that an edit corrects only its own difference.
const kindOpening = "opening"

// daysAhead is how far ahead a day may be. A mistyped year could not be taken out of the ledger.
const daysAhead = 366

// takesOver reports whether this is the first run of a subscription that another system has billed.
func (a *account) takesOver() bool {
	return !a.elsewhereUntil.IsZero() && a.billedUntil.Equal(beginning)
}

// takeOver leaves the account as if runs had billed it up to elsewhereUntil.
func (a *account) takeOver(through date.Date) (err error) {
	if !a.takesOver() {
		return nil
	}
	if a.elsewhereUntil.After(through.Add(daysAhead)) {
		return fmt.Errorf("billed_elsewhere_until is %s; want at most a year after the run's day", a.elsewhereUntil)
	}
	if a.opening, err = schedule.Reconcile(a.schedule, date.Date{}, a.elsewhereUntil, nil); err != nil {
		return err
	}
	a.takenOver, a.ledger, a.nextDue, a.billedUntil = true, a.opening, beginning, a.elsewhereUntil
	if a.balance.currency != "" { // the application has said what the customer holds
		return nil
	}
	var left pricing.Sum
	for inv := range invoice.Between(a.schedule, date.Date{}, a.elsewhereUntil) {
		left = inv.Balance
	}
	if left.IsZero() {
		return nil
	}
	credit, fits := left.Money()
	if !fits {
		return fmt.Errorf("its opening entries leave a credit of %s; want one that fits a bigint", left)
	}
	a.balance = balance{currency: credit.Currency(), amount: credit.Minor(), assumed: true}
	return nil
}
