package subscriptions

import (
	"strings"
	"sync/atomic"

	"github.com/shopspring/decimal"

	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/internal/core/exact"
	"github.com/billcycle/billcycle/internal/text/input"
	"github.com/billcycle/billcycle/internal/text/table"
	"github.com/billcycle/billcycle/schedule"
)

// rate is a percentage as a cell has it.
type rate struct {
	percent *decimal.Decimal // nil for an empty cell
	// fraction says that it is below 1 and has no sign, so that 0.2 may be meant as 20%.
	fraction bool
}

func parseRate(text string) (rate, error) {
	percent, err := input.Style{}.Percent(text)
	percent = table.Round(percent, exact.Places)
	return rate{&percent, !strings.HasSuffix(text, "%") && percent.LessThan(decimal.NewFromInt(1))}, err
}

// rates is what a column of them has held, besides zeros.
type rates struct{ fractions, others atomic.Bool }

func (seen *rates) add(r rate) {
	switch {
	case r.percent == nil || r.percent.IsZero():
	case r.fraction:
		raise(&seen.fractions)
	default:
		raise(&seen.others)
	}
}

func (seen *rates) warn(to table.Reporter, field string) {
	if seen.fractions.Load() && !seen.others.Load() {
		to.Warn(schedule.Note{Code: code.RatesBelowOne, Text: "Every " + field + " is below 1 and is read as written, so 0.2 is 0.2% and not 20%. " +
			"If they are fractions, multiply them by 100; if not, write them with a % sign."})
	}
}

// percent parses each rate once. A portfolio has few, and a decimal allocates.
func (r *rowReader) percent(f table.Field, seen *rates) *decimal.Decimal {
	rate := readOnce(r.Row, f, &r.percents, parseRate)
	if seen.add(rate); r.whole && rate.percent != nil {
		return new(*rate.percent)
	}
	return rate.percent
}
