package subscriptions

import (
	"strconv"
	"strings"
	"testing"
)

func TestIDSetAgreesWithAMap(t *testing.T) {
	hashes := map[string]func(*idSet, string) uint32{
		"real": (*idSet).hash,
		// Ids that share a hash must still be told apart, also at the table's end.
		"colliding": func(s *idSet, id string) uint32 { return s.hash(id) | 0x00ffffff },
	}
	for name, hash := range hashes {
		set, want := newIDSet(), make(map[string]int)
		for line := 1; line <= 20_000; line++ {
			n := line * 7919 % 9001
			id := strconv.Itoa(n) + strings.Repeat("x", n%700) // enough to fill several blocks
			if want[id] == 0 {
				want[id] = line
			}
			if got, err := set.add(id, hash(set, id), line); got != want[id] || err != nil {
				t.Fatalf("%s: line %d: got %d, %v; want %d", name, line, got, err, want[id])
			}
		}
	}
}
