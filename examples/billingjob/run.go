package main

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"io"

	"github.com/rickb777/date"
)

// runThrough bills through a day, and reports it. Runs take turns, so the one
// that has the turn knows that any other unreported run has died.
func (q *queue) runThrough(ctx context.Context, through date.Date, size int, stdout io.Writer) error {
	release, err := q.db.running.take(ctx, func() { q.say("waiting for another run to end") })
	if err != nil {
		return fmt.Errorf("take the turn to run: %w", err)
	}
	defer release()
	if err := q.concludeDeadRuns(ctx, stdout); err != nil {
		return err
	}
	if err := q.warn(ctx, through); err != nil {
		return err
	}
	id, err := q.startRun(ctx, through, size)
	if err != nil {
		return err
	}
	unfinished := q.finishRun(ctx, id)

	// However the run ended, what it recorded must be printed.
	ctx = context.WithoutCancel(ctx)
	recorded, err := q.conclude(ctx, id, stdout)
	if err != nil {
		return errors.Join(unfinished, err)
	}
	return errors.Join(unfinished, summarize(ctx, q.db, id, recorded, q.stderr))
}

func (q *queue) concludeDeadRuns(ctx context.Context, stdout io.Writer) error {
	type deadRun struct {
		id      int64
		through date.Date
	}
	dead, err := query(ctx, q.db, func(rows *sql.Rows) (r deadRun, err error) {
		err = rows.Scan(&r.id, &r.through)
		return r, err
	}, `SELECT id, through FROM runs WHERE state <> 'reported' ORDER BY id`)
	if err != nil {
		return err
	}
	for _, r := range dead {
		recorded, err := q.conclude(ctx, r.id, stdout)
		if err != nil {
			return err
		}
		q.say("run %d, through %s, was cut short: %d recorded", r.id, r.through, recorded)
	}
	return nil
}

// conclude closes a run and prints what it recorded. It marks the run as reported
// last, so a crash can have entries printed twice, but never not at all.
func (q *queue) conclude(ctx context.Context, id int64, stdout io.Writer) (recorded int, err error) {
	err = closeRun(ctx, q.db, id)
	if err == nil {
		recorded, err = q.report(ctx, id, stdout)
	}
	if err == nil {
		_, err = q.db.ExecContext(ctx, `UPDATE runs SET state = 'reported' WHERE id = $1`, id)
	}
	if err != nil {
		return 0, fmt.Errorf("the report of run %d is left to the next run: %w", id, err)
	}
	return recorded, nil
}
