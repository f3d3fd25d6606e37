package schedule

import (
	"github.com/rickb777/date"
	"github.com/shopspring/decimal"

	"github.com/billcycle/billcycle/calendar"
	"github.com/billcycle/billcycle/internal/core/enum"
	"github.com/billcycle/billcycle/pricing"
)

// Event is something that happens to a subscription on a day.
type Event struct {
	On   date.Date
	Type EventType
	// When says when the event acts. If unset, a Cancel or Pause waits for the
	// period's end and any other event acts now.
	When When
	// By says who acts. A merchant is not bound by the plan's CanPause,
	// CanResume and CanCancel.
	By Actor
	// Cycle set to Restart restarts the billing dates on a Change, or on
	// leaving a pause. Term does the same for a Change and the term.
	Cycle, Term Continuity

	// Proration says whether a Change, or a Cancel that acts now, credits the rest
	// of the period.
	Proration Proration
	// Settle set to PeriodEnd puts the credit and the new charge of a prorated
	// Change that acts now on the next bill.
	Settle When

	// Amount is what an Extra charges, or if negative gives back. Name labels it.
	Amount *decimal.Decimal
	Name   string
	// Taxable set to false leaves an Extra untaxed, as for a deposit or for credit.
	Taxable *bool

	// Repeat makes a Change, Extra, Pause or Resume happen more than once.
	Repeat *Repeat

	// The rest is for a Change, and what is unset stays as it is.

	// Plan is taken without its trials and setup fee. It restarts the billing
	// dates if its own differ, and the term if its Interval, Length or
	// EndBehavior does.
	Plan *Plan
	// Quantity replaces the subscription's, which multiplies the plan's Price too.
	// To change only a named item, such as "seats", use Quantities.
	Quantity *int64
	// Quantities sets only the names that it has.
	Quantities map[string]decimal.Decimal
	BasePrice  *decimal.Decimal
	TaxPercent *decimal.Decimal
	// Taxes and Discounts replace the old ones. An empty list that is not nil
	// removes them.
	Taxes     []pricing.Tax
	Discounts []pricing.Discount
	// TrialEnd moves the end of the trials, if all that is left of them is free.
	// It is at most 100,000 days after the event.
	TrialEnd date.Date
	// Anchor restarts the billing dates, through that day. With When PeriodEnd and
	// NotProrated, the days up to it are free, which puts off the next bill. If the
	// subscription picked one of the plan's MonthDayChoices, its day must be one too.
	Anchor date.Date

	// Price or RaisePercent changes the prices of the plan in force, and nothing
	// else: any other of the fields above goes in an event of its own. If
	// NotProrated, it waits for the next period, unless its own day opens one. What
	// waits lapses if a plan acts first.
	//
	// Price replaces that of Item, or else the plan's own, or that of its only
	// lasting item. Beside Plan, it is the price at which that plan is taken.
	Price *pricing.Price
	// RaisePercent, above -100 and at most 1,000, raises the amounts of Item, or
	// else the plan's Price, Minimum and Items without Cycles. It leaves percentages,
	// meters, trials and the setup fee alone. Each raised amount is rounded.
	RaisePercent *decimal.Decimal
	Item         string
}

// Repeat makes an [Event] happen Times times: first on its own day, and then every
// Frequency Intervals. Times is required, and a Frequency of 0 means 1. Copies that
// come after the subscription's end are dropped.
type Repeat struct {
	Interval  calendar.Interval
	Frequency int
	Times     int
}

// EventType says what an [Event] does. The zero value is unset.
type EventType uint8

const (
	// Cancel ends the subscription. It replaces a pending cancel.
	Cancel EventType = iota + 1
	// Uncancel withdraws a pending cancel.
	Uncancel
	// Pause stops charges, while billing dates, cycles and the term run on. It
	// withdraws a pending resume.
	Pause
	// Resume ends a pause, and withdraws a pending one.
	Resume
	// Change sets the plan, or any other field that [Event] has for it.
	Change
	// PaymentFailed counts toward the plan's MaxFailures.
	PaymentFailed
	// PaymentSucceeded clears that count and lifts a suspension.
	PaymentSucceeded
	// Extra is a one-off fee or credit. It settles nothing and takes no discount.
	Extra
)

// String returns the name in JSON, such as "payment_failed".
func (t EventType) String() string {
	return enum.Name(t, "", "cancel", "uncancel", "pause", "resume", "change", "payment_failed", "payment_succeeded", "extra")
}

// When says when an [Event] acts. The zero value is the default of its type.
type When uint8

const (
	// Now acts that morning, ahead of any renewal. Within a period, it settles
	// the days so far, and the rest is charged anew.
	Now When = iota + 1
	// PeriodEnd waits for the first billing date after the event's day.
	PeriodEnd
	// TermEnd makes a Cancel wait for the first end of a term after its day.
	TermEnd
)

// String returns the name in JSON, such as "period_end".
func (w When) String() string { return enum.Name(w, "", "now", "period_end", "term_end") }

// Proration says whether an [Event] in mid-period makes a prorated amount.
type Proration uint8

const (
	// Prorated credits the rest of the period, and charges it anew if service goes on.
	Prorated Proration = iota
	// NotProrated lets the running charge stand, so new terms begin with the next
	// period. If the billing dates restart or the subscription ends, the credit
	// is forgone.
	NotProrated
)

// String returns the name in JSON: "prorate" or "none".
func (p Proration) String() string { return enum.Name(p, "prorate", "none") }

// Actor is who causes an [Event].
type Actor uint8

// The actors.
const (
	Subscriber Actor = iota
	Merchant
)

// String returns the name in JSON: "subscriber" or "merchant".
func (a Actor) String() string { return enum.Name(a, "subscriber", "merchant") }

// Continuity says whether an [Event] restarts the billing dates or the term.
type Continuity uint8

const (
	// Keep lets them run on, unless a new plan makes that impossible.
	Keep Continuity = iota
	// Restart starts them on the day that the event acts.
	Restart
)

// String returns the name in JSON: "keep" or "restart".
func (c Continuity) String() string { return enum.Name(c, "keep", "restart") }
