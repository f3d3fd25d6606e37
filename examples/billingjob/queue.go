package main

import (
	"context"
	"database/sql"
	"encoding/json"
	"fmt"
	"io"
	"log/slog"
	"time"

	"github.com/rickb777/date"
	"github.com/riverqueue/river"
)

// maxAttempts can be small, because what is left over is still due in the next run.
const maxAttempts = 5

// batchTimeout is how long a batch may take. One that is still marked as running
// after twice as long has lost its worker, and goes to another.
var batchTimeout = time.Minute

// queue cuts runs into batches, and works on the batches of any run.
type queue struct {
	db     *database
	river  *river.Client[*sql.Tx]
	stderr io.Writer
	// showInvoices has a run print its invoices after its entries.
	showInvoices bool
	// grace is how long a run waits after a warning.
	grace time.Duration
}

func newQueue(db *database, stderr io.Writer) (*queue, error) {
	workers := river.NewWorkers()
	river.AddWorker(workers, &batchWorker{db: db})
	client, err := river.NewClient(db.driver, &river.Config{
		Logger:               slog.New(slog.NewTextHandler(stderr, &slog.HandlerOptions{Level: slog.LevelWarn})),
		Workers:              workers,
		Queues:               map[string]river.QueueConfig{river.QueueDefault: {MaxWorkers: 1}},
		FetchCooldown:        time.Millisecond,
		FetchPollInterval:    pollInterval,
		JobTimeout:           batchTimeout,
		RescueStuckJobsAfter: 2 * batchTimeout,
		MaxAttempts:          maxAttempts,
	})
	return &queue{db: db, river: client, stderr: stderr}, err
}

func (q *queue) say(format string, args ...any) { _, _ = fmt.Fprintf(q.stderr, format+"\n", args...) }

// startRun queues everything that is due through a day, or nothing at all.
func (q *queue) startRun(ctx context.Context, through date.Date, size int) (id int64, err error) {
	err = q.db.transact(ctx, func(tx transaction) error {
		err := tx.QueryRowContext(ctx, `INSERT INTO runs (through) VALUES ($1) RETURNING id`, through.String()).Scan(&id)
		if err != nil {
			return err
		}
		jobs, err := query(ctx, tx, func(rows *sql.Rows) (river.InsertManyParams, error) {
			b := batch{Run: id, Through: through}
			err := rows.Scan(&b.First, &b.Last)
			return river.InsertManyParams{Args: b}, err
		}, `WITH due AS MATERIALIZED (SELECT id FROM subscriptions WHERE next_due <= $2) -- or SQLite would scan in order of id
			SELECT min(id), max(id) FROM (SELECT id, (row_number() OVER (ORDER BY id) - 1) / $1 AS n FROM due) AS cut GROUP BY n ORDER BY n`, size, through.String())
		if err != nil || len(jobs) == 0 {
			return err
		}
		_, err = q.river.InsertManyTx(ctx, tx.Tx, jobs)
		return err
	})
	return id, err
}

// ofRun picks the rows of river_job that are batches of run $1.
const ofRun = `kind = 'bill_batch' AND CAST(args ->> 'run' AS bigint) = $1`

// closeRun returns once a run can gain no more entries. What its cancelled
// batches would have billed is still due.
func closeRun(ctx context.Context, db *database, id int64) error {
	return db.transact(ctx, func(tx transaction) error {
		if _, err := tx.ExecContext(ctx, `UPDATE runs SET state = 'closed' WHERE id = $1 AND state = 'open'`, id); err != nil {
			return err
		}
		_, err := tx.ExecContext(ctx, `UPDATE river_job SET state = 'cancelled', finalized_at = CURRENT_TIMESTAMP
			WHERE state IN ('available', 'retryable', 'scheduled') AND `+ofRun, id)
		return err
	})
}

// work takes batches until ctx ends, and then finishes the one in hand.
func (q *queue) work(ctx context.Context) error {
	failed, unsubscribe := q.river.Subscribe(river.EventKindJobFailed)
	defer unsubscribe()
	lasting := context.WithoutCancel(ctx)
	if err := q.river.Start(lasting); err != nil {
		return err
	}
	context.AfterFunc(ctx, func() { _ = q.river.Stop(lasting) })
	for event := range failed { // until River has stopped
		var b batch
		if job := event.Job; len(job.Errors) > 0 && json.Unmarshal(job.EncodedArgs, &b) == nil {
			q.say("run %d: %s", b.Run, failure{b.First, b.Last, job.Errors[len(job.Errors)-1].Error, job.Attempt})
		}
	}
	<-q.river.Stopped()
	return nil
}

// finishRun works beside any other workers until a run is over. If ctx ends
// first, the batch in hand is rolled back: its day may have been a mistake.
func (q *queue) finishRun(ctx context.Context, id int64) error {
	if err := q.river.Start(ctx); err != nil {
		return err
	}
	defer func() { _ = q.river.Stop(context.WithoutCancel(ctx)) }()
	return q.wait(ctx, id)
}

// NextRetry waits 1, 2, 4 and 8 seconds. River's own delays add up to six minutes.
func (*batchWorker) NextRetry(job *river.Job[batch]) time.Time {
	return time.Now().Add(time.Second << (min(job.Attempt, maxAttempts) - 1))
}

// giveWay leaves an SQLite file unlocked for a moment after each second of work.
// A writer that waits for it tries only every 100 ms, and could miss every gap between batches.
func (w *batchWorker) giveWay(began time.Time) {
	if w.worked += time.Since(began); w.db.dialect == "sqlite" && w.worked > time.Second {
		time.Sleep(120 * time.Millisecond)
		w.worked = 0
	}
}
