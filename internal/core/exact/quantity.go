package exact

import (
	"github.com/shopspring/decimal"

	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/core/code"
)

const (
	// QuantityPlaces is the number of decimal places that a Quantity holds.
	QuantityPlaces = 9
	billion        = 1e9
)

// WantQuantity says which quantities are allowed.
const WantQuantity = "0 to 10^15, with at most 9 digits after the point"

// Quantity is a number of units that may have decimals. The whole units are
// kept apart, as most quantities have nothing else.
type Quantity struct{ whole, billionths int64 }

// Whole returns a quantity of n units.
func Whole(n int64) Quantity { return Quantity{whole: n} }

// Parts returns the whole units and the billionths, for storing q.
func (q Quantity) Parts() (whole, billionths int64) { return q.whole, q.billionths }

// FromParts undoes [Quantity.Parts].
func FromParts(whole, billionths int64) Quantity { return Quantity{whole, billionths} }

// Units converts the decimal at path, or records why it cannot be a quantity.
func Units(problems *check.List, path string, d decimal.Decimal) Quantity {
	q, ok := QuantityOf(d)
	if !ok {
		problems.AddAs(code.OutOfRange, path, Show(d), WantQuantity)
	}
	return q
}

// QuantityOf converts d, if it is what [WantQuantity] says.
func QuantityOf(d decimal.Decimal) (Quantity, bool) {
	n, ok := FromDecimal(d)
	whole, rest := n.divide(pow10[Places])
	finest := pow10[Places-QuantityPlaces]
	q := Quantity{int64(whole.w0), int64(rest / finest)}
	if !ok || rest%finest != 0 || q.Above(check.MaxUnits) {
		return Quantity{}, false
	}
	return q, true
}

// IsZero reports whether q is 0.
func (q Quantity) IsZero() bool { return q == Quantity{} }

// Above reports whether q is more than n, by any fraction.
func (q Quantity) Above(n int64) bool { return q.begun() > n }

// Less reports whether q is below r.
func (q Quantity) Less(r Quantity) bool {
	return q.whole < r.whole || q.whole == r.whole && q.billionths < r.billionths
}

// Plus returns q + r.
func (q Quantity) Plus(r Quantity) Quantity {
	billionths := q.billionths + r.billionths
	return Quantity{q.whole + r.whole + billionths/billion, billionths % billion}
}

// Beyond returns what q is more than r, or 0.
func (q Quantity) Beyond(r Quantity) Quantity {
	if q.Less(r) {
		return Quantity{}
	}
	return Quantity{q.whole - r.whole - 1, q.billionths}.Plus(Quantity{0, billion - r.billionths})
}

// ShareUp returns part ÷ all of q, rounded up to a whole unit but never above q.
// all is a number of days.
func (q Quantity) ShareUp(part, all int) Quantity {
	billionths := Number{w0: billion}.Times(q.whole).Plus(Number{w0: uint64(q.billionths)}).Times(int64(part))
	units, rest := billionths.divide(uint64(all) * billion)
	if share := Whole(int64(units.w0 + min(rest, 1))); share.Less(q) {
		return share
	}
	return q
}

// begun counts a fraction as one more unit.
func (q Quantity) begun() int64 { return q.whole + min(q.billionths, 1) }

// Decimal returns q without needless zeros.
func (q Quantity) Decimal() decimal.Decimal {
	if q.billionths == 0 && q.whole < int64(len(few)) {
		return few[q.whole]
	}
	whole := decimal.NewFromInt(q.whole)
	if q.billionths == 0 {
		return whole
	}
	fraction, places := q.billionths, int32(QuantityPlaces)
	for fraction%10 == 0 {
		fraction, places = fraction/10, places-1
	}
	return whole.Add(decimal.New(fraction, -places))
}

func (q Quantity) String() string { return q.Decimal().String() }

// few saves most lines the making of a decimal, which never changes.
var few = func() (small [128]decimal.Decimal) {
	for i := range small {
		small[i] = decimal.NewFromInt(int64(i))
	}
	return small
}()
