// Package bench holds the benchmarks, each beside its baselines, so that speed
// is read as a ratio within one run. docs/performance.md has the figures.
package bench
