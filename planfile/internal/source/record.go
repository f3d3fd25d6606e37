package source

import (
	"github.com/shopspring/decimal"

	"github.com/billcycle/billcycle/audit"
	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/text/billed"
	"github.com/billcycle/billcycle/internal/text/jsontree"
	"github.com/billcycle/billcycle/pricing"
)

// WantBilledOn is what a record's date is.
const WantBilledOn = "the time at which it was billed"

// Record is a vendor's invoice or payment as read. It takes nothing about the customer.
type Record struct {
	audit.Record
	// LeftOut names the kind of object, in the plural, if it is not one to audit.
	LeftOut string
	// Replaces is the id of a payment that this one tries again.
	Replaces string
	Notes
}

// Mark returns the record that gives another a status.
func Mark(record Value, status audit.Status) Record {
	if record.Reference() == "" {
		record.Fail("the id of the payment or invoice that it is about")
	}
	return Record{Record: audit.Record{ID: record.Reference(), Status: status}}
}

// Reference reads the id of another object, which may have been expanded.
func (v Value) Reference() string {
	if v.Is(jsontree.Object) {
		return v.Node.Get("id").Value()
	}
	return v.Label()
}

// Status reads a record's status.
func (v Value) Status() audit.Status { return parse(v, billed.Status) }

// Unit reads a currency's code as none of it. A value that is absent has the fallback.
func (v Value) Unit(fallback string) pricing.Money {
	if v.Present() {
		fallback = v.Currency()
	}
	unit, err := pricing.NewMoney(0, fallback)
	if err != nil {
		v.Fail(billed.WantCurrency)
	}
	return unit
}

// Money reads major units of unit's currency. They must be there, and may be negative.
func (v Value) Money(unit pricing.Money) pricing.Money {
	return v.money(v.Need("the amount that was billed").SignedAmount(), unit)
}

// MinorMoney is like Money for a whole number with so many decimals implied.
func (v Value) MinorMoney(unit pricing.Money, digits int) pricing.Money {
	minor := v.Need("the amount that was billed").Int64(-check.MaxCharge, check.MaxCharge)
	return v.money(decimal.New(minor, -int32(digits)), unit)
}

func (v Value) money(amount decimal.Decimal, unit pricing.Money) pricing.Money {
	m, err := billed.Money(amount, unit)
	if err != nil && unit.Currency() != "" { // a wrong currency has been told
		v.Fail(err.Error())
	}
	return m
}
