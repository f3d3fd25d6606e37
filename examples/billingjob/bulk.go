package main

import (
	"context"
	"database/sql"
	"fmt"
	"slices"
	"strings"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/stdlib"
)

// execFor runs a statement that finds rows in a table named "given", whose
// columns are written as in "id text, since date". SQLite needs a WHERE between
// that table and ON CONFLICT.
func (tx transaction) execFor(ctx context.Context, columns string, rows [][]any, statement string) error {
	for _, with := range tx.db.given(columns, rows) {
		if _, err := tx.ExecContext(ctx, with.text+statement, with.args...); err != nil {
			return err
		}
	}
	return nil
}

// queryFor is like execFor, and calls scan with each row of the answer.
func (tx transaction) queryFor(ctx context.Context, columns string, rows [][]any, statement string, scan func(*sql.Rows) error) error {
	for _, with := range tx.db.given(columns, rows) {
		if err := eachRow(ctx, tx, scan, with.text+statement, with.args...); err != nil {
			return err
		}
	}
	return nil
}

// insert adds rows to a table. It has no ON CONFLICT: a key that comes twice is an error.
func (tx transaction) insert(ctx context.Context, table, columns string, rows [][]any) error {
	if tx.db.dialect == "sqlite" || len(rows) == 0 {
		return tx.execFor(ctx, columns, rows, fmt.Sprintf("INSERT INTO %s (%s) SELECT * FROM given", table, columns))
	}
	return tx.conn.Raw(func(raw any) error {
		conn := raw.(*stdlib.Conn).Conn()
		if conn.PgConn().TxStatus() == 'I' { // rolled back meanwhile, so the rows would commit on their own
			return sql.ErrTxDone
		}
		_, err := conn.CopyFrom(ctx, pgx.Identifier{table}, strings.Split(columns, ", "), pgx.CopyFromRows(rows))
		return err
	})
}

// clause is a WITH that makes the table of some rows.
type clause struct {
	text string
	args []any
}

// givenArrays sends PostgreSQL each column as an array, so that a batch takes
// one statement, with the same text every time.
func givenArrays(columns string, rows [][]any) (clauses []clause) {
	names, types := cutColumns(columns)
	arrays := make([]string, len(types))
	for i := range types {
		arrays[i] = fmt.Sprintf("unnest($%d::%s[])", i+1, types[i])
	}
	text := fmt.Sprintf("WITH given (%s) AS (SELECT %s) ", names, strings.Join(arrays, ", "))
	for chunk := range slices.Chunk(rows, 10000) {
		args := make([]any, len(types))
		for i := range args {
			column := make([]any, len(chunk))
			for j, row := range chunk {
				column[j] = row[i]
			}
			args[i] = column
		}
		clauses = append(clauses, clause{text, args})
	}
	return clauses
}

// givenValues is for SQLite, which has no arrays, and no round trips to save.
func givenValues(columns string, rows [][]any) (clauses []clause) {
	names, types := cutColumns(columns)
	tuple := ",(" + strings.Repeat(",?", len(types))[1:] + ")"
	for chunk := range slices.Chunk(rows, 100) {
		text := fmt.Sprintf("WITH given (%s) AS (VALUES %s) ", names, strings.Repeat(tuple, len(chunk))[1:])
		clauses = append(clauses, clause{text, slices.Concat(chunk...)})
	}
	return clauses
}

func cutColumns(columns string) (names string, types []string) {
	var all []string
	for column := range strings.SplitSeq(columns, ", ") {
		name, sqlType, _ := strings.Cut(column, " ")
		all, types = append(all, name), append(types, sqlType)
	}
	return strings.Join(all, ", "), types
}
