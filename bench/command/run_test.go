package command

import (
	"bytes"
	"encoding/csv"
	"errors"
	"flag"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/billcycle/billcycle/internal/app/cli"
)

var (
	rows = flag.Int("rows", 1_000_000, "subscriptions in BenchmarkRun's portfolio")
	keep = flag.String("keep", "", "a `folder` in which BenchmarkRun leaves its files, to time the command on")
)

// TestMain keeps the inputs small under -short, which only shows that the benchmarks work.
func TestMain(m *testing.M) {
	if flag.Parse(); testing.Short() {
		*rows, *records = 50_000, 50_000
	}
	os.Exit(m.Run())
}

const plans = `[
{"id": "basic", "currency": "USD", "interval": "month", "price": "9.99"},
{"id": "team", "currency": "EUR", "interval": "month", "billing_month_day": 1, "trials": [{"interval": "day", "frequency": 14}], "price": "12.00"},
{"id": "share", "currency": "USD", "interval": "month", "price": {"percent_off": "12.5"}},
{"id": "seats", "currency": "GBP", "interval": "month", "timing": "arrears",
 "price": {"graduated": [{"up_to": 5, "unit": "20"}, {"up_to": 20, "unit": "16"}, {"unit": "12"}]}}
]`

// portfolio returns rows that each have one charge in March 2026.
func portfolio(n int) []byte {
	random := rand.New(rand.NewPCG(1, 2))
	text := []byte("id,plan,start,quantity,base_price,tax_percent\n")
	for i := range n {
		plan, basePrice := []string{"basic", "team", "share", "seats"}[random.IntN(4)], ""
		if plan == "share" {
			basePrice = fmt.Sprintf("%d.%02d", 5+random.IntN(200), random.IntN(100))
		}
		text = fmt.Appendf(text, "sub_%08d,%s,%d-%02d-%02d,%d,%s,%s\n", i, plan,
			2016+random.IntN(10), 1+random.IntN(12), 1+random.IntN(28),
			1+random.IntN(30), basePrice, []string{"", "20", "8.875", "19"}[random.IntN(4)])
	}
	return text
}

// priced returns such rows with their own prices, of which there are so many different ones.
func priced(n, prices int) []byte {
	random := rand.New(rand.NewPCG(1, 2))
	text := []byte("id,start,quantity,price,interval,currency,tax_percent\n")
	for i := range n {
		cents := 500 + i%prices
		text = fmt.Appendf(text, "sub_%08d,%d-%02d-%02d,%d,%d.%02d,month,%s,%s\n", i,
			2016+random.IntN(10), 1+random.IntN(12), 1+random.IntN(28), 1+random.IntN(30), cents/100, cents%100,
			[]string{"USD", "EUR", "GBP"}[random.IntN(3)], []string{"", "20", "8.875", "19"}[random.IntN(4)])
	}
	return text
}

// asJSONLines returns the rows of a portfolio as documents, without their empty cells.
func asJSONLines(table []byte) (text []byte) {
	_, rest, _ := strings.Cut(string(table), "\n")
	for row := range strings.FieldsSeq(rest) {
		cells := strings.Split(row, ",")
		text = fmt.Appendf(text, `{"id":%q,"plan":%q,"start":%q,"quantity":%s`, cells[0], cells[1], cells[2], cells[3])
		for i, key := range []string{"base_price", "tax_percent"} {
			if cell := cells[4+i]; cell != "" {
				text = fmt.Appendf(text, ",%q:%q", key, cell)
			}
		}
		text = append(text, "}\n"...)
	}
	return text
}

// lineCounter stands in for the output file, so that no disk is measured.
type lineCounter int

func (c *lineCounter) Write(b []byte) (int, error) {
	*c += lineCounter(bytes.Count(b, []byte("\n")))
	return len(b), nil
}

// BenchmarkRun bills one month of a portfolio, from CSV to CSV, with the command.
func BenchmarkRun(b *testing.B) {
	input, fewPrices, allPrices, folder := portfolio(*rows), priced(*rows, 50), priced(*rows, *rows), b.TempDir()
	if *keep != "" {
		folder = *keep
		save(b, filepath.Join(folder, "portfolio.csv"), input)
		save(b, filepath.Join(folder, "priced.csv"), allPrices)
	}
	planFile := filepath.Join(folder, "plans.json")
	save(b, planFile, []byte(plans))
	bench := func(name string, input []byte, work func(in io.Reader, out io.Writer) error) {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				var lines lineCounter
				if err := work(bytes.NewReader(input), &lines); err != nil || int(lines) != *rows+1 {
					b.Fatalf("got %d lines and error %v; want %d", lines, err, *rows+1)
				}
			}
		})
	}
	run := func(in io.Reader, out io.Writer) error { return runMarch(b, planFile, in, out) }
	bench("billcycle", input, run)
	bench("json_lines", asJSONLines(input), run)
	bench("own_prices", fewPrices, run)
	bench("all_different", allPrices, run)
	bench("copy", input, copyCSV)
}

func runMarch(b *testing.B, planFile string, in io.Reader, out io.Writer) error {
	var stderr strings.Builder
	if cli.Run(b.Context(), []string{"run", "-", "--plans", planFile, "--from", "2026-03-01", "--until", "2026-04-01"}, in, out, &stderr) != 0 {
		return errors.New(stderr.String())
	}
	return nil
}

func copyCSV(in io.Reader, out io.Writer) error {
	r, w := csv.NewReader(in), csv.NewWriter(out)
	r.ReuseRecord = true
	for {
		record, err := r.Read()
		if errors.Is(err, io.EOF) {
			w.Flush()
			return w.Error()
		}
		if err == nil {
			err = w.Write(record)
		}
		if err != nil {
			return err
		}
	}
}

func save(b *testing.B, name string, content []byte) {
	if err := os.WriteFile(name, content, 0o600); err != nil {
		b.Fatal(err)
	}
}
