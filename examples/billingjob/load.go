package main

import (
	"bytes"
	"context"
	"database/sql"
	"encoding/json"
	"fmt"
	"io/fs"
	"maps"
	"slices"
	"strings"

	"github.com/billcycle/billcycle/planfile"
	"github.com/billcycle/billcycle/schedule"
)

// load stands in for the application: it adds a folder's plans, and adds or
// replaces its subscriptions, all or none.
func load(ctx context.Context, db *database, folder fs.FS) error {
	subscriptions, err := subscriptionRows(folder)
	if err != nil {
		return err
	}
	files, _ := fs.Glob(folder, "plans/*.json") // the pattern is valid
	return db.transact(ctx, func(tx *sql.Tx) error {
		for _, file := range files {
			if err := loadPlans(ctx, tx, folder, file); err != nil {
				return fmt.Errorf("%s: %w", file, err)
			}
		}
		return insert(ctx, tx, `INSERT INTO subscriptions (id, doc) VALUES %s
			ON CONFLICT (id) DO UPDATE SET doc = excluded.doc WHERE subscriptions.doc <> excluded.doc`, subscriptions)
	})
}

// subscriptionRows checks only the ids, and leaves the rest to the run. The rows
// are in the order in which batches take their locks.
func subscriptionRows(folder fs.FS) (rows [][]any, err error) {
	text, err := fs.ReadFile(folder, "subscriptions.jsonl")
	if err != nil {
		return nil, err
	}
	docs := map[string]string{}
	for i, doc := range strings.Split(strings.TrimPrefix(string(text), "\uFEFF"), "\n") {
		if doc = strings.TrimSpace(doc); doc == "" {
			continue
		}
		var head struct{ ID string }
		if err := json.Unmarshal([]byte(doc), &head); err != nil {
			return nil, fmt.Errorf("subscriptions.jsonl:%d: %w", i+1, err)
		}
		if head.ID == "" || docs[head.ID] != "" {
			return nil, fmt.Errorf("subscriptions.jsonl:%d: id is %q; want one of its own", i+1, head.ID)
		}
		docs[head.ID] = doc
	}
	for _, id := range slices.Sorted(maps.Keys(docs)) {
		rows = append(rows, []any{id, docs[id]})
	}
	return rows, nil
}

func loadPlans(ctx context.Context, tx *sql.Tx, folder fs.FS, file string) error {
	text, err := fs.ReadFile(folder, file)
	if err != nil {
		return err
	}
	plans, err := planfile.ReadPlans(bytes.NewReader(text))
	if err != nil {
		return err
	}
	for _, p := range plans {
		if err := addPlan(ctx, tx, p.Plan); err != nil {
			return err
		}
	}
	return nil
}

// addPlan stores a plan in billcycle's own JSON, which every later release
// reads to the same charges. It refuses to change one.
func addPlan(ctx context.Context, tx *sql.Tx, plan schedule.Plan) error {
	var doc, old strings.Builder
	if err := planfile.WritePlans(&doc, plan); err != nil {
		return err
	}
	err := insert(ctx, tx, `INSERT INTO plans (id, currency, doc) VALUES %s ON CONFLICT DO NOTHING`, [][]any{{plan.ID, plan.Currency, doc.String()}})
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
