package audit

import (
	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/core/enum"
	"github.com/billcycle/billcycle/internal/core/itemized"
	"github.com/billcycle/billcycle/pricing"
	"github.com/billcycle/billcycle/schedule"
)

// Record is an invoice that was sent, or a payment that was taken.
type Record struct {
	// ID is the record's own, by which [Merge] knows it again. It may be empty.
	ID             string
	SubscriptionID string
	Amount         pricing.Money
	// Date is the day on which it was billed. A refund that only names its
	// payment is a record with that payment's ID, a Status, and no date.
	Date date.Date
	// PeriodStart is the first day that it pays for, if that is known.
	PeriodStart date.Date
	Status      Status
	// IsInvoice says that it is a vendor's invoice. If none of a subscription's
	// records is, they are taken for payments, for which there may still be time.
	IsInvoice bool
	// Lines are filled in by package planfile, and read only by [Compare].
	Lines itemized.Packed `json:"-"`
}

func (r *Record) hasLines() bool { return r.Lines != itemized.Packed{} }

// Status says what became of a [Record].
type Status uint8

const (
	// Paid is also for a record that does not say.
	Paid Status = iota
	// Unpaid was billed, and the money has not come.
	Unpaid
	// Held was paid, and the money is kept back or disputed.
	Held
	// Refunded was paid and given back, whole or in part. Its amount is what was paid.
	Refunded
	// Failed was declined or made void, and matches nothing.
	Failed
	// ChargedBack was paid, and taken back through the payer's bank.
	ChargedBack
	// Draft is an invoice that was not sent. It matches nothing unless [Options.Paused].
	Draft
)

func (s Status) counts() bool { return s != Failed && s != Draft }

// String returns the name in JSON, such as "refunded".
func (s Status) String() string { return enum.Name(s, statusNames...) }

var statusNames = []string{"paid", "unpaid", "held", "refunded", "failed", "charged_back", "draft"}

// MarshalText returns the name in JSON.
func (s Status) MarshalText() ([]byte, error) { return enum.Marshal(s) }

// UnmarshalText reads a name, or a value's number.
func (s *Status) UnmarshalText(text []byte) error { return enum.Unmarshal(s, string(text)) }

func checkInput(records []Record, from, until date.Date) error {
	var problems check.List
	checkDate("from", from, &problems)
	if until.IsZero() {
		problems.Add("until", check.Missing, "the day after the last that the records cover")
	} else if until.Before(from) {
		problems.Add("until", until.String(), "a day that is not before from, "+from.String())
	}
	for i := range problems.Each("records", len(records), len(records)) {
		r := &records[i]
		if r.Date.IsZero() && (r.ID == "" || !r.Amount.IsZero()) {
			problems.Add("date", check.Missing, "the day on which it was billed")
		}
		checkDate("date", r.Date, &problems)
		checkDate("period_start", r.PeriodStart, &problems)
		if !r.Amount.IsZero() && r.Amount.Currency() == "" {
			problems.Add("amount", r.Amount.String(), "an amount with its currency")
		}
		check.Choice(&problems, "status", r.Status)
	}
	if len(problems) == 0 {
		return nil
	}
	return check.As[schedule.FieldErrors](problems)
}

var firstDay, lastDay = date.New(check.FirstYear, 1, 1), date.New(check.LastYear, 12, 31)

func checkDate(path string, d date.Date, problems *check.List) {
	if !d.IsZero() && (d.Before(firstDay) || d.After(lastDay)) {
		problems.Add(path, d.String(), "a date in the years "+check.Between(check.FirstYear, check.LastYear))
	}
}
