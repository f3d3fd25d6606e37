// Package itemized holds the lines of a vendor's invoice, on their way from its reader to the audit.
package itemized

import (
	"slices"
	"strconv"
	"strings"

	"github.com/rickb777/date"
)

// Invoice is what an invoice shows beside its total. Amounts are in its minor units.
type Invoice struct {
	Lines []Line
	// Tax is all that was added to the prices.
	Tax int64
	// AutomaticTax says that the vendor chose the rates.
	AutomaticTax bool
	// TaxImplied says that Tax is only the gap between two totals.
	TaxImplied bool
	// Shared says that the lines' discount or tax is a rounded share of the invoice's.
	Shared bool
	// CutOff says that it has more lines than these.
	CutOff bool
}

// Kind is what a line is for.
type Kind uint8

// The kinds.
const (
	Renewal Kind = iota // a period's price, or its usage
	Proration
	OneOff
)

// Line is one line. It comes to Amount - Discount + Tax. Two that are equal bill the same thing.
type Line struct {
	Kind Kind
	// Start and End are unset where they are not shown.
	Start, End date.Date
	// Moment tells apart the changes of one day.
	Moment                int64
	Amount, Discount, Tax int64
	// Price is its id. The others are decimals, with Unit in major units. Each is empty if it is not shown.
	Price, Unit, Quantity, TaxPercent string
}

// Packed is an Invoice as text, so that a record which holds it stays small and compares by value.
type Packed struct{ text string }

// Pack returns the zero Packed for an invoice without lines.
func Pack(inv *Invoice) Packed {
	if len(inv.Lines) == 0 {
		return Packed{}
	}
	var flags int64
	for i, set := range inv.flags() {
		if *set {
			flags |= 1 << i
		}
	}
	if inv.CutOff || slices.ContainsFunc(inv.Lines, func(l Line) bool { return l.Kind != Renewal }) {
		flags |= moreThanRenewals
	}
	b := appendInts(make([]byte, 0, 256), flags, inv.Tax)
	for i := range inv.Lines {
		l := &inv.Lines[i]
		b = appendInts(b, int64(l.Kind), int64(l.Start.DaysSinceEpoch()), int64(l.End.DaysSinceEpoch()), l.Moment, l.Amount, l.Discount, l.Tax)
		for _, text := range l.texts() {
			b = append(appendInts(b, int64(len(*text))), *text...)
		}
	}
	return Packed{string(b)}
}

// moreThanRenewals is a flag above those of [Invoice].
const moreThanRenewals = 1 << 4

// OnlyRenews reports, without unpacking, whether there are only renewals.
func OnlyRenews(p Packed) bool { return p.int()&moreThanRenewals == 0 }

// Unpack reverses [Pack].
func Unpack(p Packed) (inv Invoice) {
	flags := p.int()
	for i, set := range inv.flags() {
		*set = flags>>i&1 == 1
	}
	for inv.Tax = p.int(); p.text != ""; {
		l := Line{Kind: Kind(p.int()), Start: p.day(), End: p.day(), Moment: p.int(), Amount: p.int(), Discount: p.int(), Tax: p.int()}
		for _, text := range l.texts() {
			n := p.int()
			*text, p.text = p.text[:n], p.text[n:]
		}
		inv.Lines = append(inv.Lines, l)
	}
	return inv
}

func (inv *Invoice) flags() [4]*bool {
	return [...]*bool{&inv.AutomaticTax, &inv.TaxImplied, &inv.Shared, &inv.CutOff}
}

func (l *Line) texts() [4]*string { return [...]*string{&l.Price, &l.Unit, &l.Quantity, &l.TaxPercent} }

const base = 36

func appendInts(b []byte, numbers ...int64) []byte {
	for _, n := range numbers {
		if n != 0 {
			b = strconv.AppendInt(b, n, base)
		}
		b = append(b, ' ')
	}
	return b
}

func (p *Packed) int() (n int64) {
	var digits string
	if digits, p.text, _ = strings.Cut(p.text, " "); digits != "" {
		n, _ = strconv.ParseInt(digits, base, 64) // only Pack writes them
	}
	return n
}

func (p *Packed) day() date.Date { return date.Date{}.Add(date.PeriodOfDays(p.int())) }
