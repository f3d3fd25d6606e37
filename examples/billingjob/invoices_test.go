package main

import (
	"database/sql"
	"encoding/json"
	"fmt"
	"maps"
	"math"
	"testing"

	"github.com/shopspring/decimal"

	"github.com/billcycle/billcycle/pricing"
)

// checkInvoices requires every entry but the opening ones to be on an invoice that adds up, and works
// the balances out afresh from the ledger.
func (s *site) checkInvoices() {
	s.Helper()
	wantLines(s, s.column(`SELECT key FROM ledger AS l WHERE (run_id > $1 AND kind <> 'opening') <> EXISTS (SELECT 1 FROM invoices AS i
		WHERE (i.subscription_id, i.key, i.run_id, i.currency) = (l.subscription_id, l.invoice_key, l.run_id, l.currency))`, s.uninvoiced))

	held := map[string]int64{}
	maps.Copy(held, s.opening)
	_, err := query(s.Context(), s.db, func(rows *sql.Rows) (none struct{}, err error) {
		var id, key, currency, text string
		var net, tax int64
		var got [5]int64
		if err := rows.Scan(&id, &key, &currency, &text, &net, &tax, &got[0], &got[1], &got[2], &got[3], &got[4]); err != nil {
			return none, err
		}
		total := net + tax
		credit := max(min(total, held[id]), 0)
		held[id] = max(held[id]-total, 0)
		if want := [5]int64{net, tax, credit, max(total-credit, 0), held[id]}; got != want {
			s.Errorf("%s has net, tax, credit, due and balance %v; want %v", key, got, want)
		}
		if !detailTotal(text).Equal(must(pricing.NewMoney(total, currency)).Decimal()) {
			s.Errorf("%s has a total of %d, and the detail %s", key, total, text)
		}
		return none, nil
	}, `SELECT i.subscription_id, i.key, i.currency, detail, l.net, l.tax, i.net, i.tax, credit_applied, due, balance
		FROM invoices AS i LEFT JOIN (SELECT invoice_key, sum(net) AS net, sum(tax) AS tax FROM ledger GROUP BY invoice_key) AS l
		ON invoice_key = i.key ORDER BY run_id`)
	ok(s, err)

	stored := map[string]int64{}
	_, err = query(s.Context(), s.db, func(rows *sql.Rows) (id string, err error) {
		var amount int64
		err = rows.Scan(&id, &amount)
		stored[id] = amount
		return id, err
	}, `SELECT subscription_id, amount FROM balances WHERE amount <> 0`)
	ok(s, err)
	maps.DeleteFunc(held, func(_ string, amount int64) bool { return amount == 0 })
	if !maps.Equal(stored, held) {
		s.Errorf("the balances are %v; want %v", stored, held)
	}
}

func detailTotal(text string) (total decimal.Decimal) {
	var d struct {
		Lines []struct{ Amount decimal.Decimal }
		Taxes []struct{ Amount, Included decimal.Decimal }
	}
	must(0, json.Unmarshal([]byte(text), &d))
	for _, l := range d.Lines {
		total = total.Add(l.Amount)
	}
	for _, t := range d.Taxes {
		total = total.Add(t.Amount).Sub(t.Included)
	}
	return total
}

func (s *site) invoices(id string) []string {
	s.Helper()
	return s.column(`SELECT 'total ' || (net + tax) || ' credit ' || credit_applied || ' due ' || due || ' balance ' || balance
		FROM invoices WHERE subscription_id = $1 ORDER BY run_id`, id)
}

func creditIsSpent(s *site) {
	s.put("a", monthly)
	s.put("b", monthly)
	s.opening = map[string]int64{"b": 1000}
	s.exec(`INSERT INTO balances VALUES ('b', 'EUR', 1000)`)
	s.bill("2025-02-01")
	wantLines(s, s.column(`SELECT problem FROM subscriptions WHERE id = 'b'`), "balance is 10.00 EUR; want an amount in USD")
	s.exec(`UPDATE balances SET currency = 'USD'`)

	s.put("a", canceled)
	s.bill("2025-02-01")
	s.bill("2025-02-02") // no entries, so no invoice

	// An extra after the end is billed on its own day.
	const extra = `, {"on": "2025-%s", "type": "extra", "name": "repair", "amount": "30"}`
	s.put("a", canceled[:len(canceled)-1]+fmt.Sprintf(extra+extra+"]", "02-10", "03-05"))
	for _, through := range []string{"2025-02-09", "2025-02-10", "2025-03-05"} {
		s.bill(through)
		s.checkCorrected(through)
	}
	wantLines(s, s.invoices("a"),
		"total 6820 credit 0 due 6820 balance 0",
		"total -4510 credit 0 due 0 balance 4510",
		"total 3300 credit 3300 due 0 balance 1210",
		"total 3300 credit 1210 due 2090 balance 0")
	wantLines(s, s.invoices("b")[:1], "total 6820 credit 1000 due 5820 balance 0")
}

func billingAhead(s *site) {
	const ahead = monthly + `, "offset_days": -8`
	s.put("a", ahead)
	s.bill("2025-01-31")
	wantLines(s, s.bill("2025-02-21"), "2025-02-21 recurring 34.10 USD a/2025-03-01")

	// An event between the bill and its period moves the bill, and changes it.
	s.put("a", ahead+`, "events": [{"on": "2025-02-25", "type": "change", "quantity": 2, "when": "period_end"}]`)
	wantLines(s, s.bill("2025-02-22"), "2025-02-21 correction -34.10 USD a/2025-03-01/1")
	wantLines(s, s.bill("2025-02-25"), "2025-02-25 correction 68.20 USD a/2025-03-01/2")
	wantLines(s, s.bill("2025-03-24"), "2025-03-24 recurring 68.20 USD a/2025-04-01")
	s.checkCorrected("2025-03-24")
	wantLines(s, s.invoices("a")[2:4], "total -3410 credit 0 due 0 balance 3410", "total 6820 credit 3410 due 3410 balance 0")
}

func TestBalanceTooLarge(t *testing.T) {
	t.Parallel()
	s := sqliteSite(t)
	s.put("a", monthly)
	s.bill("2025-02-01")
	s.exec(`INSERT INTO balances VALUES ('a', 'USD', $1)`, int64(math.MaxInt64))
	s.put("a", canceled)
	wantLines(t, s.bill("2025-02-01"))
	wantLines(t, s.column(`SELECT id FROM subscriptions WHERE problem LIKE '%fits a bigint' AND next_due = '1971-01-01'`), "a")
}
