package auditrun

import (
	"cmp"
	"time"

	"github.com/billcycle/billcycle/audit"
	"github.com/billcycle/billcycle/internal/portfolio/subscriptions"
	"github.com/billcycle/billcycle/planfile"
	"github.com/billcycle/billcycle/schedule"
)

// Book is the subscriptions to audit. The zero value is an empty portfolio.
type Book struct {
	single         bool
	badRows        int
	ids            []string
	schedules      map[string]*schedule.Schedule // nil for a bad row
	traits         map[string]traits             // of those that have any
	leftOut        map[string]bool
	recordsLeftOut int
	byShown        map[string]string // an id, by what a sheet shows for it
	currency       string            // that all share, if they do
}

// traits is what an audit needs of a subscription beside its schedule.
type traits struct {
	audit.Options
	zone *time.Location
}

// Single returns the book of one subscription, whose id may be empty. It takes
// the records that name no subscription, and leaves out those of others.
func Single(sub *planfile.Subscription) *Book {
	b := &Book{single: true}
	b.add(sub.Subscription.ID, sub.Schedule, traits{sub.Audit, sub.TimeZone})
	return b
}

// IsSingle reports whether the book was made by [Single].
func (b *Book) IsSingle() bool { return b.single }

// AddRow adds a portfolio's row, good or bad. The first with an id stands.
func (b *Book) AddRow(row *subscriptions.Row) {
	s := row.Schedule
	if row.Err != nil {
		s, b.badRows = nil, b.badRows+1
	}
	b.add(row.ID, s, traits{row.Audit, row.Zone})
	b.addShown(row)
}

// LeaveOut takes a row that is not to be audited.
func (b *Book) LeaveOut(row *subscriptions.Row) {
	if b.leftOut == nil {
		b.leftOut = make(map[string]bool)
	}
	b.leftOut[row.ID] = row.ID != ""
	b.addShown(row)
}

func (b *Book) addShown(row *subscriptions.Row) {
	if row.ShownID == "" {
		return
	}
	if b.byShown == nil {
		b.byShown = make(map[string]string)
	}
	b.byShown[row.ShownID] = row.ID
}

// ID returns the one that the book has for a record's, which a sheet may show in another way.
func (b *Book) ID(id, shown string) string {
	has := func(id string) bool { _, known := b.schedules[id]; return known || b.leftOut[id] }
	switch {
	case has(id):
		return id
	case shown != "" && has(shown):
		return shown
	default:
		return cmp.Or(b.byShown[id], id)
	}
}

// Takes reports whether the records of a subscription are audited, and counts those that are not.
func (b *Book) Takes(id string) bool {
	if _, known := b.schedules[id]; known || !b.leftOut[id] {
		return true
	}
	b.recordsLeftOut++
	return false
}

func (b *Book) add(id string, s *schedule.Schedule, t traits) {
	if _, known := b.schedules[id]; known {
		return
	}
	if b.schedules == nil {
		b.schedules, b.traits = make(map[string]*schedule.Schedule), make(map[string]traits)
	}
	if t != (traits{}) {
		b.traits[id] = t
	}
	if b.schedules[id] = s; s == nil {
		return
	}
	if b.ids = append(b.ids, id); len(b.ids) == 1 {
		b.currency = s.Currency()
	} else if b.currency != s.Currency() {
		b.currency = ""
	}
}

// Currency returns that of a subscription, or of the whole book, or "".
func (b *Book) Currency(id string) string {
	if b.currency != "" {
		return b.currency
	}
	if s := b.schedules[b.ID(id, "")]; s != nil {
		return s.Currency()
	}
	return ""
}

func (b *Book) traitsOf(id string) traits {
	if b.single {
		id = b.ids[0]
	}
	return b.traits[id]
}

// Zone returns a subscription's time zone, or nil.
func (b *Book) Zone(id string) *time.Location { return b.traitsOf(id).zone }

// IsPaused reports whether a subscription's collection is.
func (b *Book) IsPaused(id string) bool { return b.traitsOf(id).Paused }
