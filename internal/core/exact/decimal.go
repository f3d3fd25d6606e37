package exact

import (
	"encoding/binary"
	"fmt"
	"math/big"
	"math/bits"

	"github.com/shopspring/decimal"

	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/core/code"
)

const (
	wholeDigits = 18
	// Zeros that change nothing are let through up to here. Past it even
	// printing a decimal is slow: 1e999999999 has a billion digits.
	mostDigits = 100
)

// WantAmount says which amounts are allowed, and WantDigits which sizes of one
// that may be negative.
const (
	WantAmount = "0 or more, with " + WantDigits
	WantDigits = "at most 18 digits before the point and 12 after"
)

// Amount converts the decimal at path, or records why it cannot be an amount.
func Amount(problems *check.List, path string, d decimal.Decimal) Number {
	n, ok := FromDecimal(d)
	if !ok {
		problems.AddAs(code.OutOfRange, path, Show(d), WantAmount)
	}
	return n
}

// Percentage converts the decimal at path, which must be from 0 to most.
func Percentage(problems *check.List, path string, d decimal.Decimal, most int64) Percent {
	n, ok := FromDecimal(d)
	if !ok || n.w1 != 0 || n.w0 > uint64(most)*pow10[Places] {
		problems.AddAs(code.OutOfRange, path, Show(d), fmt.Sprintf("0 to %d, with at most %d digits after the point", most, Places))
		return 0
	}
	return Percent(n.w0)
}

// FromDecimal converts d, if it is what [WantAmount] says.
func FromDecimal(d decimal.Decimal) (n Number, ok bool) {
	if sign := d.Sign(); sign <= 0 {
		return Number{}, sign == 0 && d.Exponent() >= -mostDigits && d.Exponent() <= mostDigits
	}
	// Comparing at one exponent allocates nothing, and is quicker than counting digits.
	if places := int(-d.Exponent()); places >= 0 && places <= Places && d.Cmp(tooManyDigits[places]) < 0 {
		n.w1, n.w0 = bits.Mul64(uint64(d.CoefficientInt64()), pow10[Places-places])
		return n, true
	}
	if int(d.Exponent()) > wholeDigits-d.NumDigits() || Unwieldy(d) {
		return Number{}, false
	}
	scaled := d.Shift(Places)
	if !scaled.IsInteger() {
		return Number{}, false
	}
	return fromBig(scaled.BigInt()), true
}

// tooManyDigits is the least decimal of 19 digits, by its places after the point.
var tooManyDigits = func() (least [Places + 1]decimal.Decimal) {
	for places := range least {
		least[places] = decimal.New(Pow10(wholeDigits), -int32(places))
	}
	return least
}()

func fromBig(n *big.Int) Number {
	words := n.FillBytes(make([]byte, 16))
	return Number{w0: binary.BigEndian.Uint64(words[8:]), w1: binary.BigEndian.Uint64(words)}
}

// Unwieldy reports whether d has too many digits to print or compute with.
func Unwieldy(d decimal.Decimal) bool {
	return d.Exponent() > mostDigits || d.Exponent() < -mostDigits || d.NumDigits() > mostDigits
}

// Show returns a decimal for a message, unless it is too long to print.
func Show(d decimal.Decimal) string {
	if Unwieldy(d) {
		return fmt.Sprintf("a number of more than %d digits", mostDigits)
	}
	return d.String()
}

// Decimal returns the percentage as it was given.
func (p Percent) Decimal() decimal.Decimal { return decimal.New(int64(p), -Places) }

// String returns the percentage with its sign: "7.5%".
func (p Percent) String() string { return p.Decimal().String() + "%" }

// Decimal returns a number that came from [FromDecimal] as it was given.
func (n Number) Decimal() decimal.Decimal {
	words := binary.BigEndian.AppendUint64(binary.BigEndian.AppendUint64(nil, n.w1), n.w0)
	return decimal.NewFromBigInt(new(big.Int).SetBytes(words), -Places)
}

// Format writes a price with a currency's digits, and more if it has them.
func Format(price decimal.Decimal, digits int) string {
	if price.Equal(price.Truncate(int32(digits))) {
		return price.StringFixed(int32(digits))
	}
	return price.String()
}
