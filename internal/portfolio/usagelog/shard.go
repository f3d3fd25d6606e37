package usagelog

import "encoding/binary"

const (
	trays     = 256
	trayBytes = 64 << 10
)

// tray is records on their way to a few of the accounts. Taken straight there, each record of a
// file in no order would miss the cache four times. By way of a tray, an account gets dozens at once.
type tray []byte

// What the account must know of a record without unpacking it.
const (
	hasID = 1 << iota
	isZoned
)

// post adds a record to a subscription's usage. zoned says that its date depends on the time zone.
func (l *Log) post(id string, r *record, zoned bool) {
	var flags byte
	if r.id != "" {
		flags |= hasID
	}
	if zoned {
		flags |= isZoned
	}
	l.packing = l.packing[:0].append(r)
	t := &l.trays[trayOf(id)]
	b := append(binary.AppendUvarint(append(*t, flags), uint64(len(id))), id...)
	if *t = append(binary.AppendUvarint(b, uint64(len(l.packing))), l.packing...); len(*t) >= trayBytes {
		l.deliver(t)
	}
}

// trayOf has no seed, so that faults are found in the same order each time.
func trayOf(id string) uint32 {
	var hash uint32
	for i := range len(id) {
		hash = hash*31 + uint32(id[i])
	}
	return hash % trays
}

func (l *Log) deliver(t *tray) {
	for rest := []byte(*t); len(rest) > 0; {
		var id, one []byte
		flags := rest[0]
		id, rest = cutSized(rest[1:])
		one, rest = cutSized(rest)
		a := l.accounts[string(id)]
		if a == nil {
			for r := range packed(one).all() {
				a = l.account(string(id), r.place)
			}
		}
		if flags&isZoned != 0 && !a.zoned {
			a.zone, a.zoned = l.options.Zone(a.id), true
		}
		a.records, a.good, a.hasIDs = append(a.records, one...), a.good+1, a.hasIDs || flags&hasID != 0
		if len(a.records) >= a.limit {
			l.compact(a)
		}
	}
	*t = (*t)[:0]
}

func cutSized(b []byte) (part, rest []byte) {
	size, n := binary.Uvarint(b)
	return b[n:][:size], b[n:][size:]
}
