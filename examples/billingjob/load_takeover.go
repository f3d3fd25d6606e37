package main

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"io/fs"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/pricing"
)

// loadTakeover stores what another system has left of the subscriptions just
// loaded, and so locked: the day until which it billed them, if that is set, and
// their credit. Those that a run has billed stay as they are, so that a folder
// may be loaded again.
func (tx transaction) loadTakeover(ctx context.Context, folder fs.FS, docs map[string]string, until date.Date, found remarks) error {
	credits, err := readCredits(folder, docs)
	if err != nil || until.IsZero() && len(credits) == 0 {
		return err
	}
	var ids, days, balances [][]any
	for id := range docs {
		ids = append(ids, []any{id})
	}
	err = tx.queryFor(ctx, "subscription text", ids,
		`SELECT id, billed_until, billed_elsewhere_until FROM given CROSS JOIN subscriptions WHERE id = subscription`,
		func(rows *sql.Rows) error {
			var a account
			err := rows.Scan(&a.id, &a.billedUntil, &a.elsewhereUntil)
			billed := a.billedUntil.After(beginning)
			if differs := !until.IsZero() && !until.Equal(a.elsewhereUntil); differs && billed {
				found.add("-billed-until is not applied, as a run has billed it", a.id, "")
			} else if differs {
				days = append(days, []any{a.id, sqlDay(until)})
			}
			if credit, given := credits[a.id]; given && billed {
				found.add("balances.jsonl is not applied, as a run has billed it", a.id, "")
			} else if given {
				balances = append(balances, []any{a.id, credit.Currency(), credit.Minor()})
			}
			return err
		})
	if err != nil {
		return err
	}
	if err := tx.setBalances(ctx, balances); err != nil {
		return err
	}
	return tx.execFor(ctx, "subscription text, day date", days, `UPDATE subscriptions SET billed_elsewhere_until = day FROM given WHERE id = subscription`)
}

// readCredits returns the balances of balances.jsonl by id, if the folder has one.
func readCredits(folder fs.FS, docs map[string]string) (map[string]pricing.Money, error) {
	credits := map[string]pricing.Money{}
	err := eachLine(folder, "balances.jsonl", func(text string) error {
		values, err := readFields(text, "id", "balance")
		if err != nil {
			return err
		}
		id, credit := values[0], pricing.Money{}
		if _, again := credits[id]; again || docs[id] == "" {
			return fmt.Errorf("id is %q; want one from subscriptions.jsonl, once", id)
		}
		if err := credit.UnmarshalText([]byte(values[1])); err != nil || credit.Minor() < 0 || credit.Currency() == "" {
			return fmt.Errorf(`balance is %.40q; want credit with all its decimals and its currency, such as "25.00 USD" or "0.00 USD"`, values[1])
		}
		credits[id] = credit
		return nil
	})
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	return credits, err
}
