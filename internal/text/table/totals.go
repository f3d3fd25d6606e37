package table

import (
	"regexp"
	"slices"
	"strings"
)

var totalWord = regexp.MustCompile(`(?i)^(grand |sub-? ?)?totals?($|:|[^\pL\pN_-].)`)

// isBlank reports whether a text has only empty rows.
func isBlank(text string) bool { return strings.TrimLeft(text, delimiters+"\" \r\n") == "" }

// isTotals reports whether a table's last row sums up the others: it begins with Total, and has no date.
func (r *Row) isTotals() bool {
	first := slices.IndexFunc(r.cells, func(cell string) bool { return cell != "" })
	dated := slices.IndexFunc(r.schema.Fields, func(spec Spec) bool { return spec.NotInTotals })
	word := totalWord.FindStringSubmatch(r.cells[first])
	if dated < 0 || word == nil {
		return false
	}
	if mayBeName := len(word[2]) > 1; mayBeName && r.columns[dated].fallback != "" {
		return false // "Total Fitness" has a date by default
	}
	return r.columns[dated].at == first || IsNull(r.Cell(Field(dated)))
}
