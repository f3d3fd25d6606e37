package schedule_test

import (
	"testing"

	"github.com/billcycle/billcycle/calendar"
	"github.com/billcycle/billcycle/pricing"
	"github.com/billcycle/billcycle/schedule"
	"github.com/billcycle/billcycle/trial"
)

const (
	april = "04-01 recurring 04-01..05-01 30.00"
	may   = "05-01 recurring 05-01..06-01 30.00"
	june  = "06-01 recurring 06-01..07-01 30.00"
	// lastTen gives back the last ten days of April.
	lastTen = "04-21 credit 04-21..05-01 -10.00"
)

func TestCancel(t *testing.T) {
	cancel := func(on string, when schedule.When) schedule.Event { return at(on, schedule.Cancel, when) }
	term := func(s *sub) { s.Plan.Length = 1 }
	checkWorked(t, []worked{
		{"at the period's end", monthly(events(cancel("04-21", 0))), []string{april, "end"}},
		{"a renewal on that day stands", monthly(events(cancel("05-01", 0))), []string{april, may, "end"}},
		{"now comes before the renewal", monthly(events(cancel("05-01", schedule.Now))), []string{april, "end"}},
		{"now, in advance", monthly(events(cancel("04-21", schedule.Now))), []string{april, lastTen, "end"}},
		{"now, in arrears", monthly(inArrears, events(cancel("04-21", schedule.Now))), []string{"04-21 partial 04-01..04-21 20.00", "end"}},
		{"a zero credit", monthly(quantity(0), events(cancel("04-21", schedule.Now))), []string{"04-01 recurring 04-01..05-01 0.00", "end"}},
		{"a credit that is all tax", monthly(priced(perUnit("0.03")), taxed("100"), onPlan(func(p *plan) { p.PriceIncludesTax = true }), events(cancel("04-21", schedule.Now))), []string{
			"04-01 recurring 04-01..05-01 0.03", "04-21 credit 04-21..05-01 -0.01", "end",
		}},
		{"a zero part", monthly(quantity(0), inArrears, events(cancel("04-21", schedule.Now))), []string{"end"}},
		{"at a term's end in mid-period", monthly(term, every(2, calendar.Month), events(cancel("04-10", schedule.TermEnd))), []string{
			"04-01 recurring 04-01..06-01 30.00", "05-01 credit 05-01..06-01 -15.25", "end",
		}},
		{"that day survives a new plan", monthly(term, events(cancel("04-10", schedule.TermEnd), moveTo("04-21", planOf("60")))), []string{
			april, lastTen, "04-21 partial 04-21..05-01 20.00", "end",
		}},
		{"replaced by a later one", monthly(closing(2), events(cancel("04-10", 0), cancel("04-11", schedule.TermEnd))), []string{april, may, "end"}},
		{"replaced, though it came first", monthly(term, every(2, calendar.Month), events(cancel("04-10", schedule.TermEnd), cancel("04-11", 0))), []string{
			"04-01 recurring 04-01..06-01 30.00", "end",
		}},
		{"on a term's end, for the next", monthly(term, events(cancel("05-01", schedule.TermEnd))), []string{april, may, "end"}},
		{"withdrawn", monthly(events(cancel("04-10", 0), at("04-30", schedule.Uncancel, 0))), []string{april, may, june}},
		{"too late to withdraw", monthly(events(cancel("04-10", 0), at("05-01", schedule.Uncancel, 0))), []string{april, "end"}},
		{"not undone by a resume", monthly(events(cancel("04-10", 0), at("04-11", schedule.Resume, 0))), []string{april, "end"}},
	})
}

