// Package gen draws plans, subscriptions and events for property tests. What
// it draws is valid by construction, not by asking the engine, so a test
// notices when the engine refuses good input. The exception is the few changes
// whose validity hangs on the whole history: see [Timed]. Draws lean to where
// billing goes wrong: month ends, leap days, period boundaries, exact halves and
// events that share a day.
package gen

import (
	"flag"
	"math/bits"
	"os"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

// Main runs a package's tests from its TestMain, with a fixed seed so that they
// pass or fail alike everywhere. To search further, pass -rapid.seed (0 is a
// random one) and -rapid.checks, or set RAPID_SEED and RAPID_CHECKS.
func Main(m *testing.M) int { return MainChecks(m, 100) }

// MainChecks is [Main] with another default number of cases for each property.
func MainChecks(m *testing.M, checks int) int {
	setDefault("seed", "20260131")
	setDefault("checks", strconv.Itoa(checks))
	setDefault("nofailfile", "true") // the seed is enough to repeat a failure
	return m.Run()
}

// setDefault relies on m.Run parsing the command line afterwards.
func setDefault(name, value string) {
	if _, ok := os.LookupEnv("RAPID_" + strings.ToUpper(name)); ok {
		return
	}
	if err := flag.Set("rapid."+name, value); err != nil {
		panic(err)
	}
}

var coin = rapid.Bool()

// between draws about evenly. Rapid's own integers favor small values so much
// that rare fields would hardly ever meet.
func between(t *rapid.T, lowest, highest int) int {
	n := 0
	for range bits.Len(uint(highest - lowest)) {
		n *= 2
		if coin.Draw(t, "bit") {
			n++
		}
	}
	return lowest + n%(highest-lowest+1)
}

// oneIn is true about once in n draws, and shrinks to false.
func oneIn(t *rapid.T, n int) bool {
	for ; n > 1; n /= 2 {
		if !coin.Draw(t, "chance") {
			return false
		}
	}
	return true
}

func pick[T any](t *rapid.T, choices ...T) T { return choices[between(t, 0, len(choices)-1)] }

// sometimes draws a value about once in n times, and is otherwise its zero.
func sometimes[T any](t *rapid.T, n int, draw func(*rapid.T) T) (value T) {
	if oneIn(t, n) {
		value = draw(t)
	}
	return value
}

// upTo returns a drawing of 1 to n.
func upTo(n int) func(*rapid.T) int {
	return func(t *rapid.T) int { return between(t, 1, n) }
}

// listOf draws 1 to most values.
func listOf[T any](t *rapid.T, most int, draw func(*rapid.T) T) []T {
	list := make([]T, between(t, 1, most))
	for i := range list {
		list[i] = draw(t)
	}
	return list
}
