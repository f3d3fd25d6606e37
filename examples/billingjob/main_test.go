package main

import (
	"database/sql"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"
)

func sqliteSite(t *testing.T) *site {
	s := newSite(t, filepath.Join(t.TempDir(), "a #1 100%.db"))
	s.alone = true
	return s
}

var sampleThroughJanuary = []string{
	"2026-01-17 trial 0.00 USD sub_1/2026-01-17",
	"2026-01-31 partial 1.39 USD sub_1/2026-01-31",
	"2026-01-05 trial 0.00 USD sub_2/2026-01-05",
	"2026-01-19 partial 5.03 USD sub_2/2026-01-19",
	"2026-01-31 recurring 49.00 EUR sub_3/2026-01-31",
	"2026-01-31 setup 15.00 EUR sub_3/setup",
}

func TestSample(t *testing.T) {
	t.Parallel()
	p := startProgram(t, time.Minute, "-through", "2026-01-31")
	ok(t, p.Wait())
	wantLines(t, squeeze(p.stdout.String()), sampleThroughJanuary...)
	said := squeeze(p.stderr.String())
	if !strings.HasPrefix(said[0], `note: plan "P-COURSE"`) {
		t.Errorf("the plans' notes are missing: %q", said)
	}
	wantLines(t, slices.DeleteFunc(said, func(l string) bool { return strings.HasPrefix(l, "note: ") }),
		`invalid subscription "sub_5": billing_month_day is 32; want 1 to 31 or last`,
		"run 1: 6 recorded, 1 invalid")
	_, err := os.Stat(filepath.Join(p.Dir, "sample.db"))
	ok(t, err)
}

func TestSampleInvoices(t *testing.T) {
	t.Parallel()
	p := startProgram(t, time.Minute, "-through", "2026-03-01", "-invoices")
	ok(t, p.Wait())
	wantLines(t, slices.DeleteFunc(squeeze(p.stdout.String()), func(l string) bool { return !strings.Contains(l, "sub_6") }),
		"2026-02-01 recurring 20.00 USD sub_6/2026-02-01",
		"2026-03-01 usage 43.00 USD sub_6/2026-02-01/usage",
		"2026-03-01 recurring 20.00 USD sub_6/2026-03-01",
		"2026-03-01 due 83.00 USD sub_6/2026-02-01/invoice total 83.00, credit applied 0.00, balance 0.00")
}

func TestSampleTakenOver(t *testing.T) {
	t.Parallel()
	p := startProgram(t, time.Minute, "-db", "new.db", "-load", must(filepath.Abs("sample")), "-billed-until", "2026-03-01", "-through", "2026-03-01")
	ok(t, p.Wait())
	wantLines(t, squeeze(p.stdout.String()),
		"2026-03-01 recurring 43.20 USD sub_1/2026-03-01",
		"2026-03-01 recurring 60.00 USD sub_2/2026-03-01",
		"2026-03-01 usage 43.00 USD sub_6/2026-02-01/usage",
		"2026-03-01 recurring 20.00 USD sub_6/2026-03-01")
}

// startTogether has four programs migrate, load and bill one empty database.
func startTogether(t *testing.T, name string) {
	var programs []*process
	for range 4 {
		programs = append(programs, startProgram(t, time.Minute,
			"-db", name, "-load", must(filepath.Abs("sample")), "-through", "2026-01-31", "-batch", "1"))
	}
	var printed []string
	for _, p := range programs {
		ok(t, p.Wait())
		printed = append(printed, squeeze(p.stdout.String())...)
	}
	slices.Sort(printed)
	wantLines(t, printed, slices.Sorted(slices.Values(sampleThroughJanuary))...)
}

func TestSQLiteStartTogether(t *testing.T) {
	t.Parallel()
	startTogether(t, filepath.Join(t.TempDir(), "new.db"))
}

func TestFlags(t *testing.T) {
	today := day("2026-03-01")
	c, err := parseFlags(nil, today)
	if err != nil || c.db != "sample.db" || c.portfolio == nil || c.through != today {
		t.Errorf("without flags: %+v, %v", c, err)
	}
	if c, err := parseFlags([]string{"-db", "real.db"}, today); err != nil || c.portfolio != nil {
		t.Errorf("the sample must stay out of a named database: %+v, %v", c, err)
	}
	for args, want := range map[string]string{
		"2026-03-01":                           "unexpected argument",
		"-through 2026-02-30":                  "-through",
		"-through 2062-03-01":                  "at most a year",
		"-db=":                                 "-db: want",
		"-db mysql://h/b":                      "-db: want",
		"-db real.db -billed-until 2026-03-01": "needs -load",
		"-load x -billed-until=":               "-billed-until: ",
		"-load x -billed-until 2026-02-30":     "-billed-until: ",
		"-load x -billed-until 2062-03-01":     "at most a year",
		"-batch 0":                             "want 1 to 10000",
	} {
		_, err := parseFlags(strings.Fields(args), today)
		wantError(t, err, want)
	}
}

