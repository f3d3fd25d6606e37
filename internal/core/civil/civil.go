// Package civil is the Gregorian calendar in two integers: a day number, which
// counts from 1970, and a month number. Months are counted from a March so long
// ago that they are never negative, and a year from March has its leap day last.
// This is several times as fast as going through time.Time.
package civil

import (
	"time"

	"github.com/rickb777/date"
)

const (
	yearsBack   = 6_000_000 // whole 400-year eras, and beyond the reach of a date.Date
	daysPerEra  = 146_097
	daysToEpoch = yearsBack/400*daysPerEra + 719_468

	// LastMonth is a month number beyond the reach of a date.Date.
	LastMonth = 2 * yearsBack * 12
)

// Month returns a month's number.
func Month(year int, month time.Month) int64 {
	return (int64(year)+yearsBack)*12 + int64(month-time.March)
}

// YearAndMonth undoes [Month].
func YearAndMonth(number int64) (int, time.Month) {
	sinceJanuary := uint32(number) + 2
	return int(sinceJanuary/12) - yearsBack, time.January + time.Month(sinceJanuary%12)
}

// MonthStart returns the day number of a month's first day.
func MonthStart(month int64) int64 {
	if since := uint64(month - (2000+yearsBack)*12); since < uint64(len(monthStarts)) {
		return int64(monthStarts[since])
	}
	return computeMonthStart(month)
}

// monthStarts begins with March 2000.
var monthStarts = func() (days [1200]uint16) {
	for i := range days {
		days[i] = uint16(computeMonthStart((2000+yearsBack)*12 + int64(i)))
	}
	return days
}()

func computeMonthStart(month int64) int64 {
	year, m := uint32(month)/12, uint32(month)%12
	century := year / 100
	return int64(year)*1461>>2 - int64(century-century/4) + int64((979*m+15)/32) - daysToEpoch
}

// MonthAndDay returns the month number and the day of the month of d.
func MonthAndDay(d date.Date) (month int64, day int) {
	// From March 2000 to February 2100, every four years are alike.
	if since := uint32(Days(d) - march2000); since < 25*uint32(len(fourYears))-1 {
		at := fourYears[since%uint32(len(fourYears))]
		return (2000+yearsBack)*12 + int64(since/uint32(len(fourYears)))*48 + int64(at.month), int(at.day)
	}
	return computeMonthAndDay(Days(d))
}

const march2000 = 11_017

var fourYears = func() (days [1461]struct{ month, day uint8 }) {
	for i := range days {
		month, day := computeMonthAndDay(march2000 + int64(i))
		days[i].month, days[i].day = uint8(month-Month(2000, time.March)), uint8(day)
	}
	return days
}()

func computeMonthAndDay(days int64) (month int64, day int) {
	quarterDays := 4*uint64(days+daysToEpoch) + 3
	century := quarterDays / daysPerEra
	quarterDays = quarterDays%daysPerEra | 3
	year, dayOfYear := century*100+quarterDays/1461, quarterDays%1461/4
	m := (5*dayOfYear + 2) / 153
	return int64(year*12 + m), int(dayOfYear-(153*m+2)/5) + 1
}

// SinceMonday returns the days from the last Monday to a day number.
func SinceMonday(days int64) int64 {
	const mondayLongAgo = -3 - 7<<32 // 1970 began on a Thursday
	return int64(uint64(days-mondayLongAgo) % 7)
}

// Days returns the day number of d.
func Days(d date.Date) int64 { return int64(d.DaysSinceEpoch()) }

// Date undoes [Days]. A day number that would overflow a date.Date stops short.
func Date(days int64) date.Date {
	const farthest = 2_000_000_000
	return date.NewOfDays(date.PeriodOfDays(min(max(days, -farthest), farthest)))
}

// Periods returns how many periods a term of length intervals has, a part of one
// counting as one, for a plan that may bill on several days of a month.
func Periods(length, frequency int, monthDays []int) int {
	return (length + frequency - 1) / frequency * max(len(monthDays), 1)
}
