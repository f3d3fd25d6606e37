package main

import (
	"fmt"
	"math/rand/v2"
	"strings"

	"github.com/rickb777/date"
)

const metered = `"plan": "metered", "start": "2025-01-01"`

func lateUsage(s *site) {
	s.put("a", metered)
	s.use("a", "z", "disk", "2025-01-20", "7")
	s.use("a", "y", "disk", "2025-01-20", "2.5") // the last of its day
	s.use("a", "x", "disk", "2025-01-19", "9")
	s.bill("2025-01-31")
	wantLines(s, s.bill("2025-02-01"), "2025-02-01 usage 2.75 USD a/2025-01-01/usage", "2025-02-01 recurring 11.00 USD a/2025-02-01")
	s.wantDetailToKeep(2, `{"lines":[`+
		`{"kind":"usage","name":"calls","period_start":"2025-01-01","period_end":"2025-02-01","quantity":"0","included":"100","unit_price":"0.01","amount":"0.00"},`+
		`{"kind":"usage","name":"disk","period_start":"2025-01-01","period_end":"2025-02-01","quantity":"2.5","unit_price":"1","amount":"2.50"},`+
		`{"kind":"item","period_start":"2025-02-01","period_end":"2025-03-01","quantity":"1","unit_price":"10","amount":"10.00"}],`+
		`"taxes":[{"percent":"10","amount":"1.25","included":"0.00"}]}`)
	s.bill("2025-04-01")

	s.use("a", "r1", "calls", "2025-01-31", "600")
	s.use("a", "r2", "calls", "2025-02-01", "200") // in a month that had cost nothing
	wantLines(s, s.bill("2025-04-02"), "2025-02-01 correction 5.50 USD a/2025-01-01/usage/1", "2025-03-01 usage 1.10 USD a/2025-02-01/usage")

	s.exec(`UPDATE usage SET day = '2025-03-15' WHERE record_id = 'r1'`)
	s.usage["a"][3].On = day("2025-03-15")
	wantLines(s, s.bill("2025-04-02"), "2025-02-01 correction -5.50 USD a/2025-01-01/usage/2", "2025-04-01 usage 5.50 USD a/2025-03-01/usage")
	s.unuse("a", "r2")
	wantLines(s, s.bill("2025-04-02"), "2025-03-01 correction -1.10 USD a/2025-02-01/usage/1")
	s.checkCorrected("2025-04-02")
}

// Rows that the library would refuse show how far back a run reads.
func onlyRecentRows(s *site) {
	s.put("a", metered)
	s.use("a", "r1", "calls", "2025-03-10", "600")
	s.bill("2025-04-01")
	s.exec(`INSERT INTO ledger VALUES ('a', 'a/2025-02-28/stray', '2025-04-01', 'setup', 'USD', 1, 0, 0, NULL)`)
	s.exec(insertUsage, "a", "stray", "no such meter", "2025-02-28", "1")
	s.exec(`UPDATE subscriptions SET next_due = '2025-05-01'`)

	wantLines(s, s.bill("2025-05-01"), "2025-05-01 recurring 11.00 USD a/2025-05-01")
	s.use("a", "r2", "calls", "2025-03-20", "100")
	wantLines(s, s.bill("2025-05-01"), "2025-04-01 correction 1.10 USD a/2025-03-01/usage/1")
}

func movedUsageCharge(s *site) {
	s.put("a", metered)
	s.use("a", "r1", "calls", "2025-01-10", "600")
	s.bill("2025-03-20")
	s.put("a", metered+`, "offset_days": 10`) // the entries keep their dates
	wantLines(s, s.bill("2025-03-20"))
	s.use("a", "r2", "calls", "2025-02-05", "300")
	wantLines(s, s.bill("2025-03-20"), "2025-03-11 usage 2.20 USD a/2025-02-01/usage")

	// A charge that was reversed, and costs nothing for now, has its key taken all the same.
	s.put("b", metered+`, "end": "2025-03-10"`)
	s.use("b", "r1", "calls", "2025-03-05", "600")
	s.bill("2025-03-20")
	s.put("b", metered)
	s.unuse("b", "r1")
	s.bill("2025-03-20")
	s.use("b", "r2", "calls", "2025-03-25", "300")
	s.bill("2025-04-01")
	s.checkCorrected("2025-04-01")
}