func TestPauseAndResume(t *testing.T) {
	pause, pauseNow := at("04-21", schedule.Pause, 0), at("04-21", schedule.Pause, schedule.Now)
	resume := at("06-11", schedule.Resume, 0)
	checkWorked(t, []worked{
		{"for good", monthly(events(pause)), []string{april, "end"}},
		{"the grid runs on", monthly(events(pauseNow, resume)), []string{april, lastTen, "06-11 partial 06-11..07-01 20.00"}},
		{"resumed at the period's end", monthly(events(pause, deferred(resume))), []string{april, "07-01 recurring 07-01..08-01 30.00"}},
		{"with a restart", monthly(events(pause, restarting(resume))), []string{april, "06-11 recurring 06-11..07-11 30.00"}},
		{"no restart without a pause", monthly(events(restarting(at("04-11", schedule.Resume, 0)))), []string{april, may}},
		{"a resume withdraws a pause", monthly(events(pause, deferred(at("04-25", schedule.Resume, 0)))), []string{april, may}},
		{"a pause withdraws a resume", monthly(events(pause, deferred(resume), at("06-12", schedule.Pause, 0))), []string{april, "end"}},
		{"both on one day", monthly(events(pauseNow, at("04-21", schedule.Resume, 0))), []string{april, lastTen, "04-21 partial 04-21..05-01 10.00"}},
		{"the term runs on", monthly(closing(2), events(pause, resume)), []string{april, "end"}},
		// The new term still keeps to the 31st, and the new grid to the 28th.
		{"a pending change acts first", monthly(startingOn("01-31"), closing(2), events(
			at("01-31", schedule.Pause, schedule.Now), restarting(deferred(at("02-10", schedule.Resume, 0))),
			deferred(schedule.Event{On: day("02-10"), Type: schedule.Change, Term: schedule.Restart}))), []string{
			"02-28 recurring 02-28..03-28 30.00", "03-28 recurring 03-28..04-28 30.00", "04-28 partial 04-28..04-30 2.00", "end",
		}},
	})
}

func TestChange(t *testing.T) {
	yearly := planOf("365", every(1, calendar.Year))
	twoFree := pricing.Discount{Percent: dec("100"), Cycles: 2}
	checkWorked(t, []worked{
		{"each credit is on the terms charged", monthly(events(seats("04-21", 3), seats("04-11", 2))), []string{
			april, "04-11 credit 04-11..05-01 -20.00", "04-11 partial 04-11..05-01 40.00",
			"04-21 credit 04-21..05-01 -20.00", "04-21 partial 04-21..05-01 30.00", "05-01 recurring 05-01..06-01 90.00",
		}},
		{"one day's are taken together", monthly(events(seats("04-21", 5), seats("04-21", 1))), []string{april, lastTen, "04-21 partial 04-21..05-01 10.00", may}},
		{"in arrears", monthly(inArrears, events(seats("04-21", 2))), []string{"04-21 partial 04-01..04-21 20.00", "05-01 partial 04-21..05-01 20.00"}},
		{"at the period's end", monthly(events(deferred(seats("04-21", 2)))), []string{april, "05-01 recurring 05-01..06-01 60.00"}},
		{"an overridden one lapses with its restart", monthly(anchoredOn("04-01"), billingOn(15), events(restarting(deferred(seats("04-01", 2))), seats("04-01", 1))), []string{april, may}},
		{"a new interval restarts the grid", monthly(events(moveTo("04-21", yearly))), []string{april, lastTen, "04-21 recurring 04-21..2027-04-21 365.00"}},
		{"a restart's short period is prorated", monthly(events(moveTo("04-21", planOf("60", shortFirst(schedule.Free))))), []string{
			april, lastTen, "04-21 partial 04-21..05-01 20.00",
		}},
		{"unless it is the paid start", monthly(startingOn("04-21"), events(moveTo("04-21", planOf("60", shortFirst(schedule.Full))))), []string{
			"04-21 partial 04-21..05-01 60.00",
		}},
		{"what is pending waits for the new period", monthly(events(at("04-10", schedule.Cancel, 0), restarting(seats("04-21", 1)))), []string{
			april, lastTen, "04-21 recurring 04-21..05-21 30.00", "end",
		}},
		{"no new trial or setup fee", monthly(events(moveTo("05-01", planOf("30", setupFee("9"), trials(trial.Free(9, calendar.Day)))))), []string{april, may}},
		{"a plan waits for the paid start", monthly(trials(trial.Phase{Interval: calendar.Week, Cycles: 2}), events(moveTo("04-02", yearly))), []string{
			"04-01 trial 04-01..04-08 0.00", "04-08 trial 04-08..04-15 0.00", "04-15 recurring 04-15..2027-04-15 365.00",
		}},
		{"the term runs on", monthly(closing(2), events(moveTo("05-01", planOf("30", closing(2))))), []string{april, may, "end"}},
		{"or restarts", monthly(closing(2), events(schedule.Event{On: day("05-01"), Type: schedule.Change, Term: schedule.Restart})), []string{april, may, june, "end"}},
		{"free months are no free year", monthly(off(twoFree), events(moveTo("05-01", yearly))), []string{
			"04-01 recurring 04-01..05-01 0.00", "05-01 recurring 05-01..2027-05-01 365.00",
		}},
		{"new discounts start with a whole period", monthly(events(schedule.Event{On: day("04-21"), Type: schedule.Change, Discounts: []pricing.Discount{twoFree}})), []string{
			april, lastTen, "04-21 partial 04-21..05-01 10.00", "05-01 recurring 05-01..06-01 0.00",
			"06-01 recurring 06-01..07-01 0.00", "07-01 recurring 07-01..08-01 30.00",
		}},
	})
}

