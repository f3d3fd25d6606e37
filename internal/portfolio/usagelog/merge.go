package usagelog

import (
	"fmt"
	"slices"
	"sync"
	"time"

	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/internal/core/exact"
	"github.com/billcycle/billcycle/planfile"
	"github.com/billcycle/billcycle/pricing"
	"github.com/billcycle/billcycle/schedule"
)

var tallies = sync.Pool{New: func() any { return new(tally) }}

// Has reports whether any record names a subscription. A nil log has none.
func (l *Log) Has(id string) bool { return l != nil && (l.account(id) != nil || l.firstBad[id] > 0) }

// Merge gives a subscription its records, after any of its own. Its Usage becomes one record for each
// meter and span that is billed, which layOut turns into its Schedule. An error is a [schedule.FieldErrors].
// A record for a meter that none of its plans has is an error, unless that is one of [Options.OtherMeters].
func (l *Log) Merge(sub *planfile.Subscription, layOut func(schedule.Subscription) (*schedule.Schedule, error)) (Counts, error) {
	if !l.Has(sub.Subscription.ID) {
		return Count(sub), nil
	}
	if first, bad := l.firstBad[sub.Subscription.ID]; bad {
		return Counts{}, schedule.FieldErrors{{Code: code.IncompleteUsage, Path: "usage", Value: "incomplete", Want: "no bad record, such as that in " + l.where(first)}}
	}
	a := l.account(sub.Subscription.ID)
	if a.zoned && !sameZone(a.zone, sub.TimeZone) { // its instants were dated for another row
		return Counts{}, schedule.FieldErrors{{Code: code.RepeatedID, Path: "time_zone", Value: "not that of another row with this id", Want: "each id once"}}
	}
	t, _ := tallies.Get().(*tally)
	defer tallies.Put(t)
	t.reset(a.days)
	m := merger{Log: l, tally: t, sub: sub, names: slices.Clip(l.meters)}
	m.counts = Counts{Records: len(sub.Subscription.Usage) + a.good, Repeats: a.repeats}
	m.addOwn()
	m.addLogged(a)
	records := m.aggregate()
	if m.errs != nil {
		return Counts{}, m.errs
	}
	var err error
	sub.Subscription.Usage, sub.UsageTimes = records, nil
	if sub.Schedule, err = layOut(sub.Subscription); err == nil {
		renewNotes(sub)
	}
	return m.counts, err
}

// renewNotes asks the engine again, as some of its notes depend on the usage.
func renewNotes(sub *planfile.Subscription) {
	if fresh := sub.Schedule.Notes(sub.Subscription); len(fresh) > 0 {
		others := slices.DeleteFunc(slices.Clone(sub.Notes), func(n schedule.Note) bool { return slices.Contains(fresh, n) })
		sub.Notes = slices.Concat(others, fresh)
	}
}

// merger folds a subscription's own records and its account's into one tally.
type merger struct {
	*Log
	*tally
	sub    *planfile.Subscription
	names  []string // the log's meters, and then those that only the document has
	counts Counts
	errs   schedule.FieldErrors
}

func (m *merger) addOwn() {
	own := m.sub.Subscription.Usage
	for i := range own {
		r := record{key{own[i].On, m.ownMeter(own[i].Meter)}, reading{place: place(i - len(own))}, own[i].ID}
		r.quantity, _ = exact.QuantityOf(own[i].Quantity) // the schedule has checked it
		if i < len(m.sub.UsageTimes) {
			r.at = clockOf(r.on, m.sub.UsageTimes[i])
		}
		if r.id != "" {
			if _, repeat := m.seen(&r); repeat {
				continue
			}
		}
		m.add(&r)
	}
}

func (m *merger) ownMeter(name string) int32 {
	if id, known := m.meterIDs[name]; known {
		return id
	}
	i := slices.Index(m.names[len(m.meters):], name)
	if i < 0 {
		i, m.names = len(m.names)-len(m.meters), append(m.names, name)
	}
	return int32(len(m.meters) + i)
}

func (m *merger) addLogged(a *account) {
	for r := range a.records.all() {
		switch i, repeat := m.byID[r.id]; {
		case !repeat:
			m.add(r)
		case m.identified[i].same(r):
			m.counts.Repeats++
		default:
			m.fail(r.place, m.conflict(&m.identified[i], m.names))
		}
	}
}

// aggregate returns a record for each meter and span, which spares the engine most of its work.
func (m *merger) aggregate() (records []schedule.Usage) {
	var checked []int32 // meters
	for _, s := range m.bySpan(m.sub.Schedule, m.names) {
		m.counts.add(s.metering, s.records)
		switch {
		case s.metering == schedule.UsageBilled && s.quantity.Above(check.MaxUnits):
			m.fail(s.first, schedule.FieldError{Code: code.OutOfRange, Path: "quantity", Value: "too large with the rest of its span", Want: "at most 10^15 units in all"})
		case s.metering == schedule.UsageBilled:
			records = append(records, schedule.Usage{On: s.on, Meter: m.names[s.meter], Quantity: s.quantity.Decimal()})
		case len(m.errs) < mostErrors && !slices.Contains(checked, s.meter):
			checked = append(checked, s.meter)
			m.checkMeter(s.meter)
		}
	}
	return records
}

// checkMeter refuses a meter that is in none of the subscription's plans.
func (m *merger) checkMeter(meter int32) {
	var known []string
	for _, each := range append(meters(&m.sub.Subscription), m.options.OtherMeters...) {
		if each.Name == m.names[meter] {
			return
		}
		if name := check.Quote(each.Name); len(known) < 5 && !slices.Contains(known, name) {
			known = append(known, name)
		}
	}
	first, want := m.last, "the name of a meter, but no plan of the subscription has one"
	for i := range m.days {
		if m.days[i].meter == meter {
			first = min(first, m.days[i].first)
		}
	}
	if known != nil {
		want = "the name of a meter, such as " + check.OneOf(known)
	}
	m.fail(first, schedule.FieldError{Code: code.UnknownMeter, Path: "meter", Value: check.Quote(m.names[meter]), Want: want})
}

const mostErrors = 10

func (m *merger) fail(at place, err schedule.FieldError) {
	if len(m.errs) < mostErrors {
		err.Path = fmt.Sprintf("%s in %s", err.Path, m.where(at))
		m.errs = append(m.errs, err)
	}
}

// meters returns those of all a subscription's plans.
func meters(sub *schedule.Subscription) []pricing.Meter {
	all := slices.Clip(sub.Plan.Meters)
	for i := range sub.Events {
		if plan := sub.Events[i].Plan; plan != nil {
			all = append(all, plan.Meters...)
		}
	}
	return all
}

func sameZone(a, b *time.Location) bool { return (a == nil) == (b == nil) && a.String() == b.String() }
