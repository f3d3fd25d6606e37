package schedule

import (
	"github.com/shopspring/decimal"

	"github.com/billcycle/billcycle/internal/core/enum"
	"github.com/billcycle/billcycle/pricing"
)

// Line is one part of a charge, as an invoice shows it.
type Line struct {
	Kind LineKind
	// Name is that of an item, a meter, a discount or an extra, if it has one.
	Name string
	// Quantity is set for an item, a trial and a meter, whose aggregate it is.
	// UnitPrice is set if that has a plain price for each unit.
	Quantity, UnitPrice decimal.NullDecimal
	// Included is how much of a meter's Quantity is free.
	Included decimal.Decimal
	// A prorated line is for Days out of OfDays. On any other, both are 0.
	Days, OfDays int
	Amount       pricing.Money
	// Untaxed marks an extra that is not taxable.
	Untaxed bool
}

// LineKind says what a [Line] is for.
type LineKind uint8

const (
	// LineItem is the plan's Price or one of its Items, with the item's own minimum.
	LineItem LineKind = iota + 1
	// LineMinimum is what the plan's Minimum adds.
	LineMinimum
	// LineDiscount is one discount.
	LineDiscount
	// LineRounding is the minor units by which prorated lines miss their charge.
	LineRounding
	// LineUsage is one meter.
	LineUsage
	// LineExtra is one extra.
	LineExtra
	// LineSetup is the setup fee.
	LineSetup
	// LineTrial is a trial's price.
	LineTrial
	// LineInstallment is a payment of a split total.
	LineInstallment
	// LineCorrection is an [Entry] that corrects a charge. No charge has one.
	LineCorrection
)

// String returns the name in JSON, such as "item".
func (k LineKind) String() string {
	return enum.Name(k, "", "item", "minimum", "discount", "rounding", "usage", "extra", "setup", "trial", "installment", "correction")
}

// Tax is what one rate comes to.
type Tax struct {
	// Name is empty for a TaxPercent.
	Name    string
	Percent decimal.Decimal
	// Included says that the tax was found in the price, not added to it.
	Included bool
	Amount   pricing.Money
	// Base is the net amount that the rate is on.
	Base pricing.Money
}
