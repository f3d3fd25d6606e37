package main

import (
	"bufio"
	"context"
	"database/sql"
	"fmt"
	"io"
	"strings"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/pricing"
)

// report prints what a run recorded, and returns the number of entries.
func (q *queue) report(ctx context.Context, id int64, stdout io.Writer) (int, error) {
	recorded, opening, err := printEntries(ctx, q.db, id, stdout)
	if opening > 0 {
		q.say("note: opening entries, which were billed elsewhere and are not to be collected: %d", opening)
	}
	if err == nil && q.showInvoices {
		err = printInvoices(ctx, q.db, id, stdout)
	}
	return recorded, err
}

// printEntries prints the entries of a run, and counts them. Opening entries are
// only counted, so that a program that collects what is printed never sees one.
func printEntries(ctx context.Context, db *database, id int64, stdout io.Writer) (printed, opening int, err error) {
	out := bufio.NewWriter(stdout)
	err = eachRow(ctx, db, func(rows *sql.Rows) error {
		l, err := scanLine(rows)
		switch {
		case err != nil:
		case l.kind == kindOpening:
			opening++
		default:
			printed++
			_, err = fmt.Fprintf(out, "%s  %-11s %14s  %s\n", l.Date, l.kind, l.Total(), l.Key)
		}
		return err
	}, `SELECT `+lineColumns+` FROM ledger WHERE run_id = $1 ORDER BY subscription_id, date, key`, id)
	if err != nil {
		return 0, 0, err
	}
	return printed, opening, out.Flush()
}

// printInvoices prints the invoices of a run, with the amount to collect in the entries' column.
func printInvoices(ctx context.Context, db *database, id int64, stdout io.Writer) error {
	out := bufio.NewWriter(stdout)
	err := eachRow(ctx, db, func(rows *sql.Rows) error {
		var day date.Date
		var key, currency, payBy string
		var total, credit, due, balance int64
		if err := rows.Scan(&day, &key, &currency, &total, &credit, &due, &balance, &payBy); err != nil {
			return err
		}
		m, err := pricing.NewMoney(due, currency)
		if err == nil {
			_, err = fmt.Fprintf(out, "%s  %-11s %14s  %s  total %s, credit applied %s, balance %s%s\n", day, "due", m, key,
				m.WithMinor(total).Amount(), m.WithMinor(credit).Amount(), m.WithMinor(balance).Amount(), payBy)
		}
		return err
	}, `SELECT date, key, currency, net + tax, credit_applied, due, balance, coalesce(', pay by ' || pay_by, '') FROM invoices
		WHERE run_id = $1 ORDER BY subscription_id, key`, id)
	if err != nil {
		return err
	}
	return out.Flush()
}

// summarize prints what stood in a run's way, and its counts.
func summarize(ctx context.Context, db *database, id int64, recorded int, stderr io.Writer) error {
	invalid, err := query(ctx, db, func(rows *sql.Rows) (string, error) {
		var id, problem string
		err := rows.Scan(&id, &problem)
		return fmt.Sprintf("invalid subscription %q: %s\n", id, problem), err
	}, `SELECT id, problem FROM subscriptions WHERE problem IS NOT NULL ORDER BY id`)
	if err != nil {
		return err
	}
	var empty bool
	var ignored int
	err = db.QueryRowContext(ctx, `SELECT NOT EXISTS (SELECT 1 FROM subscriptions), count(*) FROM usage WHERE ignored`).Scan(&empty, &ignored)
	if err != nil {
		return err
	}
	text := strings.Join(invalid, "")
	if empty {
		text = "note: the database has no subscriptions; check -db, or pass -load\n"
	}
	if ignored > 0 {
		text += fmt.Sprintf("note: records of usage that are not billed, being after the end or for a meter that the plan then lacks: %d; see usage.ignored\n", ignored)
	}
	_, err = fmt.Fprintf(stderr, "%srun %d: %d recorded, %d invalid\n", text, id, recorded, len(invalid))
	return err
}
