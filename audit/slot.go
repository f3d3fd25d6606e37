package audit

import (
	"slices"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/internal/core/itemized"
	"github.com/billcycle/billcycle/schedule"
)

// slot is the charges whose periods start on one day, or an extra. A change on a
// billing day thus meets the vendor's renewal and its prorations together.
type slot struct {
	key
	date, end date.Date
	charges   []schedule.Charge
	minor     int64
	// listed is an extra's amount as it was given.
	listed int64
	// rate is what a day more or less would make of its prorated charges.
	rate                    int64
	renews, prorated, extra bool
	unseen                  bool
	// waits says that a vendor may keep it for the next renewal's invoice.
	waits bool

	pieces []*piece
	done   bool
}

func (r *review) readSlots() error {
	earliest := r.window.Start
	for _, s := range r.sheets {
		for _, line := range s.Invoice.Lines {
			if !line.Start.IsZero() {
				earliest = earliest.Min(line.Start)
			}
		}
	}
	var charges []schedule.Charge
	seen := date.Max()
	for inv, unseen := range r.invoices(earliest) {
		if _, err := billOf(inv); err != nil {
			return err
		}
		if charges = append(charges, inv.Charges...); !unseen {
			seen = seen.Min(inv.Date)
		}
	}
	r.AutomaticTax = r.AutomaticTax && !slices.ContainsFunc(charges, r.includesTax)
	var running date.Date // the end of the periods that have been charged
	for i := range charges {
		c := &charges[i]
		if c.Kind == schedule.KindExtra || c.Kind == schedule.KindSetup {
			r.addExtras(c)
		} else {
			r.addCharge(c, c.Period.Start.Before(running))
			running = running.Max(c.Period.End)
		}
	}
	for _, s := range r.slots {
		s.unseen = s.date.Before(seen)
	}
	return nil
}

func (r *review) includesTax(c schedule.Charge) bool {
	return !c.Tax.IsZero() && slices.ContainsFunc(r.schedule.Taxes(c), func(t schedule.Tax) bool { return t.Included })
}

func (r *review) dueOf(c *schedule.Charge) int64 {
	if r.AutomaticTax {
		return c.Net.Minor()
	}
	return c.Total.Minor()
}

func (r *review) addCharge(c *schedule.Charge, inMidPeriod bool) {
	k := key{c.Period.Start, !isProrated(c) && !c.Period.End.After(c.Date)}
	s := r.byKey[k]
	if s == nil {
		s = &slot{key: k, date: c.Date, waits: inMidPeriod}
		r.byKey[k], r.slots = s, append(r.slots, s)
	}
	s.charges, s.minor = append(s.charges, *c), s.minor+r.dueOf(c)
	if c.Kind != schedule.KindCredit {
		s.end = c.Period.End
	}
	if isProrated(c) {
		s.prorated, s.rate = true, s.rate+r.dueOf(c)/max(1, int64(c.Period.End.Sub(c.Period.Start)))
	} else {
		s.renews, s.waits = c.Kind != schedule.KindUsage, false
	}
}

// addExtras makes a slot of each line, with its share of the tax.
func (r *review) addExtras(c *schedule.Charge) {
	lines := r.schedule.Lines(*c)
	var taxed, added int64 = 0, r.dueOf(c)
	for _, line := range lines {
		if added -= line.Amount.Minor(); !line.Untaxed {
			taxed += line.Amount.Minor()
		}
	}
	for _, line := range lines {
		s := &slot{date: c.Date, extra: true, waits: c.Kind == schedule.KindExtra, listed: line.Amount.Minor(), minor: line.Amount.Minor()}
		if !line.Untaxed {
			tax := itemized.Share(added, s.listed, taxed)
			s.minor, added, taxed = s.minor+tax, added-tax, taxed-s.listed
		}
		r.slots = append(r.slots, s)
	}
}

func (s *slot) take(p *piece) { s.pieces, p.done = append(s.pieces, p), true }

// fillSlots gives each renewal and proration the slot of its day. A proration may be a
// day off, as time zones differ. Without history, only a prorated charge can explain it.
func (r *review) fillSlots() {
	for _, sh := range r.sheets {
		for _, p := range sh.pieces {
			if s := r.byKey[p.key]; s != nil && !s.done && !p.done && p.kind == itemized.Renewal {
				s.take(p)
			}
		}
	}
	for _, off := range []date.PeriodOfDays{0, -grace, grace} {
		for _, p := range r.prorations {
			s := r.byKey[key{day: p.day.Add(off)}]
			if s != nil && !s.done && !p.done && (s.prorated && (off == 0 || len(s.pieces) == 0) || off == 0 && !r.NoHistory && r.dayOfChange(s) > 0) {
				s.take(p)
			}
		}
	}
}

// dayOfChange returns the price of a day if the terms changed on the day of a renewal, and else 0.
// The schedule then bills the new terms at once, and a vendor may bill the old and a proration.
func (r *review) dayOfChange(s *slot) int64 {
	before, after := r.schedule.Terms(s.day.Add(-1)), r.schedule.Terms(s.day)
	if before.Total == after.Total && before.Interval == after.Interval && before.State == after.State {
		return 0
	}
	perDay := func(t schedule.Terms) int64 { return t.Total.Minor() / max(1, int64(t.Period.End.Sub(t.Period.Start))) }
	return max(perDay(before), perDay(after)) + 1
}

// takeOneOffs gives each one-off line an extra of its amount since the renewal before it.
func (r *review) takeOneOffs() {
	waiting := make(map[int64][]*slot)
	for _, s := range r.slots {
		if s.extra {
			waiting[s.listed] = append(waiting[s.listed], s)
		}
	}
	for _, sh := range r.sheets {
		var aside []int64
		for _, p := range sh.pieces {
			if p.kind != itemized.OneOff {
				continue
			}
			amount := p.lines[0].Amount
			extras := waiting[amount]
			for len(extras) > 0 && (len(extras[0].pieces) > 0 || extras[0].date.Before(sh.since)) {
				extras = extras[1:]
			}
			switch waiting[amount], p.done = extras, true; {
			case len(extras) > 0 && extras[0].date.Sub(sh.Date) <= grace:
				extras[0].take(p)
			case p.minor == 0:
			case r.NoOneOffs:
				aside = append(aside, p.minor)
			default:
				r.add(verdict{Finding: unexpected(sh.Record, p.minor)}, "a one-off line")
			}
		}
		r.setAside(sh, aside)
	}
}
