package main

import (
	"context"
	"database/sql"
	"fmt"
	"strings"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/planfile"
	"github.com/billcycle/billcycle/pricing"
	"github.com/billcycle/billcycle/schedule"
)

// beginning is the day that next_due and billed_until start from.
var beginning = date.New(1971, 1, 1)

// selectAccounts begins a transaction's reading. It joins nothing, as a join
// would see what stood before it waited for a lock.
func (tx transaction) selectAccounts(ctx context.Context, where string, args ...any) ([]*account, error) {
	if tx.db.byIndex != "" {
		if _, err := tx.ExecContext(ctx, tx.db.byIndex); err != nil {
			return nil, err
		}
	}
	return query(ctx, tx, func(rows *sql.Rows) (*account, error) {
		var a account
		return &a, rows.Scan(&a.id, &a.doc, &a.nextDue, &a.billedUntil, &a.elsewhereUntil)
	}, `SELECT id, doc, next_due, billed_until, billed_elsewhere_until FROM subscriptions `+where, args...)
}

// readAccounts parses the subscriptions. Of the valid ones it reads the balances,
// and the usage and entries of the periods that may have changed, in one query
// each. A row's n is its account's index.
func (tx transaction) readAccounts(ctx context.Context, accounts []*account) error {
	plans, err := readPlans(ctx, tx)
	if err != nil {
		return err
	}
	var valid, lookingBack [][]any
	for n, a := range accounts {
		if a.problem = a.parse(plans); a.problem == nil {
			a.since = a.firstDayInDoubt()
			valid = append(valid, []any{n, a.id, sqlDay(a.since)})
		}
	}
	if err := tx.readBalances(ctx, accounts, valid); err != nil {
		return err
	}
	if err := tx.readUsage(ctx, accounts, valid); err != nil {
		return err
	}
	for n, a := range accounts {
		if a.problem == nil && a.looksBack() {
			lookingBack = append(lookingBack, []any{n, a.id, a.firstKey()})
		}
	}
	return tx.readLedgers(ctx, accounts, lookingBack)
}

func (a *account) parse(plans planfile.Plans) error {
	read, err := planfile.ReadSubscription(strings.NewReader(a.doc), planfile.Options{FindPlan: plans.Find})
	a.sub, a.schedule = read.Subscription, read.Schedule
	if err == nil && a.sub.ID != a.id {
		return fmt.Errorf("id is %q; want that of its row, %q", a.sub.ID, a.id)
	}
	return err
}

// CROSS JOIN, in these three, has SQLite begin with the given rows.

func (tx transaction) readBalances(ctx context.Context, accounts []*account, wanted [][]any) error {
	return tx.queryFor(ctx, "n integer, id text, since date", wanted,
		`SELECT n, currency, amount FROM given CROSS JOIN balances WHERE subscription_id = id`,
		func(rows *sql.Rows) error {
			var n int
			var b balance
			err := rows.Scan(&n, &b.currency, &b.amount)
			accounts[n].balance = b
			return err
		})
}

func (tx transaction) readUsage(ctx context.Context, accounts []*account, wanted [][]any) error {
	var n int
	var r record
	into := []any{&n, &r.ID, &r.Meter, &r.On, &r.Quantity, &r.ignored, &r.seq}
	return tx.queryFor(ctx, "n integer, id text, since date", wanted,
		`SELECT n, record_id, meter, day, quantity, ignored, seq FROM given CROSS JOIN usage WHERE subscription_id = id AND day >= since`,
		func(rows *sql.Rows) error {
			err := rows.Scan(into...)
			accounts[n].usage = append(accounts[n].usage, r)
			return err
		})
}

func (tx transaction) readLedgers(ctx context.Context, accounts []*account, wanted [][]any) error {
	return tx.queryFor(ctx, "n integer, id text, first_key text", wanted,
		`SELECT `+lineColumns+`, n FROM given CROSS JOIN ledger WHERE subscription_id = id AND key >= first_key`,
		func(rows *sql.Rows) error {
			var n int
			l, err := scanLine(rows, &n)
			accounts[n].ledger = append(accounts[n].ledger, l.Entry)
			return err
		})
}

// line is an entry with the kind of its charge, or "correction".
type line struct {
	schedule.Entry
	kind string
}

const lineColumns = `key, date, kind, currency, net, tax`

// scanLine scans lineColumns, and then any more.
func scanLine(rows *sql.Rows, more ...any) (l line, err error) {
	var currency string
	var net, tax int64
	if err := rows.Scan(append([]any{&l.Key, &l.Date, &l.kind, &currency, &net, &tax}, more...)...); err != nil {
		return l, err
	}
	l.Net, err = pricing.NewMoney(net, currency)
	l.Tax = l.Net.WithMinor(tax)
	return l, err
}
