package source

import (
	"sync"
	"time"

	"github.com/rickb777/date"
	"github.com/shopspring/decimal"

	"github.com/billcycle/billcycle/audit"
	"github.com/billcycle/billcycle/internal/text/input"
	"github.com/billcycle/billcycle/internal/text/jsontree"
	"github.com/billcycle/billcycle/schedule"
)

// Subscription is a vendor's subscription as read. It takes nothing about the customer.
type Subscription struct {
	schedule.Subscription
	Notes
	// Due is the vendor's own billing dates, to hold the schedule against.
	Due []Due
	// Ends is the vendor's first day without service, if it gives one beside the terms.
	Ends Due
	// Prices is what the vendor says that a period costs, to hold the schedule against.
	Prices []StatedPrice
	// Audit is what an audit must know of the object beside its terms.
	Audit audit.Options
}

// StatedPrice is the total of one period, and the field that gives it.
type StatedPrice struct {
	Field string
	Trial int // the phase, from 1, or 0 for a paid period
	Total decimal.Decimal
}

// Due is a day on which the vendor says that it bills, and the field that says so.
type Due struct {
	Field string
	On    date.Date
	Last  bool // no charge follows it
}

// Given is what a mapping gets from outside the vendor's object.
type Given struct {
	// Zone is the user's time_zone, or nil.
	Zone *time.Location
	// FindPlan returns the plan that id names. If there is none, it records a
	// problem that ends with the advice.
	FindPlan func(id Value, currency, advice string) Plan
	// Lookup is FindPlan for a plan that the subscription can do without.
	Lookup func(id, currency string) (Plan, bool)
	// Included returns the object with an id that the subscription's reply sends along, if any.
	Included func(id string) *jsontree.Node
	// Sets reports whether the user gives the whole of a field, in place of the vendor's.
	Sets func(field string) bool
	// Currency is the user's, or "".
	Currency string
	// HasBasePrice says that the user gives one, which a plan's Quote must not override.
	HasBasePrice bool
	// Webhook is the one that a record came in, or nil.
	Webhook *jsontree.Node
	// ZoneOf returns the time_zone of a record's subscription, or nil.
	ZoneOf func(subscriptionID string) *time.Location
}

// Use makes p the subscription's plan, and takes over its notes.
func (s *Subscription) Use(p Plan) {
	s.Plan, s.Notes = p.Plan, append(s.Notes, p.Notes...)
}

// Expect adds one of the vendor's billing dates, if it is set.
func (s *Subscription) Expect(due Due) {
	if !due.On.IsZero() {
		s.Due = append(s.Due, due)
	}
}

// Record adds an event that the vendor has accepted, and so no plan may forbid.
// One from before the start acts as the subscription starts, ahead of any charge.
func (s *Subscription) Record(e schedule.Event) {
	if e.By = schedule.Merchant; e.On.Before(s.Start) {
		e.On, e.When = s.Start, schedule.Now
	}
	s.Events = append(s.Events, e)
}

// HoistQuantity makes an only item's quantity the subscription's, where a change
// of quantity reaches it and a change of plan keeps it.
func (s *Subscription) HoistQuantity() {
	if items := s.Plan.Items; len(items) == 1 {
		s.Quantity, items[0].Quantity = items[0].Quantity, nil
	}
}

// Schedule lays out what has been read so far. If that is invalid it has no
// charges, and the reason is told once the user's settings have been applied.
func (s *Subscription) Schedule() *schedule.Schedule {
	laid, err := schedule.New(s.Subscription)
	if err != nil {
		return new(schedule.Schedule)
	}
	return laid
}

// IsMet reports whether a schedule bills on the day.
func (d Due) IsMet(s *schedule.Schedule) bool {
	next, ok := s.Next(d.On)
	_, more := s.Next(d.On.Add(1))
	return ok && next.Date == d.On && (!d.Last || !more)
}

// Day reads a date, or an instant as its date in zone, or if that is nil as written.
func (v Value) Day(zone *time.Location) date.Date { return v.Date(input.Style{}, zone) }

// DayIn is like Day for a vendor that writes its times in one zone, perhaps without an offset.
func (v Value) DayIn(zone, written *time.Location) date.Date {
	day := v.Day(zone)
	if at, ok := (input.Style{}).Instant(v.Label(), written); ok && zone != nil && !day.IsZero() {
		return date.NewAt(at.In(zone))
	}
	return day
}

// ZoneOr loads a vendor's zone when it is first needed. A machine without zone files gets a fixed offset.
func ZoneOr(name string, hoursEast int) func() *time.Location {
	return sync.OnceValue(func() *time.Location {
		if zone, err := input.Zone(name); err == nil {
			return zone
		}
		return time.FixedZone("", hoursEast*60*60)
	})
}

// Instant returns the moment that a label names, or the zero time.
func (v Value) Instant() time.Time {
	at, _ := input.Style{}.Instant(v.Label(), time.UTC)
	return at
}

// Or returns v if it is present or other is not, and else other.
func (v Value) Or(other Value) Value {
	if v.Present() || !other.Present() {
		return v
	}
	return other
}
