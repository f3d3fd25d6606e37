package main

import (
	"bytes"
	"context"
	"database/sql"
	"fmt"
	"io"
	"maps"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
	"time"

	"github.com/rickb777/date"
	"github.com/shopspring/decimal"

	"github.com/billcycle/billcycle/planfile"
	"github.com/billcycle/billcycle/schedule"
)

const asProgram = "BILLINGJOB_TEST_BATCH_TIMEOUT"

// TestMain lets the test binary stand in for the program, so that other
// processes have the race detector too.
func TestMain(m *testing.M) {
	timeout, err := time.ParseDuration(os.Getenv(asProgram))
	if err != nil {
		m.Run()
		return
	}
	go func() {
		_, _ = io.Copy(io.Discard, os.Stdin)
		os.Exit(3) // the test is gone
	}()
	batchTimeout = timeout
	main()
}

type process struct {
	*exec.Cmd
	stdout, stderr bytes.Buffer
}

func startProgram(t testing.TB, timeout time.Duration, args ...string) *process {
	t.Helper()
	return startBuild(t, must(os.Executable()), timeout, args...)
}

func startBuild(t testing.TB, path string, timeout time.Duration, args ...string) *process {
	t.Helper()
	p := &process{Cmd: exec.Command(path, args...)}
	p.Env = append(os.Environ(), asProgram+"="+timeout.String())
	p.Dir, p.Stdout, p.Stderr = t.TempDir(), &p.stdout, &p.stderr
	must(p.StdinPipe())
	ok(t, p.Start())
	t.Cleanup(func() {
		_ = p.Process.Kill()
		_ = p.Wait()
		if t.Failed() || strings.Contains(p.stderr.String(), "DATA RACE") {
			t.Errorf("%v wrote:\n%s", args, &p.stderr)
		}
	})
	return p
}

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func ok(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func wantError(t testing.TB, err error, text string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), text) {
		t.Errorf("got error %v, want one with %q", err, text)
	}
}

func wantLines(t testing.TB, got []string, want ...string) {
	t.Helper()
	if !slices.Equal(got, want) {
		t.Errorf("got:\n%s\nwant:\n%s", strings.Join(got, "\n"), strings.Join(want, "\n"))
	}
}

func day(text string) date.Date { return must(planfile.ParseDate(text, nil)) }

const testPlans = `[
	{"id": "monthly", "currency": "USD", "interval": "month", "price": "31.00", "tax_percent": "10"},
	{"id": "daily", "currency": "JPY", "interval": "day", "price": "100", "setup_fee": "500"},
	{"id": "weekly", "currency": "EUR", "interval": "week", "timing": "arrears", "price": "7.77",
	 "trials": [{"interval": "day", "frequency": 10}]},
	{"id": "first", "currency": "KWD", "interval": "month", "billing_month_day": 1, "price": "1.234",
	 "length": 2, "end_behavior": "close"},
	{"id": "metered", "currency": "USD", "interval": "month", "price": "10", "tax_percent": "10",
	 "meters": [{"name": "calls", "price": "0.01", "included": 100}, {"name": "disk", "price": "1", "aggregate": "last"}]}
]`

// site is a database, and beside it the test's own record of what is in it.
type site struct {
	testing.TB
	*queue
	name  string
	plans planfile.Plans
	docs  map[string]string
	usage map[string][]schedule.Usage
	// opening is the balance that a subscription had before its first invoice.
	opening map[string]int64
	// uninvoiced is the last run from before there were invoices.
	uninvoiced int
	seen       []row // the ledger at the last check
	// alone is set if there are no worker processes, so that a run must work itself.
	alone bool
}

func newSite(t testing.TB, name string) *site {
	t.Helper()
	db, err := open(t.Context(), name)
	ok(t, err)
	t.Cleanup(func() { _ = db.Close() })
	return &site{
		TB: t, queue: must(newQueue(db, t.Output())), name: name, docs: map[string]string{}, usage: map[string][]schedule.Usage{},
		plans: must(planfile.ReadPlans(strings.NewReader(testPlans))),
	}
}

