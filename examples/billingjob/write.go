package main

import (
	"cmp"
	"context"
	"database/sql"
	"encoding/json"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/invoice"
	"github.com/billcycle/billcycle/pricing"
	"github.com/billcycle/billcycle/view"
)

// changes are the rows that a batch writes.
type changes struct {
	entries, invoices, balances, progress [][]any
}

func write(ctx context.Context, tx *sql.Tx, run int64, accounts []*account) error {
	var c changes
	for _, a := range accounts {
		var problem sql.NullString
		if a.problem != nil {
			problem = sql.NullString{String: a.problem.Error(), Valid: true}
		} else if err := markIgnored(ctx, tx, a); err != nil {
			return err
		}
		c.progress = append(c.progress, []any{a.id, "", orNull(a.nextDue), a.billedUntil.String(), problem})
		if err := c.addInvoice(a, run); err != nil {
			return err
		}
	}
	for _, step := range []struct {
		rows      [][]any
		statement string
	}{
		// No ON CONFLICT in these two: a key that comes twice is a fault, and must not pass unseen.
		{c.entries, `INSERT INTO ledger (subscription_id, key, date, kind, currency, net, tax, run_id, invoice_key) VALUES %s`},
		{c.invoices, `INSERT INTO invoices (subscription_id, key, date, currency, net, tax, credit_applied, due, balance, detail, run_id, pay_by) VALUES %s`},
		{c.balances, `INSERT INTO balances (subscription_id, currency, amount) VALUES %s
			ON CONFLICT (subscription_id) DO UPDATE SET currency = excluded.currency, amount = excluded.amount`},
		// Every row exists. This is the bulk update that both databases understand.
		{c.progress, `INSERT INTO subscriptions (id, doc, next_due, billed_until, problem) VALUES %s ON CONFLICT (id) DO UPDATE
			SET next_due = excluded.next_due, billed_until = excluded.billed_until, problem = excluded.problem`},
	} {
		if err := insert(ctx, tx, step.statement, step.rows); err != nil {
			return err
		}
	}
	return nil
}

func markIgnored(ctx context.Context, tx *sql.Tx, a *account) error {
	for _, r := range a.mismarked() {
		_, err := tx.ExecContext(ctx, `UPDATE usage SET ignored = $1 WHERE subscription_id = $2 AND record_id = $3`, !r.ignored, a.id, r.ID)
		if err != nil {
			return err
		}
	}
	return nil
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
		c.entries = append(c.entries, []any{a.id, e.Key, e.Date.String(), kind, currency, e.Net.Minor(), e.Tax.Minor(), run, key})
	}
	text, err := detail(inv)
	c.invoices = append(c.invoices, []any{
		a.id, key, inv.Date.String(), currency, minor(inv.Net), minor(inv.Tax),
		minor(inv.CreditApplied), minor(inv.Due), minor(inv.Balance), string(text), run, orNull(inv.PayBy),
	})
	if balance := minor(inv.Balance); balance != a.balance {
		c.balances = append(c.balances, []any{a.id, currency, balance})
	}
	return err
}

// minor is for the amounts of an invoice, which settle has found to fit.
func minor(sum pricing.Sum) int64 {
	money, _ := sum.Money()
	return money.Minor()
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

// orNull returns a day as a column that may be NULL.
func orNull(day date.Date) any {
	if day.IsZero() {
		return nil
	}
	return day.String()
}
