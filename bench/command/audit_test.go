package command

import (
	"bytes"
	"fmt"
	"io"
	"math/rand/v2"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/internal/app/cli"
)

// ledger is a portfolio and its records, in no order.
type ledger struct {
	subscriptions, records []byte
	until                  string
}

// monthlyLedger has ten months of n subscriptions. Of a hundred records, one is late, one short and one of nobody.
func monthlyLedger(n int) ledger {
	random := rand.New(rand.NewPCG(1, 2))
	l := ledger{[]byte("id,start,price,interval,currency\n"), []byte("id,date,amount,record_id\n"), "2026-11-01"}
	for i := range n {
		l.subscriptions = fmt.Appendf(l.subscriptions, "sub_%08d,2026-01-%02d,%d.50,month,USD\n", i, 1+i%20, 10+i%50)
	}
	for _, k := range random.Perm(10 * n) {
		i, day, price := k/10, 1+k/10%20, 10+k/10%50
		switch random.IntN(100) {
		case 0:
			day += 5
		case 1:
			price--
		case 2:
			i += n
		}
		l.records = fmt.Appendf(l.records, "sub_%08d,2026-%02d-%02d,%d.50,pay_%09d\n", i, 1+k%10, day, price, k)
	}
	return l
}

// dailyLedger has n records of one daily subscription, all of a wrong amount that is no
// sum of invoices: each goes through every round, with all before it still open.
func dailyLedger(n int) ledger {
	start := date.New(2026, 1, 1)
	l := ledger{[]byte("id,start,price,interval,currency\nd,2026-01-01,2.00,day,USD\n"), []byte("id,date,amount,record_id\n"), start.Add(date.PeriodOfDays(n)).String()}
	for _, k := range rand.New(rand.NewPCG(1, 2)).Perm(n) {
		l.records = fmt.Appendf(l.records, "d,%s,7.00,pay_%09d\n", start.Add(date.PeriodOfDays(k)), k)
	}
	return l
}

// stripeLedger has ten months of n subscriptions as Stripe's invoices, in JSON Lines. One in a hundred has a one-off line.
func stripeLedger(n int) ledger {
	l := monthlyLedger(n)
	l.records = nil
	for k := range 10 * n {
		i, price, oneOff, extra := k/10, 1050+k/10%50*100, "", 0
		start := date.New(2026, time.Month(1+k%10), 1+i%20).UTC()
		if k%100 == 0 {
			oneOff, extra = `{"amount":500,"type":"invoiceitem"},`, 500
		}
		l.records = fmt.Appendf(l.records, `{"id":"in_%09d","object":"invoice","subscription":"sub_%08d","status":"paid","created":%d,"currency":"usd","total":%d,"lines":{"data":[%s`+
			`{"amount":%d,"quantity":1,"type":"subscription","proration":false,"price":{"id":"price_%018[6]d","unit_amount":%[6]d},"period":{"start":%[3]d,"end":%[7]d}}],"has_more":false}}`+"\n",
			k, i, start.Unix(), price+extra, oneOff, price, start.AddDate(0, 1, 0).Unix())
	}
	return l
}

// BenchmarkAudit audits to CSV with the command, at two sizes ten times apart.
func BenchmarkAudit(b *testing.B) {
	folder := b.TempDir()
	if *keep != "" {
		folder = *keep
	}
	for _, c := range []struct {
		name   string
		size   int
		ledger func(int) ledger
	}{{"monthly_tenth", *rows / 100, monthlyLedger}, {"monthly", *rows / 10, monthlyLedger}, {"daily_tenth", *rows / 10, dailyLedger}, {"daily", *rows, dailyLedger}, {"stripe", *rows / 10, stripeLedger}} {
		b.Run(c.name, func(b *testing.B) {
			l, name := c.ledger(c.size), filepath.Join(folder, c.name+".csv")
			save(b, name, l.subscriptions)
			save(b, filepath.Join(folder, c.name+"_billed.csv"), l.records)
			for b.Loop() {
				var lines lineCounter
				var stderr strings.Builder
				status := cli.Run(b.Context(), []string{"audit", name, "--billed", "-", "--until", l.until, "--format", "csv"}, bytes.NewReader(l.records), &lines, &stderr)
				if status != 3 || int(lines) < bytes.Count(l.records, []byte("\n")) {
					b.Fatalf("got %d lines and status %d: %s", lines, status, &stderr)
				}
			}
		})
	}
	b.Run("copy", func(b *testing.B) {
		records := monthlyLedger(*rows / 10).records
		for b.Loop() {
			if err := copyCSV(bytes.NewReader(records), io.Discard); err != nil {
				b.Fatal(err)
			}
		}
	})
}
