package check

// The limits on input. They bound time and memory, and keep every product in
// the engine's integer arithmetic within its width.
const (
	MaxCount      = 100_000 // frequency, length, cycles
	MaxList       = 1_000   // items, tiers, discounts, holidays, card installments
	MaxEvents     = 10_000
	MaxTrials     = 12
	MaxMeters     = 100
	MaxTaxes      = 10
	MaxUsage      = 1_000_000 // records
	MaxOffsetDays = 366
	MaxPayDays    = 366
	MaxDecimals   = 4 // the most digits that a currency has

	FirstYear = 1971 // the zero date, in 1970, means unset
	LastYear  = 9999

	MaxQuantity int64 = 1e12
	MaxUnits    int64 = 1e15 // a quantity that may have decimals
	MaxCharge   int64 = 1e15 // minor units

	MaxTaxPercent    = 1_000
	MaxRaisePercent  = 1_000
	MaxRaisedAmounts = 1_000_000 // changes of price × the plan's amounts
	MaxPercentOf     = 1_000_000

	MaxDocumentBytes = 4 << 20 // one plan or subscription
	MaxFileBytes     = 64 << 20
	MaxNesting       = 100
)
