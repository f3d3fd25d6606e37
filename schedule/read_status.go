package schedule

import (
	"sort"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/calendar"
	"github.com/billcycle/billcycle/internal/core/enum"
)

// State is what a subscription is doing on a day.
type State uint8

const (
	// StateNotStarted is before the start.
	StateNotStarted State = iota
	// StateTrial is within the trials.
	StateTrial
	// StateActive is regular billing.
	StateActive
	// StatePaused is a pause, in or after the trials.
	StatePaused
	// StateSuspended is a stop in billing after too many failed payments.
	StateSuspended
	// StateEnded is from the first day without service.
	StateEnded
)

// String returns the name in JSON, such as "not_started".
func (s State) String() string {
	return enum.Name(s, "not_started", "trial", "active", "paused", "suspended", "ended")
}

// Status is where a subscription stands on a day, after that day's events.
// Before the start and after the end, only State is set.
type Status struct {
	State State
	// Period is the billing period that holds the day, as far as it was known
	// then: a later cancel or restart does not shorten it.
	Period calendar.Period
	// Cycle is numbered as a charge's is.
	Cycle int
	// TermEnd is the next day on which the term closes or renews, if there is one.
	TermEnd date.Date
	PlanID  string
	// Quantity is the subscription's own. It is not the number of seats if an item
	// has a quantity of its own or one in Quantities: for that, see [Terms.Quantity].
	Quantity int64
}

// On returns the subscription's status on a day. For what the customer then has
// and pays, see [Schedule.Terms].
func (s *Schedule) On(day date.Date) Status {
	if len(s.stretches) == 0 || day.Before(s.start) {
		return Status{}
	}
	day = day.Min(horizon)
	st := s.inForceOn(day)
	if st.state == StateEnded {
		return Status{State: StateEnded}
	}
	return Status{
		State:    st.state,
		Period:   st.periodOn(day),
		Cycle:    st.cycle(st.grid.Index(day)),
		TermEnd:  st.termEnd(day),
		PlanID:   st.terms.plan().ID,
		Quantity: st.terms.quantity,
	}
}

func (st *stretch) periodOn(day date.Date) calendar.Period {
	whole := st.grid.Period(st.grid.Index(day))
	return calendar.Period{Start: whole.Start.Max(st.opens), End: whole.End.Min(st.end)}
}

// inForceOn returns the stretch that has the terms in force on a day. They are
// not those that the day was charged on if a change made no proration.
func (s *Schedule) inForceOn(day date.Date) *stretch {
	st := &s.stretches[s.stretchOn(day)]
	if s.annex == nil {
		return st
	}
	restated := s.annex.restated
	if i := sort.Search(len(restated), func(i int) bool { return restated[i].from.After(day) }); i > 0 && restated[i-1].from.After(st.from) {
		return &restated[i-1]
	}
	return st
}

func (st *stretch) termEnd(day date.Date) date.Date {
	switch plan := st.terms.plan(); {
	case plan.SplitTotal:
		return unsetIfNever(st.end)
	case plan.Length == 0:
		return date.Date{}
	default:
		return st.term.endAfter(day)
	}
}

func unsetIfNever(d date.Date) date.Date {
	if d == never {
		return date.Date{}
	}
	return d
}

// Span is a run of days in one state.
type Span struct {
	State State
	// Start is the first day. End is the day after the last, and unset if the
	// state lasts for good.
	Start, End date.Date
}

// Spans returns the subscription's states in order, from its start.
func (s *Schedule) Spans() []Span {
	var spans []Span
	for i := range s.stretches {
		st := &s.stretches[i]
		if len(spans) == 0 || spans[len(spans)-1].State != st.state {
			spans = append(spans, Span{State: st.state, Start: st.from})
		}
		spans[len(spans)-1].End = unsetIfNever(st.to)
	}
	return spans
}
