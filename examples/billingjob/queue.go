package main

import (
	"context"
	"database/sql"
	"fmt"
	"io"
	"log/slog"
	"time"

	"github.com/rickb777/date"
	"github.com/riverqueue/river"
)

const pollInterval = 100 * time.Millisecond

// batchTimeout is how long a batch may take. One that is still marked as running
// after twice as long has lost its worker, and goes to another.
var batchTimeout = time.Minute

// queue cuts runs into batches, and works on the batches of any run.
type queue struct {
	db    *database
	river *river.Client[*sql.Tx]
	log   *slog.Logger
}

func newQueue(db *database, stderr io.Writer) (*queue, error) {
	log := slog.New(slog.NewTextHandler(stderr, &slog.HandlerOptions{Level: slog.LevelWarn}))
	workers := river.NewWorkers()
	river.AddWorker(workers, &batchWorker{db: db})
	client, err := river.NewClient(db.driver, &river.Config{
		Logger:               log,
		Workers:              workers,
		Queues:               map[string]river.QueueConfig{river.QueueDefault: {MaxWorkers: 1}},
		FetchCooldown:        time.Millisecond,
		FetchPollInterval:    pollInterval,
		JobTimeout:           batchTimeout,
		SoftStopTimeout:      batchTimeout,
		RescueStuckJobsAfter: 2 * batchTimeout,
		MaxAttempts:          5, // what is left over is still due in the next run
	})
	return &queue{db, client, log}, err
}

// startRun queues everything that is due through a day, or nothing at all.
func (q *queue) startRun(ctx context.Context, through date.Date, size int) (id int64, err error) {
	err = q.db.transact(ctx, func(tx *sql.Tx) error {
		err := tx.QueryRowContext(ctx, `INSERT INTO runs (through) VALUES ($1) RETURNING id`, through.String()).Scan(&id)
		if err != nil {
			return err
		}
		jobs, err := query(ctx, tx, func(rows *sql.Rows) (river.InsertManyParams, error) {
			b := batch{Run: id, Through: through}
			err := rows.Scan(&b.First, &b.Last)
			return river.InsertManyParams{Args: b}, err
		}, `SELECT min(id), max(id) FROM (
				SELECT id, (row_number() OVER (ORDER BY id) - 1) / $1 AS n FROM subscriptions WHERE next_due <= $2
			) AS due GROUP BY n ORDER BY n`, size, through.String())
		if err != nil || len(jobs) == 0 {
			return err
		}
		_, err = q.river.InsertManyTx(ctx, tx, jobs)
		return err
	})
	return id, err
}

// work takes batches until ctx ends, and then finishes the one in hand.
func (q *queue) work(ctx context.Context) error {
	if err := q.river.Start(ctx); err != nil {
		return err
	}
	<-q.river.Stopped()
	return nil
}

// finishRun works beside any other workers until a run is over.
func (q *queue) finishRun(ctx context.Context, id int64) error {
	if err := q.river.Start(ctx); err != nil {
		return err
	}
	defer func() { _ = q.river.Stop(context.WithoutCancel(ctx)) }()
	return q.wait(ctx, id)
}

// wait returns when a run has no batch left. It outlasts a restart of the database.
func (q *queue) wait(ctx context.Context, id int64) error {
	for ctx.Err() == nil {
		var left, failed int
		err := q.db.QueryRowContext(ctx, `SELECT count(*), count(finalized_at) FROM river_job
			WHERE state <> 'completed' AND kind = $1 AND CAST(args ->> 'run' AS bigint) = $2`,
			batch{}.Kind(), id).Scan(&left, &failed)
		switch {
		case err != nil:
			q.log.Warn("cannot see how far the run is", "run", id, "error", err)
		case left == 0:
			return nil
		case left == failed:
			return fmt.Errorf("run %d: %d of its batches failed; see river_job.errors, then run again", id, failed)
		}
		time.Sleep(pollInterval)
	}
	return fmt.Errorf("run %d is unfinished: %w", id, context.Cause(ctx))
}
