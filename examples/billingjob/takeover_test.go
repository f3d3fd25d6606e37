package main

import (
	"context"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"slices"
	"strings"
	"testing/fstest"
	"time"

	"github.com/rickb777/date"
)

// takeOver is a whole run with -load, and with -billed-until unless that is empty.
// It returns all that the run said but its last line.
func (s *site) takeOver(billedUntil, through string, portfolio fs.FS) (printed, said []string) {
	s.Helper()
	c := config{db: s.name, portfolio: portfolio, through: day(through), batchSize: 30}
	if billedUntil != "" {
		c.billedUntil = day(billedUntil)
	}
	var stdout, stderr strings.Builder
	ok(s, run(s.Context(), c, &stdout, &stderr))
	said = squeeze(stderr.String())
	return squeeze(stdout.String()), said[:len(said)-1]
}

func with(portfolio fstest.MapFS, name string, lines ...string) fstest.MapFS {
	portfolio[name] = &fstest.MapFile{Data: []byte(strings.Join(lines, "\n"))}
	return portfolio
}

// usageLine notes a record of a's calls, and returns it as a line of usage.jsonl.
func (s *site) usageLine(record, on, quantity string) string {
	return fmt.Sprintf(`{"id": %q, "record_id": %q, "meter": %q, "on": %q, "quantity": %s}`, s.noteUsage("a", record, "calls", on, quantity)...)
}

func openingNote(entries int) string {
	return fmt.Sprint("note: opening entries, which were billed elsewhere and are not to be collected: ", entries)
}

const since2023 = `"start": "2023-01-01", "plan": {"currency": "USD", "interval": "month", "price": "100"}`

func takeoverAndEdit(s *site) {
	printed, said := s.takeOver("2026-03-01", "2026-03-01", folder(testPlans, s.note("a", since2023)))
	wantLines(s, printed, "2026-03-01 recurring 100.00 USD a/2026-03-01")
	wantLines(s, said, openingNote(38))

	s.put("a", since2023+`, "quantity": 1`) // changes no charge
	wantLines(s, s.bill("2026-03-01"))
	s.put("a", since2023+`, "events": [{"on": "2026-02-15", "type": "cancel", "when": "now"}]`)
	wantLines(s, s.bill("2026-03-02"), "2026-02-15 credit -50.00 USD a/2026-02-15/credit", "2026-03-01 correction -100.00 USD a/2026-03-01/1")
	s.put("a", since2023+`, "events": [{"on": "2026-02-01", "type": "change", "price": "110"}]`)
	wantLines(s, s.bill("2026-03-03"),
		"2026-02-01 correction 10.00 USD a/2026-02-01/1",
		"2026-02-15 correction 50.00 USD a/2026-02-15/credit/1",
		"2026-03-01 correction 110.00 USD a/2026-03-01/2")
	s.checkCorrected("2026-03-03")
	wantLines(s, s.invoices("a"),
		"total 10000 credit 0 due 10000 balance 0", "total -15000 credit 0 due 0 balance 15000", "total 17000 credit 15000 due 2000 balance 0")
}

// It is a charge's date that counts, not its period. March was billed on 21 February.
func takeoverBillingAhead(s *site) {
	const ahead = monthly + `, "offset_days": -8`
	printed, _ := s.takeOver("2025-02-25", "2025-03-01", folder(testPlans, s.note("a", ahead), s.note("b", ahead)))
	wantLines(s, printed)
	s.put("b", ahead+`, "end": "2025-03-01"`)
	wantLines(s, s.bill("2025-03-24"), "2025-03-24 recurring 34.10 USD a/2025-04-01", "2025-02-21 correction -34.10 USD b/2025-03-01/1")

	// The day may be ahead of the run, as for a customer who has paid until May.
	printed, _ = s.takeOver("2025-05-01", "2025-03-24", folder(testPlans, s.note("c", monthly)))
	wantLines(s, printed)
	s.put("c", monthly+`, "end": "2025-04-01"`)
	wantLines(s, s.bill("2025-03-25"), "2025-04-01 correction -34.10 USD c/2025-04-01/1")
	s.checkCorrected("2025-03-25")
}

