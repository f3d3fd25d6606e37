package invoice

import (
	"cmp"
	"slices"
	"strings"

	"github.com/billcycle/billcycle/schedule"
)

// withoutOpposites drops the pairs of lines that undo each other. Among lines
// that are alike, the earliest go first.
func withoutOpposites(lines []Line) []Line {
	if !anyNegative(lines) {
		return lines
	}
	compare := func(i, j int) int {
		if order := compareLines(&lines[i], &lines[j]); order != 0 {
			return order
		}
		return slices.CompareFunc(lines[i].taxes(), lines[j].taxes(), compareRates)
	}
	eachGroup(len(lines), compare, func(alike []int) {
		credits := 0
		for _, i := range alike {
			if lines[i].isNegative() {
				credits++
			}
		}
		credits = min(credits, len(alike)-credits)
		debits := credits
		for _, i := range alike {
			left := &debits
			if lines[i].isNegative() {
				left = &credits
			}
			if *left--; *left >= 0 {
				lines[i].Kind = 0
			}
		}
	})
	return slices.DeleteFunc(lines, func(l Line) bool { return l.Kind == 0 })
}

func anyNegative(lines []Line) bool {
	for i := range lines {
		if lines[i].isNegative() {
			return true
		}
	}
	return false
}

func (l *Line) isNegative() bool { return l.Amount.Minor() < 0 }

// compareLines orders lines by all that must be alike for them to cancel, but their tax.
func compareLines(a, b *Line) int {
	x, y := a.Amount.Minor(), b.Amount.Minor()
	if order := cmp.Compare(max(x, -x), max(y, -y)); order != 0 {
		return order
	}
	order := cmp.Or(int(a.Period.Start.Sub(b.Period.Start)), int(a.Period.End.Sub(b.Period.End)),
		cmp.Compare(a.Kind, b.Kind), strings.Compare(a.Name, b.Name), compareFlags(a.Untaxed, b.Untaxed))
	if order != 0 || !a.Quantity.Valid {
		return order
	}
	return a.Quantity.Decimal.Cmp(b.Quantity.Decimal)
}

func compareRates(a, b schedule.Tax) int {
	return cmp.Or(compareFlags(a.Included, b.Included), strings.Compare(a.Name, b.Name), a.Percent.Cmp(b.Percent))
}

// compareFlags puts false first.
func compareFlags(a, b bool) int {
	switch {
	case a == b:
		return 0
	case a:
		return 1
	default:
		return -1
	}
}
