package schedule

import (
	"iter"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/calendar"
	"github.com/billcycle/billcycle/internal/core/exact"
)

// Schedule is all the charges of one subscription, worked out as they are read.
// It is immutable and safe to share. Make one with [New] or [Prepared.New]; the
// zero Schedule has no charges.
type Schedule struct {
	id               string
	start, paidStart date.Date
	grid             calendar.Grid
	cardInstallments int16
	opening          terms
	basePrice        exact.Number // of opening. Terms point to theirs, to stay small
	stretches        []stretch
	room             [1]stretch // so that the plainest schedule takes one allocation
	laterTerms       []terms    // what stretches point to after a change, in one allocation
	mover            *mover
	annex            *annex
}

// annex is what most schedules lack, kept apart so that it costs them one word.
type annex struct {
	ignored []int // events
	// restated holds what came into force while a running charge stood on its
	// old terms. These stretches are reported, and never billed.
	restated             []stretch
	extras, extrasByDate []*extras
	usage                *usage // if any plan has meters
	timeToPay            *timeToPay
	unmet                unmet
	changesToTaxes       bool // a change leaves a list of taxes in force
}

// unmet is what events asked for in vain, for the notes.
type unmet struct {
	lapsedPrices  int
	droppedExtras []*extra
	unraised      unraised
}

func (s *Schedule) usage() *usage {
	if s.annex == nil {
		return nil
	}
	return s.annex.usage
}

func (s *Schedule) needAnnex() *annex {
	if s.annex == nil {
		s.annex = new(annex)
	}
	return s.annex
}

// All yields every charge in order of date. An endless schedule stops with the
// year 9999.
func (s *Schedule) All() iter.Seq[Charge] { return s.Between(firstDay, horizon) }

// From yields the charges dated on or after day.
func (s *Schedule) From(day date.Date) iter.Seq[Charge] { return s.Between(day, horizon) }

// Between yields the charges dated from one day up to, but not including,
// another. Windows that follow each other yield every charge exactly once.
// Finding the window takes the same time at any age, and nothing is allocated.
//
// The zero date is before every charge: as from it means the beginning, and as
// until it leaves the window empty. For an open end, use [Schedule.From].
func (s *Schedule) Between(from, until date.Date) iter.Seq[Charge] {
	return func(yield func(Charge) bool) { s.read(from, until, yield) }
}

// Next returns the first charge dated on or after day, if there is one. That is
// one charge and not a bill: after an upgrade it is the credit alone. For the
// next bill, call Next in package invoice.
func (s *Schedule) Next(day date.Date) (Charge, bool) {
	for c := range s.From(day) {
		return c, true
	}
	return Charge{}, false
}

// End returns the first day without service, which is unset if there is none.
func (s *Schedule) End() date.Date {
	if len(s.stretches) == 0 || s.lastStretch().state != StateEnded {
		return date.Date{}
	}
	return s.lastStretch().from
}

// Currency returns the ISO 4217 code of all the schedule's charges.
func (s *Schedule) Currency() string { return s.opening.currency.Currency() }

// Grid returns the billing dates that are to follow the trials, before any event.
func (s *Schedule) Grid() calendar.Grid { return s.grid }
