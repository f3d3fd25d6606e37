// Package usagelog holds files of usage of any size and in any order, and gives
// each subscription its records as if its own document had listed them.
//
// A file is read before any plan is known. So a meter's records of one day are folded
// into all three aggregates, and the subscription's schedule later picks the one that applies.
package usagelog

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"sort"
	"strings"
	"sync"
	"time"

	"github.com/billcycle/billcycle/internal/text/table"
	"github.com/billcycle/billcycle/pricing"
)

// Prefix marks the fields and headers of usage, in a mapping that serves other tables too.
const Prefix = "usage."

// Files are those of usage, and how to read their columns.
type Files struct {
	Files   []table.Opener
	Mapping table.Mapping
}

// Options says what is known of the subscriptions.
type Options struct {
	// Only, if set, is the id of the one subscription whose records are kept. They need not name it.
	Only *string
	// IDs, if set, is asked before each file. It may leave them empty, unless the file is a sheet.
	IDs func(forSheet bool) (IDs, error)
	// Zone returns a subscription's time zone, or nil. It is asked only about one whose records have times.
	Zone func(id string) *time.Location
	// OtherMeters may have records, even of a subscription whose plans lack them.
	OtherMeters []pricing.Meter
	// Workers is how many goroutines read. Below 2, none is started.
	Workers int
}

// IDs are those of the subscriptions.
type IDs struct {
	// LeftOut has them all, with true for those whose records are only counted.
	LeftOut map[string]bool
	// ByShown has those that a sheet shows in another way: 7 under 00007.
	ByShown map[string]string
}

// own returns the subscription's id for a record's, which a sheet may show in another way too.
func (ids *IDs) own(id, shown string) string {
	has := func(id string) bool { _, known := ids.LeftOut[id]; return known }
	switch {
	case shown == "" && len(ids.ByShown) == 0, has(id):
		return id
	case shown != "" && has(shown):
		return shown
	default:
		return cmp.Or(ids.ByShown[id], id)
	}
}

// Log is the records of any number of files. Many goroutines may [Log.Merge] at once.
type Log struct {
	options Options
	report  table.Reporter
	shards  [shards]shard
	files   []file
	last    place

	metersMu sync.Mutex // while the files are read
	meters   []string
	meterIDs map[string]int32

	firstBad map[string]place // by subscription
	bad      int              // records
	unplaced int              // bad records that could be any subscription's
	others   int              // records that are not for Options.Only, or are for IDs.LeftOut
	other    table.BadRow
}

type file struct {
	name   string
	before place
}

// Read reads the files, and reports each record that cannot be used. Without files, the log is nil.
func Read(ctx context.Context, files Files, options Options, report table.Reporter) (*Log, error) {
	if len(files.Files) == 0 {
		return nil, nil
	}
	l := &Log{options: options, report: report, meterIDs: make(map[string]int32), firstBad: make(map[string]place)}
	for _, open := range files.Files {
		if err := open(func(source table.Source) error { return l.read(ctx, source, files.Mapping) }); err != nil {
			return nil, err
		}
	}
	l.finish()
	return l, nil
}

// finish shares the shards out among the workers, of which the caller is the first.
func (l *Log) finish() {
	readers := make([]reader, max(l.options.Workers, 1))
	work := func(n int) {
		readers[n].Log = l
		for i := n; i < shards; i += len(readers) {
			readers[n].finish(&l.shards[i])
		}
	}
	var running sync.WaitGroup
	for n := 1; n < len(readers); n++ {
		running.Go(func() { work(n) })
	}
	work(0)
	running.Wait()
	var faults []fault
	for i := range readers {
		faults = append(faults, readers[i].faults...)
	}
	slices.SortFunc(faults, func(a, b fault) int { return cmp.Compare(a.at, b.at) })
	l.refuse(faults)
}

// account returns a subscription's, or nil if it has no good record.
func (l *Log) account(id string) *account {
	if l == nil {
		return nil
	}
	return l.shards[shardOf(id)].accounts[id]
}

// meter numbers a meter's name.
func (l *Log) meter(name string) int32 {
	l.metersMu.Lock()
	defer l.metersMu.Unlock()
	id, known := l.meterIDs[name]
	if !known {
		id, name = int32(len(l.meters)), strings.Clone(name)
		l.meters, l.meterIDs[name] = append(l.meters, name), id
	}
	return id
}

func (l *Log) meterNames() []string {
	l.metersMu.Lock()
	defer l.metersMu.Unlock()
	return l.meters
}

func (l *Log) row(at place, id string, err error) table.BadRow {
	f := l.files[sort.Search(len(l.files), func(i int) bool { return l.files[i].before >= at })-1]
	return table.BadRow{File: f.name, Line: int(at - f.before), ID: id, Err: err}
}

// where words a place: "line 7 of usage.csv".
func (l *Log) where(at place) string {
	if at < 0 {
		return "the subscription's own usage"
	}
	f := l.row(at, "", nil)
	return fmt.Sprintf("line %d of %s", f.Line, f.File)
}

// fault is a bad record.
type fault struct {
	at  place
	id  string // of its subscription, if that is known
	err error
	// unplaced says that it could be any subscription's.
	unplaced bool
}

// refuse tells of bad records, which keep their subscriptions from being billed.
func (l *Log) refuse(faults []fault) {
	for _, f := range faults {
		if l.bad++; f.unplaced {
			l.unplaced++
		}
		if first, ok := l.firstBad[f.id]; (!ok || f.at < first) && (f.id != "" || !f.unplaced) {
			l.firstBad[strings.Clone(f.id)] = f.at
		}
		l.report.Bad(l.row(f.at, f.id, f.err))
	}
}
