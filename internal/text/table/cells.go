package table

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/billcycle/billcycle/internal/core/exact"
	"github.com/billcycle/billcycle/internal/text/input"
)

func isOneOf(text string, words ...string) bool {
	return slices.ContainsFunc(words, func(word string) bool { return len(word) == len(text) && strings.EqualFold(text, word) })
}

// IsNull reports whether a cell says that it is empty.
func IsNull(text string) bool {
	return text == "" || len(text) <= len("null") && (text[0] < '0' || text[0] > '9') && isOneOf(text, "null", "n/a", "-", `\N`, "–", "—")
}

// HoldsValue reports whether a cell has more than nothing, zero or no.
func HoldsValue(text string) bool {
	return !IsNull(text) && strings.Trim(text, "0.,%$€£ ") != "" && !isZeroDate(text) && !isOneOf(text, "false", "no", "none")
}

// Int reads a whole number from lowest to highest.
func (r *Row) Int(f Field, lowest, highest int64) int64 {
	text := r.Value(f)
	if text == "" {
		return 0
	}
	style := r.StyleOf(f)
	n, err := style.Int(text, lowest, highest) // a closure for Read would be allocated for every row
	if err != nil {
		if d, bad := style.Decimal(text); bad == nil && d.Exponent() < -exact.QuantityPlaces {
			n, err = input.Style{}.Int(r.round(f, d, exact.QuantityPlaces).String(), lowest, highest)
		}
	}
	r.Record(f, text, err)
	return n
}

// Round drops the places that a formula or a float leaves beyond those that are kept, as in 100/12 or 0.1+0.2.
// A tiny number with few digits was meant, and stays to be refused.
func Round(d decimal.Decimal, places int32) decimal.Decimal {
	const typed = 10 // digits at most
	if d.Exponent() >= -places {
		return d
	}
	if rounded := d.Round(places); !rounded.IsZero() || d.NumDigits() > typed {
		return rounded
	}
	return d
}

// round is [Round] for a field, of which [File.Conclude] tells.
func (r *Row) round(f Field, d decimal.Decimal, places int32) decimal.Decimal {
	rounded := Round(d, places)
	if d.Exponent() < -places && r.roundedTo[f].Load() == 0 && !rounded.Equal(d) {
		r.roundedTo[f].Store(places)
	}
	return rounded
}

// Quantity reads a number of units.
func (r *Row) Quantity(f Field) decimal.Decimal {
	text := r.Value(f)
	if text == "" {
		return decimal.Decimal{}
	}
	d, err := r.StyleOf(f).Decimal(text)
	r.Record(f, text, err)
	return r.round(f, d, exact.QuantityPlaces)
}

func isYes(text string) bool { return isOneOf(text, "true", "yes", "1", "t", "y") }

// Bool reads yes or no.
func (r *Row) Bool(f Field) bool {
	return Read(r, f, func(text string) (bool, error) {
		yes := isYes(text)
		if !yes && !isOneOf(text, "false", "no", "0", "f", "n") {
			return false, errors.New("true or false")
		}
		return yes, nil
	})
}

// Money reads an amount, which may have the code or a sign of its currency before
// or after it. If code is empty any sign will do: the caller must refuse that.
func (r *Row) Money(f Field, code string) decimal.Decimal {
	text := r.Value(f)
	if text == "" {
		return decimal.Decimal{}
	}
	number, sign := input.CutSign(text)
	style := r.StyleOf(f)
	style.DecimalCommas = style.DecimalCommas || sign == "€" // 1.200 € may well be over a thousand
	amount, err := style.Decimal(number)
	switch shown := r.look(f).Sign; {
	case err != nil, code == "":
	case sign != "" && !input.Suits(sign, code):
		err = fmt.Errorf("an amount in %s, which is not written with %q", code, sign)
	case shown != "" && !input.Suits(shown, code):
		err = fmt.Errorf("an amount in %s, but the cell's format shows it with %q", code, shown)
	}
	r.Record(f, text, err)
	return r.round(f, amount, exact.Places)
}

// HasSign reports whether an amount is written or shown with a currency.
func (r *Row) HasSign(f Field) bool {
	text := r.Value(f)
	if text == "" {
		return false
	}
	_, sign := input.CutSign(text)
	return sign != "" || r.look(f).Sign != ""
}
