package input

import (
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/internal/core/exact"
)

// Style is what is known about how a file writes numbers and dates. The errors
// of its methods say what is wanted, to follow the word "want".
type Style struct {
	// DecimalCommas is for a file that may come from a place where 1.234 is
	// over a thousand.
	DecimalCommas bool
	// Either settles a date such as 01/02/2026, which is otherwise refused.
	DayFirst, MonthFirst bool
}

var (
	errNumber = errors.New("a number such as 12.50")

	plainNumber = regexp.MustCompile(`^[+-]?(\d+[.,]?\d*|\.\d+)([eE][+-]?\d+)?$`)
	// The first group of digits, the separator, the other groups, the fraction.
	groupedNumber = regexp.MustCompile(`^([+-]?[1-9]\d{0,2})([.,' ’\x{a0}\x{202f}])(\d{3}(?:[.,' ’\x{a0}\x{202f}]\d{3})*?)([.,]\d+)?$`)
)

// Decimal reads a number with a decimal point or comma, and with or without
// separators between thousands.
func (s Style) Decimal(text string) (decimal.Decimal, error) {
	text = strings.TrimSpace(text)
	if d, ok := s.simple(text); ok {
		return d, nil
	}
	const longest = 120
	if len(text) > longest {
		return decimal.Decimal{}, code.Errorf(code.OutOfRange, exact.WantAmount)
	}
	plain, err := s.ungroup(narrow(text))
	if err != nil {
		return decimal.Decimal{}, err
	}
	d, err := decimal.NewFromString(strings.Replace(plain, ",", ".", 1))
	if err != nil || exact.Unwieldy(d) {
		return decimal.Decimal{}, code.Errorf(code.OutOfRange, exact.WantAmount)
	}
	return d, nil
}

// simple reads the short plain numbers that nearly every file has.
func (s Style) simple(text string) (decimal.Decimal, bool) {
	const mostDigits = 18
	whole, fraction, _ := strings.Cut(text, ".")
	if whole == "" || len(text) > mostDigits || s.DecimalCommas && len(fraction) == 3 {
		return decimal.Decimal{}, false
	}
	var n int64
	for i := range len(text) {
		if c := text[i]; '0' <= c && c <= '9' {
			n = n*10 + int64(c-'0')
		} else if i != len(whole) {
			return decimal.Decimal{}, false
		}
	}
	return decimal.New(n, -int32(len(fraction))), true
}

// ungroup drops the separators between thousands.
func (s Style) ungroup(text string) (string, error) {
	m := groupedNumber.FindStringSubmatch(text)
	if m == nil {
		if !plainNumber.MatchString(text) {
			return "", errNumber
		}
		return text, nil
	}
	head, separator, groups, fraction := m[1], m[2], m[3], m[4]
	if strings.HasPrefix(fraction, separator) {
		groups, fraction = groups+fraction, ""
	}
	if len(groups) == 3 && fraction == "" {
		if separator == "." && !s.DecimalCommas {
			return text, nil
		}
		if separator == "." || separator == "," {
			return "", fmt.Errorf("%s%s or %[1]s.%[2]s0, as %s could mark thousands or decimals", head, groups, check.Quote(separator))
		}
	}
	for group := range strings.SplitSeq(groups, separator) {
		if len(group) != 3 {
			return "", errNumber
		}
		head += group
	}
	return head + fraction, nil
}

// Percent reads a percentage, with or without its sign. A tax or a discount is
// never in the thousands, so 8,875 has only one reading.
func (s Style) Percent(text string) (decimal.Decimal, error) {
	text = strings.TrimSuffix(strings.TrimSpace(text), "%")
	return Style{}.Decimal(strings.Replace(text, ",", ".", 1))
}

// Int reads a whole number, such as 12 or 12.0, from lowest to highest.
func (s Style) Int(text string, lowest, highest int64) (int64, error) {
	if n, err := strconv.Atoi(text); err == nil && lowest <= int64(n) && int64(n) <= highest {
		return int64(n), nil
	}
	d, err := s.Decimal(text)
	switch {
	case err != nil && groupedNumber.MatchString(strings.TrimSpace(text)):
		return 0, errors.New("a whole number without a separator, which could mark thousands or decimals")
	case err != nil || !d.IsInteger():
		return 0, errors.New("a whole number from " + check.Between(lowest, highest))
	case d.LessThan(decimal.NewFromInt(lowest)) || d.GreaterThan(decimal.NewFromInt(highest)):
		return 0, code.Errorf(code.OutOfRange, "%s", check.Between(lowest, highest))
	default:
		return d.IntPart(), nil
	}
}
