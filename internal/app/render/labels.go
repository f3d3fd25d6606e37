package render

import (
	"slices"
	"strings"
)

// apart puts row_ before each of the user's titles that the answer has already, so that no two columns have one name.
func apart(titles, own []string) []string {
	all := slices.Clone(own)
	for _, title := range titles {
		for slices.ContainsFunc(all, func(other string) bool { return strings.EqualFold(other, title) }) {
			title = "row_" + title
		}
		all = append(all, title)
	}
	return all[len(own):]
}

// Kept is the columns of a portfolio that a billing run copies to each of its lines.
type Kept []string

// NewKept takes their titles. They are the same in every format.
func NewKept(titles []string) Kept {
	return apart(titles, strings.Split("id,installments,pay_by,untaxed,"+ChargeColumns+","+InvoiceColumns, ","))
}

// AppendCSV adds cells to the line that b ends with.
func (Kept) AppendCSV(b []byte, texts []string) []byte {
	b = b[:len(b)-len("\n")]
	for _, text := range texts {
		b = AppendCell(append(b, ','), text)
	}
	return append(b, '\n')
}

// AppendJSON adds members to the line that b ends with.
func (k Kept) AppendJSON(b []byte, texts []string) []byte {
	b = b[:len(b)-len("}\n")]
	for i, text := range texts {
		b = AppendString(append(AppendString(append(b, ','), k[i]), ':'), text)
	}
	return append(b, "}\n"...)
}
