package input_test

import (
	"io"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf16"

	"github.com/billcycle/billcycle/calendar"
	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/internal/text/input"
)

// expect compares a result, or for a want that begins with "!" part of an error.
func expect(t *testing.T, text, got string, err error, want string) {
	t.Helper()
	if part, refused := strings.CutPrefix(want, "!"); refused {
		if err == nil || !strings.Contains(err.Error(), part) {
			t.Errorf("%q: got %s, %v; want an error with %q", text, got, err, part)
		}
	} else if err != nil || got != want {
		t.Errorf("%q: got %s, %v; want %s", text, got, err, want)
	}
}

func TestDecimal(t *testing.T) {
	for text, want := range map[string]string{
		"12": "12", " 12.50\u00a0": "12.5", "12.": "12", ".5": "0.5", "+3": "3", "-3.5": "-3.5", "1e3": "1000", "1.5E-2": "0.015",
		"1.234": "1.234", "12,50": "12.5", "0,125": "0.125", "1234,567": "1234.567", "1,2340": "1.234",
		"1,234.50": "1234.5", "1.234,50": "1234.5", "1 234,5": "1234.5", "1'234.50": "1234.5", "1\u202f234": "1234",
		"1,234,567": "1234567", "1.234.567": "1234567", "1,234,567.891": "1234567.891", "1,234.567": "1234.567", "1.234,567": "1234.567",
		"123456789012345678.123456789012": "123456789012345678.123456789012",

		"1,234": "!1234 or 1.2340", "-999,000": "!thousands or decimals",
		"1,23,456": "!a number", "1,234,56": "!a number", "1.2.3": "!a number", "1,234 567": "!a number",
		"": "!a number", "$12": "!a number", "NaN": "!a number", "0x10": "!a number", "1_000": "!a number",
		"1e9999": "!18 digits", "1e-999999999": "!18 digits", strings.Repeat("9", 500): "!18 digits",
	} {
		got, err := input.Style{}.Decimal(text)
		expect(t, text, got.String(), err, want)
	}
}

func TestDecimalWhereAPointMayMarkThousands(t *testing.T) {
	for text, want := range map[string]string{
		"1.234": "!1234 or 1.2340", "1,234": "!1234 or 1.2340", "0.125": "0.125", "12.50": "12.5", "1234.567": "1234.567", "1.234,5": "1234.5",
	} {
		got, err := input.Style{DecimalCommas: true}.Decimal(text)
		expect(t, text, got.String(), err, want)
	}
}

func TestPercent(t *testing.T) {
	for text, want := range map[string]string{"8,875": "8.875", "8.875": "8.875", "20 %": "20", "%": "!a number", "1,0,0": "!a number"} {
		got, err := input.Style{DecimalCommas: true}.Percent(text)
		expect(t, text, got.String(), err, want)
	}
}

func TestInt(t *testing.T) {
	for text, want := range map[string]int64{"12": 12, "12.0": 12, " 12 ": 12, "1.2e1": 12, "007": 7, "12,00": 12, "1 000": 1000, "1": 1, "5000": 5000} {
		if got, err := (input.Style{}).Int(text, 1, 5000); got != want || err != nil {
			t.Errorf("%q: got %d, %v; want %d", text, got, err, want)
		}
	}
	for text, want := range map[string]string{
		"0": "1 to 5000", "5001": "1 to 5000", "1e30": "1 to 5000", "1.5": "a whole number", "x": "a whole number", "1,000": "without a separator",
	} {
		_, err := input.Style{}.Int(text, 1, 5000)
		expect(t, text, "", err, "!"+want)
	}
}

func TestDate(t *testing.T) {
	for _, text := range []string{
		"2026-01-31", " 2026-1-31 ", "20260131", "2026/01/31", "2026.01.31", "31.01.2026", "31. 1. 2026", "31/01/2026", "01/31/2026", "31-01-2026",
		"31 Jan 2026", "31-JAN-2026", "31 january 2026", "Jan 31, 2026", "January 31 2026",
		"2026-01-31T23:59:60Z", "2026-01-31t00:00:00.123+14:00", "2026-01-31 00:00", "1/31/2026 11:30 PM", "Jan 31, 2026, 9:05 AM",
	} {
		got, err := input.Style{}.Date(text, nil)
		expect(t, text, got.String(), err, "2026-01-31")
	}
	for text, want := range map[string]string{
		"01.02.2026": "2026-02-01", "02/02/2026": "2026-02-02", "29 Feb 2028": "2028-02-29", "3 Sept 2026": "2026-09-03",
		"01/02/2026": "!2026-02-01 or 2026-01-02", "12-11-2026": "!could be first",
		"2026-02-30": "!no day 30", "30.02.2026": "!no day 30", "20261301": "!no month 13", "2026-02-29T00:00:00Z": "!no day 29", "13/13/2026": "!no month 13",
		"1970-01-01": "!1971", "31/01/26": "!four digits", "46053": "!such as", "31 Foo 2026": "!such as", "": "!such as",
		"2026-01-31T24:00:00Z": "!an instant", "2026-01-31T10:00:00+25:00": "!an instant", "2026-01-31 13:00 PM": "!an instant",
	} {
		got, err := input.Style{}.Date(text, nil)
		expect(t, text, got.String(), err, want)
	}
}

