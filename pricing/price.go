package pricing

import (
	"errors"
	"slices"

	"github.com/shopspring/decimal"

	"github.com/billcycle/billcycle/internal/core/enum"
)

// Price says what a quantity costs for one period. It is immutable. The zero
// value is no price at all, which differs from a price of 0.
type Price struct {
	model           Model
	value           decimal.Decimal
	tiers           []Tier
	overage         *decimal.Decimal
	size, freeUnits int64
}

// Tier is one band of quantities in a [Volume] or [Graduated] price.
type Tier struct {
	// UpTo is the band's highest quantity. On the last tier, 0 means no limit.
	UpTo int64
	// Unit is charged for each unit, and Flat once.
	Unit, Flat decimal.Decimal
}

// Model identifies the kind of a [Price]. The zero value is no price.
type Model uint8

// The models, one for each function that makes a Price.
const (
	ModelPerUnit Model = iota + 1
	ModelPercentOff
	ModelPercentOf
	ModelVolume
	ModelGraduated
	ModelPackage
)

// String returns the model's name, such as "percent_off".
func (m Model) String() string {
	return enum.Name(m, "", "per_unit", "percent_off", "percent_of", "volume", "graduated", "package")
}

// PerUnit charges amount for each unit.
func PerUnit(amount decimal.Decimal) Price { return Price{model: ModelPerUnit, value: amount} }

// PercentOff charges the subscription's base price less a percentage, from 0 to
// 100, for each unit.
func PercentOff(percent decimal.Decimal) Price { return Price{model: ModelPercentOff, value: percent} }

// PercentOf charges a percentage of the subscription's base price for each unit.
func PercentOf(percent decimal.Decimal) Price { return Price{model: ModelPercentOf, value: percent} }

// Volume finds the one tier that the quantity falls in, and charges its Unit for
// every unit and its Flat once.
func Volume(tiers ...Tier) Price { return Price{model: ModelVolume, tiers: slices.Clone(tiers)} }

// Graduated charges each unit at the price of its own tier, plus the flat amount
// of every tier entered.
func Graduated(tiers ...Tier) Price { return Price{model: ModelGraduated, tiers: slices.Clone(tiers)} }

// Package charges price for each block of size units begun, after freeUnits.
func Package(size int64, price decimal.Decimal, freeUnits int64) Price {
	return Price{model: ModelPackage, value: price, size: size, freeUnits: freeUnits}
}

// WithOverage returns a tiered price that charges amount for each unit past its
// last tier. Without it, such a quantity is refused.
func (p Price) WithOverage(amount decimal.Decimal) Price {
	p.overage = &amount
	return p
}

// Model returns the kind of price.
func (p Price) Model() Model { return p.model }

// Value returns the price of a unit or a package, or the percentage.
func (p Price) Value() decimal.Decimal { return p.value }

// Tiers returns a copy of the tiers.
func (p Price) Tiers() []Tier { return slices.Clone(p.tiers) }

// Overage returns what [Price.WithOverage] set, if anything.
func (p Price) Overage() (amount decimal.Decimal, ok bool) {
	if p.overage == nil {
		return decimal.Decimal{}, false
	}
	return *p.overage, true
}

// PackageUnits returns the size and the free units of a package price.
func (p Price) PackageUnits() (size, freeUnits int64) { return p.size, p.freeUnits }

// MarshalText always fails. Without it, an encoder would write a plan with an
// empty price and no error. Package planfile writes plans.
func (Price) MarshalText() ([]byte, error) {
	return nil, errors.New("a price would be lost by a general encoder; want planfile.Stored, planfile.WritePlans or planfile.WriteSubscription")
}
