package main

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/rickb777/date"
)

// scenarios run on both databases.
var scenarios = map[string]func(*site){
	"a day twice":            dayTwice,
	"two runs at once":       twoRuns,
	"a skipped week":         skippedWeek,
	"an earlier day":         earlierDay,
	"no charge past the day": noChargePastTheDay,
	"numbers as ids":         numbersAsIDs,
	"a backdated cancel":     backdatedCancel,
	"a postponed charge":     postponedCharge,
	"invalid subscriptions":  invalidSubscriptions,
	"random edits":           randomEdits,
	"only what is due":       onlyWhatIsDue,
	"append-only":            appendOnly,
	"a plan does not change": planDoesNotChange,
	"usage during runs":      usageDuringRuns,
}

// loneScenarios do too, but need no worker processes, which are slow to start.
var loneScenarios = map[string]func(*site){
	"late usage":           lateUsage,
	"only recent rows":     onlyRecentRows,
	"a moved usage charge": movedUsageCharge,
	"bad records":          badRecords,
	"usage around the end": usageAroundTheEnd,
	"random usage":         randomUsage,
	"credit":               creditIsSpent,
	"billing ahead":        billingAhead,
	"an invoice's detail":  invoiceDetail,

	"takeover and a backdated edit": takeoverAndEdit,
	"takeover billing ahead":        takeoverBillingAhead,
	"takeover in arrears":           takeoverInArrears,
	"takeover with usage":           takeoverWithUsage,
	"takeover without usage":        takeoverWithoutUsage,
	"takeover with credit":          takeoverWithCredit,
	"takeover loaded again":         takeoverLoadedAgain,
	"takeover by column":            takeoverByColumn,
	"takeover forgotten":            takeoverForgotten,
	"takeover at random":            takeoverAtRandom,
}

const (
	upsert   = `INSERT INTO subscriptions (id, doc) VALUES ($1, $2) ON CONFLICT (id) DO UPDATE SET doc = $2`
	monthly  = `"plan": "monthly", "start": "2025-01-01"`
	canceled = monthly + `, "events": [{"on": "2025-01-22", "type": "cancel", "when": "now"}]`
	repeats  = `, "repeat": {"interval": "day", "frequency": 17, "times": 5}`
)

// cancelEntries are what canceled brings after monthly was billed through February.
var cancelEntries = []string{
	"2025-01-22 credit -11.00 USD a/2025-01-22/credit",
	"2025-02-01 correction -34.10 USD a/2025-02-01/1",
}

func dayTwice(s *site) {
	s.fill()
	s.bill("2025-02-01")
	s.check("2025-02-01")
	wantLines(s, s.bill("2025-02-01"))
	s.check("2025-02-01")
}

func twoRuns(s *site) {
	s.fill()
	recorded := s.finish(s.start("2025-02-10", 20), s.start("2025-02-01", 7), s.start("2025-02-10", 60))
	s.check("2025-02-10")
	if len(recorded) != len(s.seen) {
		s.Errorf("the runs report %d entries, and the ledger has %d", len(recorded), len(s.seen))
	}
}

func skippedWeek(s *site) {
	s.fill()
	for _, through := range []string{"2025-01-26", "2025-01-27", "2025-02-04", "2025-02-05"} {
		s.bill(through)
		s.check(through)
	}
}

func earlierDay(s *site) {
	s.fill()
	s.put("a", monthly)
	s.bill("2025-03-01")
	wantLines(s, s.bill("2025-01-15"))
	s.put("a", monthly+`, "quantity": 1`) // reopens it, and changes no charge
	wantLines(s, s.bill("2025-01-15"))
	s.check("2025-03-01")

	// Money is given back for every day that was billed, whatever day the run is for.
	s.put("a", canceled)
	s.bill("2025-01-15")
	s.checkCorrected("2025-03-01")
}

