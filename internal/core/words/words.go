// Package words has the few pieces of English that every layer's messages need.
package words

import (
	"strconv"
	"strings"

	"github.com/rickb777/date"
)

// Count returns a number with its noun: "1 charge", "2 charges".
func Count[T int | int64](n T, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.FormatInt(int64(n), 10) + " " + noun
}

// Capital puts the first letter of one of our own words in upper case.
func Capital(word string) string {
	if word == "" || word[0] < 'a' || word[0] > 'z' {
		return word
	}
	return strings.ToUpper(word[:1]) + word[1:]
}

// Shorten cuts a name from the input to what fits in a sentence.
func Shorten(name string) string {
	const most = 60
	count := 0
	for i := range name {
		if count++; count > most {
			return name[:i] + "…"
		}
	}
	return name
}

// Day returns a date as people write it: "31 Jan 2026".
func Day(d date.Date) string { return d.UTC().Format("2 Jan 2006") }
