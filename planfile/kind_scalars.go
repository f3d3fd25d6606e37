package planfile

import (
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/rickb777/date"
	"github.com/shopspring/decimal"

	"github.com/billcycle/billcycle/calendar"
	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/internal/core/enum"
	"github.com/billcycle/billcycle/internal/core/exact"
	"github.com/billcycle/billcycle/internal/text/input"
	"github.com/billcycle/billcycle/internal/text/jsontree"
	"github.com/billcycle/billcycle/planfile/internal/shape"
	"github.com/billcycle/billcycle/planfile/internal/source"
	"github.com/billcycle/billcycle/schedule"
)

var (
	text     = scalar(shape.Shape{}, source.Value.Text, textNode)
	flag     = scalar(shape.Shape{Type: shape.Flag}, source.Value.Bool, flagNode).or("false")
	currency = scalar(shape.Shape{Name: "currency", Words: "ISO 4217 code", Pattern: "^[A-Z]{3}$"}, source.Value.Currency, textNode)

	count    = whole(1, check.MaxCount).named("count")
	quantity = whole(0, check.MaxQuantity).named("quantity")
	monthDay = wholeOr(1, 31, "last", 31)

	amount       = decimalKind(shape.Shape{Name: "amount", Words: "amount"}, source.Value.Amount)
	signedAmount = decimalKind(shape.Shape{Words: "amount, which may be negative", Signed: true}, source.Value.SignedAmount)
	taxPercent   = percent(check.MaxTaxPercent).named("tax_percent")

	units      = decimalKind(shape.Shape{Name: "units", Max: check.MaxUnits}, source.Value.Units)
	quantities = mapOf(units)

	settle = choice[schedule.When]().among(schedule.Now.String(), schedule.PeriodEnd.String()).or("`now`")

	weekOfMonth = wholeOr(1, 4, "last", calendar.LastWeek)

	interval = choice[calendar.Interval]().named("interval")
	weekday  = choice[calendar.Weekday]().readBy(readWeekday)

	// day takes an instant as its date in the subscription's zone. A holiday is a
	// day wherever one is, so it is taken as written.
	day     = dateKind(func(r *subscriptionReader) *time.Location { return r.document.zone })
	holiday = dateKind(func(*subscriptionReader) *time.Location { return nil })

	timeZone = scalar(shape.Shape{Words: "IANA zone"}, source.Value.Zone, func(zone *time.Location) node { return textNode(zone.String()) })

	bankCalendar = scalar(shape.Shape{Type: shape.Choice, Names: calendarNames}, readCalendar, func(h *calendar.Holidays) node { return textNode(h.Name()) })
)

// scalar returns the kind of a value that is left out if it is zero.
func scalar[V comparable](s shape.Shape, read func(source.Value) V, write func(V) node) kind[V] {
	var zero V
	return kind[V]{
		shape: s,
		read:  func(_ *subscriptionReader, v source.Value, into *V) { *into = read(v) },
		write: func(from *V) node { return write(*from) },
		given: func(from *V) bool { return *from != zero },
	}
}

func whole[V ~int | ~int64](lowest, highest V) kind[V] {
	return scalar(shape.Shape{Type: shape.Whole, Min: int64(lowest), Max: int64(highest)},
		func(v source.Value) V { return V(v.Int64(int64(lowest), int64(highest))) },
		func(n V) node { return node{Kind: jsontree.Number, Text: strconv.FormatInt(int64(n), 10)} })
}

// wholeOr is like whole, with one more value that has a name, as in "1 to 4 or last".
// If that value is among the numbers, it is written as one.
func wholeOr[V ~int | ~int64 | ~uint8](lowest, highest V, name string, named V) kind[V] {
	numbers := whole(int64(lowest), int64(highest))
	read := func(v source.Value) V {
		if input.SameName(v.Node.Value(), name) {
			return named
		}
		n, err := input.Style{}.Int(v.Node.Value(), int64(lowest), int64(highest))
		if err != nil {
			v.Refuse(code.Of(err), check.Between(int64(lowest), int64(highest))+" or "+name)
		}
		return V(n)
	}
	write := func(v V) node {
		if v == named && (v < lowest || v > highest) {
			return textNode(name)
		}
		return numbers.write(new(int64(v)))
	}
	return scalar(shape.Shape{Type: shape.Either, Forms: []shape.Shape{numbers.shape, {Type: shape.Choice, Names: []string{name}}}}, read, write)
}

// choice returns the kind of an enumeration, whose zero value is the default if it has a name.
func choice[V enum.Value]() kind[V] {
	names, values := enum.Names[V](), enum.Values[V]()
	read := func(v source.Value) V {
		if i := slices.Index(names, v.Node.Value()); i >= 0 {
			return values[i]
		}
		return source.Enum[V](v) // in another spelling, or in none
	}
	k := scalar(shape.Shape{Type: shape.Choice, Names: names}, read, func(v V) node { return textNode(v.String()) })
	if enum.Valid(V(0)) {
		return k.or("`" + V(0).String() + "`")
	}
	return k
}

func percent(most int64) kind[decimal.Decimal] {
	return decimalKind(shape.Shape{Max: most}, func(v source.Value) decimal.Decimal { return v.Percent(most) })
}

func decimalKind(s shape.Shape, read func(source.Value) decimal.Decimal) kind[decimal.Decimal] {
	s.Type = shape.Decimal
	k := scalar(s, read, decimalNode)
	k.given = func(d *decimal.Decimal) bool { return !d.IsZero() }
	return k
}

func dateKind(zone func(*subscriptionReader) *time.Location) kind[date.Date] {
	return kind[date.Date]{
		shape: shape.Shape{Name: "date", Words: "date", Pattern: "^[0-9]{4}-[0-9]{2}-[0-9]{2}(T.+)?$"},
		read: func(r *subscriptionReader, v source.Value, into *date.Date) {
			*into = v.Date(r.options.DateOrder.style(), zone(r))
		},
		write: func(d *date.Date) node { return textNode(d.String()) },
		given: func(d *date.Date) bool { return !d.IsZero() },
	}
}

func readWeekday(_ *subscriptionReader, v source.Value, into *calendar.Weekday) {
	if strings.ContainsAny(v.Node.Value(), "0123456789") {
		v.Fail("monday to sunday, or for a day of the month billing_month_day")
		return
	}
	*into = source.Enum[calendar.Weekday](v)
}

func readCalendar(v source.Value) *calendar.Holidays {
	if name := v.Choice(calendarNames...); name != "" {
		return calendars[name]()
	}
	return nil
}

func textNode(s string) node { return node{Kind: jsontree.String, Text: s} }

func flagNode(b bool) node { return node{Kind: jsontree.Bool, Text: strconv.FormatBool(b)} }

// decimalNode keeps the zeros that were given: 12.00 stays 12.00.
func decimalNode(d decimal.Decimal) node {
	return textNode(d.StringFixed(min(max(-d.Exponent(), 0), exact.Places)))
}