func TestDateOrderIsHeldTo(t *testing.T) {
	dayFirst, monthFirst := input.Style{DayFirst: true}, input.Style{MonthFirst: true}
	for _, c := range []struct {
		style      input.Style
		text, want string
	}{
		{dayFirst, "01/02/2026", "2026-02-01"}, {monthFirst, "01/02/2026", "2026-01-02"},
		{dayFirst, "01/31/2026", "!no month 31"}, {monthFirst, "31/01/2026", "!no month 31"},
		{dayFirst, "2026-01-02", "2026-01-02"},
	} {
		got, err := c.style.Date(c.text, nil)
		expect(t, c.text, got.String(), err, c.want)
	}
}

func TestInstantInZone(t *testing.T) {
	zone, err := input.Zone("America/Los_Angeles")
	if err != nil {
		t.Fatal(err)
	}
	for text, want := range map[string]string{
		"2026-02-01T07:59:59Z": "2026-01-31", "2026-02-01T08:00:00Z": "2026-02-01", "2026-07-01T07:00:00Z": "2026-07-01",
		"2026-02-01T13:29:00+05:30": "2026-01-31", "2026-01-31T23:00:00-0900": "2026-02-01",
		"2026-02-01 12:30 AM UTC": "2026-01-31", "2026-02-01 1:00 PM UTC": "2026-02-01",
		"2026-02-01T00:00:00": "2026-02-01", "2026-02-01": "2026-02-01", "1971-01-01T00:00:00Z": "!1970",
	} {
		got, err := input.Style{}.Date(text, zone)
		expect(t, text, got.String(), err, want)
	}
}

func TestZoneIsNeverTheMachines(t *testing.T) {
	for _, name := range []string{"Local", "localtime", "", "../UTC", "/etc/localtime", "Mars/Olympus"} {
		if _, err := input.Zone(name); err == nil {
			t.Errorf("%q was taken", name)
		}
	}
}

func TestEnumInAnySpelling(t *testing.T) {
	for _, text := range []string{"modified_following", "modifiedFollowing", " MODIFIED FOLLOWING\t", "Modified-Following"} {
		if got, ok := input.Enum[calendar.Shift](text); !ok || got != calendar.ModifiedFollowing {
			t.Errorf("%q: got %v", text, got)
		}
	}
	for _, text := range []string{"", "0", "1", "months", "mont"} {
		if got, ok := input.Enum[calendar.Interval](text); ok {
			t.Errorf("%q: got %v", text, got)
		}
	}
}

func inUTF16(text string, big bool) string {
	var b []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		if big {
			unit = unit<<8 | unit>>8
		}
		b = append(b, byte(unit), byte(unit>>8))
	}
	return string(b)
}

func TestUTF8(t *testing.T) {
	const want = "{Café – 5 €}"
	for name, c := range map[string]struct {
		file    string
		guessed bool
	}{
		"plain":        {want, false},
		"with a mark":  {"\uFEFF" + want, false},
		"UTF-16 LE":    {inUTF16("\uFEFF"+want, false), false},
		"UTF-16 BE":    {inUTF16("\uFEFF"+want, true), false},
		"bare LE":      {inUTF16(want, false), false},
		"bare BE":      {inUTF16(want, true), false},
		"Windows-1252": {"{Caf\xe9 \x96 5 \x80}", true},
	} {
		// One byte at a time cuts every character in two.
		text, err := input.UTF8(iotest.OneByteReader(strings.NewReader(c.file)))
		if err != nil {
			t.Fatal(err)
		}
		if got, err := io.ReadAll(text); string(got) != want || err != nil || text.Guessed() != c.guessed {
			t.Errorf("%s: got %q, %v, guessed %t", name, got, err, text.Guessed())
		}
	}
}

func TestAYearOfTwoDigitsNeedsAnOrder(t *testing.T) {
	for text, want := range map[string]string{"12/25/25 20:18": "2025-12-25", "1.2.70": "2070-01-02", "1-2-71": "1971-01-02", "5-Dec-00": "2000-12-05", "Dec 5, 99": "1999-12-05"} {
		if got, err := (input.Style{MonthFirst: true}).Date(text, nil); err != nil || got.String() != want {
			t.Errorf("%s: got %v, %v; want %s", text, got, err, want)
		}
		if _, err := (input.Style{}).Date(text, nil); code.Of(err) != code.AmbiguousDate {
			t.Errorf("%s without an order: got %v", text, err)
		}
	}
}
