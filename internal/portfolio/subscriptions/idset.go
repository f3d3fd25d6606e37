package subscriptions

import (
	"encoding/binary"
	"hash/maphash"

	"github.com/billcycle/billcycle/internal/core/code"
)

const (
	mostIDBytes = 1000
	blockSize   = 1 << 20
	alignment   = 4 // lets 32 bits address 16 GiB of ids
	firstBits   = 11
	thriftyBits = 21 // every worker waits while the table grows, so up to here it grows fourfold
	mostBits    = 30
)

var errTooManyIDs = code.Errorf(code.TooLarge, "there are too many ids to check for repeats; want at most 700 million, and 16 GiB of them: split the file")

// idSet remembers the line of every id, exactly. A Go map would take several
// times the memory and give the collector a pointer for each id to follow. Here
// the ids lie end to end in blocks, under an open-addressed table.
type idSet struct {
	seed   maphash.Seed
	slots  []slot
	bits   int // len(slots) is 1 << bits
	count  int
	blocks [][]byte
	warmed uint32 // keeps the reads of warm from being optimised away
}

// slot is empty if at is 0. The top bits of hash are its place in the table, so
// growing needs no second look at the ids.
type slot struct{ hash, at uint32 }

func newIDSet() *idSet {
	first := make([]byte, alignment, blockSize)
	return &idSet{seed: maphash.MakeSeed(), slots: make([]slot, 1<<firstBits), bits: firstBits, blocks: [][]byte{first}}
}

func (s *idSet) hash(id string) uint32 { return uint32(maphash.String(s.seed, id)) }

// warm reads the slots that the hashes will need. Nearly each is a cache miss,
// and in this loop, unlike in add, the processor can wait for many at once.
func (s *idSet) warm(hashes []uint32) {
	for _, hash := range hashes {
		s.warmed += s.slots[s.home(hash)].at
	}
}

// add returns the line on which id was first seen, which is line if it is new.
func (s *idSet) add(id string, hash uint32, line int) (int, error) {
	i := s.home(hash)
	for ; s.slots[i].at != 0; i = s.after(i) {
		if s.slots[i].hash != hash {
			continue
		}
		if stored, first := s.load(s.slots[i].at); string(stored) == id {
			return first, nil
		}
	}
	s.slots[i] = slot{hash, s.store(id, line)}
	s.count++
	if crowded := s.count > len(s.slots)/4*3; crowded && s.bits == mostBits || len(s.blocks) == 1<<32*alignment/blockSize {
		return 0, errTooManyIDs
	} else if crowded {
		s.grow()
	}
	return line, nil
}

func (s *idSet) home(hash uint32) int { return int(hash >> (32 - s.bits)) }

func (s *idSet) after(i int) int { return (i + 1) & (len(s.slots) - 1) }

func (s *idSet) grow() {
	old := s.slots
	if s.bits++; s.bits < thriftyBits {
		s.bits++
	}
	s.slots = make([]slot, 1<<s.bits)
	for _, moved := range old {
		if moved.at == 0 {
			continue
		}
		i := s.home(moved.hash)
		for s.slots[i].at != 0 {
			i = s.after(i)
		}
		s.slots[i] = moved
	}
}

func (s *idSet) store(id string, line int) (at uint32) {
	if len(s.blocks[len(s.blocks)-1])+len(id)+2*binary.MaxVarintLen64 > blockSize {
		s.blocks = append(s.blocks, make([]byte, 0, blockSize))
	}
	last := len(s.blocks) - 1
	b := s.blocks[last]
	at = uint32(last)*(blockSize/alignment) + uint32(len(b)/alignment)
	b = binary.AppendUvarint(append(binary.AppendUvarint(b, uint64(len(id))), id...), uint64(line))
	s.blocks[last] = b[:(len(b)+alignment-1)/alignment*alignment]
	return at
}

func (s *idSet) load(at uint32) (id []byte, line int) {
	b := s.blocks[at/(blockSize/alignment)][at%(blockSize/alignment)*alignment:]
	size, n := binary.Uvarint(b)
	b = b[n:]
	first, _ := binary.Uvarint(b[size:])
	return b[:size], int(first)
}
