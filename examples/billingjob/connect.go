package main

import (
	"context"
	"database/sql"
	"errors"
	"net/url"
	"os"
	"regexp"

	_ "github.com/jackc/pgx/v5/stdlib"
	"github.com/riverqueue/river/riverdriver/riverdatabasesql"
	"github.com/riverqueue/river/riverdriver/riversqlite"
)

var (
	postgresURL      = regexp.MustCompile(`^postgres(ql)?://`)
	postgresSettings = regexp.MustCompile(`^(\s*|\s*\w+\s*=.*\s)(host|hostaddr|port|dbname|user|password|service)\s*=`)
	// Such as mysql://… or Server=…;Database=…
	otherAddress = regexp.MustCompile(`(?i)^\s*([\w+:]{2,}://|(postgres|postgresql|sqlite3?|file):)|^[\w ]+=[^;]*;[\w ]+=|^\s*(host|server|dbname|database)\s*=`)
	semicolons   = regexp.MustCompile(`^[^']*;[\w ]+=`)
)

// isPostgres tells a PostgreSQL server from an SQLite file. No address may pass
// for a new file, where a run would find nothing to bill and succeed. The errors
// leave the name out, as it may hold a password.
func isPostgres(name string) (bool, error) {
	_, err := os.Stat(name)
	isFile := err == nil
	settings := postgresSettings.MatchString(name) && !semicolons.MatchString(name)
	switch {
	case settings && isFile:
		return false, errors.New("it is both PostgreSQL settings and the name of a file; put ./ before it for the file, or move the file away")
	case settings || postgresURL.MatchString(name):
		return true, nil
	case name == "" || otherAddress.MatchString(name) && !isFile:
		return false, errors.New(`want an SQLite file (./NAME is always one), a postgres:// URL or "host=… dbname=…"`)
	}
	return false, nil
}

// open connects to a database, and migrates it.
func open(ctx context.Context, name string) (*database, error) {
	postgres, err := isPostgres(name)
	if err != nil {
		return nil, err
	}
	connect := connectSQLite
	if postgres {
		connect = connectPostgres
	}
	db, err := connect(name)
	if err != nil {
		return nil, err
	}
	if err := db.migrate(ctx); err != nil {
		return nil, errors.Join(err, db.Close())
	}
	return db, nil
}

func connectPostgres(name string) (*database, error) {
	pool, err := sql.Open("pgx", name)
	if err != nil {
		return nil, err
	}
	pool.SetMaxIdleConns(8) // with the default of 2, the queue and the batch keep reconnecting
	return &database{
		DB: pool, driver: riverdatabasesql.New(pool), dialect: "postgres",
		forUpdate: "FOR NO KEY UPDATE", forShare: "FOR SHARE", unnest: "unnest",
		given: givenArrays, byIndex: `SET LOCAL enable_hashjoin = off; SET LOCAL enable_mergejoin = off; SET LOCAL jit = off`,
		migrating: lock{"pgx", name, `SELECT pg_try_advisory_xact_lock(1651076204)`}, // "bill" in ASCII
		running:   lock{"pgx", name, `SELECT pg_try_advisory_xact_lock(1651076205)`},
	}, nil
}

func connectSQLite(name string) (*database, error) {
	// An immediate transaction locks the whole file, so no row needs a lock, and
	// a lock that spans transactions needs a file of its own.
	file := func(suffix string) string { return "file:" + url.PathEscape(name+suffix) + "?_txlock=immediate" }
	pool, err := sql.Open("sqlite", file("")+"&_pragma=busy_timeout(60000)&_pragma=journal_mode(wal)&_pragma=foreign_keys(on)")
	if err != nil {
		return nil, err
	}
	pool.SetMaxOpenConns(1)
	return &database{
		DB: pool, driver: riversqlite.New(pool), dialect: "sqlite", unnest: "json_each", given: givenValues,
		migrating: lock{"sqlite", file("-lock"), `SELECT true`},
		running:   lock{"sqlite", file("-run"), `SELECT true`},
	}, nil
}
