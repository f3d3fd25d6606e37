package main

import (
	"context"
	"database/sql"
	"fmt"
	"slices"
	"time"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/pricing"
	"github.com/billcycle/billcycle/schedule"
)

// longPast is the age in days from which a new subscription's charge has likely been billed elsewhere.
const longPast = 45

const (
	warnLongPast = "new, and about to be billed for days long past; " +
		"if another system billed those, load with -billed-until DAY, or set billed_elsewhere_until"
	warnCredit = "taken over with the credit that the earlier charges leave; " +
		"if the customer holds another amount, or none, give it in balances.jsonl or the table balances"
	warnNoUsage = "taken over with meters, but no earlier usage; " +
		"give it before this run, as records that come later are billed, even for days billed elsewhere"
)

// warn says what may be a mistake about the subscriptions that a run would bill
// for the first time, and gives a person at a terminal time to stop it.
func (q *queue) warn(ctx context.Context, through date.Date) error {
	found, old := remarks{}, through.Min(date.TodayUTC()).Add(-longPast)
	for last := ""; ; {
		accounts, err := q.db.tryNew(ctx, last, through)
		if err != nil {
			return fmt.Errorf("look at the new subscriptions: %w", err)
		}
		if len(accounts) == 0 {
			break
		}
		for _, a := range accounts {
			if last = a.id; a.problem == nil {
				a.addWarnings(found, old)
			}
		}
	}
	for _, line := range found.lines() {
		q.say("warning: %s", line)
	}
	if len(found) == 0 || q.grace == 0 {
		return nil
	}
	q.say("billing in %s; press Ctrl-C to stop", q.grace)
	select {
	case <-time.After(q.grace):
		return nil
	case <-ctx.Done():
		return fmt.Errorf("nothing was billed: %w", context.Cause(ctx))
	}
}

// tryNew settles the next subscriptions that have no entries yet, and writes nothing.
func (db *database) tryNew(ctx context.Context, after string, through date.Date) (accounts []*account, err error) {
	err = db.transactWith(ctx, &sql.TxOptions{ReadOnly: true}, func(tx transaction) error {
		accounts, err = tx.selectAccounts(ctx, `WHERE next_due = $1 AND id > $2
			AND (SELECT max(key) FROM ledger WHERE subscription_id = id) IS NULL ORDER BY id LIMIT 1000`, sqlDay(beginning), after)
		if err != nil {
			return err
		}
		return tx.settle(ctx, accounts, through)
	})
	return accounts, err
}

// addWarnings is for an account that has just been settled. A charge before old is long past.
func (a *account) addWarnings(found remarks, old date.Date) {
	if !a.takenOver {
		if i := slices.IndexFunc(a.entries, func(e schedule.Entry) bool { return e.Total().Minor() > 0 }); i >= 0 && a.entries[i].Date.Before(old) {
			found.add(warnLongPast, a.id, fmt.Sprintf(" (%s since %s)", a.invoice.Total, a.entries[i].Date))
		}
		return
	}
	if a.balance.assumed {
		credit, _ := pricing.NewMoney(a.balance.amount, a.balance.currency) // it was made of one
		found.add(warnCredit, a.id, fmt.Sprintf(" (%s)", credit))
	}
	eve := a.elsewhereUntil.Add(-1)
	metered := a.schedule.UsageSpan(eve).Contains(eve)
	if metered && !slices.ContainsFunc(a.sub.Usage, func(u schedule.Usage) bool { return u.On.Before(a.elsewhereUntil) }) {
		found.add(warnNoUsage, a.id, "")
	}
}
