package code

// The engine's notes, on input that is valid but unlikely.
const (
	ChangeWaitsForTrial      = "change_waits_for_trial"
	OwnBillingDayKept        = "own_billing_day_kept"
	DiscountSkipsFirstPeriod = "discount_skips_first_period"
	QuantityUnused           = "quantity_unused"
	EventsIgnored            = "events_ignored"
	ChangeWaitsAPeriod       = "change_waits_a_period"
	SettledOnOlderTerms      = "settled_on_older_terms"
	BillDatedLater           = "bill_dated_later"
	PriceNotRaised           = "price_not_raised"
	PriceChangeLapsed        = "price_change_lapsed"
	ExtrasDropped            = "extras_dropped"
	DiscountGap              = "discount_gap"
	DiscountOutlastsUntil    = "discount_outlasts_until"
	DiscountEndsWithPlan     = "discount_ends_with_plan"
	ShortSpanCountsInFull    = "short_span_counts_in_full"
	UsageTakesLastDiscount   = "usage_takes_last_discount"
	ReadingOnTheEnd          = "reading_on_the_end"
	MeterHasLastTier         = "meter_has_last_tier"
)
