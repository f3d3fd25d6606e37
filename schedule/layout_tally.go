package schedule

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/core/exact"
	"github.com/billcycle/billcycle/pricing"
)

// tallyKey is a span by its first day, and one of its meters by index.
type tallyKey struct {
	span  date.Date
	meter int32
}

// tally is the aggregate of a meter's records in a span.
type tally struct {
	quantity exact.Quantity
	latest   date.Date
}

func (t tally) plus(record reading, how pricing.Aggregate) tally {
	switch {
	case how == pricing.AggregateSum && !t.quantity.Above(check.MaxUnits): // past the limit, it is refused anyway
		t.quantity = t.quantity.Plus(record.quantity)
	case how == pricing.AggregateMax && t.quantity.Less(record.quantity), how == pricing.AggregateLast && !record.on.Before(t.latest):
		t.quantity, t.latest = record.quantity, record.on
	}
	return t
}

// reading is a [Usage] that has been checked.
type reading struct {
	on       date.Date
	meter    string
	quantity exact.Quantity
}

// countUsage goes through the records once, so that reading a window need not.
func (s *Schedule) countUsage(records []Usage, problems *check.List) {
	u, byID := s.usage(), make(map[string]reading)
	u.tallies = make(map[tallyKey]tally, min(len(records), 32))
	for i := range problems.Each("usage", len(records), check.MaxUsage) {
		if record, counts := readUsage(&records[i], byID, problems); counts {
			s.count(record)
		}
		if len(*problems) > check.MaxList {
			break
		}
	}
	u.used = make([]date.Date, 0, len(u.tallies))
	for key := range u.tallies {
		u.used = append(u.used, key.span)
	}
	slices.SortFunc(u.used, byDay)
	u.used = slices.Compact(u.used)
	for i := 0; i < len(u.used) && len(*problems) == 0; i++ {
		var span usageSpan
		u.find(&span, u.used[i])
		s.checkSpan(&span, problems)
	}
}

func byDay(a, b date.Date) int { return int(a.Sub(b)) }

// readUsage reports whether a record is valid and no repeat.
func readUsage(from *Usage, byID map[string]reading, problems *check.List) (_ reading, counts bool) {
	mark := len(*problems)
	checkDate("on", from.On, problems)
	record := reading{from.On, from.Meter, exact.Units(problems, "quantity", from.Quantity)}
	if from.ID == "" || len(*problems) > mark {
		return record, len(*problems) == mark
	}
	first, repeat := byID[from.ID]
	if !repeat {
		byID[from.ID] = record
	} else if first != record {
		problems.Add("id", check.Quote(from.ID)+" again", fmt.Sprintf("another id, or the same record: %s of %s on %s", first.quantity, check.Quote(first.meter), first.on))
	}
	return record, !repeat
}

func (s *Schedule) count(record reading) {
	u := s.usage()
	switch key, m, metering := s.place(record.meter, record.on); metering {
	case UsageFree:
		u.free++
	case UsageIgnored:
		u.ignored++
	default:
		u.tallies[key] = u.tallies[key].plus(record, m.aggregate)
	}
}

// place returns where a record goes. The day on which a subscription ends still
// belongs to its last span.
func (s *Schedule) place(name string, day date.Date) (tallyKey, *meter, Metering) {
	end := cmp.Or(s.End(), never)
	if day.Before(s.paidStart) {
		return tallyKey{}, nil, UsageFree
	}
	if u := s.usage(); u != nil && !day.After(end) {
		var span usageSpan
		u.find(&span, day.Min(end.Add(-1)))
		if i := meterNamed(span.meters, name); i >= 0 {
			return tallyKey{span.Start, int32(i)}, &span.meters[i], UsageBilled
		}
	}
	return tallyKey{}, nil, UsageIgnored
}

func (s *Schedule) checkSpan(span *usageSpan, problems *check.List) {
	days := s.daysOf(span)
	for i := range span.meters {
		m, used := &span.meters[i], s.usage().tallies[tallyKey{span.Start, int32(i)}].quantity
		want := ""
		if most := m.curve.MostUnits(); used.Above(check.MaxUnits) {
			want = "at most 10^15 units in a span"
		} else if used.Beyond(m.includedIn(&days)).Above(most) {
			want = fmt.Sprintf("at most %d besides those included, where the last tier of the meter's price ends; or that tier without up_to, or an overage", most)
		}
		if want != "" {
			problems.Add("usage", fmt.Sprintf("%s of %s in %s", used, check.Quote(m.name), span.Period), want)
			return
		}
	}
	if t := s.inForceOn(span.Last()).terms; !t.fits(s.metered(span, t, nil)) {
		problems.Add("usage", "too costly in "+span.String(), wantSmaller)
	}
}
