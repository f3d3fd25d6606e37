package usagelog

import (
	"fmt"
	"time"

	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/schedule"
)

const (
	// leastLimit is how many bytes of records a subscription gathers before any are folded.
	leastLimit = 4 << 10
	dayBytes   = 128 // about what a day takes
)

// account is one subscription's usage. A record is only appended, which is quick in any order of
// the file, and now and then all are folded at once, which keeps memory from growing with the rows.
type account struct {
	records packed
	limit   int // on len(records)
	good    int // records, with those that were folded or were repeats
	zone    *time.Location
	zoned   bool // zone has dated a record
	hasIDs  bool
	claimed bool // by a subscription

	id      string
	days    []day
	first   place
	repeats int
}

// compact folds the records without an id and drops repeats. The others are
// kept whole, as the subscription's own document may have them too.
func (r *reader) compact(a *account) {
	t := &r.scratch
	t.reset(a.days)
	kept := a.records[:0]
	for rec := range a.records.all() {
		if rec.id == "" {
			t.add(rec)
			continue
		}
		switch first, repeat := t.seen(rec); {
		case !repeat:
			kept = kept.append(rec)
		case first.same(rec):
			a.repeats++
		default:
			a.good--
			r.faults = append(r.faults, fault{at: rec.place, id: a.id, err: schedule.FieldErrors{r.conflict(first, r.meterNames())}})
		}
	}
	a.records, a.days = kept, append(a.days[:0], t.days...)
	a.limit = max(leastLimit, 2*len(kept)+dayBytes*len(a.days))
}

func (l *Log) conflict(first *record, meters []string) schedule.FieldError {
	return schedule.FieldError{Code: code.ConflictingRecord, Path: "record_id", Value: check.Quote(first.id) + " again", Want: fmt.Sprintf("another id, or the same record as in %s: %s of %s on %s",
		l.where(first.place), first.quantity, check.Quote(meters[first.meter]), first.on)}
}
