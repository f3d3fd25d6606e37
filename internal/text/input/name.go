package input

import (
	"errors"
	"strings"

	"github.com/agnivade/levenshtein"
	"golang.org/x/text/width"

	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/internal/core/enum"
)

// SameName reports whether text spells name, apart from letter case, spaces,
// underscores and hyphens: billingDay and " Billing Day" are billing_day.
func SameName(text, name string) bool {
	// Nearly every call ends here, at two different small letters.
	if text != "" && name != "" && text[0] != name[0] && text[0]-'a' < 26 && name[0] >= 'a' {
		return false
	}
	return text == name || sameLetters(text, name)
}

func sameLetters(text, name string) bool {
	text = strings.TrimSpace(text)
	for {
		text, name = skipSeparators(text), skipSeparators(name)
		if text == "" || name == "" {
			return text == name
		}
		if lower(text[0]) != lower(name[0]) {
			return false
		}
		text, name = text[1:], name[1:]
	}
}

func skipSeparators(text string) string {
	for text != "" && (text[0] == '_' || text[0] == '-' || text[0] == ' ') {
		text = text[1:]
	}
	return text
}

func lower(c byte) byte {
	if 'A' <= c && c <= 'Z' {
		return c + 'a' - 'A'
	}
	return c
}

// Enum returns the value of T that text names.
func Enum[T enum.Value](text string) (T, bool) {
	for v := T(0); v == 0 || enum.Valid(v); v++ {
		if enum.Valid(v) && SameName(text, v.String()) {
			return v, true
		}
	}
	return 0, false
}

// ParseEnum is like [Enum], with an error that says what is wanted.
func ParseEnum[T enum.Value](text string) (T, error) {
	if v, ok := Enum[T](text); ok {
		return v, nil
	}
	return 0, errors.New(check.OneOf(enum.Names[T]()))
}

// Currency returns a currency code in upper case, without stray spaces.
func Currency(text string) string {
	if len(text) > len("USD") {
		text = narrow(text)
	}
	return strings.ToUpper(strings.TrimSpace(text))
}

// narrow replaces the full-width digits and letters that East Asian keyboards type.
func narrow(text string) string { return width.Fold.String(text) }

// Nearest returns the name that is the fewest edits away from text, and whether it is near enough
// to be a likely slip: one edit in a short name, and two in a long one. Most words of three letters are one edit from another.
func Nearest(text string, names []string) (nearest string, likely bool) {
	const longest, short, long = 64, 4, 9
	text = strings.ReplaceAll(strings.ToLower(text[:min(len(text), longest)]), " ", "_")
	fewest := 2 * longest
	for _, name := range names {
		if isSwapOf(text, name) {
			return name, true
		}
		if edits := levenshtein.ComputeDistance(text, name); edits < fewest {
			nearest, fewest = name, edits
		}
	}
	return nearest, fewest == 0 || fewest == 1 && len(nearest) >= short || fewest == 2 && len(nearest) >= long
}

// isSwapOf reports whether text is name with two neighbours swapped.
func isSwapOf(text, name string) bool {
	for i := 0; len(text) == len(name) && i+1 < len(text); i++ {
		if text[i] != name[i] {
			return text[i] == name[i+1] && text[i+1] == name[i] && text[i+2:] == name[i+2:]
		}
	}
	return false
}

// Describe returns a value from the input as a message should show it: a short
// number or flag as it is, and other text in quotes.
func Describe(text string) string {
	const longest = 40
	if text == "true" || text == "false" || len(text) <= longest && plainNumber.MatchString(text) && !strings.Contains(text, ",") {
		return text
	}
	return check.Quote(text)
}

// Problem is that of a field whose text was refused. The error says what is wanted, and may have a code.
func Problem(path, text string, want error) check.Problem {
	if text == "" {
		return check.Problem{Path: path, Value: check.Missing, Want: want.Error(), Code: code.Missing}
	}
	return check.Problem{Path: path, Value: Describe(text), Want: want.Error(), Code: code.Of(want)}
}
