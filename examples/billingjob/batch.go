package main

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"time"

	"github.com/rickb777/date"
	"github.com/riverqueue/river"
	"github.com/riverqueue/river/riverdriver"
)

// batch is a range of subscriptions to bill. It may wait in the queue while the
// program is upgraded, so its JSON is part of the schema.
type batch struct {
	Run     int64     `json:"run"`
	Through date.Date `json:"through"`
	First   string    `json:"first"`
	Last    string    `json:"last"`
}

func (batch) Kind() string { return "bill_batch" }

type batchWorker struct {
	river.WorkerDefaults[batch]
	db     *database
	worked time.Duration // since it last gave way
}

// Work may be called any number of times for one batch: what it has committed
// is no longer due.
func (w *batchWorker) Work(ctx context.Context, job *river.Job[batch]) error {
	defer w.giveWay(time.Now())
	err := w.db.transact(ctx, func(tx transaction) error {
		if err := tx.bill(ctx, job.Args); err != nil {
			return err
		}
		if err := tx.requireOpen(ctx, job.Args.Run); err != nil {
			return err
		}
		_, err := river.JobCompleteTx[riverdriver.Driver[*sql.Tx]](ctx, tx.Tx, job) // River's own would take up to 250 ms
		return err
	})
	if err != nil && errors.Is(ctx.Err(), context.DeadlineExceeded) {
		return fmt.Errorf("it took over %s; lower -batch, or see what holds its locks: %w", batchTimeout, err)
	}
	return err
}

func (tx transaction) bill(ctx context.Context, b batch) error {
	// Locks are taken in order of id, so that two batches cannot deadlock.
	accounts, err := tx.selectAccounts(ctx, `WHERE id BETWEEN $1 AND $2 AND next_due <= $3 ORDER BY id `+tx.db.forUpdate,
		b.First, b.Last, sqlDay(b.Through))
	if err != nil {
		return err
	}
	// Only now, under the locks, do their ledgers, balances and usage hold still.
	if err := tx.settle(ctx, accounts, b.Through); err != nil {
		return err
	}
	return tx.write(ctx, b.Run, accounts)
}

func (tx transaction) settle(ctx context.Context, accounts []*account, through date.Date) error {
	if err := tx.readAccounts(ctx, accounts); err != nil {
		return err
	}
	for _, a := range accounts {
		if a.problem == nil {
			a.problem = a.settle(through)
		}
	}
	return nil
}

// requireOpen keeps a run open until the batch commits, or cancels the batch.
// It comes last, so that closing a run need not wait for work in progress.
func (tx transaction) requireOpen(ctx context.Context, run int64) error {
	var open bool
	err := tx.QueryRowContext(ctx, `SELECT state = 'open' FROM runs WHERE id = $1 `+tx.db.forShare, run).Scan(&open)
	if err == nil && !open {
		return river.JobCancel(errors.New("its run is closed"))
	}
	return err
}
