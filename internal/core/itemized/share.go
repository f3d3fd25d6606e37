package itemized

import "github.com/shopspring/decimal"

// Share returns amount × part ÷ whole to the nearest unit, or 0 if the whole is 0.
func Share(amount, part, whole int64) int64 {
	switch {
	case amount == 0 || whole == 0:
		return 0
	case part == whole:
		return amount
	default:
		return decimal.NewFromInt(amount).Mul(decimal.NewFromInt(part)).DivRound(decimal.NewFromInt(whole), 0).IntPart()
	}
}
