package exact

import (
	"fmt"
	"slices"
	"sort"

	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/core/code"
)

// Curve is a price in integers: a function from a quantity to its cost.
type Curve struct {
	unit       Number  // of one unit or one package
	share      Percent // of the base price, if ofBase
	ofBase     bool
	size, free int64 // of a package
	// Bands are the tiers, and then the overage if there is one.
	Bands []Band
}

// Band is a straight piece of a tiered price: a quantity in it costs
// fixed + Unit × (quantity − From). Volume tiers, graduated tiers and overage
// differ only in where they start from.
type Band struct {
	From, UpTo int64
	Unit, Flat Number
	// Stacked says that fixed holds the whole of the band below, besides Flat.
	Stacked bool
	fixed   Number
}

// Cost returns what a quantity in the band costs, before rounding.
func (b *Band) Cost(q Quantity) Number {
	q.whole -= b.From
	return linear(b.fixed, b.Unit, q)
}

func linear(fixed, unit Number, q Quantity) Number {
	cost := fixed.Plus(unit.Times(q.whole))
	if q.billionths == 0 {
		return cost
	}
	return cost.Times(billion).Plus(unit.Times(q.billionths)).Over(billion)
}

// Cost returns what a quantity of at most [Curve.MostUnits] costs, before rounding.
func (c *Curve) Cost(q Quantity, base Number) Number {
	switch {
	case c.ofBase && q.billionths == 0:
		return base.Times(q.whole).Share(c.share)
	case c.ofBase: // dividing comes last, or the share would magnify what it drops
		return linear(Number{}, base.Times(int64(c.share)), q).Over(int64(Hundred))
	case len(c.Bands) > 0:
		return c.Bands[c.BandOf(q)].Cost(q)
	case c.size > 0:
		return c.unit.Times(c.Packages(q))
	default:
		return linear(Number{}, c.unit, q)
	}
}

// BandOf returns the index of the band that holds q.
func (c *Curve) BandOf(q Quantity) int {
	return sort.Search(len(c.Bands), func(i int) bool { return !q.Above(c.Bands[i].UpTo) })
}

// Packages counts the packages that q begins.
func (c *Curve) Packages(q Quantity) int64 { return (max(q.begun()-c.free, 0) + c.size - 1) / c.size }

// NeedsBasePrice reports whether the price is a percentage.
func (c *Curve) NeedsBasePrice() bool { return c.ofBase }

// MostUnits returns the highest quantity that has a cost.
func (c *Curve) MostUnits() int64 {
	if len(c.Bands) == 0 {
		return check.MaxUnits
	}
	return c.Bands[len(c.Bands)-1].UpTo
}

// CheckQuantity records a quantity that is past the last tier.
func (c *Curve) CheckQuantity(problems *check.List, path string, q Quantity) {
	if most := c.MostUnits(); q.Above(most) {
		problems.AddAs(code.OutOfRange, path, q.String(), fmt.Sprintf("at most %d, where the price's last tier ends, or a price with overage", most))
	}
}

// Equal reports whether two curves are the same in value.
func (c *Curve) Equal(d *Curve) bool {
	return c.unit == d.unit && c.share == d.share && c.ofBase == d.ofBase && c.size == d.size && c.free == d.free &&
		slices.Equal(c.Bands, d.Bands)
}
