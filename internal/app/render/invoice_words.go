package render

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/billcycle/billcycle/internal/core/exact"
	"github.com/billcycle/billcycle/invoice"
)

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
	parts := slices.DeleteFunc([]string{l.Description(), count, Covers(l.Period), days}, func(part string) bool { return part == "" })
	return strings.Join(parts, ", ") + " (" + l.Amount.Amount() + ")"
}

func taxName(tax invoice.Tax) string {
	if !tax.Percent.Valid {
		return "Tax on corrections"
	}
	return cmp.Or(tax.Name, "Tax") + " at " + tax.Percent.Decimal.String() + "%"
}
