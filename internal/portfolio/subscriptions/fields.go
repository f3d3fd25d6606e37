package subscriptions

import (
	"slices"
	"strings"

	"github.com/billcycle/billcycle/internal/text/input"
	"github.com/billcycle/billcycle/internal/text/table"
	"github.com/billcycle/billcycle/planfile"
)

// The fields of a row.
const (
	colID table.Field = iota
	colPlan
	colStart
	colEnd
	colTrialEnd
	colTimeZone
	colCurrency
	colQuantity
	colQuantities
	colBasePrice
	colAnchor
	colBillingMonthDay
	colTaxPercent
	colOffsetDays
	colShift
	colCalendar
	colInstallments
	colPayWithinDays
	colPayFromMonthEnd

	// These are lists, which a cell cannot hold. They affect money, so they are
	// refused rather than passed over.
	colDiscounts
	colTaxes
	colHolidays
	colEvents

	// The rest are a table's own, and no subscription's.
	colPrice
	colTotal
	colMRR
	colInterval
	colFrequency
	colProration
	colDiscountPercent
	colDiscountAmount
	colStatus
	colCancel
	colCancelAtPeriodEnd
	colEnded
	colLastCharge
	colNextCharge
	colPeriodStart
	colPeriodEnd
)

var priceFields = []table.Field{colPrice, colTotal, colMRR}

// A common name has one meaning nearly everywhere. So tax_rate (20 or 0.2), discount
// (percent or amount), unit_amount (dollars or cents), state and created_at are none.
var fields = []table.Spec{
	colID:              {Name: "id", Verbatim: true, Required: true, Common: strings.Fields("subscription_id sub_id subscription_uuid subscription_number subscription_oid")},
	colPlan:            {Name: "plan", Verbatim: true, Common: strings.Fields("plan_id plan_code price_id subscription_plan subscription_plan_id")},
	colStart:           {Name: "start", NotInTotals: true, Shares: true, Required: true, Common: strings.Fields("start_date started started_at started_on starts_at start_at start_time activated_at subscription_start subscription_start_date subscription_started_at")},
	colEnd:             field("end", "end_date ends_at end_at ends_on expires expires_at expires_on expiry_date expiration_date cancel_at subscription_end subscription_end_date"),
	colTrialEnd:        field("trial_end", "trial_ends_at trial_end_date trial_end_at trial_ends trial_ends_on trial_ended_at trial_until"),
	colTimeZone:        field("time_zone", "tz"),
	colCurrency:        field("currency", "currency_code plan_currency billing_currency"),
	colQuantity:        field("quantity", "seats seat_count qty units licenses licences plan_quantity subscription_quantity"),
	colQuantities:      field("quantities.", ""),
	colBasePrice:       field("base_price", ""),
	colAnchor:          field("anchor", "billing_cycle_anchor billing_anchor anchor_date"),
	colBillingMonthDay: field("billing_month_day", "billing_day_of_month"),
	colTaxPercent:      field("tax_percent", "tax_percentage tax_pct tax% vat_percent vat%"),
	colOffsetDays:      field("offset_days", ""),
	colShift:           field("shift", ""),
	colCalendar:        field("calendar", ""),
	colInstallments:    field("installments", ""),
	colPayWithinDays:   {Name: "pay_within_days", Common: []string{"net_terms", "days_until_due"}, Lenient: true},
	colPayFromMonthEnd: field("pay_from_month_end", ""),

	colDiscounts: {Name: "discounts", Refused: true},
	colTaxes:     {Name: "taxes", Refused: true},
	colHolidays:  {Name: "holidays", Refused: true},
	colEvents:    {Name: "events", Refused: true},

	colPrice:             field("price", "amount unit_price price_per_unit price_per_seat seat_price plan_price amount_cents price_cents unit_amount_in_cents"),
	colTotal:             field("total", "total_amount total_price recurring_amount recurring_total total_cents"),
	colMRR:               field("mrr", "monthly_recurring_revenue mrr_cents"),
	colInterval:          {Name: "interval", Shares: true, Common: strings.Fields("billing_period billing_interval billing_cycle billing_period_unit interval_unit plan_interval")},
	colFrequency:         field("frequency", "interval_count billing_frequency billing_interval_count plan_interval_count interval_length"),
	colProration:         field("proration_behavior", ""),
	colDiscountPercent:   field("discount_percent", "discount_percentage discount_pct discount% percent_off"),
	colDiscountAmount:    field("discount_amount", ""),
	colStatus:            {Name: "status", Shares: true, Common: strings.Fields("subscription_status subscription_state")},
	colCancel:            field("cancel", "canceled_at cancelled_at canceled_on cancelled_on cancel_date canceled_date cancelled_date cancellation_date churn_date churned_at subscription_canceled_at"),
	colCancelAtPeriodEnd: field("cancel_at_period_end", ""),
	colEnded:             field("ended", "ended_at ended_on"),
	colLastCharge:        {Name: "last_charge", Shares: true, Common: strings.Fields("last_charge_date last_charged_at last_payment last_payment_date last_payment_at last_billing_date last_billed_at")},
	colNextCharge:        {Name: "next_charge", Shares: true, Common: strings.Fields("next_charge_date next_charge_at next_payment next_payment_date next_payment_at next_billing_date next_billing_at next_bill_date next_invoice_date")},
	colPeriodStart:       {Name: "current_period_start", Shares: true, Common: strings.Fields("current_period_started_at current_period_starts_at current_term_start")},
	colPeriodEnd:         {Name: "current_period_end", Shares: true, Common: strings.Fields("current_period_ends_at current_term_end")},
}

