package table

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/shopspring/decimal"
	"golang.org/x/text/currency"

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
			n, err = input.Style{}.Int(Round(d, exact.QuantityPlaces).String(), lowest, highest)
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

// Quantity reads a number of units.
func (r *Row) Quantity(f Field) decimal.Decimal {
	text := r.Value(f)
	if text == "" {
		return decimal.Decimal{}
	}
	d, err := r.StyleOf(f).Decimal(text)
	r.Record(f, text, err)
	return Round(d, exact.QuantityPlaces)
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
	number, sign := cutSign(text)
	style := r.StyleOf(f)
	style.DecimalCommas = style.DecimalCommas || sign == "€" // 1.200 € may well be over a thousand
	amount, err := style.Decimal(number)
	if err == nil && sign != "" && code != "" && !suits(sign, code) {
		err = fmt.Errorf("an amount in %s, which is not written with %q", code, sign)
	}
	r.Record(f, text, err)
	return Round(amount, exact.Places)
}

// cutSign splits "-$12.00" into "-12.00" and "$".
func cutSign(text string) (number, sign string) {
	isDigit := func(r rune) bool { return '0' <= r && r <= '9' }
	if isDigit(rune(text[0])) && isDigit(rune(text[len(text)-1])) {
		return text, ""
	}
	inSign := func(r rune) bool { return unicode.IsLetter(r) || unicode.IsSpace(r) || unicode.Is(unicode.Sc, r) }
	rest, negative := strings.CutPrefix(text, "-")
	if number = strings.TrimLeftFunc(rest, inSign); number != rest {
		sign = rest[:len(rest)-len(number)]
	} else {
		number = strings.TrimRightFunc(rest, inSign)
		sign = rest[len(number):]
	}
	if negative {
		number = "-" + number
	}
	return number, strings.TrimSpace(sign)
}

var signs sync.Map // a currency's, by its code

func suits(sign, code string) bool {
	known, ok := signs.Load(code)
	if !ok {
		unit, err := currency.ParseISO(code)
		if err != nil {
			return strings.EqualFold(sign, code)
		}
		narrow := fmt.Sprint(currency.NarrowSymbol(unit))
		known = []string{unit.String(), narrow, fmt.Sprint(currency.Symbol(unit)), unit.String()[:1] + narrow, unit.String()[:2] + narrow}
		signs.Store(strings.Clone(code), known)
	}
	list, _ := known.([]string)
	return isOneOf(sign, list...)
}

// StyleOf returns how a field's cell writes a number.
func (r *Row) StyleOf(Field) input.Style { return r.Style }
