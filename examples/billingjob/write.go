package main

import (
	"cmp"
	"context"
	"encoding/json"

	"github.com/billcycle/billcycle/invoice"
	"github.com/billcycle/billcycle/view"
)

// changes are the rows that a batch writes.
type changes struct {
	entries, invoices, balances, marks, problems, progress [][]any
}

func (tx transaction) write(ctx context.Context, run int64, accounts []*account) error {
	var c changes
	for _, a := range accounts {
		if a.problem != nil {
			c.problems = append(c.problems, []any{a.id, a.problem.Error()})
		} else if err := c.add(a, run); err != nil {
			return err
		}
	}
	if err := tx.insert(ctx, "ledger", "subscription_id, key, date, kind, currency, net, tax, run_id, invoice_key", c.entries); err != nil {
		return err
	}
	const invoiceColumns = "subscription_id, key, date, pay_by, currency, net, tax, credit_applied, due, balance, detail, run_id"
	if err := tx.insert(ctx, "invoices", invoiceColumns, c.invoices); err != nil {
		return err
	}
	if err := tx.setBalances(ctx, c.balances); err != nil {
		return err
	}
	if err := tx.execFor(ctx, "id text, record text, mark boolean", c.marks,
		`UPDATE usage SET ignored = mark FROM given WHERE subscription_id = id AND record_id = record`); err != nil {
		return err
	}
	if err := tx.execFor(ctx, "subscription text, reason text", c.problems,
		`UPDATE subscriptions SET problem = reason FROM given WHERE id = subscription`); err != nil {
		return err
	}
	return tx.execFor(ctx, "subscription text, due date, until date", c.progress,
		`UPDATE subscriptions SET next_due = due, billed_until = until, problem = NULL FROM given WHERE id = subscription`)
}

func (tx transaction) setBalances(ctx context.Context, rows [][]any) error {
	return tx.execFor(ctx, "id text, currency text, amount bigint", rows,
		`INSERT INTO balances (subscription_id, currency, amount) SELECT * FROM given WHERE true
		ON CONFLICT (subscription_id) DO UPDATE SET currency = excluded.currency, amount = excluded.amount`)
}

func (c *changes) add(a *account, run int64) error {
	c.progress = append(c.progress, []any{a.id, sqlDay(a.nextDue), sqlDay(a.billedUntil)})
	for _, r := range a.mismarked() {
		c.marks = append(c.marks, []any{a.id, r.ID, !r.ignored})
	}
	currency := a.schedule.Currency()
	for _, e := range a.opening {
		c.entries = append(c.entries, []any{a.id, e.Key, sqlDay(e.Date), kindOpening, currency, e.Net.Minor(), e.Tax.Minor(), run, nil})
	}
	if left := minor(a.invoice.Balance); left != a.balance.amount || a.balance.assumed {
		c.balances = append(c.balances, []any{a.id, currency, left})
	}
	return c.addInvoice(a, run)
}

func (c *changes) addInvoice(a *account, run int64) error {
	if len(a.entries) == 0 {
		return nil
	}
	inv, key, currency := a.invoice, a.invoice.Key(), a.schedule.Currency()
	for _, e := range a.entries {
		kind := "correction"
		if charge, ok := a.schedule.Find(e.Key); ok && e.Revision() == 0 {
			kind = charge.Kind.String()
		}
		c.entries = append(c.entries, []any{a.id, e.Key, sqlDay(e.Date), kind, currency, e.Net.Minor(), e.Tax.Minor(), run, key})
	}
	text, err := detail(inv)
	c.invoices = append(c.invoices, []any{
		a.id, key, sqlDay(inv.Date), sqlDay(inv.PayBy), currency, minor(inv.Net), minor(inv.Tax),
		minor(inv.CreditApplied), minor(inv.Due), minor(inv.Balance), string(text), run,
	})
	return err
}

// detail returns the column of that name. Its taxes have always had "included",
// which view leaves out when it is 0.
func detail(inv invoice.Invoice) ([]byte, error) {
	v := view.NewInvoice(inv)
	zero, _ := inv.Total.Money()
	for i := range v.Taxes {
		v.Taxes[i].Included = cmp.Or(v.Taxes[i].Included, zero.WithMinor(0).Amount())
	}
	return json.Marshal(v)
}
