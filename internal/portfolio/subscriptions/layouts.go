package subscriptions

import "github.com/billcycle/billcycle/internal/text/table"

// layout is another product's export. It need only list the columns that our own
// names and the common ones would miss or mistake.
type layout struct {
	table.Layout
	inMinorUnits       string // the title of a price that is
	taxIncluded        bool
	cancelIsRequest    bool // without cancel_at_period_end, it does not tell when billing stops
	intervalFromPeriod bool // it has no interval, but each row's current period
	countFromPeriod    bool // its interval is "month" for three months too
}

type titles = map[table.Field][]string

var layouts = []layout{
	{cancelIsRequest: true, countFromPeriod: true, Layout: table.Layout{
		Name:  "Stripe's dashboard",
		Marks: [][]string{{"id", "Start Date (UTC)", "Amount"}, {"Start (UTC)", "Start Date (UTC)"}, {"Start", "Start Date", "Customer ID", "Cancel At Period End"}},
		Columns: titles{
			colStart: {"Start Date"}, colPrice: {"Amount"}, colInterval: {"Interval"},
			colPeriodEnd: {"Current Period End"}, colNextCharge: {"Current Period End"},
		},
		Unused: []string{"Start", "Trial Start"}, // Start is the day of the last change
	}},
	{Layout: table.Layout{
		Name: "Stripe's migration file",
		Marks: [][]string{
			{"customer", "start_date", "price", "metadata.third_party_sub_id"}, {"customer", "start_date", "price", "proration_behavior"},
			{"customer", "start_date", "items.0.price"},
		},
		Columns: titles{
			colID: {"metadata.third_party_sub_id", "customer"}, colPlan: {"price", "items.0.price"}, colQuantity: {"quantity", "items.0.quantity"},
			colStart: {"start_date"}, colPeriodStart: {"start_date"},
		},
	}},
	{inMinorUnits: "plan_amount", Layout: table.Layout{
		Name:    "Baremetrics",
		Marks:   [][]string{{"plan_amount", "subscription_oid"}, {"plan_amount", "plan_oid"}},
		Columns: titles{colID: {"subscription_oid"}, colPlan: {"plan_oid"}, colPrice: {"plan_amount"}},
	}},
	{taxIncluded: true, Layout: table.Layout{
		Name:  "WooCommerce",
		Marks: [][]string{{"billing_period", "billing_interval", "order_total"}},
		Columns: titles{
			colTotal: {"order_total"}, colCurrency: {"order_currency"}, colInterval: {"billing_period"}, colFrequency: {"billing_interval"},
		},
		Unused: []string{"fee_total", "order_discount", "cart_discount", "discount_total"}, // the total has them
	}},
	{intervalFromPeriod: true, Layout: table.Layout{
		Name:  "Recurly",
		Marks: [][]string{{"activated_at", "expires_at", "subtotal"}, {"activated_at", "expires_at", "total_recurring_amount"}},
		Columns: titles{
			colID: {"id", "uuid"}, colPlan: {"plan_code", "plan_id"}, colStatus: {"state"}, colTotal: {"subtotal", "total_recurring_amount"},
			colStart: {"activated_at"}, colEnd: {"expires_at"}, colPeriodEnd: {"current_period_ends_at"}, colNextCharge: {"current_period_ends_at"},
		},
		Unused: []string{"unit_amount", "add_ons_total", "add_on_amount", "trial_started_at"}, // the total has the amounts
	}},
}

func layoutOf(h *table.Header) *layout {
	if h.Layout < 0 {
		return new(layout)
	}
	return &layouts[h.Layout]
}