func badRecords(s *site) {
	s.put("a", metered)
	s.put("b", monthly)
	s.use("a", "r1", "calls", "2025-01-10", "600")
	s.bill("2025-02-01")
	s.exec(insertUsage, "a", "r1", "calls", "2025-01-10", "600")
	wantLines(s, s.column(`SELECT CAST(next_due AS text) FROM subscriptions WHERE id = 'a'`), "2025-03-01")
	inserts := []string{insertUsage, insertUsage + " ON CONFLICT DO NOTHING"}
	if s.db.dialect == "sqlite" {
		inserts = append(inserts, "INSERT OR IGNORE"+insertUsage[6:], "INSERT OR REPLACE"+insertUsage[6:])
	}
	for _, bad := range [][]any{
		{"a", "r1", "calls", "2025-01-10", "601"},
		{"a", "r1", "calls", "2025-01-11", "600"},
		{"a", "r1", "disk", "2025-01-10", "600"},
		{"a", "", "calls", "2025-01-10", "1"},
		{"a", "r2", "calls", "2025-02-30", "1"},
		{"a", "r2", "calls", "1970-01-01", "1"},
		{"a", "r2", "calls", "2025-01-10", "-1"},
		{"a", "r2", "calls", "2025-01-10", "NaN"},
		{"a", "r2", "calls", "2025-01-10", "1,5"},
		{"a", "r2", "calls", "soon", "1"},
		{"a", "r2", "calls", "2025-01-10", -1},
		{"nobody", "r2", "calls", "2025-01-10", "1"},
		{nil, "r2", "calls", "2025-01-10", "1"},
		{"a", nil, "calls", "2025-01-10", "1"},
		{"a", "r2", nil, "2025-01-10", "1"},
		{"a", "r2", "calls", nil, "1"},
		{"a", "r2", "calls", "2025-01-10", nil},
	} {
		for _, statement := range inserts {
			if _, err := s.db.ExecContext(s.Context(), statement, bad...); err == nil {
				s.Errorf("%s did not refuse %v", statement, bad)
			}
		}
	}

	// Only the library knows the meters. The subscription waits until its record is mended.
	s.exec(insertUsage, "a", "r2", "cals", "2025-01-11", "100")
	s.exec(insertUsage, "b", "r3", "calls", "2025-02-11", "100")
	wantLines(s, s.bill("2025-03-01"))
	wantLines(s, s.column(`SELECT id FROM subscriptions WHERE problem LIKE 'usage record "r_": meter is "cal%' ORDER BY id`), "a", "b")
	s.exec(`UPDATE usage SET meter = 'calls' WHERE record_id = 'r2'`)
	s.noteUsage("a", "r2", "calls", "2025-01-11", "100")
	s.unuse("b", "r3")
	s.bill("2025-03-01")
	s.checkCorrected("2025-03-01")
}

func usageAroundTheEnd(s *site) {
	s.put("a", metered+`, "end": "2025-01-20"`)
	s.bill("2025-03-01")
	s.use("a", "r1", "calls", "2025-01-20", "600")
	s.use("a", "r2", "calls", "2025-01-21", "100")
	printed, said := s.runThrough("2025-03-01")
	wantLines(s, printed, "2025-01-20 usage 5.50 USD a/2025-01-01/usage")
	if !strings.Contains(said, "lacks: 1; see usage.ignored") {
		s.Errorf("the run said:\n%s", said)
	}
	const ignored = `SELECT record_id FROM usage WHERE ignored`
	wantLines(s, s.column(ignored), "r2")
	wantLines(s, s.column(`SELECT id FROM subscriptions WHERE next_due IS NOT NULL`))

	s.put("a", metered)
	s.bill("2025-03-01")
	s.checkCorrected("2025-03-01")
	wantLines(s, s.column(ignored))
}

