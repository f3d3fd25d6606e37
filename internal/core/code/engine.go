package code

// The engine's notes, on input that is valid but unlikely.
const (
	ChangeWaitsForTrial      = "change_waits_for_trial"
	OwnBillingDayKept        = "own_billing_day_kept"
	DiscountSkipsFirstPeriod = "discount_skips_first_period"
	QuantityUnused           = "quantity_unused"
	EventsIgnored            = "events_ignored"
	MeterHasLastTier         = "meter_has_last_tier"
)
