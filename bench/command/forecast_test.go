package command

import (
	"bytes"
	"path/filepath"
	"strings"
	"testing"

	"github.com/billcycle/billcycle/internal/app/cli"
)

// BenchmarkForecast sums twelve months of a portfolio with the command. Its baseline is billed.
func BenchmarkForecast(b *testing.B) {
	planFile := filepath.Join(b.TempDir(), "plans.json")
	save(b, planFile, []byte(strings.Replace(plans, "[", `[{"id": "any", "interval": "month", "price": "15"},`, 1)))
	bench := func(name string, input []byte, year string, flags ...string) {
		b.Run(name, func(b *testing.B) {
			args := append([]string{"forecast", "-", "--plans", planFile, "--from", year + "-01-01", "--format", "csv"}, flags...)
			for b.Loop() {
				var lines lineCounter
				var stderr strings.Builder
				status := cli.Run(b.Context(), args, bytes.NewReader(input), &lines, &stderr)
				if status != 0 || lines < 3*12+1 || strings.Contains(stderr.String(), "warning") {
					b.Fatalf("got %d lines and %s", lines, &stderr)
				}
			}
		})
	}
	raise := func(year string) string { return "--event=" + year + "-03-01 change raise_percent=10 proration=none" }
	named := portfolio(*rows)
	for _, age := range []struct{ prefix, year string }{{"", "2026"}, {"old_", "2126"}} {
		bench(age.prefix+"billed", named, age.year)
		bench(age.prefix+"earned", named, age.year, "--measure=earned")
		bench(age.prefix+"mrr", named, age.year, "--measure=mrr")
		bench(age.prefix+"what_if", named, age.year, raise(age.year))
	}
	bench("what_if_earned", named, "2026", raise("2026"), "--measure=earned")
	bench("what_if_mrr", named, "2026", raise("2026"), "--measure=mrr")
	bench("what_if_plan", named, "2026", "--event=2026-03-01 change plan=any")
	bench("by_plan", named, "2026", "--by=plan")
	for _, own := range []struct {
		prefix string
		prices int
	}{{"own_prices_", 50}, {"all_different_", *rows}} {
		input := priced(*rows, own.prices)
		bench(own.prefix+"billed", input, "2026")
		bench(own.prefix+"what_if", input, "2026", raise("2026"))
	}
}
