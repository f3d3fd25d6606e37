// Billingjob records and invoices every charge of a portfolio once, in SQLite or
// PostgreSQL. It is an example to copy; read settle.go, batch.go and run.go.
package main

import (
	"cmp"
	"context"
	"embed"
	"errors"
	"flag"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/signal"
	"syscall"
	"time"

	// A subscription may name a time zone, on a machine without zone files.
	_ "time/tzdata"

	"github.com/mattn/go-isatty"
	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/planfile"
)

//go:embed sample
var sample embed.FS

type config struct {
	db           string
	portfolio    fs.FS // nil if there is nothing to load
	through      date.Date
	billedUntil  date.Date // unset unless another system has billed the portfolio
	grace        time.Duration
	batchSize    int
	worker       bool
	invoices     bool
	throughGiven bool
}

func main() {
	c, err := parseFlags(os.Args[1:], date.TodayUTC())
	if err != nil {
		fmt.Fprintln(os.Stderr, "billingjob:", err)
		os.Exit(2)
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop) // a second Ctrl-C kills
	err = run(ctx, c, os.Stdout, os.Stderr)
	stop()
	if err != nil {
		fmt.Fprintln(os.Stderr, "billingjob:", err)
		os.Exit(1)
	}
}

func parseFlags(args []string, today date.Date) (config, error) {
	flags := flag.NewFlagSet("billingjob", flag.ExitOnError)
	db := flags.String("db", "", "SQLite `file`, postgres:// URL or \"host=… dbname=…\" (default: sample.db, with the sample portfolio)")
	folder := flags.String("load", "", "first load plans/*.json, subscriptions.jsonl, usage.jsonl and balances.jsonl from this `folder`")
	through := flags.String("through", today.String(), "the last `day` to bill; unless given, today in UTC")
	billedUntil := flags.String("billed-until", "", "with -load: another system billed the new subscriptions for all that is dated before this `day`")
	size := flags.Int("batch", 1000, "subscriptions in one transaction, up to 10000")
	worker := flags.Bool("worker", false, "start no run; work on the runs of others until stopped")
	invoices := flags.Bool("invoices", false, "print the run's invoices after its entries; they are stored either way")
	_ = flags.Parse(args) // it exits on an error

	given := map[string]bool{}
	flags.Visit(func(f *flag.Flag) { given[f.Name] = true })

	_, badDB := isPostgres(*db)
	day, err := planfile.ParseDate(*through, nil)
	c := config{db: cmp.Or(*db, "sample.db"), through: day, batchSize: *size, worker: *worker, invoices: *invoices, throughGiven: given["through"]}
	switch {
	case flags.NArg() > 0:
		return c, fmt.Errorf("unexpected argument %q; see -help", flags.Arg(0))
	case given["db"] && badDB != nil: // also an unset "$DATABASE_URL"
		return c, fmt.Errorf("-db: %w", badDB)
	case err != nil:
		return c, fmt.Errorf("-through: %w", err)
	case day.After(today.Add(daysAhead)):
		return c, fmt.Errorf("-through is %s; want at most a year from today", day)
	case *size < 1 || *size > 10000:
		return c, fmt.Errorf("-batch is %d; want 1 to 10000", *size)
	case *folder != "":
		c.portfolio = os.DirFS(*folder)
	case *db == "":
		c.portfolio, _ = fs.Sub(sample, "sample") // the name is valid
	}
	if given["billed-until"] {
		c.billedUntil, err = parseBilledUntil(*billedUntil, c, today)
	}
	if (*db != "" || *folder != "") && isatty.IsTerminal(os.Stderr.Fd()) { // nothing is at stake with the sample
		c.grace = 10 * time.Second
	}
	return c, err
}

func parseBilledUntil(text string, c config, today date.Date) (date.Date, error) {
	day, err := planfile.ParseDate(text, nil)
	switch {
	case err != nil:
		return day, fmt.Errorf("-billed-until: %w", err)
	case c.portfolio == nil:
		return day, errors.New("-billed-until needs -load; for rows that you insert, set their billed_elsewhere_until")
	case day.After(today.Min(c.through).Add(daysAhead)):
		return day, fmt.Errorf("-billed-until is %s; want at most a year after today and after -through", day)
	}
	return day, nil
}

func run(ctx context.Context, c config, stdout, stderr io.Writer) error {
	db, err := open(ctx, c.db)
	if err != nil {
		return fmt.Errorf("open the database: %w", err)
	}
	defer func() { _ = db.Close() }()
	q, err := newQueue(db, stderr)
	if err != nil {
		return err
	}
	q.showInvoices, q.grace = c.invoices, c.grace
	if c.portfolio != nil {
		notes, err := load(ctx, db, c.portfolio, c.billedUntil)
		if err != nil {
			return fmt.Errorf("load: %w", err)
		}
		for _, note := range notes {
			q.say("note: %s", note)
		}
	}
	if !c.worker {
		return q.runThrough(ctx, c.through, c.batchSize, stdout)
	}
	if c.throughGiven {
		q.say("note: a worker ignores -through; each batch has the day of its run")
	}
	if c.invoices {
		q.say("note: a worker ignores -invoices; the run prints them")
	}
	return q.work(ctx)
}
