package schedule_test

import (
	"testing"
	"time"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/calendar"
	"github.com/billcycle/billcycle/pricing"
	"github.com/billcycle/billcycle/schedule"
	"github.com/billcycle/billcycle/trial"
)

func TestBillingDates(t *testing.T) {
	checkWorked(t, []worked{
		{"the 31st does not drift", monthly(startingOn("01-31")), []string{
			"01-31 recurring 01-31..02-28 30.00", "02-28 recurring 02-28..03-31 30.00", "03-31 recurring 03-31..04-30 30.00",
		}},
		{"a leap day comes back", monthly(startingOn("2024-02-29"), every(2, calendar.Year)), []string{
			"2024-02-29 recurring 2024-02-29..02-28 30.00", "02-28 recurring 02-28..2028-02-29 30.00",
		}},
		{"every other Monday", monthly(every(2, calendar.Week), func(s *sub) { s.Plan.BillingDay = calendar.Monday }), []string{
			"04-01 partial 04-01..04-06 10.71", "04-06 recurring 04-06..04-20 30.00", // 5 of 14 days
		}},
		{"quarters through a billing month", monthly(every(3, calendar.Month), func(s *sub) { s.Plan.BillingMonth = time.November }), []string{
			"04-01 partial 04-01..05-01 10.11", "05-01 recurring 05-01..08-01 30.00", // 30 of 89 days
		}},
		{"the anchor beats the plan's day", monthly(billingOn(5), anchoredOn("2030-01-11")), []string{"04-01 partial 04-01..04-11 9.68"}},
		{"the subscription's day beats the anchor", monthly(anchoredOn("01-11"), func(s *sub) { s.BillingMonthDay = 2 }), []string{
			"04-01 partial 04-01..04-02 0.97",
		}},
		{"the only choice of day", monthly(func(s *sub) { s.Plan.MonthDayChoices = []int{11} }), []string{"04-01 partial 04-01..04-11 9.68"}},
		{"arrears", monthly(inArrears), []string{"05-01 recurring 04-01..05-01 30.00", "06-01 recurring 05-01..06-01 30.00"}},
	})
}

func TestTrials(t *testing.T) {
	aMonth := trial.Free(1, calendar.Month)
	checkWorked(t, []worked{
		{"the day carries", monthly(startingOn("01-31"), trials(aMonth)), []string{
			"01-31 trial 01-31..02-28 0.00", "02-28 recurring 02-28..03-31 30.00",
		}},
		{"unless each phase is anchored", monthly(startingOn("01-31"), trials(aMonth), func(s *sub) { s.Plan.AnchorEachPhase = true }), []string{
			"01-31 trial 01-31..02-28 0.00", "02-28 recurring 02-28..03-28 30.00",
		}},
		{"or the phase is in weeks", monthly(startingOn("01-31"), trials(trial.Free(4, calendar.Week))), []string{
			"01-31 trial 01-31..02-28 0.00", "02-28 recurring 02-28..03-28 30.00",
		}},
		{"paid, in advance, with no discount", monthly(inArrears, quantity(2), off(pricing.Discount{Percent: dec("50")}),
			trials(trial.Phase{Interval: calendar.Week, Cycles: 2, Price: dec("1.50")})), []string{
			"04-01 trial 04-01..04-08 3.00", "04-08 trial 04-08..04-15 3.00", "05-15 recurring 04-15..05-15 30.00",
		}},
	})
}