func takeoverInArrears(s *site) {
	const arrears = `"start": "2025-01-01", "plan": {"currency": "USD", "interval": "month", "timing": "arrears", "price": "30"}`
	printed, _ := s.takeOver("2025-03-01", "2025-03-01", folder(testPlans, s.note("a", arrears)))
	wantLines(s, printed, "2025-03-01 recurring 30.00 USD a/2025-02-01")
	printed, _ = s.takeOver("2025-03-15", "2025-03-15", folder(testPlans, s.note("b", arrears)))
	wantLines(s, printed)
	wantLines(s, s.bill("2025-04-01"), "2025-04-01 recurring 30.00 USD a/2025-03-01", "2025-04-01 recurring 30.00 USD b/2025-03-01")

	// With no opening entry at all, a subscription is still taken over only once.
	young := strings.Replace(arrears, "01-01", "03-20", 1)
	s.takeOver("2025-04-01", "2025-04-01", folder(testPlans, s.note("c", young)))
	s.put("c", young+`, "events": [{"on": "2025-03-25", "type": "extra", "amount": "5"}]`)
	wantLines(s, s.bill("2025-04-01"), "2025-03-25 extra 5.00 USD c/2025-03-25/extra")
	s.checkCorrected("2025-04-01")
}

// Each month includes 100 calls.
func takeoverWithUsage(s *site) {
	printed, said := s.takeOver("2025-03-15", "2025-03-15", with(folder(testPlans, s.note("a", metered)), "usage.jsonl",
		s.usageLine("jan", "2025-01-10", "600"), s.usageLine("feb", "2025-02-10", "60"), s.usageLine("mar", "2025-03-10", "300")))
	wantLines(s, printed)
	wantLines(s, said, openingNote(4))

	// The running period is billed whole, with its days before the takeover.
	s.use("a", "r1", "calls", "2025-03-20", "100")
	wantLines(s, s.bill("2025-04-01"), "2025-04-01 usage 3.30 USD a/2025-03-01/usage", "2025-04-01 recurring 11.00 USD a/2025-04-01")

	// A late record costs what it adds to a period that was billed elsewhere.
	s.use("a", "r2", "calls", "2025-01-20", "50")
	s.use("a", "r3", "calls", "2025-02-20", "50")
	wantLines(s, s.bill("2025-04-02"), "2025-02-01 correction 0.55 USD a/2025-01-01/usage/1", "2025-03-01 usage 0.11 USD a/2025-02-01/usage")
	s.checkCorrected("2025-04-02")
}

func takeoverWithoutUsage(s *site) {
	_, said := s.takeOver("2025-03-15", "2025-03-15", folder(testPlans,
		s.note("a", metered), s.note("b", monthly), s.note("c", `"plan": "metered", "start": "2025-03-15"`)))
	wantLines(s, said, `warning: subscription "a": `+warnNoUsage, openingNote(6))
	s.use("a", "r1", "calls", "2025-01-10", "600")
	wantLines(s, s.bill("2025-03-15"), "2025-02-01 usage 5.50 USD a/2025-01-01/usage")
	s.checkCorrected("2025-03-15")
}

// goodwill leaves a credit of 44.00 on 10 February.
const goodwill = monthly + `, "events": [{"on": "2025-02-10", "type": "extra", "amount": "-40"}]`

