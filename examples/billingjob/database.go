package main

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"net/url"
	"slices"
	"strings"

	_ "github.com/jackc/pgx/v5/stdlib"
	"github.com/riverqueue/river/riverdriver"
	"github.com/riverqueue/river/riverdriver/riverdatabasesql"
	"github.com/riverqueue/river/riverdriver/riversqlite"
	_ "modernc.org/sqlite"
)

// database is SQLite or PostgreSQL. Its fields are all that differs.
type database struct {
	*sql.DB
	driver    riverdriver.Driver[*sql.Tx]
	dialect   string // the folder of its migrations
	forUpdate string // makes a SELECT lock its rows
}

// open connects to a postgres:// URL or an SQLite file, and migrates it.
func open(ctx context.Context, name string) (*database, error) {
	if strings.HasPrefix(name, "postgres://") || strings.HasPrefix(name, "postgresql://") {
		pool, err := sql.Open("pgx", name)
		if err != nil {
			return nil, err
		}
		db := &database{pool, riverdatabasesql.New(pool), "postgres", "FOR NO KEY UPDATE"}
		return db, db.migrate(ctx, pool, `SELECT pg_advisory_xact_lock(1651076204)`) // "bill" in ASCII
	}

	// An immediate transaction locks the whole file, so no row needs a lock.
	const options = "?_txlock=immediate&_pragma=busy_timeout(60000)"
	file := "file:" + url.PathEscape(name)
	pool, err := sql.Open("sqlite", file+options+"&_pragma=journal_mode(wal)&_pragma=foreign_keys(on)")
	if err != nil {
		return nil, err
	}
	pool.SetMaxOpenConns(1)
	// River migrates in several transactions, so the lock around them needs a file of its own.
	lock, err := sql.Open("sqlite", file+"-lock"+options)
	if err != nil {
		return nil, err
	}
	db := &database{pool, riversqlite.New(pool), "sqlite", ""}
	return db, errors.Join(db.migrate(ctx, lock, `SELECT 1`), lock.Close())
}

func (db *database) transact(ctx context.Context, do func(*sql.Tx) error) error {
	tx, err := db.BeginTx(ctx, nil)
	if err != nil {
		return err
	}
	defer func() { _ = tx.Rollback() }()
	if err := do(tx); err != nil {
		return err
	}
	return tx.Commit()
}

// querier is a database or a transaction.
type querier interface {
	QueryContext(ctx context.Context, text string, args ...any) (*sql.Rows, error)
}

// query returns what scan makes of each row.
func query[T any](ctx context.Context, q querier, scan func(*sql.Rows) (T, error), text string, args ...any) ([]T, error) {
	rows, err := q.QueryContext(ctx, text, args...)
	if err != nil {
		return nil, err
	}
	defer func() { _ = rows.Close() }()
	var all []T
	for rows.Next() {
		v, err := scan(rows)
		if err != nil {
			return nil, err
		}
		all = append(all, v)
	}
	return all, rows.Err()
}

// insert runs a statement whose %s stands for a list of rows, a hundred at a time.
func insert(ctx context.Context, tx *sql.Tx, statement string, rows [][]any) error {
	for chunk := range slices.Chunk(rows, 100) {
		var args []any
		var tuples []string
		for _, row := range chunk {
			marks := make([]string, len(row))
			for i := range row {
				marks[i] = fmt.Sprint("$", len(args)+i+1)
			}
			args = append(args, row...)
			tuples = append(tuples, "("+strings.Join(marks, ",")+")")
		}
		if _, err := tx.ExecContext(ctx, fmt.Sprintf(statement, strings.Join(tuples, ",")), args...); err != nil {
			return err
		}
	}
	return nil
}