func TestShortPeriods(t *testing.T) {
	checkWorked(t, []worked{
		{"prorated", monthly(shortFirst(schedule.Prorate)), []string{"04-21 partial 04-21..05-01 10.00", may}},
		{"full", monthly(shortFirst(schedule.Full)), []string{"04-21 partial 04-21..05-01 30.00", may}},
		{"free", monthly(shortFirst(schedule.Free)), []string{"04-21 partial 04-21..05-01 0.00", may}},
		{"deferred", monthly(shortFirst(schedule.Defer)), []string{"05-01 partial 04-21..05-01 10.00", may}},
		{"full, and cut in half", monthly(shortFirst(schedule.Full), endingOn("04-26")), []string{"04-21 partial 04-21..04-26 15.00", "end"}},
		{"a share of February", monthly(startingOn("02-14"), billingOn(31)), []string{"02-14 partial 02-14..02-28 15.00"}},
		{"30/360", monthly(startingOn("02-21"), billingOn(1), func(s *sub) { s.Plan.DayCount = calendar.Thirty360 }), []string{
			"02-21 partial 02-21..03-01 10.00",
		}},
		{"full, over no days of 30/360", monthly(shortFirst(schedule.Full), startingOn("03-30"), billingOn(31), func(s *sub) { s.Plan.DayCount = calendar.Thirty360 }), []string{
			"03-30 partial 03-30..03-31 30.00",
		}},
		{"an end on the start leaves the setup fee", monthly(endingOn("04-01"), setupFee("5")), []string{"04-01 setup 04-01..04-01 5.00", "end"}},
	})
}

func TestTerms(t *testing.T) {
	checkWorked(t, []worked{
		{"counted in intervals", monthly(every(2, calendar.Month), closing(3)), []string{
			"04-01 recurring 04-01..06-01 30.00", "06-01 partial 06-01..07-01 14.75", "end", // 30 of 61 days
		}},
		{"off the grid", monthly(shortFirst(schedule.Prorate), closing(1)), []string{
			"04-21 partial 04-21..05-01 10.00", "05-01 partial 05-01..05-21 19.35", "end",
		}},
		{"on the grid's day", monthly(startingOn("02-28"), billingOn(31), closing(1)), []string{"02-28 recurring 02-28..03-31 30.00", "end"}},
		{"with the trial", monthly(closing(1), trials(trial.Free(10, calendar.Day)), func(s *sub) { s.Plan.LengthIncludesTrial = true }), []string{
			"04-01 trial 04-01..04-11 0.00", "04-11 partial 04-11..05-01 20.00", "end",
		}},
		{"rolling", monthly(every(2, calendar.Month), func(s *sub) { s.Plan.Length = 1 }), []string{
			"04-01 recurring 04-01..06-01 30.00", "06-01 recurring 06-01..08-01 30.00",
		}},
	})
}

func TestShifts(t *testing.T) {
	// 30 May 2026 is a Saturday.
	arrives := func(to calendar.Shift, more ...option) sub {
		return monthly(append(more, startingOn("04-30"), inArrears, shifting(to))...)
	}
	due := func(on string) []string { return []string{on + " recurring 04-30..05-30 30.00"} }
	checkWorked(t, []worked{
		{"following", arrives(calendar.Following), due("06-01")},
		{"preceding", arrives(calendar.Preceding), due("05-29")},
		{"modified following", arrives(calendar.ModifiedFollowing), due("05-29")},
		{"holidays and a calendar", arrives(calendar.Following, func(s *sub) {
			s.Holidays, s.Calendar = []date.Date{day("06-01")}, calendar.NewHolidays("", day("06-02"))
		}), due("06-03")},
		{"not back past an event", arrives(calendar.Preceding, events(at("05-30", schedule.Uncancel, 0))), due("06-01")},
		{"but onto its day", arrives(calendar.Preceding, events(at("05-29", schedule.Uncancel, 0))), due("05-29")},
		{"and past a payment", arrives(calendar.Preceding, events(at("05-30", schedule.PaymentFailed, 0))), due("05-29")},
		{"and past an ignored event", arrives(calendar.Preceding, endingOn("05-30"), events(at("05-30", schedule.Pause, 0))), due("05-29")},
		{"not back past the start", monthly(startingOn("05-30"), shifting(calendar.Preceding), setupFee("5")), []string{
			"06-01 setup 05-30..05-30 5.00", "06-01 recurring 05-30..06-30 30.00",
		}},
	})
}
