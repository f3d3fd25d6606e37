package pricing

import (
	"fmt"
	"math"
	"math/big"
	"math/bits"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/billcycle/billcycle/internal/core/check"
)

// Sum is a total of [Money] in one currency. It has 128 bits, because ten
// thousand of the largest charges would overflow Money's 64. The zero value is
// ready to use and takes the currency of the first amount.
type Sum struct {
	high     int64
	low      uint64
	currency *currency
}

// Add adds m. It is an error, and changes nothing, if the currencies differ.
func (s *Sum) Add(m Money) error {
	return s.AddSum(Sum{m.minor >> 63, uint64(m.minor), m.currency})
}

// AddSum adds another total, as [Sum.Add] does an amount.
func (s *Sum) AddSum(other Sum) error {
	if s.currency == nil {
		s.currency = other.currency
	}
	if other.currency != nil && other.currency != s.currency {
		return fmt.Errorf("cannot add %s to %s", other.Currency(), s.Currency())
	}
	low, carry := bits.Add64(s.low, other.low, 0)
	s.high, s.low = s.high+other.high+int64(carry), low
	return nil
}

// Currency returns the ISO 4217 code, or "" if nothing has been added.
func (s Sum) Currency() string { return s.currency.orNone().code }

// IsZero reports whether the total is 0.
func (s Sum) IsZero() bool { return s.high == 0 && s.low == 0 }

// IsNegative reports whether the total is below 0.
func (s Sum) IsNegative() bool { return s.high < 0 }

// Neg returns the total with its sign turned.
func (s Sum) Neg() Sum {
	low, borrow := bits.Sub64(0, s.low, 0)
	return Sum{-s.high - int64(borrow), low, s.currency}
}

// Money returns the total as [Money], unless it is too large for that.
func (s Sum) Money() (Money, bool) {
	if s.high != int64(s.low)>>63 {
		return Money{}, false
	}
	return Money{int64(s.low), s.currency}, true
}

// Decimal returns the total in major units.
func (s Sum) Decimal() decimal.Decimal {
	minor := big.NewInt(s.high)
	minor.Lsh(minor, 64).Add(minor, new(big.Int).SetUint64(s.low))
	return decimal.NewFromBigInt(minor, -int32(s.currency.orNone().digits))
}

// Amount returns the total with all the currency's digits: "19.90".
func (s Sum) Amount() string {
	if small, ok := s.Money(); ok {
		return small.Amount()
	}
	return s.Decimal().StringFixed(int32(s.currency.orNone().digits))
}

// String returns the total and the currency: "19.90 USD".
func (s Sum) String() string { return strings.TrimSpace(s.Amount() + " " + s.Currency()) }

// MarshalText returns what [Sum.String] does.
func (s Sum) MarshalText() ([]byte, error) { return []byte(s.String()), nil }

// UnmarshalText reads what [Sum.MarshalText] writes.
func (s *Sum) UnmarshalText(text []byte) error {
	const longest = 48 // 39 digits, a sign, a point and a code
	amount, code, _ := strings.Cut(string(text[:min(len(text), longest)]), " ")
	read := Sum{currency: currencies()[code]}
	if minor, ok := new(big.Int).SetString(strings.Replace(amount, ".", "", 1), 10); ok {
		read.low = new(big.Int).And(minor, new(big.Int).SetUint64(math.MaxUint64)).Uint64()
		read.high = minor.Rsh(minor, 64).Int64()
	}
	// Whatever was misread above cannot be written back the same.
	if read.String() != string(text) || read.currency == nil && !read.IsZero() {
		return fmt.Errorf("the sum is %s; want all the currency's digits and its code, such as 19.90 USD", check.Quote(string(text)))
	}
	*s = read
	return nil
}
