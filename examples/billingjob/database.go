package main

import (
	"context"
	"database/sql"

	"database/sql/driver"

	"github.com/jackc/pgx/v5/pgtype"
	"github.com/rickb777/date"
	"github.com/riverqueue/river/riverdriver"
)

// database is SQLite or PostgreSQL. Its fields are all that differs.
type database struct {
	*sql.DB
	driver              riverdriver.Driver[*sql.Tx]
	dialect             string                                      // the folder of its migrations
	forUpdate, forShare string                                      // make a SELECT lock its rows
	unnest              string                                      // turns a list into rows
	byIndex             string                                      // has a transaction's joins look each row up, and scan no table
	given               func(columns string, rows [][]any) []clause // see bulk.go
	migrating, running  lock
}

// transaction has its connection at hand, for PostgreSQL's COPY.
type transaction struct {
	*sql.Tx
	conn *sql.Conn
	db   *database
}

func (db *database) transact(ctx context.Context, do func(transaction) error) error {
	return db.transactWith(ctx, nil, do)
}

func (db *database) transactWith(ctx context.Context, options *sql.TxOptions, do func(transaction) error) error {
	conn, err := db.Conn(ctx)
	if err != nil {
		return err
	}
	defer func() { _ = conn.Close() }()
	tx, err := conn.BeginTx(ctx, options)
	if err != nil {
		return err
	}
	defer func() { _ = tx.Rollback() }()
	if err := do(transaction{tx, conn, db}); err != nil {
		return err
	}
	return tx.Commit()
}

// sqlDay is a date as either database takes it. An unset one is NULL.
type sqlDay date.Date

var _ interface {
	driver.Valuer
	pgtype.DateValuer
} = sqlDay{}

func (d sqlDay) Value() (driver.Value, error) {
	if date.Date(d).IsZero() {
		return nil, nil
	}
	return date.Date(d).String(), nil
}

func (d sqlDay) DateValue() (pgtype.Date, error) {
	return pgtype.Date{Time: date.Date(d).UTC(), Valid: !date.Date(d).IsZero()}, nil
}

// querier is a database or a transaction.
type querier interface {
	QueryContext(ctx context.Context, text string, args ...any) (*sql.Rows, error)
}

func eachRow(ctx context.Context, q querier, scan func(*sql.Rows) error, text string, args ...any) error {
	rows, err := q.QueryContext(ctx, text, args...)
	if err != nil {
		return err
	}
	defer func() { _ = rows.Close() }()
	for rows.Next() {
		if err := scan(rows); err != nil {
			return err
		}
	}
	return rows.Err()
}

// query returns what scan makes of each row.
func query[T any](ctx context.Context, q querier, scan func(*sql.Rows) (T, error), text string, args ...any) (all []T, err error) {
	err = eachRow(ctx, q, func(rows *sql.Rows) error {
		v, err := scan(rows)
		all = append(all, v)
		return err
	}, text, args...)
	return all, err
}
