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
	bench := func(name string, input []byte, flags ...string) {
		b.Run(name, func(b *testing.B) {
			args := append([]string{"forecast", "-", "--plans", planFile, "--from", "2026-01-01", "--format", "csv"}, flags...)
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
	const raise = "--event=2026-03-01 change raise_percent=10 proration=none"
	named := portfolio(*rows)
	fortyYearsOlder := []byte(strings.NewReplacer(",201", ",197", ",202", ",198").Replace(string(named)))
	for _, age := range []struct {
		prefix string
		input  []byte
	}{{"", named}, {"old_", fortyYearsOlder}} {
		bench(age.prefix+"billed", age.input)
		bench(age.prefix+"earned", age.input, "--measure=earned")
		bench(age.prefix+"mrr", age.input, "--measure=mrr")
		bench(age.prefix+"what_if", age.input, raise)
	}
	bench("what_if_earned", named, raise, "--measure=earned")
	bench("what_if_mrr", named, raise, "--measure=mrr")
	bench("what_if_plan", named, "--event=2026-03-01 change plan=any")
	bench("by_plan", named, "--by=plan")
	for _, own := range []struct {
		prefix string
		prices int
	}{{"own_prices_", 50}, {"all_different_", *rows}} {
		input := priced(*rows, own.prices)
		bench(own.prefix+"billed", input)
		bench(own.prefix+"what_if", input, raise)
	}
}
