package source

import (
	"github.com/shopspring/decimal"

	"github.com/billcycle/billcycle/internal/text/input"
)

// Raise reads a percentage that may be negative. The engine checks its range.
func (v Value) Raise() decimal.Decimal { return parse(v, input.Style{}.Percent) }
