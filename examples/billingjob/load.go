package main

import (
	"bytes"
	"context"
	"database/sql"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"path"
	"slices"
	"strings"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/planfile"
	"github.com/billcycle/billcycle/schedule"
)

// load stands in for the application: it adds a folder's plans and usage, and
// adds or replaces its subscriptions, all or none. It returns the readers' notes,
// which the stored plans no longer have. If billedUntil is set, another system
// has billed the new subscriptions until that day.
func load(ctx context.Context, db *database, folder fs.FS, billedUntil date.Date) (notes []string, err error) {
	docs, err := readDocs(folder)
	if err != nil {
		return nil, err
	}
	var rows [][]any
	for _, id := range slices.Sorted(maps.Keys(docs)) { // as batches take their locks
		rows = append(rows, []any{id, docs[id]})
	}
	var plans planfile.Plans
	found := remarks{}
	err = db.transact(ctx, func(tx transaction) error {
		files, _ := fs.Glob(folder, "plans/*") // the pattern is valid
		for _, file := range files {
			more, err := loadPlans(ctx, tx, folder, file)
			if err != nil {
				return fmt.Errorf("%s: %w", file, err)
			}
			notes = append(notes, more...)
		}
		if plans, err = readPlans(ctx, tx); err != nil {
			return err
		}
		err := tx.execFor(ctx, "id text, doc text", rows, `INSERT INTO subscriptions (id, doc) SELECT * FROM given WHERE true
			ON CONFLICT (id) DO UPDATE SET doc = excluded.doc WHERE subscriptions.doc <> excluded.doc`)
		if err != nil {
			return err
		}
		if err := tx.loadTakeover(ctx, folder, docs, billedUntil, found); err != nil {
			return err
		}
		return loadUsage(ctx, tx, folder)
	})
	if err != nil {
		return nil, err
	}
	addSubscriptionNotes(docs, plans, found)
	return append(notes, found.lines()...), nil
}

// readDocs returns the subscriptions by id. It checks only the ids, and leaves the rest to the run.
func readDocs(folder fs.FS) (map[string]string, error) {
	docs := map[string]string{}
	err := eachLine(folder, "subscriptions.jsonl", func(doc string) error {
		var head struct{ ID json.RawMessage }
		if err := json.Unmarshal([]byte(doc), &head); err != nil {
			return err
		}
		id, err := readText("id", head.ID)
		if err == nil && (id == "" || docs[id] != "") {
			err = fmt.Errorf("id is %q; want one of its own", id)
		}
		docs[id] = doc
		return err
	})
	if _, noUsage := fs.Stat(folder, "usage.jsonl"); noUsage == nil && errors.Is(err, fs.ErrNotExist) {
		return docs, nil // usage may come alone
	}
	return docs, err
}

func addSubscriptionNotes(docs map[string]string, plans planfile.Plans, found remarks) {
	for id, doc := range docs {
		// The run names the invalid ones.
		sub, _ := planfile.ReadSubscription(strings.NewReader(doc), planfile.Options{FindPlan: plans.Find})
		for _, note := range sub.Notes {
			found.add(note.Text, id, "")
		}
	}
}

func loadPlans(ctx context.Context, tx transaction, folder fs.FS, file string) (notes []string, err error) {
	if path.Ext(file) != ".json" {
		return []string{file + " was not read; want a name that ends in .json"}, nil
	}
	text, err := fs.ReadFile(folder, file)
	if err != nil {
		return nil, err
	}
	plans, err := planfile.ReadPlans(bytes.NewReader(text))
	if err != nil {
		return nil, err
	}
	for _, p := range plans {
		if err := addPlan(ctx, tx, p.Plan); err != nil {
			return nil, err
		}
		for _, note := range p.Notes {
			name := strings.TrimSpace(fmt.Sprintf("plan %q %s", p.Plan.ID, p.Plan.Currency))
			notes = append(notes, name+": "+note.Text)
		}
	}
	return notes, nil
}

// addPlan stores a plan in billcycle's own JSON, which every later release
// reads to the same charges. It refuses to change one.
func addPlan(ctx context.Context, tx transaction, plan schedule.Plan) error {
	var doc, old strings.Builder
	if err := planfile.WritePlans(&doc, plan); err != nil {
		return err
	}
	// SQLite's guard comes before ON CONFLICT, so a plan that is there must not be offered.
	_, err := tx.ExecContext(ctx, `INSERT INTO plans (id, currency, doc) SELECT $1, $2, $3
		WHERE NOT EXISTS (SELECT 1 FROM plans WHERE id = $1 AND currency = $2) ON CONFLICT DO NOTHING`, plan.ID, plan.Currency, doc.String())
	if err != nil {
		return err
	}
	stored, err := query(ctx, tx, scanPlan, `SELECT doc FROM plans WHERE id = $1 AND currency = $2`, plan.ID, plan.Currency)
	if err != nil {
		return err
	}
	// Written afresh, because another release may have laid the text out otherwise.
	if err := planfile.WritePlans(&old, stored[0].Plan); err != nil {
		return err
	}
	if old.String() != doc.String() {
		return fmt.Errorf("plan %q differs from the stored one; give it a new id, and move subscriptions to it with a change event", plan.ID)
	}
	return nil
}

// readPlans prepares each plan once, for all the subscriptions of a batch.
func readPlans(ctx context.Context, q querier) (planfile.Plans, error) {
	return query(ctx, q, scanPlan, `SELECT doc FROM plans`)
}

func scanPlan(rows *sql.Rows) (planfile.Plan, error) {
	var doc []byte
	if err := rows.Scan(&doc); err != nil {
		return planfile.Plan{}, err
	}
	plans, err := planfile.ReadPlans(bytes.NewReader(doc))
	if err != nil {
		return planfile.Plan{}, fmt.Errorf("a stored plan: %w", err)
	}
	return plans.Find("", "")
}