func folder(plans string, docs ...string) fstest.MapFS {
	return fstest.MapFS{
		"plans/all.json":      {Data: []byte(plans)},
		"subscriptions.jsonl": {Data: []byte(strings.Join(docs, "\n"))},
	}
}

// note records a subscription without storing it.
func (s *site) note(id, fields string) string {
	s.docs[id] = fmt.Sprintf(`{"id": %q, %s}`, id, fields)
	return s.docs[id]
}

func (s *site) load(docs ...string) {
	s.Helper()
	_, err := load(s.Context(), s.db, folder(testPlans, docs...), date.Date{})
	ok(s, err)
}

func (s *site) put(id, fields string) {
	s.Helper()
	s.load(s.note(id, fields))
}

// fill adds subscriptions that start in January 2025, enough for several batches.
// Some have usage, and some a credit that takes more than one invoice to spend.
func (s *site) fill() {
	s.Helper()
	var docs []string
	for i := range 60 {
		plan, events := s.plans[i%5].Plan.ID, ""
		if i%3 == 0 {
			events = `{"on": "2025-01-31", "type": "extra", "amount": "-90"}`
		}
		docs = append(docs, s.note(fmt.Sprint("sub_", i),
			fmt.Sprintf(`"plan": %q, "start": "2025-01-%02d", "quantity": %d, "events": [%s]`, plan, 1+i%31, 1+i%7, events)))
	}
	s.load(docs...)
	for i := 4; i < 60; i += 5 {
		s.use(fmt.Sprint("sub_", i), "r1", "calls", "2025-01-31", fmt.Sprint(100*i))
	}
}

const insertUsage = `INSERT INTO usage (subscription_id, record_id, meter, day, quantity) VALUES ($1, $2, $3, $4, $5)`

// noteUsage notes a record without storing it, and returns the arguments of insertUsage.
func (s *site) noteUsage(id, record, meter, on, quantity string) []any {
	s.usage[id] = append(s.usage[id], schedule.Usage{ID: record, Meter: meter, On: day(on), Quantity: decimal.RequireFromString(quantity)})
	return []any{id, record, meter, on, quantity}
}

func (s *site) use(id, record, meter, on, quantity string) {
	s.Helper()
	s.exec(insertUsage, s.noteUsage(id, record, meter, on, quantity)...)
}

func (s *site) unuse(id, record string) {
	s.Helper()
	s.usage[id] = slices.DeleteFunc(s.usage[id], func(u schedule.Usage) bool { return u.ID == record })
	s.exec(`DELETE FROM usage WHERE subscription_id = $1 AND record_id = $2`, id, record)
}

func (s *site) start(through string, size int) int64 {
	s.Helper()
	id, err := s.startRun(s.Context(), day(through), size)
	ok(s, err)
	return id
}

// finish waits for runs, and returns what they recorded.
func (s *site) finish(ids ...int64) (lines []string) {
	s.Helper()
	ctx, cancel := context.WithTimeout(s.Context(), 3*time.Minute)
	defer cancel()
	for _, id := range ids {
		if s.alone {
			ok(s, must(newQueue(s.db, s.Output())).finishRun(ctx, id))
		} else {
			ok(s, s.wait(ctx, id))
		}
	}
	for _, id := range ids {
		var out strings.Builder
		must(s.conclude(ctx, id, &out))
		lines = append(lines, squeeze(out.String())...)
	}
	return lines
}

func (s *site) bill(through string) []string {
	s.Helper()
	return s.finish(s.start(through, 5))
}

// runThrough is a whole run, as the program makes it.
func (s *site) runThrough(through string) (printed []string, said string) {
	s.Helper()
	var stdout, stderr strings.Builder
	ok(s, run(s.Context(), config{db: s.name, through: day(through), batchSize: 30}, &stdout, &stderr))
	return squeeze(stdout.String()), stderr.String()
}