func takeoverWithCredit(s *site) {
	portfolio := folder(testPlans, s.note("left", goodwill), s.note("refunded", goodwill), s.note("granted", monthly),
		s.note("spent", strings.Replace(goodwill, "02-10", "01-10", 1)))
	_, said := s.takeOver("2025-02-15", "2025-02-15", with(portfolio, "balances.jsonl",
		`{"id": "refunded", "balance": "0.00 USD"}`, `{"id": "granted", "balance": "25.00 USD"}`))
	wantLines(s, said, `warning: subscription "left" (44.00 USD) and 1 more: `+warnCredit, openingNote(11))
	s.opening = map[string]int64{"left": 4400, "granted": 2500, "spent": 990}
	s.checkCorrected("2025-02-15")

	// Credit may be spent in the very run that finds it.
	s.opening["at once"] = 4400
	s.takeOver("2025-03-01", "2025-03-01", folder(testPlans, s.note("at once", goodwill)))
	s.checkCorrected("2025-03-01")
	wantLines(s, s.column(`SELECT subscription_id || ' ' || due FROM invoices ORDER BY subscription_id`),
		"at once 0", "granted 910", "left 0", "refunded 3410", "spent 2420")
}

func takeoverLoadedAgain(s *site) {
	portfolio := folder(testPlans, s.note("a", metered), `{"id": "b", "quantity": -1, `+monthly+`}`)
	with(portfolio, "usage.jsonl", s.usageLine("r1", "2025-01-10", "600"))
	with(portfolio, "balances.jsonl", `{"id": "a", "balance": "5.00 USD"}`)
	s.opening = map[string]int64{"a": 500}
	s.takeOver("2025-03-01", "2025-03-01", portfolio)
	printed, said := s.takeOver("2025-03-01", "2025-03-01", portfolio)
	wantLines(s, printed)
	wantLines(s, said[:1], `note: subscription "a": balances.jsonl is not applied, as a run has billed it`)
	s.checkCorrected("2025-03-01")

	// One that was invalid keeps its day, though the flag is not given again.
	printed, _ = s.takeOver("", "2025-03-01", folder(testPlans, s.note("b", monthly)))
	wantLines(s, printed, "2025-03-01 recurring 34.10 USD b/2025-03-01")

	// A later day hides no charge of those that the job bills.
	printed, said = s.takeOver("2025-04-15", "2025-04-15", folder(testPlans, s.docs["a"], s.docs["b"], s.note("c", monthly)))
	wantLines(s, printed, "2025-04-01 recurring 11.00 USD a/2025-04-01", "2025-04-01 recurring 34.10 USD b/2025-04-01")
	wantLines(s, said, `note: subscription "a" and 1 more: -billed-until is not applied, as a run has billed it`, openingNote(4))
	s.checkCorrected("2025-04-15")
}

func takeoverByColumn(s *site) {
	const insert = `INSERT INTO subscriptions (id, doc, billed_elsewhere_until) VALUES ($1, $2, $3)
		ON CONFLICT (id) DO UPDATE SET doc = excluded.doc, billed_elsewhere_until = excluded.billed_elsewhere_until`
	s.load()
	s.exec(insert, "a", s.note("a", metered), "2025-03-01")
	s.use("a", "r1", "calls", "2025-01-10", "600")
	s.exec(`UPDATE subscriptions SET next_due = '2025-03-01'`) // needless, and must do no harm
	s.exec(`INSERT INTO balances VALUES ('a', 'USD', 500)`)
	s.opening = map[string]int64{"a": 500}
	s.exec(insert, "b", s.note("b", monthly), "2052-03-01")
	wantLines(s, s.bill("2025-03-01"), "2025-03-01 recurring 11.00 USD a/2025-03-01")
	wantLines(s, s.column(`SELECT problem FROM subscriptions WHERE id = 'b'`), "billed_elsewhere_until is 2052-03-01; want at most a year after the run's day")

	s.exec(insert, "a", s.note("a", metered+`, "quantity": 1`), "2025-03-01")
	s.exec(insert, "b", s.docs["b"], "2025-03-01")
	wantLines(s, s.bill("2025-03-01"), "2025-03-01 recurring 34.10 USD b/2025-03-01")
	s.checkCorrected("2025-03-01")

	_, err := s.db.ExecContext(s.Context(), insert, "a", s.docs["a"], "2025-04-01")
	wantError(s, err, "cannot change")
	_, err = s.db.ExecContext(s.Context(), insert, "c", "{}", "1970-01-01")
	wantError(s, err, "billed_elsewhere_until")
}

