package input

import (
	"fmt"
	"slices"
	"strings"
	"sync"
	"unicode"

	"golang.org/x/text/currency"
	"golang.org/x/text/width"
)

// CutSign splits "-$12.00" into "-12.00" and "$". text must not be empty.
func CutSign(text string) (number, sign string) {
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

// Suits reports whether sign, such as "$" or "usd", stands for the currency with that code.
func Suits(sign, code string) bool {
	known, ok := signs.Load(code)
	if !ok {
		unit, err := currency.ParseISO(code)
		if err != nil {
			return strings.EqualFold(sign, code)
		}
		known = signsOf(unit)
		signs.Store(strings.Clone(code), known)
	}
	list, _ := known.([]string)
	return slices.ContainsFunc(list, func(s string) bool { return strings.EqualFold(s, sign) })
}

func signsOf(unit currency.Unit) []string {
	narrow := fmt.Sprint(currency.NarrowSymbol(unit))
	return []string{unit.String(), narrow, fmt.Sprint(currency.Symbol(unit)), unit.String()[:1] + narrow, unit.String()[:2] + narrow}
}

var allSigns = sync.OnceValue(func() map[string]bool {
	all := make(map[string]bool)
	for units := currency.Query(); units.Next(); {
		for _, sign := range signsOf(units.Unit()) {
			all[sign] = len(sign) > 1 || sign == "$" // a lone letter may be anything
		}
	}
	delete(all, "Rs") // more rupees are written so than have it for their sign
	return all
})

// SignIn returns the first word of a text that is the code or a sign of any currency, or "".
func SignIn(text string) string {
	for word := range strings.FieldsFuncSeq(width.Fold.String(text), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.Is(unicode.Sc, r) }) {
		if allSigns()[word] {
			return word
		}
	}
	return ""
}
