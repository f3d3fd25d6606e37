//go:build unix

package main

import (
	"context"
	"database/sql"
	"fmt"
	"slices"
	"syscall"
	"testing"
	"time"
)

// shortTimeout has a lost batch rescued within one round of River's rescuer, 30 seconds.
const shortTimeout = 7 * time.Second

func TestPostgres(t *testing.T) {
	t.Parallel()
	c := startCluster(t)
	run := func(name string, scenario func(*site)) {
		t.Run(name, func(t *testing.T) {
			s, _ := c.newSite(t, 3, time.Minute)
			scenario(s)
			s.wantNoRetries()
		})
	}
	for name, scenario := range scenarios {
		run(name, scenario)
	}
	run("two runs wait for an edit", runsWaitForEdit)
	run("an edit between two runs", editBetweenRuns)
	run("usage in mid-batch", usageInMidBatch)
	run("deleted in mid-batch", deletedInMidBatch)
	run("closed in mid-batch", closedInMidBatch)
	t.Run("start together", func(t *testing.T) { startTogether(t, c.newDatabase(t)) })
}

func TestPostgresRuns(t *testing.T) {
	t.Parallel()
	c := startCluster(t)
	for name, scenario := range runScenarios {
		t.Run(name, func(t *testing.T) { scenario(newSite(t, c.newDatabase(t))) })
	}
	for name, scenario := range loneScenarios {
		t.Run(name, func(t *testing.T) {
			s := newSite(t, c.newDatabase(t))
			s.alone = true
			scenario(s)
			s.wantNoRetries()
		})
	}
	t.Run("interrupted in mid-batch", func(t *testing.T) { interruptedInMidBatch(newSite(t, c.newDatabase(t))) })
	t.Run("the first schema, by keywords", func(t *testing.T) {
		name := fmt.Sprintf("host=127.0.0.1 port=%d user=billing password=%s dbname=postgres sslmode=disable", c.port, c.password)
		restore(t, "pgx", name, "testdata/schema1_postgres.sql", "")
		firstSchemaBillsOn(newSite(t, name))
	})
	t.Run("the fifth schema", func(t *testing.T) {
		name := c.newDatabase(t)
		restore(t, "pgx", name, "testdata/schema5_postgres.sql", "")
		fifthSchemaBillsOn(newSite(t, name))
	})
	t.Run("the turn outlasts an idle timeout", func(t *testing.T) {
		turn := must(connectPostgres(c.newDatabase(t) + "&idle_in_transaction_session_timeout=2500")).running
		defer must(turn.take(t.Context(), func() {}))()
		ctx, cancel := context.WithTimeout(t.Context(), 3*time.Second)
		defer cancel()
		if release, err := turn.take(ctx, func() {}); err == nil {
			release()
			t.Error("two hold the lock")
		}
	})
}

// hold runs a statement and keeps its locks.
func (s *site) hold(statement string, args ...any) *sql.Tx {
	tx := must(s.db.BeginTx(s.Context(), nil))
	must(tx.ExecContext(s.Context(), statement, args...))
	return tx
}

// await returns once a query gives the wanted rows.
func (s *site) await(text string, want ...string) {
	s.Helper()
	deadline := time.Now().Add(2 * time.Minute)
	for got := s.column(text); !slices.Equal(got, want); got = s.column(text) {
		if time.Now().After(deadline) {
			s.Fatalf("%s\ngives %v, want %v", text, got, want)
		}
		time.Sleep(20 * time.Millisecond)
	}
}

const countWaiting = `SELECT count(*) FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'`

// stall starts a run and stops all three workers in mid-batch: their entries are
// written, and they wait to move the subscriptions on. That lasts while lock does.
func (s *site) stall(through string) (id int64, lock *sql.Tx) {
	s.Helper()
	lock = s.hold(`LOCK subscriptions IN SHARE MODE`)
	id = s.start(through, 5)
	s.await(`SELECT application_name FROM pg_stat_activity JOIN pg_locks USING (pid)
		WHERE wait_event_type = 'Lock' AND relation = 'ledger'::regclass AND mode = 'RowExclusiveLock' ORDER BY 1`,
		"worker0", "worker1", "worker2")
	return id, lock
}

func TestPostgresKilledWorker(t *testing.T) {
	t.Parallel()
	s, workers := startCluster(t).newSite(t, 3, shortTimeout)
	s.fill()
	id, lock := s.stall("2025-02-15")
	ok(t, workers[0].Process.Kill())
	wantError(t, workers[0].Wait(), "killed")
	ok(t, lock.Rollback())

	s.finish(id)
	s.check("2025-02-15")
	wantLines(t, s.column(`SELECT state FROM river_job WHERE errors::text LIKE '%rescued%'`), "completed")
}

