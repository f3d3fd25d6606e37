package view

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/bojanz/currency"
	"github.com/shopspring/decimal"

	"github.com/billcycle/billcycle/internal/core/exact"
	"github.com/billcycle/billcycle/pricing"
)

// Money returns an amount as people write it in English: "$1,200.00".
func Money[M interface {
	pricing.Money | pricing.Sum
	Decimal() decimal.Decimal
	Currency() string
}](amount M) string {
	return Price(amount.Decimal(), amount.Currency())
}

// Price is like [Money] for a price, which may be finer than its currency: "$0.002".
// It returns "" for a number that is too long to be one.
func Price(price decimal.Decimal, currencyCode string) string {
	if exact.Unwieldy(price) {
		return ""
	}
	// The currency library's own formatter gives NaN past 19 digits.
	symbol, _ := currency.GetSymbol(currencyCode, currency.NewLocale("en"))
	if last, _ := utf8.DecodeLastRuneInString(symbol); unicode.IsLetter(last) {
		symbol += " "
	}
	if price.IsNegative() {
		symbol = "-" + symbol
	}
	digits, _ := currency.GetDigits(currencyCode)
	whole, fraction, _ := strings.Cut(exact.Format(price.Abs(), int(digits)), ".")
	for i := len(whole) - 3; i > 0; i -= 3 {
		whole = whole[:i] + "," + whole[i:]
	}
	return symbol + strings.TrimSuffix(whole+"."+fraction, ".")
}
