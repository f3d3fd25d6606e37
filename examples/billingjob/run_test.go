//go:build unix

package main

import (
	"context"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/riverqueue/river"
)

// runScenarios run on both databases, with no worker but those that they start.
var runScenarios = map[string]func(*site){
	"a mistyped year, interrupted": func(s *site) { mistypedYear(s, os.Interrupt) },
	"a mistyped year, killed":      func(s *site) { mistypedYear(s, os.Kill) },
	"a closed run's batch":         closedRunsBatch,
	"a report that fails":          failedReport,
	"runs take turns":              runsTakeTurns,
	"a failing batch":              failingBatch,
}

func TestSQLiteRuns(t *testing.T) {
	for name, scenario := range runScenarios {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			scenario(sqliteSite(t))
		})
	}
}

// written lists the subscriptions for which a batch has stored anything.
const written = `SELECT subscription_id FROM ledger UNION SELECT subscription_id FROM invoices UNION SELECT subscription_id FROM balances`

// fault makes the batch of sub_9, the last of those of fill, fail until it is mended.
// It fails at its invoices, when its entries have been written.
func (s *site) fault() (mend func()) {
	if s.db.dialect == "postgres" {
		s.exec(`ALTER TABLE invoices ADD CONSTRAINT fault CHECK (subscription_id <> 'sub_9')`)
		return func() { s.exec(`ALTER TABLE invoices DROP CONSTRAINT fault`) }
	}
	s.exec(`CREATE TRIGGER fault BEFORE INSERT ON invoices WHEN NEW.subscription_id = 'sub_9' BEGIN SELECT RAISE(ABORT, 'fault'); END`)
	return func() { s.exec(`DROP TRIGGER fault`) }
}

// wantReported requires every entry of the ledger to have been printed once.
func (s *site) wantReported(printed []string) {
	s.Helper()
	var keys []string
	for _, l := range printed {
		keys = append(keys, l[strings.LastIndex(l, " ")+1:])
	}
	slices.Sort(keys)
	wantLines(s, keys, s.column(`SELECT key FROM ledger ORDER BY key`)...)
}

func mistypedYear(s *site, signal os.Signal) {
	s.fill()
	mend := s.fault()
	p := startProgram(s, time.Minute, "-db", s.name, "-through", "2025-04-01", "-batch", "30")
	s.await(`SELECT count(*) FROM river_job WHERE state = 'completed' OR errors IS NOT NULL`, "2")
	ok(s, p.Process.Signal(signal))
	stopped := p.Wait()
	mend()
	s.exec(`UPDATE river_job SET scheduled_at = created_at`) // its retry is due
	const past = `SELECT count(*) FROM ledger WHERE date > '2025-02-01'`
	before := s.column(past)
	const waiting = `SELECT count(*) FROM river_job WHERE finalized_at IS NULL`
	if signal == os.Interrupt {
		wantError(s, stopped, "exit status 1")
		wantLines(s, s.column(waiting), "0") // so a worker finds nothing either
	} else {
		wantLines(s, s.column(waiting), "1")
	}

	printed, said := s.runThrough("2025-02-01")
	wantLines(s, s.column(past), before...)
	s.wantReported(append(squeeze(p.stdout.String()), printed...))
	if told := strings.Contains(said, "run 1, through 2025-04-01, was cut short"); told != (signal == os.Kill) {
		s.Errorf("after %v, the next run said:\n%s", signal, said)
	}
	s.runThrough("2025-04-01")
	s.check("2025-04-01")
}

// A batch that a worker had taken is beyond the reach of cancelling it in the queue.
func closedRunsBatch(s *site) {
	s.put("a", monthly)
	id := s.start("2026-01-01", 5)
	ok(s, closeRun(s.Context(), s.db, id))
	job := &river.Job[batch]{Args: batch{id, day("2026-01-01"), "a", "a"}}
	wantError(s, (&batchWorker{db: s.db}).Work(s.Context(), job), "its run is closed")
	wantLines(s, s.column(written))
	wantError(s, s.wait(s.Context(), id), "closed by another process")
}

