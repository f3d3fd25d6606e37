// Package billed reads the words and amounts that records of what was billed have, in a table and in JSON.
package billed

import (
	"errors"

	"github.com/shopspring/decimal"

	"github.com/billcycle/billcycle/audit"
	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/internal/text/input"
	"github.com/billcycle/billcycle/pricing"
)

// WantCurrency is what a record lacks if neither it nor its subscription has a currency.
const WantCurrency = "an ISO 4217 code such as USD"

var statusWords = [][]string{
	audit.Paid:        {"paid", "completed", "complete", "succeeded", "success", "successful", "settled", "captured", "approved", "processed", "collected", "billed", "ok"},
	audit.Unpaid:      {"unpaid", "open", "pending", "processing", "sent", "issued", "posted", "due", "payment_due", "past_due", "overdue", "not_paid", "partially_paid", "uncollectible"},
	audit.Held:        {"held", "on_hold", "disputed"},
	audit.Refunded:    {"refunded", "partially_refunded", "refund", "reversed", "returned"},
	audit.Failed:      {"failed", "failure", "declined", "denied", "rejected", "void", "voided", "canceled", "cancelled", "expired", "draft"},
	audit.ChargedBack: {"charged_back", "chargeback"},
}

// Status reads a status in any of the words that billing systems have for it.
func Status(text string) (audit.Status, error) {
	for status, words := range statusWords {
		for _, word := range words {
			if input.SameName(text, word) {
				return audit.Status(status), nil
			}
		}
	}
	return 0, errors.New("paid, unpaid, held, refunded, charged back or failed, or a common word for one")
}

// Money turns major units into the currency of unit. Its error says what is wanted.
func Money(amount decimal.Decimal, unit pricing.Money) (pricing.Money, error) {
	const surelyFits = 14 // digits
	if int(amount.Exponent()) == -unit.Digits() && amount.NumDigits() <= surelyFits {
		return unit.WithMinor(amount.CoefficientInt64()), nil
	}
	switch minor := amount.Shift(int32(unit.Digits())); {
	case minor.Abs().GreaterThan(decimal.NewFromInt(check.MaxCharge)):
		return unit, code.Errorf(code.OutOfRange, "at most 10^15 minor units")
	case !minor.IsInteger():
		return unit, code.Errorf(code.OutOfRange, "an amount in %s, which has %d decimals", unit.Currency(), unit.Digits())
	default:
		return unit.WithMinor(minor.IntPart()), nil
	}
}