func usageDuringRuns(s *site) {
	const subscriptions = 6
	for i := range subscriptions {
		s.put(fmt.Sprint("sub_", i), metered)
	}
	var records [][]any
	for i := range 60 {
		on := day("2025-01-01").AddDate(0, 0, i*7%120).String()
		records = append(records, s.noteUsage(fmt.Sprint("sub_", i%subscriptions), fmt.Sprint("r", i), "calls", on, "150"))
	}
	for month := range 3 {
		id, added := s.start(date.New(2025, 3, 1).AddDate(0, month, 0).String(), 2), make(chan error, 1)
		go func() {
			var err error
			for i := month * 20; i < month*20+20 && err == nil; i++ {
				_, err = s.db.ExecContext(s.Context(), insertUsage, records[i]...)
			}
			added <- err
		}()
		s.finish(id)
		ok(s, <-added)
	}
	s.bill("2025-05-01")
	s.checkCorrected("2025-05-01")
}

// The job reads a part of the usage and of the ledger, and the check has all of both.
func randomUsage(s *site) {
	const subscriptions = 12
	random := rand.New(rand.NewPCG(3, 4))
	edit := func(id string) { s.exec(upsert, id, s.note(id, randomMetered(random))) }
	someone := func() string { return fmt.Sprint("sub_", random.IntN(subscriptions)) }
	for i := range subscriptions {
		edit(fmt.Sprint("sub_", i))
	}
	today := day("2025-01-20")
	for round := range 12 {
		edit(someone())
		for i := range 12 {
			on := today.AddDate(0, 0, 5-random.IntN(1+random.IntN(60)))
			s.use(someone(), fmt.Sprint(round, "-", i), "calls", on.String(), fmt.Sprint(random.IntN(100)))
		}
		if id := someone(); len(s.usage[id]) > 0 {
			s.unuse(id, s.usage[id][0].ID)
		}
		today = today.AddDate(0, 0, random.IntN(20))
		s.finish(s.start(today.String(), subscriptions))
		s.checkCorrected(today.String())
	}
}

// randomMetered returns the fields of a subscription with a meter of calls.
func randomMetered(random *rand.Rand) string {
	pick := func(choices ...string) string { return choices[random.IntN(len(choices))] }
	plan := func() string {
		return fmt.Sprintf(`{"currency": "USD", "tax_percent": "7", "price": %q, %s, "meters": [{"name": "calls", "price": "0.5", %s}]}`,
			pick("0", "9.99"), pick(`"interval": "week"`, `"interval": "month"`, `"interval": "month", "frequency": 3, "monthly_usage": true`),
			pick(`"included": 60`, `"minimum": "5"`, `"aggregate": "max"`, `"aggregate": "last"`))
	}
	var events []string
	for range random.IntN(4) {
		events = append(events, fmt.Sprintf(`{"on": "%s", "type": %s}`, day("2025-01-01").AddDate(0, 0, random.IntN(120)),
			pick(`"cancel", "when": "now"`, `"pause"`, `"resume"`, `"extra", "amount": "-40"`, `"change", "quantity": 2, "cycle": "restart"`,
				`"change", "proration": "none", "plan": `+plan(), `"change", "settle": "period_end", "plan": `+plan(),
				`"change", "price": "12", "proration": "none"`, `"change", "raise_percent": "5", "settle": "period_end"`+repeats,
				`"extra", "amount": "3", "when": "period_end"`+repeats, `"resume"`+repeats, `"change", "cycle": "restart", "quantity": 3`+repeats)))
	}
	return fmt.Sprintf(`"start": "2025-01-01", "trial_end": %q, "shift": %q, "offset_days": %s, "plan": %s, "events": [%s]`,
		pick("2025-01-01", "2025-01-11"), pick("none", "following"), pick("0", "0", "3", "40"), plan(), strings.Join(events, ","))
}