func failedReport(s *site) {
	s.put("a", monthly)
	reader, writer := io.Pipe()
	ok(s, reader.Close())
	wantError(s, s.queue.runThrough(s.Context(), day("2025-01-01"), 5, writer), "left to the next run")
	printed, said := s.runThrough("2025-02-01")
	wantLines(s, printed, "2025-01-01 recurring 34.10 USD a/2025-01-01", "2025-02-01 recurring 34.10 USD a/2025-02-01")
	wantLines(s, squeeze(said), "run 1, through 2025-01-01, was cut short: 1 recorded", "run 2: 1 recorded, 0 invalid")
	printed, _ = s.runThrough("2025-02-01")
	wantLines(s, printed)
	s.check("2025-02-01")
}

func runsTakeTurns(s *site) {
	s.put("a", monthly)
	release := must(s.db.running.take(s.Context(), func() { s.Error("the lock is taken") }))
	defer release()
	s.start("2025-03-01", 5)

	ctx, cancel := context.WithCancel(s.Context())
	defer cancel()
	q := must(newQueue(s.db, onWrite(func(text string) {
		wantLines(s, squeeze(text), "waiting for another run to end")
		cancel()
	})))
	wantError(s, q.runThrough(ctx, day("2025-01-01"), 5, io.Discard), "canceled")
	wantLines(s, s.column(`SELECT state FROM runs`), "open")
}

type onWrite func(string)

func (f onWrite) Write(text []byte) (int, error) {
	f(string(text))
	return len(text), nil
}

// The run must print the error of a batch that another process took, and not only at its end.
func failingBatch(s *site) {
	s.fill()
	mend := s.fault()
	id := s.start("2025-02-01", 30)
	s.exec(`UPDATE river_job SET max_attempts = 2`)
	worker := startProgram(s, time.Minute, "-db", s.name, "-worker", "-through", "2025-01-01")
	var said []string
	q := must(newQueue(s.db, onWrite(func(text string) { said = append(said, text) })))
	wantError(s, q.wait(s.Context(), id), "1 of its batches failed")
	ok(s, worker.Process.Signal(syscall.SIGTERM))
	ok(s, worker.Wait())
	if len(said) != 2 || !strings.Contains(worker.stderr.String(), "ignores -through") {
		s.Fatalf("the run said %q, and the worker %q", said, &worker.stderr)
	}
	for i, text := range said {
		want := fmt.Sprintf(`run 1: batch "sub_36" to "sub_9" failed (attempt %d of 5): `, i+1)
		if !strings.HasPrefix(text, want) || !strings.Contains(text, "fault") || !strings.Contains(worker.stderr.String(), text) {
			s.Errorf("the run said %q; want %q and the reason, from the worker too", text, want)
		}
	}
	wantLines(s, s.column(`SELECT * FROM (`+written+`) AS w WHERE subscription_id = 'sub_9'`))

	mend()
	printed, _ := s.runThrough("2025-02-01")
	s.wantReported(printed)
	s.check("2025-02-01")
}

func closedInMidBatch(s *site) {
	s.fill()
	id, lock := s.stall("2026-01-01")
	ok(s, closeRun(s.Context(), s.db, id))
	ok(s, lock.Rollback())
	s.await(`SELECT DISTINCT state FROM river_job`, "cancelled")
	wantLines(s, s.column(written))
}

func interruptedInMidBatch(s *site) {
	s.fill()
	lock := s.hold(`LOCK subscriptions IN SHARE MODE`)
	p := startProgram(s, time.Minute, "-db", s.name, "-through", "2026-01-01")
	s.await(countWaiting, "1")
	ok(s, p.Process.Signal(os.Interrupt))
	wantError(s, p.Wait(), "exit status 1")
	ok(s, lock.Rollback())
	wantLines(s, squeeze(p.stderr.String())[1:], "run 1: 0 recorded, 0 invalid", // after a warning
		"billingjob: run 1 is unfinished, and the rest is still due: interrupt signal received")
	wantLines(s, s.column(written))
}
