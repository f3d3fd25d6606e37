package schedule

import (
	"github.com/rickb777/date"
	"github.com/shopspring/decimal"

	"github.com/billcycle/billcycle/calendar"
	"github.com/billcycle/billcycle/pricing"
)

// Subscription is one customer's use of a plan. It needs a Plan and a Start.
// Every other zero value is the default.
type Subscription struct {
	// ID begins the key of every charge, so it must be unique and never change.
	ID   string
	Plan Plan
	// Start is the first day of service. End, if set, is the first day without
	// it, known in advance: the last period is cut short rather than credited.
	Start, End date.Date
	// TrialEnd, if set, is the first paid day: those before it are free, whatever
	// the plan's trials. It is from Start, for no trial, to 100,000 days later.
	TrialEnd date.Date
	// Currency is needed if the plan has none, and must not differ from the plan's.
	Currency string
	// Quantity multiplies the plan's Price, and each item that has no quantity of
	// its own. It may be 0, as in new(int64(0)). Nil means 1.
	Quantity *int64
	// Quantities gives items their own quantity, by name, in place of the item's
	// and of Quantity. One may have decimals.
	Quantities map[string]decimal.Decimal
	// BasePrice is what a percentage price is taken from, for one unit and one
	// period, or under Plan.SplitTotal for the whole term.
	BasePrice *decimal.Decimal
	// Anchor is a date that the billing dates pass through.
	Anchor date.Date
	// BillingMonthDay overrides the day of the month of the plan and of Anchor.
	BillingMonthDay int
	// TaxPercent or Taxes overrides the tax of the plan, and of any later plan.
	// An empty list that is not nil means no tax.
	TaxPercent *decimal.Decimal
	Taxes      []pricing.Tax
	// Discounts apply in order.
	Discounts []pricing.Discount

	// OffsetDays, at most 366 either way, is added to each charge's date before Shift:
	// -10 bills May on 21 April. No date goes back past Start or an event.
	OffsetDays int
	// Shift moves the dates of charges off weekends, Holidays and the days of
	// Calendar. Periods, amounts and keys never move.
	Shift    calendar.Shift
	Holidays []date.Date
	Calendar *calendar.Holidays

	// PayWithinDays, 0 to 366, gives each invoice a last day to pay: that many days
	// after its date, or with PayFromMonthEnd after the last day of its month.
	PayWithinDays   *int
	PayFromMonthEnd bool

	// Installments is the number of card installments: see [Charge.Installments].
	Installments int
	// Events may be in any order, but those of one day keep theirs.
	Events []Event
	// Usage may be in any order too. Keep those that were billed, as a past charge
	// is worked out from them again.
	Usage []Usage
}
