package calendar

import (
	"time"

	"github.com/rickb777/date"
)

// The grid works on two integers: a day number (days since 1970) and a month
// number. Months are counted from a March so long ago that they are never
// negative, and a year that begins in March has its leap day last.
const (
	yearsBack    = 6_000_000 // whole 400-year eras, and beyond the reach of a date.Date
	daysPerEra   = 146_097
	daysToEpoch  = yearsBack/400*daysPerEra + 719_468
	farthestDay  = 2_000_000_000 // results are clamped to fit a date.Date
	farthestYear = 2 * yearsBack
)

func monthNumber(year int, month time.Month) int64 {
	return (int64(year)+yearsBack)*12 + int64(month-time.March)
}

// monthStart returns the day number of a month's first day.
func monthStart(month int64) int64 {
	year, m := uint64(month)/12, uint64(month)%12
	return int64(year*365+year/4-year/100+year/400+(153*m+2)/5) - daysToEpoch
}

// monthAndDay returns the month number and the day of the month of d.
func monthAndDay(d date.Date) (month int64, day int) {
	quarterDays := 4*uint64(toDays(d)+daysToEpoch) + 3
	century := quarterDays / daysPerEra
	quarterDays = quarterDays%daysPerEra | 3
	year, dayOfYear := century*100+quarterDays/1461, quarterDays%1461/4
	m := (5*dayOfYear + 2) / 153
	return int64(year*12 + m), int(dayOfYear-(153*m+2)/5) + 1
}

func toDays(d date.Date) int64 { return int64(d.DaysSinceEpoch()) }

func fromDays(days int64) date.Date {
	return date.NewOfDays(date.PeriodOfDays(min(max(days, -farthestDay), farthestDay)))
}

func floorDiv(a, b int64) int64 {
	if a < 0 {
		a -= b - 1
	}
	return a / b
}
