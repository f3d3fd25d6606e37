package table

import (
	"cmp"
	"strconv"
	"strings"
	"time"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/calendar"
	"github.com/billcycle/billcycle/internal/text/input"
)

// dateText is like [Row.Value], but also takes what databases write for no date.
func (r *Row) dateText(f Field) string {
	if text := r.Cell(f); !IsNull(text) && !isZeroDate(text) {
		return text
	}
	return r.columns[f].fallback
}

func isZeroDate(text string) bool {
	return text[0] == '0' && strings.Trim(text, "0.,-: ") == "" // 0, 0.0 or 0000-00-00 00:00:00
}

// Date reads a date in any spelling, or Unix time. An instant becomes its date in
// the row's Zone. With no zone it keeps its own date, which for Unix time is UTC's.
func (r *Row) Date(f Field) date.Date {
	if !r.Has(f) {
		return date.Date{}
	}
	text := r.dateText(f)
	if text == "" {
		return date.Date{}
	}
	d, _, err := Clock{r.Style, r.Zone, r.InUTC(f)}.Moment(text)
	r.Record(f, text, err)
	return d
}

// Clock reads dates that may have a time, in the spellings that a cell may have.
type Clock struct {
	Style input.Style
	// Zone, if it is set, is where an instant becomes a date.
	Zone *time.Location
	// InUTC says that a time without an offset is in UTC, and not in Zone.
	InUTC bool
}

// InUTC reports whether the title of a field's column says that its times are.
func (h *Header) InUTC(f Field) bool { return h.columns[f].inUTC }

// MayHaveTime is false for a text whose date no zone can change.
func MayHaveTime(text string) bool { return len(text) != len(time.DateOnly) || text[4] != '-' }

// Moment returns a text's date as [Row.Date] does, and its time, or zero if it has none.
func (c Clock) Moment(text string) (date.Date, time.Time, error) {
	if !MayHaveTime(text) {
		d, err := c.Style.Date(text, nil)
		return d, time.Time{}, err
	}
	at, hasZone, ok := quickInstant(text)
	if !ok {
		return c.slowMoment(text)
	}
	if c.Zone != nil && (hasZone || c.InUTC) {
		at = at.In(c.Zone)
	}
	d, err := calendar.NewDate(at.Date())
	if err != nil {
		return c.slowMoment(text) // for its error
	}
	if c.Zone != nil && !hasZone && !c.InUTC {
		at = time.Date(at.Year(), at.Month(), at.Day(), at.Hour(), at.Minute(), at.Second(), at.Nanosecond(), c.Zone)
	}
	return d, at, nil
}

func (c Clock) slowMoment(text string) (date.Date, time.Time, error) {
	d, err := c.Style.Date(text, c.Zone)
	if err != nil {
		return d, time.Time{}, err
	}
	zone := cmp.Or(c.Zone, time.UTC)
	if c.InUTC {
		zone = time.UTC
	}
	at, timed := c.Style.Instant(text, zone)
	if timed && c.InUTC && c.Zone != nil {
		d, err = calendar.NewDate(at.In(c.Zone).Date())
	}
	return d, at, err
}

// quickInstant reads the spellings that programs write, far faster than the patterns
// that read them all. A time that has no zone comes back in UTC.
func quickInstant(text string) (at time.Time, hasZone, ok bool) {
	const day, minutes, seconds = len(time.DateOnly), len("2006-01-02 15:04"), len(time.DateTime)
	if len(text) <= len("20060102") {
		return time.Time{}, false, false
	}
	if text[4] != '-' {
		at, ok = unixTime(text)
		return at, true, ok
	}
	if len(text) < minutes || text[day] != ' ' && text[day] != 'T' {
		return time.Time{}, false, false
	}
	bare, hasZone := strings.CutSuffix(text, " UTC")
	var err error
	switch len(bare) {
	case minutes:
		at, err = time.Parse(time.RFC3339, bare[:day]+"T"+bare[day+1:]+":00Z")
	case seconds:
		at, err = time.Parse(time.RFC3339, bare[:day]+"T"+bare[day+1:]+"Z")
	default:
		at, err = time.Parse(time.RFC3339, text)
		hasZone = true
	}
	return at, hasZone, err == nil
}

// unixTime reads seconds from 1973 to 2286, or milliseconds from 2001. Eight digits are a date.
func unixTime(text string) (time.Time, bool) {
	if len(text) == len("1,767,225,600") && text[1] == text[5] && text[1] == text[9] && strings.IndexByte(",. '", text[1]) >= 0 {
		text = strings.ReplaceAll(text, text[1:2], "") // as a spreadsheet shows it
	}
	whole, fraction, _ := strings.Cut(text, ".")
	if len(whole) != 9 && len(whole) != 10 && len(whole) != 13 || strings.Trim(whole, "0123456789") != "" || strings.Trim(fraction, "0123456789") != "" {
		return time.Time{}, false
	}
	n, err := strconv.ParseInt(whole, 10, 64)
	if len(whole) == 13 {
		return time.UnixMilli(n).UTC(), err == nil
	}
	nanoseconds, _ := strconv.ParseInt((fraction + "000000000")[:9], 10, 64)
	return time.Unix(n, nanoseconds).UTC(), err == nil
}