// squeeze returns the lines of a text, with single spaces.
func squeeze(text string) (lines []string) {
	for l := range strings.Lines(text) {
		lines = append(lines, strings.Join(strings.Fields(l), " "))
	}
	return lines
}

func (s *site) column(text string, args ...any) []string {
	s.Helper()
	all, err := query(s.Context(), s.db, func(rows *sql.Rows) (v string, err error) {
		err = rows.Scan(&v)
		return v, err
	}, text, args...)
	ok(s, err)
	return all
}

func (s *site) exec(text string, args ...any) {
	s.Helper()
	_, err := s.db.ExecContext(s.Context(), text, args...)
	ok(s, err)
}

// wantNoRetries catches a race that only the unique key stopped.
func (s *site) wantNoRetries() {
	s.Helper()
	wantLines(s, s.column(`SELECT CAST(id AS text) FROM river_job WHERE attempt > 1`))
}

type row struct {
	id, key, date, kind, currency string
	net, tax                      int64
}

func (s *site) ledger() []row {
	s.Helper()
	all, err := query(s.Context(), s.db, func(rows *sql.Rows) (r row, err error) {
		err = rows.Scan(&r.id, &r.key, &r.date, &r.kind, &r.currency, &r.net, &r.tax)
		return r, err
	}, `SELECT subscription_id, key, CAST(date AS text), kind, currency, net, tax FROM ledger`)
	ok(s, err)
	return all
}

// charges returns what the library lists, without Reconcile or anything of the job.
func (s *site) charges(through string) (all []row) {
	for id, doc := range s.docs {
		sub := must(planfile.ReadSubscription(strings.NewReader(doc), planfile.Options{FindPlan: s.plans.Find})).Subscription
		sub.Usage = append(sub.Usage, s.usage[id]...)
		for c := range must(schedule.New(sub)).Between(sub.Start, day(through).Add(1)) {
			all = append(all, row{id, c.Key(), c.Date.String(), c.Kind.String(), c.Net.Currency(), c.Net.Minor(), c.Tax.Minor()})
		}
	}
	return all
}

// check requires the ledger to be the schedule, row for row, and its invoices exact.
func (s *site) check(through string) {
	s.Helper()
	s.seen = s.ledger()
	s.wantRows(s.seen, s.charges(through))
	s.checkInvoices()
}

// checkCorrected requires each charge's entries to add up to what the schedule
// says, and every row of the last check to be there still.
func (s *site) checkCorrected(through string) {
	s.Helper()
	ledger := s.ledger()
	for _, r := range s.seen {
		if !slices.Contains(ledger, r) {
			s.Errorf("%v was changed or removed", r)
		}
	}
	s.seen = ledger
	s.wantRows(balances(ledger), balances(s.charges(through)))
	s.checkInvoices()
}

func balances(rows []row) []row {
	sums := map[string]row{}
	for _, r := range rows {
		key := schedule.Entry{Key: r.key}.ChargeKey()
		sums[key] = row{id: r.id, key: key, currency: r.currency, net: sums[key].net + r.net, tax: sums[key].tax + r.tax}
	}
	return slices.DeleteFunc(slices.Collect(maps.Values(sums)), func(r row) bool { return r.net == 0 && r.tax == 0 })
}

func (s *site) wantRows(got, want []row) {
	s.Helper()
	if len(want) == 0 {
		s.Fatal("the schedule is empty, so this checks nothing")
	}
	surplus := map[row]int{}
	for _, r := range got {
		surplus[r]++
	}
	for _, r := range want {
		surplus[r]--
	}
	maps.DeleteFunc(surplus, func(_ row, n int) bool { return n == 0 })
	if len(surplus) > 0 {
		s.Fatalf("rows that the ledger has too many (1) or lacks (-1): %.2000s", fmt.Sprint(surplus))
	}
}
