package schedule

import (
	"fmt"
	"slices"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/calendar"
	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/internal/core/words"
	"github.com/billcycle/billcycle/pricing"
)

var (
	waitsAPeriodNote = Note{Code: code.ChangeWaitsAPeriod, Field: "when", Text: "A change for period_end that is dated on a billing date acts a whole period later; " +
		"with when now it is in that day's bill."}
	olderTermsNote = Note{Code: code.SettledOnOlderTerms, Field: "proration", Text: "A prorated change follows one without proration in the same period, " +
		"so the period is settled on the terms from before both; with proration none on the later one too, the period's charge stands."}
	laterBillNote = Note{Code: code.BillDatedLater, Field: "on", Text: "No bill is dated before an event that may change it, so one that offset_days moves back is later than the others; " +
		"an earlier day for the event's on avoids that."}
	raiseUndoneNote = Note{Code: code.PriceNotRaised, Field: "price", Text: "A raise is too small for an amount, which rounds back to what it was; " +
		"a change with price sets it."}
	raiseMeterNote = Note{Code: code.PriceNotRaised, Field: "plan", Text: "A raise leaves the prices of meters as they are; " +
		"a change to another plan sets those."}
	raisePercentageNote = Note{Code: code.PriceNotRaised, Field: "base_price", Text: "A raise leaves a percentage price as it is; " +
		"a change with base_price moves it."}
)

// waitsAPeriod reports whether a change for period_end is dated on a billing date,
// and would cost otherwise if it acted then.
func waitsAPeriod(s *Schedule, sub *Subscription) bool {
	onBillingDate := func(e *Event) bool {
		if e.Type != Change || e.When != PeriodEnd || !e.Anchor.IsZero() { // which puts off the next bill
			return false
		}
		st := &s.stretches[s.stretchOn(e.On)]
		return st.state != StateEnded && !st.inTrial && st.periodOn(e.On).Start == e.On
	}
	var other []Event
	for i := range sub.Events {
		if onBillingDate(&sub.Events[i]) {
			if other == nil {
				other = slices.Clone(sub.Events)
			}
			other[i].When = Now
		}
	}
	if other == nil {
		return false
	}
	atOnce := *sub
	atOnce.Events = other
	return !s.costsTheSameAs(atOnce)
}

// settlesOlderTerms reports whether a change cuts a period whose charge still
// stands on other terms than those in force.
func settlesOlderTerms(s *Schedule, _ *Subscription) bool {
	for i := 0; s.annex != nil && len(s.annex.restated) > 0 && i < len(s.stretches)-1; i++ {
		st := &s.stretches[i]
		if st.state != StateActive || st.forgoesCredit || !st.runsOver(st.to) || !s.stretches[i+1].billed() {
			continue
		}
		if last := st.to.Add(-1); st.totalOn(last) != s.inForceOn(last).totalOn(last) {
			return true
		}
	}
	return false
}

// totalOn returns what the period that holds a day costs on the stretch's terms, if whole.
func (st *stretch) totalOn(day date.Date) pricing.Money {
	n := st.grid.Index(day)
	net, tax := st.terms.taxed(st.periodPrice(&part{n: n, whole: st.grid.Period(n)}, false, nil).amount, nil)
	return st.terms.money(net + tax)
}

// holdsBackABill reports whether an event stops the date of a regular charge.
func holdsBackABill(s *Schedule, _ *Subscription) bool {
	if s.mover == nil || s.mover.offset >= 0 {
		return false
	}
	held := false
	for _, stop := range s.mover.stops[1:] {
		if day := stop.offset; day != s.start && !held {
			s.readFees(calendar.Period{Start: day, End: day.Add(-s.mover.offset).Min(horizon)}, func(c Charge) bool {
				held = c.Kind == KindRecurring && !c.Total.IsZero()
				return !held
			})
		}
	}
	return held
}

// unmetNotes tells of what events asked for in vain.
func (s *Schedule) unmetNotes() (notes []Note) {
	if s.annex == nil {
		return nil
	}
	u := &s.annex.unmet
	for _, n := range [...]struct {
		kind unraised
		note *Note
	}{{unraisedByRounding, &raiseUndoneNote}, {unraisedMeter, &raiseMeterNote}, {unraisedPercentage, &raisePercentageNote}} {
		if u.unraised&n.kind != 0 {
			notes = append(notes, *n.note)
		}
	}
	if u.lapsedPrices > 0 {
		notes = append(notes, Note{Code: code.PriceChangeLapsed, Field: "price", Text: "Not billed: " + words.Count(u.lapsedPrices, "change") +
			" of price that waited for the next period, and lapsed as a plan or a later price came first; price beside a plan sets that plan's."})
	}
	var sum pricing.Sum
	for _, x := range u.droppedExtras {
		t := s.lastStretch().terms
		_ = sum.Add(t.money(x.amount(t))) // a schedule has one currency
	}
	if !sum.IsZero() {
		notes = append(notes, Note{Code: code.ExtrasDropped, Field: "repeat", Text: fmt.Sprintf(
			"Not billed: %s of an extra after the subscription's end, for %s before tax; an extra without repeat is billed even then.",
			words.Count(len(u.droppedExtras), "repeat"), sum)})
	}
	return notes
}
