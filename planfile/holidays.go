package planfile

import (
	"sync"

	"github.com/billcycle/billcycle/calendar"
	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/internal/text/input"
	"github.com/billcycle/billcycle/planfile/internal/bank"
	"github.com/billcycle/billcycle/schedule"
)

var (
	calendarNames = []string{"us", "us_fed", "gb", "target", "br"}
	calendars     = map[string]func() *calendar.Holidays{
		"us":     holidaysOnce("us", bank.US),
		"us_fed": holidaysOnce("us_fed", bank.Fed),
		"gb":     holidaysOnce("gb", bank.GB),
		"target": holidaysOnce("target", bank.Target),
		"br":     holidaysOnce("br", bank.BR),
	}
)

// BankHolidays returns a named calendar for the years 1971 to 9999: "us_fed"
// (the Federal Reserve's, which payments in the United States follow), "us"
// (federal holidays, as the government observes them), "gb" (England and Wales),
// "target" (the euro area's payment system) or "br" (Brazil's national bank
// holidays). The error is a [schedule.FieldErrors].
func BankHolidays(name string) (*calendar.Holidays, error) {
	for _, known := range calendarNames {
		if input.SameName(name, known) {
			return calendars[known](), nil
		}
	}
	return nil, schedule.FieldErrors{{Path: "calendar", Value: check.Quote(name), Want: check.OneOf(calendarNames), Code: code.Invalid}}
}

func holidaysOnce(name string, rules bank.Rules) func() *calendar.Holidays {
	return sync.OnceValue(func() *calendar.Holidays { return calendar.NewHolidays(name, rules.Dates()...) })
}