func TestPendingChangesTogether(t *testing.T) {
	yearly := planOf("365", every(1, calendar.Year))
	twoFree := deferred(schedule.Event{On: day("04-10"), Type: schedule.Change, Discounts: []pricing.Discount{{Percent: dec("100"), Cycles: 2}}})
	renew := deferred(schedule.Event{On: day("04-10"), Type: schedule.Change, Term: schedule.Restart})
	checkWorked(t, []worked{
		{"pending free months are no free year", monthly(events(twoFree, deferred(moveTo("04-21", yearly)))), []string{
			april, "05-01 recurring 05-01..2027-05-01 365.00",
		}},
		{"nor after a change now", monthly(events(twoFree, moveTo("04-21", yearly))), []string{
			april, lastTen, "04-21 recurring 04-21..2027-04-21 365.00", "2027-04-21 recurring 2027-04-21..2028-04-21 365.00",
		}},
		{"free cycles given for the pending plan hold", monthly(events(deferred(moveTo("04-05", yearly)), twoFree)), []string{
			april, "05-01 recurring 05-01..2027-05-01 0.00",
		}},
		{"a restart on its own never lapses", monthly(closing(2), events(renew, deferred(seats("04-12", 2)), deferred(seats("04-15", 1)))), []string{
			april, may, june, "end",
		}},
	})
}

func TestAChangeOfMonthDayChoices(t *testing.T) {
	choosing := func(days ...int) option { return func(s *sub) { s.Plan.MonthDayChoices, s.Plan.Frequency = days, 3 } }
	picked := func(s *sub) { s.BillingMonthDay = 1 }
	const quarter, back = "04-01 recurring 04-01..07-01 30.00", "06-01 credit 06-01..07-01 -9.89"
	checkWorked(t, []worked{
		{"leaves a picked day's grid alone", monthly(choosing(1), picked, events(moveTo("06-01", planOf("30", choosing(1, 15))))), []string{
			quarter, back, "06-01 partial 06-01..07-01 9.89",
		}},
		{"moves the grid with the only choice", monthly(choosing(1), events(moveTo("06-01", planOf("92", choosing(15))))), []string{
			quarter, back, "06-01 partial 06-01..06-15 14.00",
		}},
	})
}

func TestFailedPayments(t *testing.T) {
	failing := func(more ...schedule.Event) sub {
		failed := []schedule.Event{at("04-02", schedule.PaymentFailed, 0), at("04-05", schedule.PaymentFailed, 0)}
		return monthly(func(s *sub) { s.Plan.MaxFailures = 2 }, events(append(failed, more...)...))
	}
	const lifted = "06-11 partial 06-11..07-01 20.00"
	checkWorked(t, []worked{
		{"suspend at the period's end", failing(), []string{april, "end"}},
		{"paid in time", failing(at("04-30", schedule.PaymentSucceeded, 0), at("04-30", schedule.PaymentFailed, 0)), []string{april, may}},
		{"lifted by a payment", failing(at("06-11", schedule.PaymentSucceeded, 0)), []string{april, lifted}},
		{"lifted by the merchant", failing(byMerchant(at("06-11", schedule.Resume, 0))), []string{april, lifted}},
		{"not by the subscriber", failing(at("06-11", schedule.Resume, 0)), []string{april, "end"}},
		{"a payment ends no pause", failing(at("04-06", schedule.Pause, 0), at("06-11", schedule.PaymentSucceeded, 0)), []string{april, "end"}},
		{"decided by the plan before a pending change", failing(deferred(moveTo("04-10", planOf("30")))), []string{april, june}},
	})
}

func TestEventsAfterTheEndAreIgnored(t *testing.T) {
	s := mustNew(t, monthly(func(s *sub) { s.Plan.CanPause = new(false) }, events(
		at("09-01", schedule.Pause, 0), at("04-21", schedule.Cancel, schedule.Now), at("04-21", schedule.Uncancel, 0), seats("04-01", 1))))
	sameList(t, "ignored events", s.Summary().IgnoredEvents, []int{0, 2})
}