func noChargePastTheDay(s *site) {
	s.put("a", monthly)
	s.put("b", canceled)
	s.bill("2025-03-01")
	s.put("a", monthly+`, "quantity": 2`)
	s.put("b", monthly+`, "events": [{"on": "2025-02-15", "type": "cancel", "when": "now"}]`)
	wantLines(s, s.bill("2025-01-31"),
		"2025-01-01 correction 34.10 USD a/2025-01-01/1",
		"2025-01-22 correction 11.00 USD b/2025-01-22/credit/1")
	wantLines(s, s.bill("2025-02-01"),
		"2025-02-01 correction 34.10 USD a/2025-02-01/1",
		"2025-02-01 recurring 34.10 USD b/2025-02-01",
		"2025-02-15 credit -17.05 USD b/2025-02-15/credit")
	wantLines(s, s.bill("2025-03-01"), "2025-03-01 correction 34.10 USD a/2025-03-01/1")
	s.checkCorrected("2025-03-01")
	wantLines(s, s.column(`SELECT CAST(next_due AS text) FROM subscriptions WHERE id = 'a'`), "2025-04-01")
}

func numbersAsIDs(s *site) {
	for _, id := range []string{"42", "12345678901234567890123", "1.50", "1e3"} {
		s.docs[id] = `{"id": ` + id + `, ` + monthly + `}`
		s.load(s.docs[id])
	}
	s.bill("2025-01-01")
	s.check("2025-01-01")
}

func backdatedCancel(s *site) {
	s.fill()
	s.put("a", monthly)
	s.bill("2025-02-15")
	s.check("2025-02-15")

	s.put("a", canceled)
	wantLines(s, s.bill("2025-02-15"), cancelEntries...)
	s.checkCorrected("2025-02-15")
	s.bill("2025-03-15")
	s.checkCorrected("2025-03-15")

	// An ended subscription comes back, by an update that knows nothing of the job.
	s.exec(`UPDATE subscriptions SET doc = $1 WHERE id = 'a'`, s.note("a", monthly))
	wantLines(s, s.bill("2025-03-15"),
		"2025-01-22 correction 11.00 USD a/2025-01-22/credit/1",
		"2025-02-01 correction 34.10 USD a/2025-02-01/2",
		"2025-03-01 recurring 34.10 USD a/2025-03-01")
	s.checkCorrected("2025-03-15")
}

func postponedCharge(s *site) {
	s.put("a", monthly)
	s.bill("2025-02-01") // a Saturday
	s.put("a", monthly+`, "shift": "following"`)
	wantLines(s, s.bill("2025-02-01"), "2025-02-01 correction -34.10 USD a/2025-02-01/1")
	wantLines(s, s.bill("2025-02-02"))
	s.checkCorrected("2025-02-02")
	wantLines(s, s.bill("2025-02-03"), "2025-02-03 correction 34.10 USD a/2025-02-01/2")
	s.checkCorrected("2025-02-03")
}

func invalidSubscriptions(s *site) {
	const invalid = `SELECT id FROM subscriptions WHERE problem LIKE $1 ORDER BY id`
	s.fill()
	s.put("a", monthly)
	s.bill("2025-01-01")
	broken := []struct{ id, doc, problem string }{
		{"a", `{"id": "a", "plan": "daily", "start": "2025-01-01"}`, "%want an amount in JPY%"},
		{"sub_10b", `{"id": "sub_10b", "quantity": -1, ` + monthly + `}`, "%quantity%"},
		{"sub_20b", `{"id": "sub_20b", "plan": "gold", "start": "2025-01-01"}`, "%gold%"},
		{"sub_30b", `{"id": "sub_3", ` + monthly + `}`, "%its row%"},
		{"sub_40b", `{"id": `, "%column%"},
	}
	for _, b := range broken {
		s.exec(upsert, b.id, b.doc)
	}
	s.note("a", monthly+`, "end": "2025-02-01"`) // what it was billed stands
	s.bill("2025-02-15")
	s.check("2025-02-15")
	for _, b := range broken {
		wantLines(s, s.column(invalid, b.problem), b.id)
	}

	for _, b := range broken {
		s.put(b.id, monthly)
	}
	s.bill("2025-02-16")
	s.check("2025-02-16")
	wantLines(s, s.column(invalid, "%"))
}

