package table

import (
	"slices"
	"strings"

	"github.com/billcycle/billcycle/internal/text/input"
)

// Look is what a sheet's cell has besides its text. It is zero for a cell of text, and in CSV.
type Look struct {
	// Number says that the text is a number's, and so has a decimal point and no separators.
	Number bool
	// Sign is the currency that the number is shown in, if any.
	Sign string
	// Digits is how a whole number is shown, with a 0 for each digit, as in 00000 or M-000. It may be empty.
	Digits string
}

func (r *Row) look(f Field) Look {
	if r.sheet == nil {
		return Look{}
	}
	c := &r.columns[f]
	if r.at(c.at) != "" {
		return r.sheet.Look(r.Line, c.at)
	}
	if r.at(c.orElse) != "" {
		return r.sheet.Look(r.Line, c.orElse)
	}
	return Look{Number: true} // a default is not the sheet's text
}

// StyleOf returns how a field's cell writes a number. A sheet's text may come from any country.
func (r *Row) StyleOf(f Field) input.Style {
	style := r.Style
	if r.sheet != nil {
		style.DecimalCommas = !r.look(f).Number
	}
	return style
}

// Shown returns what a sheet shows for a whole number, such as 00007 for 7, or "" if that is its text.
func (r *Row) Shown(f Field) string {
	if r.sheet == nil {
		return ""
	}
	return r.shown(f)
}

func (r *Row) shown(f Field) string {
	shown, text := []byte(r.look(f).Digits), r.Cell(f)
	if !slices.Contains(shown, '0') || strings.Trim(text, "0123456789") != "" {
		return ""
	}
	digits, first := text, slices.Index(shown, '0')
	for i := len(shown) - 1; i >= 0 && digits != ""; i-- {
		if shown[i] == '0' {
			shown[i], digits = digits[len(digits)-1], digits[:len(digits)-1]
		}
	}
	if all := string(shown[:first]) + digits + string(shown[first:]); all != text {
		return all
	}
	return ""
}