func TestSQLiteReplacedSubscription(t *testing.T) {
	t.Parallel()
	s := sqliteSite(t)
	s.put("a", monthly)
	s.bill("2025-02-15")
	const replace = `INSERT OR REPLACE INTO subscriptions (id, doc) VALUES ('a', $1)`
	s.exec(replace, s.note("a", canceled))
	wantLines(t, s.bill("2025-02-15"), cancelEntries...)
	s.exec(replace, s.note("a", monthly)) // its balance stays
	s.bill("2025-03-01")
	s.checkCorrected("2025-03-01")
}

// restore fills an empty database from a dump, and then runs more statements.
// A fixture is never made anew: a later schema gets another beside it.
func restore(t *testing.T, driver, name, dump, more string) {
	old := must(sql.Open(driver, name))
	must(old.Exec(string(must(os.ReadFile(dump))) + more))
	ok(t, old.Close())
}

func TestSQLiteFirstSchema(t *testing.T) {
	t.Parallel()
	for _, more := range []string{"", `REPLACE INTO subscriptions (id, doc) SELECT id, doc FROM subscriptions`} {
		name := filepath.Join(t.TempDir(), "old.db")
		restore(t, "sqlite", name, "testdata/schema1.sql", more)
		firstSchemaBillsOn(newSite(t, name))
	}
}

func firstSchemaBillsOn(s *site) {
	s.alone, s.uninvoiced = true, 3
	s.note("a", canceled)
	s.note("b", `"plan": "weekly", "start": "2025-01-20"`)
	s.checkCorrected("2025-02-15")
	wantLines(s, s.column(`SELECT state FROM runs ORDER BY id`), "reported", "reported", "closed")

	// Run 3 was left in the queue.
	printed, said := s.runThrough("2025-02-19")
	wantLines(s, printed)
	wantLines(s, squeeze(said)[:1], "run 3, through 2025-02-20, was cut short: 0 recorded")
	wantLines(s, s.bill("2025-02-20"), "2025-02-20 recurring 7.77 EUR b/2025-02-13")
	s.put("a", monthly)
	s.put("c", monthly) // was invalid
	s.put("d", metered)
	s.use("d", "r1", "calls", "2025-01-10", "600")
	s.bill("2025-04-01")
	s.checkCorrected("2025-04-01")
	// The 45.10 that a was given back before the upgrade is no credit now, so all that returns is due.
	wantLines(s, s.invoices("a"), "total 11330 credit 0 due 11330 balance 0")
	takesOverBesideTheOld(s)
}

// An upgraded database takes over a new subscription, and none that it has billed.
func takesOverBesideTheOld(s *site) {
	printed, _ := s.takeOver("2025-05-01", "2025-05-01", folder(testPlans, s.docs["a"], s.note("new", monthly)))
	wantLines(s, printed[len(printed)-1:], "2025-05-01 recurring 34.10 USD new/2025-05-01")
	wantLines(s, s.column(`SELECT subscription_id || ' ' || count(*) FROM ledger WHERE kind = 'opening' GROUP BY subscription_id`), "new 4")
	s.checkCorrected("2025-05-01")
}

func TestSQLiteFifthSchema(t *testing.T) {
	t.Parallel()
	name := filepath.Join(t.TempDir(), "old.db")
	restore(t, "sqlite", name, "testdata/schema5.sql", "")
	fifthSchemaBillsOn(newSite(t, name))
}

func fifthSchemaBillsOn(s *site) {
	s.alone = true
	s.note("a", canceled)
	s.note("m", metered)
	s.noteUsage("m", "r1", "calls", "2025-01-10", "600")
	s.noteUsage("m", "r2", "disk", "2025-02-03", "2.5")
	s.noteUsage("m", "r3", "calls", "2025-01-20", "50") // came after the last run
	s.checkInvoices()

	s.put("a", monthly)
	s.use("m", "r4", "disk", "2025-02-03", "1.5")
	s.bill("2025-03-01")
	s.checkCorrected("2025-03-01")
	wantLines(s, s.invoices("a")[2:], "total 7920 credit 4510 due 3410 balance 0")
	wantLines(s, s.invoices("m")[1:], "total 1320 credit 0 due 1320 balance 0")
	takesOverBesideTheOld(s)
}

func TestNewerSchemaIsRefused(t *testing.T) {
	t.Parallel()
	s := sqliteSite(t)
	s.exec(`INSERT INTO billing_migrations SELECT max(version) + 1 FROM billing_migrations`)
	_, err := open(t.Context(), s.name)
	wantError(t, err, "upgrade")
}

func TestBothDialectsHaveEveryMigration(t *testing.T) {
	names := func(dialect string) (all []string) {
		for _, file := range must(fs.Glob(migrations, "migrations/"+dialect+"/*")) {
			all = append(all, path.Base(file))
		}
		return all
	}
	wantLines(t, names("sqlite"), names("postgres")...)
}
