package docs_test

import (
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// firstGroups returns the first group of each match, in order of the alphabet.
func firstGroups(pattern, text string) (found []string) {
	for _, m := range regexp.MustCompile(pattern).FindAllStringSubmatch(text, -1) {
		found = append(found, m[1])
	}
	slices.Sort(found)
	return found
}

func TestThePageListsEachCodeOnce(t *testing.T) {
	files, _ := filepath.Glob("../internal/core/code/*.go")
	var source strings.Builder
	for _, name := range files {
		source.WriteString(read(t, name))
	}
	defined := firstGroups(`(?m)^(?:\t|const )\w+ += "(\w+)"`, source.String())
	listed := firstGroups("(?m)^\\| `(\\w+)` \\|", read(t, "codes.md"))
	if !slices.Equal(defined, listed) || len(slices.Compact(listed)) < len(defined) {
		t.Errorf("package code has\n%q\nand codes.md has\n%q", defined, listed)
	}
}
