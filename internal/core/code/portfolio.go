package code

// Errors in a table, or in what the user says about one.
const (
	BadOption      = "bad_option"
	NoHeader       = "no_header"
	MissingColumn  = "missing_column"
	RepeatedColumn = "repeated_column"
	UnknownColumn  = "unknown_column"
	UnknownSheet   = "unknown_sheet"
)

// Errors in a portfolio's rows, its usage and its records.
const (
	RepeatedID          = "repeated_id"
	NoID                = "no_id"
	UnknownSubscription = "unknown_subscription"
	UnknownMeter        = "unknown_meter"
	ConflictingRecord   = "conflicting_record"
	IncompleteUsage     = "incomplete_usage"
)

// Notes on how a portfolio was read.
const (
	SheetRead        = "sheet_read"
	ColumnsRead      = "columns_read"
	UnusedColumns    = "unused_columns"
	RowsLeftOut      = "rows_left_out"
	EventMissed      = "event_missed"
	TotalsSkipped    = "totals_skipped"
	SettingReplaced  = "setting_replaced"
	Rounded          = "rounded"
	HiddenRows       = "hidden_rows"
	OnlyPlan         = "only_plan"
	UnitPriceAssumed = "unit_price_assumed"
	TrialAssumed     = "trial_assumed"
	NoTrialAssumed   = "no_trial_assumed"
	MonthlyAssumed   = "monthly_assumed"
	MoreNotes        = "more_notes"
)

// Notes on usage.
const (
	UsageFree       = "usage_free"
	UsageIgnored    = "usage_ignored"
	UsageRepeated   = "usage_repeated"
	UsageOfOthers   = "usage_of_others"
	UsageInForecast = "usage_in_forecast"
)

// Notes on an audit's records.
const (
	RecordsMerged    = "records_merged"
	LinesCutOff      = "lines_cut_off"
	LinesSetAside    = "lines_set_aside"
	RecordsFailed    = "records_failed"
	RecordsOutside   = "records_outside"
	RecordsOfOthers  = "records_of_others"
	RecordsOfBadRows = "records_of_bad_rows"
	RefundsUnplaced  = "refunds_unplaced"
	NoOwnRecords     = "no_own_records"
	NoRecordIDs      = "no_record_ids"
)

// Warnings, which say that amounts may be wrong.
const (
	UnusedValue      = "unused_value"
	UnusedSetting    = "unused_setting"
	RatesBelowOne    = "rates_below_one"
	FrequencyAssumed = "frequency_assumed"
	IDShownOtherwise = "id_shown_otherwise"
	NoUsage          = "no_usage"
	UsageBad         = "usage_bad"
	UsageOfBadRows   = "usage_of_bad_rows"
	UsageOfUnknown   = "usage_of_unknown"
	UsageUnplaced    = "usage_unplaced"
)
