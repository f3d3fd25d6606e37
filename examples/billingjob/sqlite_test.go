package main

import (
	"database/sql"
	"fmt"
	"net/url"
	"testing"
	"time"
)

func TestSQLiteConflictClausesLoseNothing(t *testing.T) {
	t.Parallel()
	s := sqliteSite(t)
	s.put("a", metered)
	s.use("a", "r1", "calls", "2025-01-10", "600")
	s.use("a", "r2", "calls", "2025-01-11", "600")
	s.exec(`INSERT INTO balances VALUES ('a', 'USD', 100)`)
	for statement, want := range map[string]string{
		`REPLACE INTO usage VALUES ('a', 'r1', 'calls', '2025-01-10', '1', 0, NULL)`:                       "other figures",
		`REPLACE INTO usage VALUES ('a', 'r3', 'calls', '2025-01-10', '1', 0, 1)`:                          "seq is taken",
		`UPDATE OR REPLACE usage SET record_id = 'r1'`:                                                     "keeps its ids",
		`INSERT OR IGNORE INTO usage VALUES ('a', 'r3', 'calls', '2025-02-30', '1', 0, NULL)`:              "day is invalid",
		`INSERT OR IGNORE INTO usage VALUES ('a', 'r3', 'calls', '2025-01-10', -1, 0, NULL)`:               "quantity is invalid",
		`INSERT OR IGNORE INTO usage VALUES ('a', 'r3', 'calls', '2025-01-10', 1, NULL, NULL)`:             "leave them out",
		`INSERT OR IGNORE INTO usage VALUES ('a', 'r3', 'calls', '2025-01-10', 1, 0, 0)`:                   "leave them out",
		`UPDATE OR IGNORE usage SET day = '2025-02-30'`:                                                    "day is invalid",
		`UPDATE OR IGNORE usage SET quantity = -1`:                                                         "quantity is invalid",
		`UPDATE OR IGNORE usage SET meter = NULL`:                                                          "meter is missing",
		`INSERT OR IGNORE INTO balances VALUES ('a', 'USD', -1)`:                                           "balance is invalid",
		`UPDATE OR IGNORE balances SET amount = amount - 101`:                                              "balance is invalid",
		`INSERT OR IGNORE INTO subscriptions (id) VALUES ('b')`:                                            "want an id and a doc",
		`UPDATE OR IGNORE subscriptions SET billed_elsewhere_until = '2025-02-30'`:                         "want a date",
		`INSERT OR IGNORE INTO subscriptions (id, doc, billed_elsewhere_until) VALUES ('b', '', '3/1/25')`: "want a date",
		`UPDATE OR IGNORE subscriptions SET doc = NULL`:                                                    "want an id and a doc",
	} {
		_, err := s.db.ExecContext(t.Context(), statement)
		wantError(t, err, want)
	}
	s.exec(`INSERT OR IGNORE INTO usage VALUES ('a', 'r2', 'calls', '2025-01-11', 600, 0, NULL), ('a', 'r3', 'calls', '2025-01-12', 2.5, 0, NULL)`)
	wantLines(t, s.column(`SELECT quantity FROM usage ORDER BY seq`), "600", "600", "2.5")
}

// The application has a connection of its own, as the manual describes it.
func TestSQLiteUsageFromAnotherConnection(t *testing.T) {
	t.Parallel()
	s := sqliteSite(t)
	s.fill()
	connect := func(timeout int) *sql.DB {
		app := must(sql.Open("sqlite", fmt.Sprintf("file:%s?_pragma=busy_timeout(%d)", url.PathEscape(s.name), timeout)))
		t.Cleanup(func() { _ = app.Close() })
		return app
	}
	batch := must(s.db.BeginTx(t.Context(), nil))
	_, err := connect(0).Exec("INSERT OR IGNORE"+insertUsage[6:], "sub_4", "r2", "calls", "2025-02-10", "1")
	wantError(t, err, "database is locked")
	ok(t, batch.Rollback())

	app, p := connect(60000), startProgram(t, time.Minute, "-db", s.name, "-through", "2025-03-31", "-batch", "1")
	ended := make(chan error, 1)
	go func() { ended <- p.Wait() }()
	for i := 0; len(ended) == 0; i++ {
		_, err := app.Exec(insertUsage, s.noteUsage("sub_4", fmt.Sprint("during", i), "calls", "2025-02-10", "1")...)
		ok(t, err)
		time.Sleep(5 * time.Millisecond)
	}
	ok(t, <-ended)
	s.bill("2025-03-31")
	s.checkCorrected("2025-03-31")
}
