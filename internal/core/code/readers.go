package code

// The readers' notes, most of them on a vendor's object.
const (
	Assumed              = "assumed"
	TotalAssumed         = "total_assumed"
	HundredthsAssumed    = "hundredths_assumed"
	StartsToday          = "starts_today"
	GuessedEncoding      = "guessed_encoding"
	NotApplied           = "not_applied"
	LeftOut              = "left_out"
	MorePages            = "more_pages"
	LatestTaken          = "latest_taken"
	NoHistory            = "no_history"
	VendorStatus         = "vendor_status"
	VendorBillsOtherwise = "vendor_bills_otherwise"
	VendorDateDiffers    = "vendor_date_differs"
	VendorAmountDiffers  = "vendor_amount_differs"
)
