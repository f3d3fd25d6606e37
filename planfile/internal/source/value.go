package source

import (
	"strings"
	"time"

	"github.com/rickb777/date"
	"github.com/shopspring/decimal"

	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/internal/core/enum"
	"github.com/billcycle/billcycle/internal/core/exact"
	"github.com/billcycle/billcycle/internal/text/input"
	"github.com/billcycle/billcycle/internal/text/jsontree"
	"github.com/billcycle/billcycle/pricing"
)

// MostProblems is where listing what is wrong with one document stops helping.
const MostProblems = 100

// Value is a place in a document, which may be empty. Reading an absent value
// gives the zero value; so does reading a wrong one, which also records a problem.
type Value struct {
	Node *jsontree.Node
	// The place is within[element-1].name, where any part may be missing. It is
	// put into words only for a problem.
	within   *Value
	element  int
	name     string
	byKey    bool // the name is Node.Key, as it is written
	problems *check.List
}

// NewValue returns the value at the top of a document.
func NewValue(node *jsontree.Node, path string, problems *check.List) Value {
	if node != nil && node.Kind == jsontree.Null {
		node = nil
	}
	return Value{Node: node, name: path, problems: problems}
}

// Path returns the value's place.
func (v Value) Path() string {
	path := ""
	if v.within != nil {
		path = v.within.Path()
	}
	if v.element > 0 {
		path = check.Index(path, v.element-1)
	}
	if v.byKey {
		return check.Member(path, v.Node.Key)
	}
	return check.Join(path, v.name)
}

// inside returns the place of v's members, which lacks only their name.
func (v Value) inside() Value {
	if v.name == "" && !v.byKey {
		v.Node = nil
		return v
	}
	return Value{within: new(v), problems: v.problems}
}

// Present reports whether the value is there and not null.
func (v Value) Present() bool { return v.Node != nil }

// Is reports whether the value is of the given kind.
func (v Value) Is(kind jsontree.Kind) bool { return v.Node != nil && v.Node.Kind == kind }

// Fail records that the value is not what is wanted.
func (v Value) Fail(want string) { v.FailAs(v.describe(), want) }

// FailAs is like Fail, with another description of the value.
func (v Value) FailAs(value, want string) {
	if len(*v.problems) < MostProblems {
		v.problems.Add(v.Path(), value, want)
	}
}

// Refuse is like Fail, with a more exact code than missing or invalid.
func (v Value) Refuse(kind, want string) { v.RefuseAs(kind, v.describe(), want) }

// RefuseAs is like Refuse, with another description of the value.
func (v Value) RefuseAs(kind, value, want string) {
	if len(*v.problems) < MostProblems {
		v.problems.AddAs(kind, v.Path(), value, want)
	}
}

func (v Value) describe() string {
	switch {
	case v.Node == nil:
		return check.Missing
	case v.Node.Kind == jsontree.Object:
		return "an object"
	case v.Node.Kind == jsontree.List && len(v.Node.Kids) == 0:
		return "empty"
	case v.Node.Kind == jsontree.List:
		return "a list"
	default:
		return input.Describe(v.Node.Text)
	}
}

// Need records an absent value as a problem.
func (v Value) Need(want string) Value {
	if !v.Present() {
		v.Fail(want)
	}
	return v
}

// parse reads a present value's text, and records the error as what is wanted.
func parse[T any](v Value, read func(text string) (T, error)) (value T) {
	if !v.Present() {
		return value
	}
	got, err := read(v.Node.Text)
	if err != nil {
		v.Refuse(code.Of(err), err.Error())
		return value
	}
	return got
}

// Text reads a string, or a number as it was written.
func (v Value) Text() string {
	if v.Present() && !v.Is(jsontree.String) && !v.Is(jsontree.Number) {
		v.Refuse(code.WrongType, "text")
	}
	return v.Label()
}

// Label reads text that must never cause a refusal. It is a copy, which does not keep the file in memory.
func (v Value) Label() string { return strings.Clone(v.Node.Value()) }

// Currency reads a currency code, without checking it.
func (v Value) Currency() string { return input.Currency(v.Text()) }

// Bool reads true or false, also as text or as 1 and 0.
func (v Value) Bool() bool {
	switch strings.ToLower(strings.TrimSpace(v.Node.Value())) {
	case "true", "1", "1.0":
		return true
	case "false", "0", "0.0":
	default:
		if v.Present() {
			v.Fail("true or false")
		}
	}
	return false
}

// Int64 reads a whole number in a range.
func (v Value) Int64(lowest, highest int64) int64 {
	return parse(v, func(text string) (int64, error) { return input.Style{}.Int(text, lowest, highest) })
}

