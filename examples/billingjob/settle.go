package main

import (
	"slices"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/invoice"
	"github.com/billcycle/billcycle/schedule"
)

// account is a subscription and how far it has been billed.
type account struct {
	id, doc string
	// nextDue is the first day on which the ledger may differ from the schedule:
	// that of the next charge or of new usage, or after an edit the first day of
	// all. It is unset if nothing more will be charged.
	nextDue date.Date
	// billedUntil comes after the date of every entry.
	billedUntil date.Date
	balance     balance
	// elsewhereUntil is set if another system billed what is dated before it.
	elsewhereUntil date.Date
	takenOver      bool // by this run

	sub      schedule.Subscription
	schedule *schedule.Schedule
	// usage has the records from since on. If the account looks back, ledger has
	// the entries of those periods.
	since  date.Date
	usage  []record
	ledger []schedule.Entry

	// problem says why the subscription is invalid. Otherwise the ledger lacks
	// opening, which was billed elsewhere, and entries, which are on invoice.
	problem          error
	opening, entries []schedule.Entry
	invoice          invoice.Invoice
}

// looksBack reports whether charges that were billed may have changed.
func (a *account) looksBack() bool { return len(a.usage) > 0 || a.nextDue.Before(a.billedUntil) }

// settle invoices what the ledger lacks through a day, and moves the account on.
// An error means that the subscription is invalid.
func (a *account) settle(through date.Date) error {
	if err := a.addUsage(); err != nil {
		return err
	}
	if err := a.takeOver(through); err != nil {
		return err
	}
	// A run for an earlier day must still see all that a later one billed.
	until := through.Add(1).Max(a.billedUntil)
	entries, err := a.reconcile(until)
	if err != nil {
		return err
	}
	// Past its own day, a run may give money back but charges nothing. Credits
	// wait with the charges, as they may be for those.
	late := func(e schedule.Entry) bool { return e.Date.After(through) }
	waits := slices.ContainsFunc(entries, func(e schedule.Entry) bool { return late(e) && e.Total().Minor() >= 0 })
	if waits {
		entries = slices.DeleteFunc(entries, late)
	}
	if a.invoice, err = a.balance.invoice(a.schedule, through, entries); err != nil {
		return err
	}
	a.entries, a.billedUntil = entries, until
	if !waits && !a.postponed() {
		next, _ := a.schedule.Next(until)
		a.nextDue = next.Date
	}
	return nil
}

// reconcile cuts the past off by key, not by date: an edit can have moved a
// charge away from the date of its entries, but never from their keys.
func (a *account) reconcile(until date.Date) ([]schedule.Entry, error) {
	if !a.looksBack() {
		return schedule.Reconcile(a.schedule, a.nextDue, until, nil)
	}
	entries, err := schedule.Reconcile(a.schedule, date.Date{}, until, a.ledger)
	firstKey, unbilled := a.firstKey(), a.nextDue.Max(a.billedUntil)
	return slices.DeleteFunc(entries, func(e schedule.Entry) bool { return e.Key < firstKey && e.Date.Before(unbilled) }), err
}

// postponed reports whether an edit has moved a billed charge into the future.
// Its key is taken, so the ledger must be read until it has been billed again.
func (a *account) postponed() bool {
	return slices.ContainsFunc(a.ledger, func(e schedule.Entry) bool {
		c, ok := a.schedule.Find(e.Key)
		return ok && !c.Date.Before(a.billedUntil)
	})
}