func TestPostgresRestart(t *testing.T) {
	t.Parallel()
	c := startCluster(t)
	s, workers := c.newSite(t, 3, shortTimeout)
	s.fill()
	id, _ := s.stall("2025-02-15")
	waited := make(chan error, 1)
	go func() { waited <- s.wait(t.Context(), id) }()
	c.run(t, "pg_ctl", "stop", "-D", "data", "-m", "immediate") // as in a crash
	c.start(t)

	s.finish(id)
	ok(t, <-waited)
	s.check("2025-02-15")
	wantLines(t, s.column(`SELECT count(*) >= 3 FROM river_job WHERE attempt > 1`), "true")

	// The same three processes work on, and stop cleanly when asked.
	id, lock := s.stall("2025-03-15")
	ok(t, lock.Rollback())
	s.finish(id)
	s.check("2025-03-15")
	for _, w := range workers {
		ok(t, w.Process.Signal(syscall.SIGTERM))
		ok(t, w.Wait())
	}
}

func runsWaitForEdit(s *site) {
	s.put("a", monthly)
	s.bill("2025-02-15")
	edit := s.hold(upsert, "a", s.note("a", canceled))
	first, second := s.start("2025-03-01", 5), s.start("2025-04-01", 5)
	s.await(countWaiting, "2")
	ok(s, edit.Commit())
	wantLines(s, s.finish(first, second), cancelEntries...)
	s.checkCorrected("2025-04-01")
}

func editBetweenRuns(s *site) {
	s.put("a", monthly)
	s.bill("2025-02-15")
	s.put("a", canceled)

	// The first run has worked out its corrections when the cancel is taken back.
	lock := s.hold(`LOCK ledger IN SHARE MODE`)
	first := s.start("2025-02-15", 5)
	s.await(countWaiting, "1")
	doc, edited := s.note("a", monthly), make(chan error, 1)
	go func() {
		_, err := s.db.ExecContext(s.Context(), upsert, "a", doc)
		edited <- err
	}()
	s.await(countWaiting, "2")
	second := s.start("2025-02-15", 5)
	s.await(countWaiting, "3")
	ok(s, lock.Rollback())
	ok(s, <-edited)

	wantLines(s, s.finish(first), cancelEntries...)
	// The second run may get the row before the edit does, and leave it to the next.
	wantLines(s, append(s.finish(second), s.bill("2025-02-15")...),
		"2025-01-22 correction 11.00 USD a/2025-01-22/credit/1",
		"2025-02-01 correction 34.10 USD a/2025-02-01/2")
	s.checkCorrected("2025-02-15")
}

func usageInMidBatch(s *site) {
	s.put("a", metered)
	s.bill("2025-01-01")

	// A batch waits for a record that is on its way.
	adding := s.hold(insertUsage, s.noteUsage("a", "r1", "calls", "2025-01-10", "600")...)
	id := s.start("2025-02-01", 5)
	s.await(countWaiting, "1")
	ok(s, adding.Commit())
	s.finish(id)
	s.check("2025-02-01")

	// A record waits for a batch that has read the usage, even if its own day is
	// after the next_due that the batch is about to replace.
	lock := s.hold(`LOCK ledger IN SHARE MODE`)
	id = s.start("2025-04-01", 5)
	s.await(countWaiting, "1")
	record, added := s.noteUsage("a", "r2", "calls", "2025-03-10", "300"), make(chan error, 1)
	go func() {
		_, err := s.db.ExecContext(s.Context(), insertUsage, record...)
		added <- err
	}()
	s.await(countWaiting, "2")
	ok(s, lock.Rollback())
	ok(s, <-added)
	s.finish(id)
	wantLines(s, s.bill("2025-04-01"), "2025-04-01 usage 2.20 USD a/2025-03-01/usage")
	s.check("2025-04-01")
}

// The ledger has no foreign key, so it is the batch's lock that keeps the subscription.
func deletedInMidBatch(s *site) {
	s.put("a", monthly)
	lock := s.hold(`LOCK invoices IN SHARE MODE`)
	id, deleted := s.start("2025-01-01", 5), make(chan error, 1)
	s.await(countWaiting, "1")
	go func() {
		_, err := s.db.ExecContext(s.Context(), `DELETE FROM subscriptions`)
		deleted <- err
	}()
	s.await(countWaiting, "2")
	ok(s, lock.Rollback())
	wantError(s, <-deleted, "a has entries")
	s.finish(id)
	s.check("2025-01-01")
}
