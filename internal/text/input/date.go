package input

import (
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/calendar"
	"github.com/billcycle/billcycle/internal/core/code"
)

const longestDate = 64

var (
	errDate = errors.New("a date such as 2026-01-31")

	timeOfDay = regexp.MustCompile(`(?i)[T ] *(\d{1,2}):(\d\d)(?::(\d\d)(?:[.,](\d+))?)? *([AP]M)? *(Z|UTC|GMT|[+-]\d\d(?::?\d\d)?)?$`)
	compact   = regexp.MustCompile(`^(\d{4})(\d\d)(\d\d)$`)
	yearFirst = regexp.MustCompile(`^(\d{4})[-/.](\d\d?)[-/.](\d\d?)$`)
	yearLast  = regexp.MustCompile(`^(\d\d?)([-/.]) ?(\d\d?)[-/.] ?(\d{4}|\d\d)$`)
	dayName   = regexp.MustCompile(`^(\d\d?)\.?[-/ ]+([A-Za-z]{3,9})\.?[-/, ]+(\d{4}|\d\d)$`)
	nameDay   = regexp.MustCompile(`^([A-Za-z]{3,9})\.? +(\d\d?),? +(\d{4}|\d\d)$`)
	dayNumber = regexp.MustCompile(`^([2-7]\d)[,.' ]?(\d{3})(?:[.,]\d+)?$`)
)

// Date reads a date in any common spelling. An instant becomes its date in zone,
// or if zone is nil the date as written.
func (s Style) Date(text string, zone *time.Location) (date.Date, error) {
	text = strings.TrimSpace(text)
	if len(text) == len(time.DateOnly) && text[4] == '-' {
		if d, err := calendar.ParseDate(text); err == nil {
			return d, nil
		}
	}
	if len(text) > longestDate {
		return date.Date{}, errDate
	}
	text = narrow(text)
	clock := timeOfDay.FindStringSubmatch(text)
	if clock == nil {
		return s.day(text)
	}
	d, at, err := s.dayAndTime(text, clock, zone)
	if hasOffset := clock[6] != ""; err != nil || zone == nil || !hasOffset {
		return d, err
	}
	year, month, day := at.In(zone).Date()
	return newDate(year, int(month), day)
}

func (s Style) day(text string) (date.Date, error) {
	for _, pattern := range []*regexp.Regexp{yearFirst, compact} {
		if m := pattern.FindStringSubmatch(text); m != nil {
			return newDate(number(m[1]), number(m[2]), number(m[3]))
		}
	}
	if m := yearLast.FindStringSubmatch(text); m != nil {
		return s.inYear(m[4], func(year int) (date.Date, error) { return s.ordered(number(m[1]), number(m[3]), year, m[2] == ".") })
	}
	if m := dayName.FindStringSubmatch(text); m != nil && month(m[2]) > 0 {
		return s.inYear(m[3], func(year int) (date.Date, error) { return newDate(year, month(m[2]), number(m[1])) })
	}
	if m := nameDay.FindStringSubmatch(text); m != nil && month(m[1]) > 0 {
		return s.inYear(m[3], func(year int) (date.Date, error) { return newDate(year, month(m[1]), number(m[2])) })
	}
	if m := dayNumber.FindStringSubmatch(text); m != nil {
		day := date.New(1899, time.December, 30).Add(date.PeriodOfDays(number(m[1] + m[2])))
		return date.Date{}, fmt.Errorf("%w; this looks like a spreadsheet's day number for %s, so format its column as dates", errDate, day)
	}
	return date.Date{}, errDate
}

// inYear takes two digits for a year from 1971 to 2070, once the user has said that the year is last.
func (s Style) inYear(digits string, day func(year int) (date.Date, error)) (date.Date, error) {
	const first = 1971
	switch {
	case len(digits) > 2:
		return day(number(digits))
	case s.DayFirst, s.MonthFirst:
		return day(first + (number(digits)+100-first%100)%100)
	default:
		return date.Date{}, code.Errorf(code.AmbiguousDate, "a year of four digits, as the day, the month or the year could be first")
	}
}

// ordered reads a day and a month in either order. Those who write dots put the
// day first.
func (s Style) ordered(first, second, year int, dotted bool) (date.Date, error) {
	switch {
	case s.MonthFirst:
		return newDate(year, first, second)
	case s.DayFirst, dotted, first > 12, first == second:
		return newDate(year, second, first)
	case second > 12, first == 0, second == 0:
		return newDate(year, first, second)
	default:
		return date.Date{}, code.Errorf(code.AmbiguousDate, "%d-%02d-%02d or %[1]d-%02[3]d-%02[2]d, as the day or the month could be first", year, second, first)
	}
}

// Instant returns the moment that text names, if it is a date with a time. A time
// without an offset is taken in zone, or if that is nil in UTC.
func (s Style) Instant(text string, zone *time.Location) (time.Time, bool) {
	if text = strings.TrimSpace(text); len(text) > longestDate || !strings.ContainsAny(text, ":：") {
		return time.Time{}, false
	}
	text = narrow(text)
	clock := timeOfDay.FindStringSubmatch(text)
	if clock == nil {
		return time.Time{}, false
	}
	_, at, err := s.dayAndTime(text, clock, zone)
	return at, err == nil
}

// dayAndTime reads a text that ends with a clock: the day as written, and the moment.
func (s Style) dayAndTime(text string, clock []string, zone *time.Location) (date.Date, time.Time, error) {
	d, err := s.day(strings.TrimRight(strings.TrimSuffix(text, clock[0]), ", "))
	if err != nil {
		return date.Date{}, time.Time{}, err
	}
	hour, minute, second, half, offset := number(clock[1]), number(clock[2]), number(clock[3]), clock[5], clock[6]
	shift, ok := parseOffset(offset)
	if !ok || hour > 23 || minute > 59 || second > 60 || half != "" && hour > 12 {
		return date.Date{}, time.Time{}, errors.New("an instant such as 2026-01-31T09:30:00Z")
	}
	if half != "" {
		hour %= 12
	}
	if strings.EqualFold(half, "PM") {
		hour += 12
	}
	if zone == nil || offset != "" {
		zone = time.UTC
	}
	year, month, day := d.Date()
	nanoseconds := number((clock[4] + "000000000")[:9])
	return d, time.Date(year, month, day, hour, minute, min(second, 59), nanoseconds, zone).Add(-shift), nil
}

func parseOffset(text string) (time.Duration, bool) {
	if text == "" || text[0] != '+' && text[0] != '-' {
		return 0, true
	}
	hours, minutes := number(text[1:3]), number(strings.TrimPrefix(text[3:], ":"))
	offset := time.Duration(hours*60+minutes) * time.Minute
	if text[0] == '-' {
		offset = -offset
	}
	return offset, hours < 24 && minutes < 60
}

func newDate(year, month, day int) (date.Date, error) {
	d, err := calendar.NewDate(year, time.Month(month), day)
	if err != nil {
		return d, fmt.Errorf("a real date: %w", err)
	}
	return d, nil
}

// number reads digits that a pattern has matched. None at all are 0.
func number(digits string) int {
	n, _ := strconv.Atoi(digits)
	return n
}

// month returns the number of an English month or its abbreviation, or 0.
func month(name string) int {
	for m := time.January; m <= time.December; m++ {
		if full := m.String(); len(name) <= len(full) && strings.EqualFold(name, full[:len(name)]) {
			return int(m)
		}
	}
	return 0
}
