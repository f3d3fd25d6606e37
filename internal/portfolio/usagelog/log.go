// Package usagelog holds files of usage of any size and in any order, and gives
// each subscription its records as if its own document had listed them.
//
// A file is read before any plan is known. So a meter's records of one day are folded
// into all three aggregates, and the subscription's schedule later picks the one that applies.
package usagelog

import (
	"context"
	"fmt"
	"slices"
	"sort"
	"strings"
	"time"

	"github.com/billcycle/billcycle/internal/text/table"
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
	// Zone returns a subscription's time zone, or nil. It is asked only about one whose records have times.
	Zone func(id string) *time.Location
	// Workers is how many goroutines read. Below 2, none is started.
	Workers int
}

// Log is the records of any number of files. Many goroutines may [Log.Merge] at once.
type Log struct {
	options  Options
	report   table.Reporter
	accounts map[string]*account
	meters   []string
	meterIDs map[string]int32
	files    []file
	last     place
	trays    []tray
	packing  packed
	scratch  tally

	bad      int // records
	unplaced int // bad records that could be any subscription's
	others   int // records that are not for Options.Only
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
	l := &Log{options: options, report: report, trays: make([]tray, trays), accounts: make(map[string]*account), meterIDs: make(map[string]int32)}
	for _, open := range files.Files {
		if err := open(func(source table.Source) error { return l.read(ctx, source, files.Mapping) }); err != nil {
			return nil, err
		}
	}
	for i := range l.trays {
		l.deliver(&l.trays[i])
	}
	l.trays = nil
	for _, a := range l.inOrder(func(a *account) bool { return a.hasIDs }) {
		l.compact(a) // which finds the last of the records that contradict each other
	}
	return l, nil
}

// inOrder returns some of the accounts, in the order in which the files first have them.
func (l *Log) inOrder(wanted func(*account) bool) (accounts []*account) {
	for _, a := range l.accounts {
		if wanted(a) {
			accounts = append(accounts, a)
		}
	}
	sort.Slice(accounts, func(i, j int) bool { return accounts[i].first < accounts[j].first })
	return accounts
}

func (l *Log) account(id string, at place) *account {
	a := l.accounts[id]
	if a == nil {
		a = &account{id: strings.Clone(id), first: at, limit: leastLimit}
		l.accounts[a.id] = a
	}
	return a
}

func (l *Log) meter(name string) int32 {
	if i := slices.Index(l.meters[:min(len(l.meters), 4)], name); i >= 0 { // quicker than the map
		return int32(i)
	}
	id, known := l.meterIDs[name]
	if !known {
		id, name = int32(len(l.meters)), strings.Clone(name)
		l.meters, l.meterIDs[name] = append(l.meters, name), id
	}
	return id
}

func (l *Log) fault(at place, id string, err error) table.BadRow {
	f := l.files[sort.Search(len(l.files), func(i int) bool { return l.files[i].before >= at })-1]
	return table.BadRow{File: f.name, Line: int(at - f.before), ID: id, Err: err}
}

// where words a place: "line 7 of usage.csv".
func (l *Log) where(at place) string {
	if at < 0 {
		return "the subscription's own usage"
	}
	f := l.fault(at, "", nil)
	return fmt.Sprintf("line %d of %s", f.Line, f.File)
}

// refuse tells of a bad record, which keeps its subscription from being billed. a is nil if that is unknown.
func (l *Log) refuse(a *account, at place, err error) {
	l.bad++
	id := ""
	if a != nil {
		if id = a.id; a.bad == 0 || at < a.firstBad {
			a.firstBad = at
		}
		a.bad++
	}
	l.report.Bad(l.fault(at, id, err))
}
