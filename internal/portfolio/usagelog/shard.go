package usagelog

import (
	"encoding/binary"
	"slices"
	"sync"
)

const (
	shards     = 256
	shardBytes = 64 << 10
)

// shard is some of the accounts, and the records on their way to them. Taken straight there, each record of
// a file in no order would miss the cache four times. By way of a shard, an account gets dozens at once.
type shard struct {
	pending entries // guarded by a chunk's early turn

	mu       sync.Mutex
	accounts map[string]*account
}

// shardOf has no seed, so that faults are found in the same order each time.
func shardOf(id string) uint8 {
	var hash uint32
	for i := range len(id) {
		hash = hash*31 + uint32(id[i])
	}
	return uint8(hash % shards)
}

// entries is packed records end to end, each after its flags and its subscription's id.
type entries []byte

// What an account must know of a record without unpacking it.
const (
	hasID = 1 << iota
	isZoned
)

// batch is a chunk's good records.
type batch struct {
	entries entries
	index   []batchEntry
	packing packed
}

type batchEntry struct {
	end   int32
	shard uint8
}

// add takes a subscription's record. zoned says that its date depends on the time zone.
func (b *batch) add(id string, r *record, zoned bool) {
	var flags byte
	if r.id != "" {
		flags |= hasID
	}
	if zoned {
		flags |= isZoned
	}
	b.packing = b.packing[:0].append(r)
	b.entries = append(binary.AppendUvarint(append(b.entries, flags), uint64(len(id))), id...)
	b.entries = append(binary.AppendUvarint(b.entries, uint64(len(b.packing))), b.packing...)
	b.index = append(b.index, batchEntry{int32(len(b.entries)), shardOf(id)})
}

// delivery is a full shard's entries, which a worker has taken away. It holds the shard's lock.
type delivery struct {
	to      *shard
	entries entries
}

// post moves the batch to the shards, and takes on the deliveries of those that are full.
// They are locked here, in the file's order, so that every account gets its records in that order.
func (r *reader) post() error {
	start := int32(0)
	for _, e := range r.batch.index {
		s := &r.shards[e.shard]
		s.pending, start = append(s.pending, r.batch.entries[start:e.end]...), e.end
	}
	r.batch.entries, r.batch.index = r.batch.entries[:0], r.batch.index[:0]
	for i := range r.shards {
		if s := &r.shards[i]; len(s.pending) >= shardBytes {
			s.mu.Lock()
			r.deliveries = slices.Grow(r.deliveries, 1)[:len(r.deliveries)+1]
			d := &r.deliveries[len(r.deliveries)-1] // whose old buffer the shard gets
			d.to, d.entries, s.pending = s, s.pending, d.entries[:0]
		}
	}
	return nil
}

func (r *reader) deliverAll() {
	for _, d := range r.deliveries {
		r.deliver(d.to, d.entries)
		d.to.mu.Unlock()
	}
	r.deliveries = r.deliveries[:0]
}

func (r *reader) deliver(to *shard, rest entries) {
	for len(rest) > 0 {
		var id, one []byte
		flags := rest[0]
		id, rest = cutSized(rest[1:])
		one, rest = cutSized(rest)
		a := to.accounts[string(id)]
		if a == nil {
			a = to.open(string(id), one)
		}
		if flags&isZoned != 0 && !a.zoned {
			a.zone, a.zoned = r.options.Zone(a.id), true
		}
		a.records, a.good, a.hasIDs = append(a.records, one...), a.good+1, a.hasIDs || flags&hasID != 0
		if len(a.records) >= a.limit {
			r.compact(a)
		}
	}
}

func (s *shard) open(id string, first packed) *account {
	a := &account{id: id, limit: leastLimit}
	for r := range first.all() {
		a.first = r.place
	}
	if s.accounts == nil {
		s.accounts = make(map[string]*account)
	}
	s.accounts[id] = a
	return a
}

// finish delivers what a shard has left, and finds the last of the records that contradict each other.
func (r *reader) finish(s *shard) {
	r.deliver(s, s.pending)
	s.pending = nil
	for _, a := range s.accounts {
		if a.hasIDs {
			r.compact(a)
		}
	}
}

func cutSized(b []byte) (part, rest []byte) {
	size, n := binary.Uvarint(b)
	return b[n:][:size], b[n:][size:]
}
