//go:build unix

package main

import (
	"cmp"
	"database/sql"
	"fmt"
	"os"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/planfile"
	"github.com/billcycle/billcycle/schedule"
)

// benchDays is the number of days of the month on which the subscriptions renew.
const benchDays = 25

var (
	// benchSize is the number of subscriptions, a multiple of 100.
	benchSize = must(strconv.Atoi(cmp.Or(os.Getenv("BILLINGJOB_BENCH_SIZE"), "100000")))
	// benchBaseline is the absolute path of another build of the job, if one is to be compared.
	benchBaseline = os.Getenv("BILLINGJOB_BENCH_BASELINE")
)

func benchDocs(plan string, size, days int) []string {
	docs := make([]string, size)
	for i := range docs {
		docs[i] = fmt.Sprintf(`{"id": "sub_%07d", "plan": %q, "start": "2025-01-%02d", "quantity": %d}`, i, plan, 1+i%days, 1+i%7)
	}
	return docs
}

// build is a program with a database of its own.
type build struct {
	path, url string
	db        *sql.DB
	took      time.Duration
}

// contest has this build and any baseline take turns on one server.
type contest struct {
	*testing.B
	builds []*build
}

// newContest returns builds that have billed docs through a day, and have a worker each.
func newContest(b *testing.B, docs []string, through string) contest {
	server, dir, c := startCluster(b), b.TempDir(), contest{B: b}
	ok(b, os.CopyFS(dir, folder(testPlans, docs...)))
	for _, path := range []string{must(os.Executable()), benchBaseline} {
		if path == "" {
			continue
		}
		url := server.newDatabase(b)
		db := must(sql.Open("pgx", url))
		b.Cleanup(func() { _ = db.Close() })
		startBuild(b, path, time.Minute, "-db", url, "-worker")
		ok(b, startBuild(b, path, time.Minute, "-db", url, "-load", dir, "-through", through).Wait())
		c.builds = append(c.builds, &build{path: path, url: url, db: db})
	}
	c.exec(`VACUUM ANALYZE`)
	return c
}

func (c contest) exec(text string, args ...any) {
	for _, build := range c.builds {
		must(build.db.Exec(text, args...))
	}
}

// run times each program from its start to its exit, with the printing of its entries.
func (c contest) run(through date.Date) {
	for _, build := range c.builds {
		start := time.Now()
		ok(c, startBuild(c, build.path, time.Minute, "-db", build.url, "-through", through.String()).Wait())
		build.took += time.Since(start)
	}
}

// report gives the rates, once it has seen that the timed runs billed a charge of a kind that often.
func (c contest) report(kind string, billed int) {
	for i, build := range c.builds {
		var count int
		ok(c, build.db.QueryRow(`SELECT count(*) FROM ledger WHERE run_id > 1 AND kind = $1`, kind).Scan(&count))
		if count != billed {
			c.Fatalf("%s billed %d; want %d", build.path, count, billed)
		}
		c.ReportMetric(float64(billed)/build.took.Seconds(), []string{"subs/s", "baseline-subs/s"}[i])
	}
	if len(c.builds) > 1 {
		c.ReportMetric(c.builds[1].took.Seconds()/c.builds[0].took.Seconds(), "x-baseline")
	}
	c.ReportMetric(0, "ns/op")
}

// BenchmarkLibrary is the part of a renewal that needs no database.
func BenchmarkLibrary(b *testing.B) {
	docs, options := benchDocs("monthly", benchSize, benchDays), planfile.Options{FindPlan: must(planfile.ReadPlans(strings.NewReader(testPlans))).Find}
	from, until, entries := day("2025-02-01"), day("2025-03-01"), 0
	for b.Loop() {
		for _, doc := range docs {
			s := must(planfile.ReadSubscription(strings.NewReader(doc), options)).Schedule
			entries += len(must(schedule.Reconcile(s, from, until, nil)))
		}
	}
	b.ReportMetric(float64(entries)/b.Elapsed().Seconds(), "subs/s")
}

// BenchmarkAllDue bills a month in each run, so one charge for every subscription.
func BenchmarkAllDue(b *testing.B) {
	c, through := newContest(b, benchDocs("monthly", benchSize, benchDays), "2025-01-31"), date.New(2025, 1, benchDays)
	for b.Loop() {
		through = through.AddDate(0, 1, 0)
		c.run(through)
	}
	c.report("recurring", b.N*benchSize)
	for table, unit := range map[string]string{"ledger": "B/entry", "invoices": "B/invoice"} {
		var size float64
		ok(b, c.builds[0].db.QueryRow(`SELECT pg_total_relation_size($1::text) / count(*) FROM `+table, table).Scan(&size))
		b.ReportMetric(size, unit)
	}
}

// BenchmarkOneDay bills a day in each run, on which one subscription in 25 is due.
// The rate is of those that are due.
func BenchmarkOneDay(b *testing.B) {
	c, n := newContest(b, benchDocs("monthly", benchSize, benchDays), "2025-01-31"), 0
	for b.Loop() {
		c.run(day("2025-02-01").AddDate(0, n/benchDays, n%benchDays))
		n++
	}
	c.report("recurring", n*benchSize/benchDays)
}

// BenchmarkMetered bills a month in each run, for a twentieth as many
// subscriptions, which have a record of usage for every day.
func BenchmarkMetered(b *testing.B) {
	docs := benchDocs("metered", benchSize/20, 1)
	c, month := newContest(b, docs, "2025-01-01"), day("2025-01-01")
	c.exec(`ALTER TABLE usage DISABLE TRIGGER ALL`) // to fill it sooner; a renewal makes every subscription due
	for b.Loop() {
		next := month.AddDate(0, 1, 0)
		c.exec(`INSERT INTO usage (subscription_id, record_id, meter, day, quantity)
			SELECT id, $1::date + n, 'calls', $1::date + n, 50 FROM generate_series(0, $2::date - $1::date - 1) AS n, subscriptions ORDER BY n`,
			month.String(), next.String())
		c.exec(`VACUUM ANALYZE`)
		c.run(next)
		month = next
	}
	c.report("usage", b.N*len(docs))
}