func field(name, common string) table.Spec {
	return table.Spec{Name: name, Common: strings.Fields(common)}
}

var moneyWords = []string{
	"amount", "price", "discount", "coupon", "tax", "status", "trial", "cancel",
	"total", "mrr", "promo", "pause", "churn", "backdate", " vat ", " fee ", " fees ", " cost ",
}

// endWords are those of a column that may say when billing stops, or that it has.
var endWords = []string{
	" end ", " ends ", " ended ", " ending ", "enddate", "leaseend", "contractend", "expir", " until ", " valid to ", " lease to ", " date to ", " to date ",
	" move out ", " moved out ", " moving out ", "moveout", "movedout", "vacate", " left ", " leave ", " leaving ", " departure ", " exit ",
	"terminat", " stop ", " stopped ", " closed ", "suspend", "deactivat", " active ", " inactive ", "isactive",
}

// schema describes a table that comes with a number of plans.
func schema(plans int) table.Schema {
	s := table.Schema{Of: "subscriptions", Whole: []input.Kind{input.Document}, Together: planfile.IsWebhook, Fields: fields, Rivals: priceFields, MoneyWords: slices.Concat(moneyWords, endWords), Chooses: true}
	for _, l := range layouts {
		s.Layouts = append(s.Layouts, l.Layout)
	}
	s.Needs = func(h *table.Header) []table.Need { return needs(h, plans) }
	return s
}

// needs returns what a header lacks for any row to have a plan.
func needs(h *table.Header, plans int) (lacking []table.Need) {
	priced := slices.ContainsFunc(priceFields, h.Has)
	switch {
	case plans == 1, plans > 1 && h.Has(colPlan):
		return nil
	case plans > 1 && !priced:
		return []table.Need{{Field: colPlan, Default: "ID"}}
	case !priced:
		lacking = append(lacking, table.Need{Field: colPrice,
			Or: "total=HEADER if it is for all units, or mrr=HEADER if for a month; or if the rows name plans, give them with " + h.Namer.With(table.Plans, "FILE")})
		if h.Has(colPlan) {
			return lacking
		}
	}
	if !h.Has(colInterval) && !h.Has(colFrequency) && !layoutOf(h).intervalFromPeriod {
		lacking = append(lacking, table.Need{Field: colInterval, Default: "month"})
	}
	if !h.Has(colCurrency) {
		lacking = append(lacking, table.Need{Field: colCurrency, Default: "USD"})
	}
	return lacking
}
