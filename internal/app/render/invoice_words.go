package render

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/billcycle/billcycle/internal/core/exact"
	"github.com/billcycle/billcycle/internal/core/words"
	"github.com/billcycle/billcycle/invoice"
	"github.com/billcycle/billcycle/schedule"
)

func lineName(l *invoice.Line) string {
	switch {
	case l.Kind == schedule.LineCorrection:
		return "Correction of " + l.Name
	case l.Name != "":
		return l.Name
	case l.Kind == schedule.LineItem:
		return "Subscription"
	case l.Kind == schedule.LineSetup:
		return "Setup fee"
	default:
		return words.Capital(l.Kind.String())
	}
}

// unused tells the days that are given back from those that are charged anew.
func unused(l *invoice.Line) string {
	if (l.Kind == schedule.LineItem || l.Kind == schedule.LineTrial) && l.Amount.Minor() < 0 {
		return ", unused"
	}
	return ""
}

func quantity(l *invoice.Line) string {
	if !l.Quantity.Valid {
		return ""
	}
	return l.Quantity.Decimal.String()
}

func unitPrice(l *invoice.Line) string {
	if !l.UnitPrice.Valid {
		return ""
	}
	return exact.Format(l.UnitPrice.Decimal, l.Amount.Digits())
}

func lineDays(l *invoice.Line) string {
	if l.OfDays == 0 {
		return ""
	}
	return fmt.Sprintf("%d of %d", l.Days, l.OfDays)
}

// lineInWords returns, say, "seats, 3 × 12.00, 2026-04-10 to 2026-04-30, 21 of 30 days (25.20)".
func lineInWords(l *invoice.Line) string {
	var count, days string
	if count = quantity(l); !l.Included.IsZero() {
		count = fmt.Sprintf("(%s with %s included)", count, l.Included)
	}
	if l.UnitPrice.Valid {
		count += " × " + unitPrice(l)
	}
	if l.OfDays > 0 {
		days = lineDays(l) + " days"
	}
	parts := slices.DeleteFunc([]string{lineName(l) + unused(l), count, Covers(l.Period), days}, func(part string) bool { return part == "" })
	return strings.Join(parts, ", ") + " (" + l.Amount.Amount() + ")"
}

func taxName(tax invoice.Tax) string {
	if !tax.Percent.Valid {
		return "Tax on corrections"
	}
	return cmp.Or(tax.Name, "Tax") + " at " + tax.Percent.Decimal.String() + "%"
}
