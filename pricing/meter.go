package pricing

import (
	"github.com/shopspring/decimal"

	"github.com/billcycle/billcycle/internal/core/enum"
)

// Meter prices what is used in a span of days, after the span.
type Meter struct {
	// Name is what records of usage refer to. It is unique in a plan.
	Name string
	// Price may not be a percentage. Leave its last tier open, or give it an
	// overage: usage past a closed one has the whole subscription refused.
	Price     Price
	Aggregate Aggregate
	// Included units are taken off the aggregate before it is priced.
	Included decimal.Decimal
	// Minimum is the least that a whole span costs. A short span, and days in a
	// pause, lessen it in proportion.
	Minimum decimal.Decimal
	// Maximum, if set, is the most that a span costs.
	Maximum *decimal.Decimal
	// Prorate makes a short span count for its share of the days. For a sum, that
	// lessens Maximum and Included, though Included stays whole if only the paid
	// start or the end makes the span short. For any other, it lessens the cost.
	Prorate bool
}

// Aggregate says how a [Meter] makes one quantity of a span's records.
type Aggregate uint8

const (
	// AggregateSum adds them up.
	AggregateSum Aggregate = iota
	// AggregateMax takes the highest.
	AggregateMax
	// AggregateLast takes the latest, by day and then as listed.
	AggregateLast
)

// String returns the name in JSON: "sum", "max" or "last".
func (a Aggregate) String() string { return enum.Name(a, "sum", "max", "last") }

// MarshalText returns the name in JSON.
func (a Aggregate) MarshalText() ([]byte, error) { return enum.Marshal(a) }

// UnmarshalText reads what [Aggregate.MarshalText] writes.
func (a *Aggregate) UnmarshalText(text []byte) error { return enum.Unmarshal(a, string(text)) }