func randomEdits(s *site) {
	random := rand.New(rand.NewPCG(1, 2))
	pick := func(choices ...string) string { return choices[random.IntN(len(choices))] }
	today := day("2025-01-20")
	for range 15 {
		for range 10 {
			var events []string
			for range random.IntN(4) {
				events = append(events, fmt.Sprintf(`{"on": "%s", "when": %q, "type": %s}`,
					day("2025-01-01").AddDate(0, 0, random.IntN(90)), pick("now", "period_end"),
					pick(`"cancel"`, `"pause"`, `"resume"`, `"change", "quantity": 3`, `"change", "quantity": 2, "cycle": "restart"`,
						`"change", "price": "12"`, `"change", "raise_percent": "5"`+repeats, `"extra", "amount": "3"`+repeats, `"pause"`+repeats)))
			}
			id := fmt.Sprint("sub_", random.IntN(25))
			doc := s.note(id, fmt.Sprintf(`"start": "2025-01-01", "shift": %q, "offset_days": %s, "events": [%s],
				"plan": {"currency": "USD", "price": "9.99", "tax_percent": "7", "interval": %q, "timing": %q}`,
				pick("none", "following", "preceding"), pick("0", "0", "-8", "5"), strings.Join(events, ","),
				pick("week", "month"), pick("advance", "arrears")))
			s.exec(upsert, id, doc)
		}
		today = today.AddDate(0, 0, random.IntN(9))
		s.bill(today.String())
		s.checkCorrected(today.String())
	}
}

func onlyWhatIsDue(s *site) {
	s.put("a", monthly)
	s.bill("2025-01-01")
	s.put("a", monthly) // the same text is no edit
	s.bill("2025-01-31")
	wantLines(s, s.column(`SELECT count(*) FROM river_job`), "1")

	// Reconcile would refuse this row, if a renewal read the ledger.
	s.exec(`INSERT INTO ledger VALUES ('a', 'stray', '2025-01-05', 'setup', 'USD', 1, 0, 0, NULL)`)
	wantLines(s, s.bill("2025-02-01"), "2025-02-01 recurring 34.10 USD a/2025-02-01")
}

func appendOnly(s *site) {
	s.put("a", monthly)
	s.bill("2025-02-01")
	refused := map[string]string{
		`UPDATE ledger SET net = 0`:               "append-only",
		`DELETE FROM ledger`:                      "append-only",
		`UPDATE plans SET doc = ''`:               "append-only",
		`DELETE FROM plans`:                       "append-only",
		`INSERT INTO ledger SELECT * FROM ledger`: "duplicate key",
		`UPDATE invoices SET due = 0`:             "append-only",
		`DELETE FROM invoices`:                    "append-only",
	}
	if s.db.dialect == "postgres" {
		refused[`DELETE FROM subscriptions`] = "a has entries"
		refused[`UPDATE subscriptions SET id = 'b'`] = "a has entries"
		refused[`TRUNCATE subscriptions CASCADE`] = "append-only"
		refused[`TRUNCATE ledger`] = "append-only"
		refused[`TRUNCATE invoices`] = "append-only"
		refused[`TRUNCATE usage`] = "append-only"
		refused[`TRUNCATE plans`] = "append-only"
	} else {
		refused[`DELETE FROM subscriptions`] = "constraint"
		refused[`INSERT OR REPLACE INTO ledger SELECT * FROM ledger`] = "append-only"
		refused[`INSERT OR REPLACE INTO invoices SELECT * FROM invoices`] = "append-only"
		refused[`INSERT OR REPLACE INTO plans VALUES ('monthly', 'USD', '')`] = "append-only"
		refused[`REPLACE INTO plans (rowid, id, currency, doc) VALUES (1, 'other', 'USD', '')`] = "append-only"
	}
	refused[`INSERT INTO plans VALUES ('monthly', 'USD', '') ON CONFLICT (id, currency) DO UPDATE SET doc = ''`] = "append-only"
	for statement, want := range refused {
		_, err := s.db.ExecContext(s.Context(), statement)
		wantError(s, err, want)
	}
	s.check("2025-02-01")
}

func planDoesNotChange(s *site) {
	s.put("a", monthly)
	dearer := strings.Replace(testPlans, "31.00", "32.00", 1)
	_, err := load(s.Context(), s.db, folder(dearer, `{"id": "b", `+monthly+`}`), date.Date{})
	wantError(s, err, `plan "monthly" differs`)
	s.bill("2025-02-01")
	s.check("2025-02-01")
}

func TestSQLite(t *testing.T) {
	all := maps.Clone(scenarios)
	maps.Copy(all, loneScenarios)
	for name, scenario := range all {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			s := sqliteSite(t)
			scenario(s)
			s.wantNoRetries()
		})
	}
}
