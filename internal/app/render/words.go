// Package render writes the command's answers as tables, JSON and CSV.
package render

import (
	"strings"

	"github.com/shopspring/decimal"

	"github.com/billcycle/billcycle/calendar"
	"github.com/billcycle/billcycle/internal/core/civil"
	"github.com/billcycle/billcycle/internal/core/words"
	"github.com/billcycle/billcycle/view"
)

// Valued is a pricing.Money or a pricing.Sum.
type Valued interface {
	Decimal() decimal.Decimal
	Currency() string
}

// Signed is like [view.Money], with a plus before an amount above zero.
func Signed(m Valued) string { return plus(m.Decimal()) + view.Price(m.Decimal(), m.Currency()) }

func plus(d decimal.Decimal) string {
	if d.IsPositive() {
		return "+"
	}
	return ""
}

// Covers returns a period by its first and last day, so that nobody takes its
// exclusive end for a day that is paid for.
func Covers(p calendar.Period) string {
	if p.Start == p.End {
		return ""
	}
	return civil.ISO(p.Start) + " to " + civil.ISO(p.Last())
}

// InWords turns a name in JSON, such as "payment_failed", into a label.
func InWords(name string) string { return words.Capital(strings.ReplaceAll(name, "_", " ")) }

// Days is [Covers] with dates as [Day] writes them.
func Days(p calendar.Period) string {
	switch first, last := p.Start, p.Last(); {
	case p.Start == p.End:
		return ""
	case first == last:
		return words.Day(first)
	case first.Year() == last.Year():
		return first.UTC().Format("2 Jan") + " to " + words.Day(last)
	default:
		return words.Day(first) + " to " + words.Day(last)
	}
}