func takeoverForgotten(s *site) {
	const warning = `warning: subscription "a" (3900.00 USD since 2023-01-01) and 1 more: ` + warnLongPast
	s.load(s.note("a", since2023), s.note("b", since2023), s.note("recent", `"plan": "monthly", "start": "2026-01-15"`),
		s.note("long trial", monthly+`, "trial_end": "2026-03-01"`))

	// At a terminal, Ctrl-C leaves time to give the flag.
	ctx, cancel := context.WithCancel(s.Context())
	defer cancel()
	var said []string
	q := must(newQueue(s.db, onWrite(func(text string) {
		said = append(said, squeeze(text)...)
		cancel()
	})))
	q.grace = time.Hour
	wantError(s, q.runThrough(ctx, day("2026-03-01"), 5, io.Discard), "nothing was billed")
	wantLines(s, said, warning, "billing in 1h0m0s; press Ctrl-C to stop")

	// Elsewhere the run goes on.
	_, said = s.takeOver("2026-03-01", "2026-03-01", folder(testPlans, s.docs["b"]))
	wantLines(s, said, strings.Replace(warning, " and 1 more", "", 1), openingNote(38))
	wantLines(s, s.column(`SELECT due FROM invoices WHERE subscription_id IN ('a', 'b') ORDER BY subscription_id`), "390000", "10000")

	s.put("a", since2023+`, "quantity": 2`) // no longer new
	_, said = s.takeOver("", "2026-03-01", nil)
	wantLines(s, said)
}

// Each subscription has a twin that the job has billed from its start. From
// the takeover on, the two must get the same invoices, whatever happens to them.
func takeoverAtRandom(s *site) {
	const pairs = 15
	random := rand.New(rand.NewPCG(5, 6))
	edit := func(i int) {
		fields := randomMetered(random)
		for _, id := range []string{fmt.Sprint("old_", i), fmt.Sprint("new_", i)} {
			s.exec(upsert, id, s.note(id, fields))
		}
	}
	use := func(round int, today date.Date) {
		for n := range pairs {
			i, on, quantity := random.IntN(pairs), today.AddDate(0, 0, -random.IntN(60)).String(), fmt.Sprint(random.IntN(100))
			s.use(fmt.Sprint("old_", i), fmt.Sprint(round, "-", n), "calls", on, quantity)
			s.use(fmt.Sprint("new_", i), fmt.Sprint(round, "-", n), "calls", on, quantity)
		}
	}
	today := day("2025-03-10")
	for i := range pairs {
		edit(i)
	}
	use(-1, today)
	s.exec(`UPDATE subscriptions SET billed_elsewhere_until = $1 WHERE id LIKE 'new%'`, today.Add(1).String())
	s.finish(s.start(today.String(), 2*pairs))
	wantLines(s, s.column(`SELECT key FROM invoices WHERE key LIKE 'new%'`))
	for round := range 6 {
		edit(random.IntN(pairs))
		use(round, today)
		today = today.AddDate(0, 0, random.IntN(20))
		s.finish(s.start(today.String(), 2*pairs))
	}
	const invoices = `SELECT substr(key, 4) || ' ' || run_id || ' ' || net || ' ' || tax FROM invoices WHERE run_id > 1 AND key LIKE $1`
	old := slices.Sorted(slices.Values(s.column(invoices, "old%")))
	if len(old) < pairs {
		s.Fatalf("only %d invoices, so this checks little", len(old))
	}
	wantLines(s, slices.Sorted(slices.Values(s.column(invoices, "new%"))), old...)
	s.wantRows(balances(s.ledger()), balances(s.charges(today.String())))
}
