package audit

import (
	"fmt"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/internal/core/enum"
	"github.com/billcycle/billcycle/pricing"
)

// Finding is an invoice with its record, or either of them alone.
type Finding struct {
	SubscriptionID string
	// Expected is the invoice's total, or what was left to pay if the records show
	// credit that way. Billed is the record's amount. If Together or Part, or if the
	// record has lines, they are the shares that were compared. Each is the zero Money
	// if there is no invoice, or no record.
	Expected, Billed pricing.Money
	// Record points to one of those that were compared. It is nil if Kind is Missing or Open.
	Record *Record
	// Note says, for people, what the other fields do not: how the terms have changed, say.
	Note string
	// Date is the invoice's, or without one the record's.
	Date date.Date
	Kind Kind
	// Together says that the record paid other invoices too.
	Together bool
	// Part says that other records paid the rest of the invoice, each in a finding of its own.
	Part bool
	// WithinProration says that the amounts differ by no more than a day of a
	// prorated charge, as they do when a vendor prorates by the second.
	WithinProration bool
}

// String returns the finding's date, kind and amounts, for logs.
func (f Finding) String() string {
	return fmt.Sprintf("%s %s: expected %s, billed %s", f.Date, f.Kind, f.Expected, f.Billed)
}

// Kind says how a record and an invoice compare.
type Kind uint8

const (
	// OK is the right amount, no more than a day late or within the time to pay.
	OK Kind = iota + 1
	// Late is the right amount after that, or one payment for several invoices.
	Late
	// Different is another amount, or another currency.
	Different
	// Missing is an invoice with no record.
	Missing
	// Unexpected is a record that matches no invoice: a second charge, say.
	Unexpected
	// Open is an invoice that may still be paid, or a proration, extra or credit that waits for the next one.
	Open
	// Changed is an invoice on earlier terms, which the subscription no longer holds: see [Options.NoHistory].
	Changed
)

// NeedsAttention reports whether k is Different, Missing or Unexpected.
func (k Kind) NeedsAttention() bool { return k == Different || k == Missing || k == Unexpected }

// String returns the name in JSON, such as "missing".
func (k Kind) String() string { return enum.Name(k, kindNames...) }

var kindNames = []string{"", "ok", "late", "different", "missing", "unexpected", "open", "changed"}

// MarshalText returns the name in JSON.
func (k Kind) MarshalText() ([]byte, error) { return enum.Marshal(k) }

// UnmarshalText reads a name, or a value's number.
func (k *Kind) UnmarshalText(text []byte) error { return enum.Unmarshal(k, string(text)) }
