package main

import (
	"context"
	"embed"
	"fmt"
	"io/fs"

	"github.com/riverqueue/river/rivermigrate"
)

// A released migration is never edited. To change the schema, add the next
// number to both folders.
//
//go:embed migrations
var migrations embed.FS

// migrate brings River's tables and ours up to date. River uses several
// transactions, so processes that start at once take turns.
func (db *database) migrate(ctx context.Context) error {
	migrator, err := rivermigrate.New(db.driver, nil)
	if err != nil {
		return err
	}
	files, _ := fs.Glob(migrations, "migrations/"+db.dialect+"/*.sql") // the pattern is valid
	if db.isCurrent(ctx, len(migrator.AllVersions()), len(files)) {
		return nil
	}
	release, err := db.migrating.take(ctx, func() {})
	if err != nil {
		return err
	}
	defer release()
	if _, err := migrator.Migrate(ctx, rivermigrate.DirectionUp, nil); err != nil {
		return err
	}
	return db.transact(ctx, func(tx transaction) error { return applyMigrations(ctx, tx, files) })
}

// isCurrent spares most starts the lock. After an error, as with a new database, the migration finds out more.
func (db *database) isCurrent(ctx context.Context, rivers, ours int) bool {
	var current bool
	err := db.QueryRowContext(ctx, `SELECT (SELECT count(*) FROM river_migration WHERE line = 'main') = $1
		AND (SELECT count(*) FROM billing_migrations) = $2`, rivers, ours).Scan(&current)
	return err == nil && current
}

func applyMigrations(ctx context.Context, tx transaction, files []string) error {
	if _, err := tx.ExecContext(ctx, `CREATE TABLE IF NOT EXISTS billing_migrations (version integer PRIMARY KEY)`); err != nil {
		return err
	}
	var version int
	if err := tx.QueryRowContext(ctx, `SELECT count(*) FROM billing_migrations`).Scan(&version); err != nil {
		return err
	}
	if version > len(files) {
		return fmt.Errorf("the schema is version %d, and this program knows only %d; upgrade it", version, len(files))
	}
	for _, file := range files[version:] {
		version++
		text, err := migrations.ReadFile(file)
		if err != nil {
			return err
		}
		if _, err := tx.ExecContext(ctx, fmt.Sprintf("%s\nINSERT INTO billing_migrations VALUES (%d)", text, version)); err != nil {
			return fmt.Errorf("%s: %w", file, err)
		}
	}
	return nil
}
