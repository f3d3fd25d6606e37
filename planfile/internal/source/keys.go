package source

import (
	"iter"
	"math/bits"
	"slices"

	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/internal/text/input"
	"github.com/billcycle/billcycle/internal/text/jsontree"
)

// mostKeys lets a set of keys be one word.
const mostKeys = 64

// Keys is the names that one sort of object may have, in the order of reading.
type Keys struct {
	names  []string
	always uint64
	// The names that a key could be as it stands: two sets narrow them down sooner than a hash.
	byFirst, byLength [32]uint64
}

// Add appends a name. With always, [Keys.Read] yields it even if it is absent.
func (k *Keys) Add(name string, always bool) {
	i := len(k.names)
	if i == mostKeys || k.Index(name) >= 0 {
		panic("a key twice, or one too many: " + name) // a fault in a table, met as the program starts
	}
	k.names = append(k.names, name)
	k.byFirst[name[0]%32] |= 1 << i
	k.byLength[len(name)%32] |= 1 << i
	if always {
		k.always |= 1 << i
	}
}

// Index returns the place of the name that key spells, or -1.
func (k *Keys) Index(key string) int {
	if key == "" {
		return -1
	}
	for alike := k.byFirst[key[0]%32] & k.byLength[len(key)%32]; alike != 0; alike &= alike - 1 {
		if i := bits.TrailingZeros64(alike); k.names[i] == key {
			return i
		}
	}
	return slices.IndexFunc(k.names, func(name string) bool { return input.SameName(key, name) })
}

// Read passes once over an object's members, and yields them with their places
// in the order of the keys. So one field may depend on an earlier one, and the
// order of problems does not depend on the document's. The members that have no
// key come last, at place -1.
func (k *Keys) Read(v Value) iter.Seq2[int, Value] {
	return func(yield func(int, Value) bool) { k.read(v.asObject(), yield) }
}

func (k *Keys) read(v Value, yield func(int, Value) bool) {
	var found [mostKeys]*jsontree.Node
	var again map[int]string // the second spelling of a key
	var unknown []*jsontree.Node
	due := k.always
	for at := 0; v.Node != nil && at < len(v.Node.Kids); at++ {
		kid := &v.Node.Kids[at]
		switch i := k.Index(kid.Key); {
		case i < 0:
			unknown = append(unknown, kid)
		case kid.Kind == jsontree.Null:
		case found[i] == nil:
			found[i], due = kid, due|1<<i
		case again == nil:
			again = map[int]string{i: kid.Key}
		case again[i] == "":
			again[i] = kid.Key
		}
	}
	member := v.inside()
	for ; due != 0; due &= due - 1 {
		i := bits.TrailingZeros64(due)
		member.Node, member.name = found[i], k.names[i]
		if again != nil && again[i] != "" {
			member.failTwice(again[i])
		}
		if !yield(i, member) {
			return
		}
	}
	for _, kid := range unknown {
		if len(*v.problems) >= MostProblems || !yield(-1, member.keyed(kid)) {
			return
		}
	}
}

// Refuse records a member that has none of the keys.
func (k *Keys) Refuse(member Value) {
	want := "a known key: " + check.OneOf(k.names)
	if nearest, likely := input.Nearest(member.Node.Key, k.names); likely {
		want = "a known key, the nearest being " + nearest
	}
	member.RefuseAs(code.UnknownKey, "an unknown key", want)
}
