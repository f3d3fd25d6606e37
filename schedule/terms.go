package schedule

import (
	"github.com/rickb777/date"
	"github.com/shopspring/decimal"

	"github.com/billcycle/billcycle/calendar"
	"github.com/billcycle/billcycle/pricing"
)

// Terms is what a customer has on a day, and what that costs. Before the start
// and after the end, only On, State, Monthly and Until are set.
type Terms struct {
	On    date.Date
	State State

	PlanID, PlanName string
	// A period is Frequency times Interval, or half a month with TwiceAMonth.
	Interval    calendar.Interval
	Frequency   int
	TwiceAMonth bool
	// Period is the billing period that holds the day, as in [Status].
	Period calendar.Period

	// Items are all that are billed, even at no cost, but for those with Cycles.
	Items []ItemQuantity
	// Lines, Taxes, Net, Tax and Total are of one whole paid period of those
	// items, with the discounts that hold in Period. In a trial or a short first
	// period, the discounts are those of the first whole period after it. Of a
	// split total, they are the total divided by its installments.
	Lines           []Line
	Taxes           []Tax
	Net, Tax, Total pricing.Money
	// Monthly is the recurring revenue: Net for a month, rounded half up. A year
	// is 12 months, 52 weeks or 365 days. It is 0 unless State is StateActive.
	Monthly pricing.Money

	// Until is the next day on which anything but Period differs, or unset if
	// there is none. Ask for that day's terms to go through a subscription's life.
	Until date.Date
}

// ItemQuantity is how many a customer has of an item. The plan's Price is an item
// with no name.
type ItemQuantity struct {
	Name     string
	Quantity decimal.Decimal
}

// Quantity returns how many the customer has of an item, such as "seats", or 0
// if it is not among Items.
func (t Terms) Quantity(item string) decimal.Decimal {
	for _, it := range t.Items {
		if it.Name == item {
			return it.Quantity
		}
	}
	return decimal.Zero
}
