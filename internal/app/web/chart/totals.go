package chart

import (
	"fmt"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/billcycle/billcycle/internal/app/preview"
	"github.com/billcycle/billcycle/view"
)

// Totals is two stepped lines in a box of axisWidth by totalsHeight.
type Totals struct {
	A, B string // SVG paths
	Top  string // the amount at the top of the box
	// Zero is where the totals start from: the bottom, unless credits take one below it.
	Zero int
}

const totalsHeight = 1000

// NewTotals draws two scenarios to one scale.
func NewTotals(a, b *preview.Preview, x Axis) Totals {
	daysA, daysB := chargeDays(a), chargeDays(b)
	var low, high decimal.Decimal
	for _, days := range [][]chargeDay{daysA, daysB} {
		var total decimal.Decimal
		for _, day := range days {
			total = total.Add(day.net())
			low, high = decimal.Min(low, total), decimal.Max(high, total)
		}
	}
	y := func(total decimal.Decimal) int {
		return totalsHeight - scaled(total.Sub(low), high.Sub(low), totalsHeight)
	}
	return Totals{steps(daysA, x, y), steps(daysB, x, y), view.Price(high, a.Schedule.Currency()), y(decimal.Zero)}
}

func steps(days []chargeDay, x Axis, y func(decimal.Decimal) int) string {
	var path strings.Builder
	var total decimal.Decimal
	fmt.Fprintf(&path, "M0 %d", y(total))
	for _, day := range days {
		total = total.Add(day.net())
		fmt.Fprintf(&path, "H%dV%d", int(x.at(day.date)), y(total))
	}
	fmt.Fprintf(&path, "H%d", axisWidth)
	return path.String()
}
