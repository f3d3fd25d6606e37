package main

import (
	"context"
	"database/sql"
	"fmt"
	"time"
)

const pollInterval = 100 * time.Millisecond

// failure is an attempt at a batch that went wrong.
type failure struct {
	first, last, reason string
	attempt             int
}

func (f failure) String() string {
	return fmt.Sprintf("batch %q to %q failed (attempt %d of %d): %s", f.first, f.last, f.attempt, maxAttempts, f.reason)
}

// progress is how far a run's batches are, whichever process works on them.
type progress struct {
	left, discarded, cancelled int
	failures                   []failure
}

func readProgress(ctx context.Context, db *database, id int64) (p progress, err error) {
	err = db.QueryRowContext(ctx, `SELECT count(*) - count(finalized_at),
		count(*) FILTER (WHERE state = 'discarded'), count(*) FILTER (WHERE state = 'cancelled')
		FROM river_job WHERE state <> 'completed' AND `+ofRun, id).Scan(&p.left, &p.discarded, &p.cancelled)
	if err != nil {
		return p, err
	}
	p.failures, err = query(ctx, db, func(rows *sql.Rows) (f failure, err error) {
		err = rows.Scan(&f.first, &f.last, &f.reason, &f.attempt)
		return f, err
	}, `SELECT args ->> 'first', args ->> 'last', value ->> 'error', value ->> 'attempt'
		FROM river_job, `+db.unnest+`(errors) AS value
		WHERE errors IS NOT NULL AND state <> 'cancelled' AND `+ofRun+` ORDER BY 4, 1`, id)
	return p, err
}

// wait returns when a run has no batch left, and prints failures as they come.
// It outlasts a restart of the database.
func (q *queue) wait(ctx context.Context, id int64) error {
	printed := map[failure]bool{}
	for ctx.Err() == nil {
		p, err := readProgress(ctx, q.db, id)
		for _, f := range p.failures {
			if !printed[f] {
				printed[f] = true
				q.say("run %d: %s", id, f)
			}
		}
		switch {
		case err != nil && ctx.Err() == nil:
			q.say("run %d: cannot see how far it is: %v", id, err)
		case err != nil || p.left > 0:
		case p.cancelled > 0:
			return fmt.Errorf("run %d was closed by another process; run again", id)
		case p.discarded > 0:
			return fmt.Errorf("run %d: %d of its batches failed; fix the cause, then run again", id, p.discarded)
		default:
			return nil
		}
		if err == nil && p.left <= 2 { // the end is near
			time.Sleep(pollInterval / 5)
		} else {
			time.Sleep(pollInterval)
		}
	}
	return fmt.Errorf("run %d is unfinished, and the rest is still due: %w", id, context.Cause(ctx))
}
