package subscriptions

import (
	"cmp"
	"errors"
	"regexp"
	"strconv"
	"strings"

	"github.com/billcycle/billcycle/calendar"
	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/text/input"
)

// cadence is how often a row bills. Either part is 0 if a cell does not say it.
type cadence struct {
	interval  calendar.Interval
	frequency int
}

// Bimonthly and biannual are not here, as each has two meanings.
var cadenceWords = wordsFor(map[cadence]string{
	{calendar.Day, 0}:   "day days d",
	{calendar.Day, 1}:   "daily",
	{calendar.Week, 0}:  "week weeks wk w",
	{calendar.Week, 1}:  "weekly",
	{calendar.Week, 2}:  "fortnight fortnightly biweekly",
	{calendar.Month, 0}: "month months mo mos mth m",
	{calendar.Month, 1}: "monthly",
	{calendar.Month, 3}: "quarter quarters quarterly qtr",
	{calendar.Month, 6}: "halfyear halfyearly semiannual semiannually",
	{calendar.Year, 0}:  "year years yr yrs y",
	{calendar.Year, 1}:  "yearly annual annually annum",
	{calendar.Year, 2}:  "biennial biennially",
	{calendar.Year, 3}:  "triennial triennially",
})

// wordsFor turns lists of words round, to look a word up.
func wordsFor[T comparable](lists map[T]string) map[string]T {
	meanings := make(map[string]T)
	for meaning, words := range lists {
		for word := range strings.FieldsSeq(words) {
			meanings[word] = meaning
		}
	}
	return meanings
}

var separators = strings.NewReplacer(" ", "", "-", "", "_", "", "\u00a0", "", "(", "", ")", "")

// word returns text as the lists of words have it.
func word(text string) string { return separators.Replace(strings.ToLower(text)) }

var (
	errCadence = errors.New("one such as month, 3 months, quarterly or annual, or for a frequency " + check.Between(1, check.MaxCount))
	counted    = regexp.MustCompile(`^(?:every|each|per|/|p)?(\d{0,6})([a-z]+)$`)
)

func parseCadence(text string) (cadence, error) {
	if n, err := (input.Style{}).Int(text, 1, check.MaxCount); err == nil {
		return cadence{frequency: int(n)}, nil
	}
	m := counted.FindStringSubmatch(word(text))
	if m == nil || text[0] == '-' {
		return cadence{}, errCadence
	}
	c, known := cadenceWords[m[2]]
	if m[1] != "" {
		n, _ := strconv.Atoi(m[1])
		c.frequency, known = n*max(c.frequency, 1), known && n > 0
	}
	if !known || c.frequency > check.MaxCount {
		return cadence{}, errCadence
	}
	return c, nil
}

// times joins the cells of an interval and a frequency. "3 months" beside 3 may say one thing twice, or not.
func (c cadence) times(other cadence) (_ cadence, ok bool) {
	switch {
	case c.interval != 0 && other.interval != 0:
		same := c.interval == other.interval && (c.frequency == 0 || c.frequency == max(other.frequency, 1))
		return cadence{c.interval, max(c.frequency, other.frequency)}, same
	case c.frequency == 0 || other.frequency == 0:
		return cadence{cmp.Or(c.interval, other.interval), c.frequency + other.frequency}, true
	default:
		ok = (c.frequency == 1 || c.frequency != other.frequency) && c.frequency <= check.MaxCount/other.frequency
		return cadence{cmp.Or(c.interval, other.interval), c.frequency * other.frequency}, ok
	}
}

// months returns those of a period, or 0 if it is counted in days.
func (c cadence) months() int {
	switch c.interval {
	case calendar.Month:
		return c.frequency
	case calendar.Year:
		return 12 * c.frequency
	default:
		return 0
	}
}

// cadenceOf returns the one that has a period, if that is whole months or one or two weeks.
func cadenceOf(period calendar.Period) (cadence, bool) {
	if period.Start.IsZero() || !period.End.After(period.Start) {
		return cadence{}, false
	}
	// A short month may have moved either end.
	grid := calendar.NewGrid(period.Start, calendar.Month, 1).OnMonthDay(max(period.Start.Day(), period.End.Day()))
	switch months, days := grid.Index(period.End), int(period.End.Sub(period.Start)); {
	case !grid.Has(period.Start) || !grid.Has(period.End):
		return cadence{calendar.Week, days / 7}, days == 7 || days == 14
	case months%12 == 0:
		return cadence{calendar.Year, months / 12}, true
	default:
		return cadence{calendar.Month, months}, true
	}
}
