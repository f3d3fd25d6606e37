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
	release, err := db.migrating.take(ctx, func() {})
	if err != nil {
		return err
	}
	defer release()
	migrator, err := rivermigrate.New(db.driver, nil)
	if err != nil {
		return err
	}
	if _, err := migrator.Migrate(ctx, rivermigrate.DirectionUp, nil); err != nil {
		return err
	}
	return db.transact(ctx, func(tx transaction) error { return applyMigrations(ctx, tx, db.dialect) })
}

func applyMigrations(ctx context.Context, tx transaction, dialect string) error {
	if _, err := tx.ExecContext(ctx, `CREATE TABLE IF NOT EXISTS billing_migrations (version integer PRIMARY KEY)`); err != nil {
		return err
	}
	var version int
	if err := tx.QueryRowContext(ctx, `SELECT count(*) FROM billing_migrations`).Scan(&version); err != nil {
		return err
	}
	files, _ := fs.Glob(migrations, "migrations/"+dialect+"/*.sql") // the pattern is valid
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
