package main

import (
	"io/fs"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/rickb777/date"
)

func TestLoadRefuses(t *testing.T) {
	t.Parallel()
	s := sqliteSite(t)
	for want, portfolio := range map[string]fs.FS{
		"open subscriptions.jsonl":          fstest.MapFS{},
		"subscriptions.jsonl:2: unexpected": folder(testPlans, `{"id": "a"}`, `{"id":`),
		`subscriptions.jsonl:1: id is ""`:   folder(testPlans, `{}`),
		`subscriptions.jsonl:3: id is "a"`:  folder(testPlans, `{"id": "a"}`, ``, `{"id": "a"}`),
		`subscriptions.jsonl:2: id is "7"`:  folder(testPlans, `{"id": "7"}`, `{"id": 7}`),
		"id is true; want text or a number": folder(testPlans, `{"id": true}`),
		"plans/all.json: ":                  folder(`{"interval": "eon", "price": "1"}`, `{"id": "a"}`),
	} {
		_, err := load(t.Context(), s.db, portfolio, date.Date{})
		wantError(t, err, want)
	}
	wantLines(t, s.column(`SELECT id FROM subscriptions UNION SELECT id FROM plans`))
	_, said := s.runThrough("2025-01-01")
	wantLines(t, squeeze(said), "note: the database has no subscriptions; check -db, or pass -load", "run 1: 0 recorded, 0 invalid")
}

func TestLoadUsage(t *testing.T) {
	t.Parallel()
	s := sqliteSite(t)
	s.put("a", metered)
	const good = `{"id": "a", "record_id": 1, "meter": "calls", "on": "2025-01-10", "quantity": 600.50}`
	loadAfterGood := func(old, changed string) error {
		text := good + "\r\n" + strings.Replace(good, old, changed, 1)
		_, err := load(t.Context(), s.db, fstest.MapFS{"usage.jsonl": {Data: []byte(text)}}, date.Date{})
		return err
	}
	for _, bad := range [][3]string{
		{"600.50", "601", "stored with other figures"},
		{"600.50", "-1", "quantity is"},
		{"600.50", "1e999999999", "quantity is"},
		{"600.50", "null", "quantity is missing"},
		{"600.50", `1, "quantity": 2`, "duplicate"},
		{"600.50", `1, "unit": "k"`, `"unit" is no field`},
		{"01-10", "02-30", "on is"},
		{"01-10", "01-10T23:00:00Z", "time zone"},
		{`"a"`, `"b"`, "subscription_id is unknown"},
		{`"record_id": 1,`, "", "record_id is missing"},
	} {
		err := loadAfterGood(bad[0], bad[1])
		wantError(t, err, "usage.jsonl:2: ")
		wantError(t, err, bad[2])
	}
	wantLines(t, s.column(`SELECT quantity FROM usage`))
	ok(t, loadAfterGood("600.50", `"600.5"`))
	wantLines(t, s.column(`SELECT quantity FROM usage`), "600.5")
}

func TestLoadRefusesBalances(t *testing.T) {
	t.Parallel()
	s := sqliteSite(t)
	for line, want := range map[string]string{
		`{"id": "a", "balance": "1.00 USD"}`:  `id is "a"; want one from subscriptions.jsonl, once`,
		`{"id": "c", "balance": "1.00 USD"}`:  `id is "c"`,
		`{"id": "b", "balance": "-1.00 USD"}`: "balance is",
		`{"id": "b", "balance": "1.005 USD"}`: "balance is",
		`{"id": "b", "balance": 25}`:          "balance is",
		`{"id": "b", "balance": 0}`:           "balance is",
		`{"id": "b", "amount": "1.00 USD"}`:   "balance is missing; want id and balance",
	} {
		portfolio := with(folder(testPlans, `{"id": "a"}`, `{"id": "b"}`), "balances.jsonl", `{"id": "a", "balance": "1.00 USD"}`, line)
		_, err := load(t.Context(), s.db, portfolio, day("2025-01-01"))
		wantError(t, err, "balances.jsonl:2: "+want)
	}
	wantLines(t, s.column(`SELECT id FROM subscriptions UNION SELECT subscription_id FROM balances`))
}

func TestLoadNotes(t *testing.T) {
	t.Parallel()
	paypal := strings.ReplaceAll(string(must(sample.ReadFile("sample/plans/paypal.json"))), "\n", "")
	inline := `, "start": "2025-01-31", "plan": ` + paypal + `}`
	portfolio := folder(paypal, `{"id": "b"`+inline, `{"id": "a"`+inline, `{"id": "c", "start": "2025-01-31", "plan": "P-COURSE"}`)
	portfolio["plans/more.jsonl"] = &fstest.MapFile{}
	notes := strings.Join(must(load(t.Context(), sqliteSite(t).db, portfolio, date.Date{})), "\n")
	for _, want := range []string{
		`plan "P-COURSE" EUR: Tax is assumed`,
		`subscription "a" and 1 more: Tax is assumed`,
		"plans/more.jsonl was not read",
	} {
		if strings.Count(notes, want) != 1 {
			t.Errorf("want %q once in:\n%s", want, notes)
		}
	}
}
