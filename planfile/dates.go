package planfile

import (
	"time"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/internal/core/enum"
	"github.com/billcycle/billcycle/internal/text/input"
	"github.com/billcycle/billcycle/schedule"
)

// DateOrder says how to read a date such as 01/02/2026. The zero value refuses
// one that has two readings.
type DateOrder uint8

// The orders.
const (
	DayFirst DateOrder = iota + 1
	MonthFirst
)

// String returns "day-first" or "month-first".
func (o DateOrder) String() string { return enum.Name(o, "", "day-first", "month-first") }

func (o DateOrder) style() input.Style {
	return input.Style{DayFirst: o == DayFirst, MonthFirst: o == MonthFirst}
}

// ParseDate reads a date as files may write it: 2026-01-31, 20260131, 2026/01/31,
// 31.01.2026, 31 Jan 2026, or an RFC 3339 instant. An instant becomes its date
// in zone, or if zone is nil the date as written. The error is a
// [schedule.FieldErrors].
func ParseDate(text string, zone *time.Location) (date.Date, error) {
	d, err := input.Style{}.Date(text, zone)
	if err != nil {
		return date.Date{}, schedule.FieldErrors{{Path: "date", Value: check.Quote(text), Want: err.Error(), Code: code.Of(err)}}
	}
	return d, nil
}
