package schedule

import "github.com/billcycle/billcycle/pricing"

// Note is something worth knowing about input that is valid: what it does that
// may surprise, or what a reader had to assume.
type Note struct {
	// Field is the subscription's field that changes the outcome, such as
	// "plan.split_total", or the one that Text says to give an event or a discount.
	// It is empty if the note is only a remark.
	Field string
	// Text is for people, and its wording may change.
	Text string
	// Code is for programs, and never changes. The manual lists the codes.
	Code string
}

// appendSurprises has the kinds of input that get a note. None names a day or an event,
// so that a billing run can tell each once for all its rows. Each is silent if the
// other reading would cost the same.
func (s *Schedule) appendSurprises(notes []Note, sub *Subscription) []Note {
	for _, surprise := range [...]struct {
		note    *Note
		applies bool
	}{
		{&trialNote, changesPlanInTrial(s, sub)},
		{&anchorNote, keepsOwnDay(s, sub)},
		{&untilNote, discountSkipsFirstPayment(s, sub)},
		{&quantityNote, quantityIsIdle(s, sub)},
		{&waitsAPeriodNote, waitsAPeriod(s, sub)},
		{&olderTermsNote, settlesOlderTerms(s, sub)},
		{&laterBillNote, holdsBackABill(s, sub)},
		{&discountGapNote, leavesDiscountGap(s, sub)},
		{&wholePeriodNote, outlastsUntil(s, sub)},
		{&discountEndsNote, planEndsDiscount(s, sub)},
		{&shortSpanNote, countsShortSpanInFull(s, sub)},
		{&lastDiscountNote, usageTakesLastDiscount(s, sub)},
		{&lastReadingNote, readsOnTheEnd(s, sub)},
	} {
		if surprise.applies {
			notes = append(notes, *surprise.note)
		}
	}
	return notes
}

// Notes returns notes on what is valid in the subscription that s was made from,
// but is unlikely to do what was meant. Show them to whoever wrote it.
func (s *Schedule) Notes(of Subscription) []Note {
	if len(s.stretches) == 0 {
		return nil
	}
	if of.Plan.Interval == 0 {
		of.Plan = s.opening.prepared.outline()
	}
	notes := s.opening.prepared.Notes()
	for i := range of.Events {
		if plan := of.Events[i].Plan; plan != nil {
			for _, m := range plan.Meters {
				notes = noteLastTier(notes, m.Name, m.Price)
			}
		}
	}
	return append(s.appendSurprises(notes, &of), s.unmetNotes()...)
}

// outline returns as much of the plan as the notes look at.
func (p *Prepared) outline() Plan {
	plan := Plan{Interval: p.plan.Interval, BillingMonthDay: p.plan.BillingMonthDay, Trials: p.plan.Trials, AnchorEachPhase: p.plan.AnchorEachPhase}
	for i := range p.tariff.items {
		it := &p.tariff.items[i]
		if plan.Items = append(plan.Items, pricing.Item{Name: it.name, Optional: it.optional}); it.ownQuantity {
			plan.Items[i].Quantity = new(int64)
		}
	}
	return plan
}

// costsTheSameAs reports whether another subscription to the same plan has the
// same charges for ever, whatever their dates.
func (s *Schedule) costsTheSameAs(other Subscription) bool {
	other.Plan = Plan{}
	o, err := s.opening.prepared.New(other)
	return err == nil && !periodsAgreeUntil(s, o, horizon).Before(horizon)
}
