package command

import (
	"path/filepath"
	"runtime"
	"runtime/metrics"
	"strings"
	"testing"

	"github.com/billcycle/billcycle/internal/app/cli"
)

// heapWatcher stands in for the output file, and keeps the largest heap that it sees.
type heapWatcher struct{ peak uint64 }

func (w *heapWatcher) Write(b []byte) (int, error) {
	heap := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}}
	metrics.Read(heap)
	w.peak = max(w.peak, heap[0].Value.Uint64())
	return len(b), nil
}

// BenchmarkRunMemory bills five times the rows of BenchmarkRun. Its baseline sets GOGC to
// Go's default, which turns the command's limit on garbage off.
func BenchmarkRunMemory(b *testing.B) {
	planFile, file := filepath.Join(b.TempDir(), "plans.json"), filepath.Join(b.TempDir(), "portfolio.csv")
	save(b, planFile, []byte(plans))
	save(b, file, portfolio(5**rows))
	for _, c := range []struct{ name, gogc string }{{"billcycle", ""}, {"unlimited", "100"}} {
		b.Run(c.name, func(b *testing.B) {
			b.Setenv("GOGC", c.gogc)
			var heap heapWatcher
			for b.Loop() {
				runtime.GC()
				var stderr strings.Builder
				if cli.Run(b.Context(), []string{"run", file, "--plans", planFile, "--on", "2026-03-01"}, nil, &heap, &stderr) != 0 {
					b.Fatal(&stderr)
				}
			}
			b.ReportMetric(float64(heap.peak>>20), "peak-MiB")
		})
	}
}
