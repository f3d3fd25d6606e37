package auditrun

import (
	"github.com/billcycle/billcycle/internal/portfolio/subscriptions"
	"github.com/billcycle/billcycle/schedule"
)

// Book is the subscriptions to audit. The zero value is an empty portfolio.
type Book struct {
	single         bool
	badRows        int
	ids            []string
	schedules      map[string]*schedule.Schedule // nil for a bad row
	leftOut        map[string]bool
	recordsLeftOut int
	currency       string // that all share, if they do
}

// Single returns the book of one subscription, whose id may be empty. It takes
// the records that name no subscription, and leaves out those of others.
func Single(id string, s *schedule.Schedule) *Book {
	b := &Book{single: true}
	b.add(id, s)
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
	b.add(row.ID, s)
}

// LeaveOut takes a row that is not to be audited.
func (b *Book) LeaveOut(row *subscriptions.Row) {
	if b.leftOut == nil {
		b.leftOut = make(map[string]bool)
	}
	b.leftOut[row.ID] = row.ID != ""
}

// Identify returns the id of a record's subscription, and whether that is audited. It counts the records for which it is not.
func (b *Book) Identify(id string) (_ string, wanted bool) {
	if _, known := b.schedules[id]; !known && b.leftOut[id] {
		b.recordsLeftOut++
		return id, false
	}
	return id, true
}

func (b *Book) add(id string, s *schedule.Schedule) {
	if _, known := b.schedules[id]; known {
		return
	}
	if b.schedules == nil {
		b.schedules = make(map[string]*schedule.Schedule)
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
	if b.currency == "" && b.schedules[id] != nil {
		return b.schedules[id].Currency()
	}
	return b.currency
}
