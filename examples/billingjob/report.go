package main

import (
	"bufio"
	"context"
	"database/sql"
	"fmt"
	"io"
	"strings"
)

// report prints the entries of a run to stdout, and the invalid subscriptions to stderr.
func report(ctx context.Context, db *database, id int64, stdout, stderr io.Writer) error {
	out := bufio.NewWriter(stdout)
	printed, err := query(ctx, db, func(rows *sql.Rows) (none struct{}, err error) {
		l, err := scanLine(rows)
		if err == nil {
			_, err = fmt.Fprintf(out, "%s  %-11s %14s  %s\n", l.Date, l.kind, l.Total(), l.Key)
		}
		return none, err
	}, selectLines+`WHERE run_id = $1 ORDER BY subscription_id, date, key`, id)
	if err != nil {
		return err
	}
	if err := out.Flush(); err != nil {
		return err
	}
	invalid, err := query(ctx, db, func(rows *sql.Rows) (string, error) {
		var id, problem string
		err := rows.Scan(&id, &problem)
		return fmt.Sprintf("invalid subscription %q: %s\n", id, problem), err
	}, `SELECT id, problem FROM subscriptions WHERE problem IS NOT NULL ORDER BY id`)
	if err != nil {
		return err
	}
	_, err = fmt.Fprintf(stderr, "%srun %d: %d recorded, %d invalid\n", strings.Join(invalid, ""), id, len(printed), len(invalid))
	return err
}