// Int reads a small whole number in a range.
func (v Value) Int(lowest, highest int) int { return int(v.Int64(int64(lowest), int64(highest))) }

// Count reads a frequency, a length or a number of cycles.
func (v Value) Count() int { return v.Int(1, check.MaxCount) }

// Quantity reads a number of units.
func (v Value) Quantity() int64 { return v.Int64(0, check.MaxQuantity) }

// Amount reads an amount in major units.
func (v Value) Amount() decimal.Decimal { return decimalIn(v, exact.FromDecimal, exact.WantAmount) }

// SignedAmount reads an amount that may be negative.
func (v Value) SignedAmount() decimal.Decimal {
	return decimalIn(v, func(d decimal.Decimal) (exact.Number, bool) { return exact.FromDecimal(d.Abs()) }, "an amount, with "+exact.WantDigits)
}

// Units reads a quantity that may have decimals.
func (v Value) Units() decimal.Decimal { return decimalIn(v, exact.QuantityOf, exact.WantQuantity) }

// decimalIn reads a decimal that the engine can convert.
func decimalIn[T any](v Value, convert func(decimal.Decimal) (T, bool), want string) decimal.Decimal {
	d := parse(v, input.Style{}.Decimal)
	if _, ok := convert(d); !ok {
		v.Refuse(code.OutOfRange, want)
		return decimal.Decimal{}
	}
	return d
}

// Minor reads a whole number of minor units as an amount.
func (v Value) Minor(digits int) decimal.Decimal {
	if !v.Present() {
		return decimal.Decimal{}
	}
	return decimal.New(v.Int64(0, check.MaxCharge), -int32(digits))
}

// Percent reads a percentage from 0 to most.
func (v Value) Percent(most int64) decimal.Decimal {
	read := input.Style{}.Percent
	if most > check.MaxTaxPercent {
		read = input.Style{}.Decimal
	}
	d := parse(v, read)
	var found check.List
	if exact.Percentage(&found, "", d, most); len(found) > 0 {
		v.Refuse(found[0].Code, found[0].Want)
		return decimal.Decimal{}
	}
	return d
}

// Raise reads a percentage that may be negative. The engine checks its range.
func (v Value) Raise() decimal.Decimal { return parse(v, input.Style{}.Percent) }

// Date reads a date, or an instant as its date in zone.
func (v Value) Date(style input.Style, zone *time.Location) date.Date {
	return parse(v, func(text string) (date.Date, error) { return style.Date(text, zone) })
}

// Zone reads the name of a time zone.
func (v Value) Zone() *time.Location { return parse(v, input.Zone) }

// Choice returns the one of names that the value spells, or "".
func (v Value) Choice(names ...string) string {
	for _, name := range names {
		if input.SameName(v.Node.Value(), name) {
			return name
		}
	}
	if v.Present() {
		v.Fail(check.OneOf(names))
	}
	return ""
}

// Enum reads one of T's values by its name.
func Enum[T enum.Value](v Value) T { return parse(v, input.ParseEnum[T]) }

// Optional returns nil for an absent value, and otherwise what read makes of it.
func Optional[T any](v Value, read func(Value) T) *T {
	if !v.Present() {
		return nil
	}
	return new(read(v))
}

// List reads a list of at most the given length. It is nil only if absent or wrong.
func List[T any](v Value, most int, read func(Value) T) []T {
	return Fill(v, most, func(element Value, into *T) { *into = read(element) })
}

// Fill is like [List], and reads each element in place.
func Fill[T any](v Value, most int, read func(Value, *T)) []T {
	if !v.Is(jsontree.List) {
		if v.Present() {
			v.Refuse(code.WrongType, "a list")
		}
		return nil
	}
	if len(v.Node.Kids) > most {
		v.problems.Len(v.Path(), len(v.Node.Kids), most)
		return nil
	}
	list, within := make([]T, len(v.Node.Kids)), new(v)
	for i := range list {
		element := NewValue(&v.Node.Kids[i], "", v.problems)
		element.within, element.element = within, i+1
		read(element.Need("a value"), &list[i])
	}
	return list
}

// Last reports whether the value, an element of a list, is its last.
func (v Value) Last() bool {
	return v.element == len(v.within.Node.Kids)
}

// Digits returns a currency's digits, and records one that does not exist.
func Digits(at Value, name string) int {
	currency, err := pricing.NewMoney(0, name)
	if err != nil {
		at.FailAs(check.Quote(name), "an ISO 4217 code such as USD")
	}
	return currency.Digits()
}
