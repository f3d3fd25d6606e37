package schedule_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/rickb777/date"
	"github.com/shopspring/decimal"
	"pgregory.net/rapid"

	"github.com/billcycle/billcycle/calendar"
	"github.com/billcycle/billcycle/pricing"
	"github.com/billcycle/billcycle/schedule"
)

func termsText(t schedule.Terms) string {
	var items, lines, taxes []string
	for _, it := range t.Items {
		items = append(items, it.Name+" "+it.Quantity.String())
	}
	for _, l := range t.Lines {
		lines = append(lines, lineText(l.Kind, l.Name, l.Quantity, l.UnitPrice, l.Amount.Minor()))
	}
	for _, tax := range t.Taxes {
		taxes = append(taxes, taxText(tax.Name, tax.Percent, tax.Included, tax.Amount.Minor()))
	}
	return fmt.Sprintln(t.State, t.PlanID, t.PlanName, t.Interval, t.Frequency, t.TwiceAMonth,
		items, lines, taxes, t.Net.Minor(), t.Tax.Minor(), t.Total.Minor(), t.Monthly.Minor())
}

func TestTermsAreTheLedgersOnEveryDay(t *testing.T) {
	forAll(t, func(t *rapid.T, c scenario) {
		l := openLedger(c.sub)
		l.keepsTerms = true
		days := l.liveUntil(c.until.Min(addDays(c.sub.Start, 400))).inForce
		var differsOn date.Date
		if l.ended {
			differsOn = addDays(c.sub.Start, len(days))
			same(t, "the terms after the end", termsText(c.s.Terms(differsOn)), termsText(schedule.Terms{State: schedule.StateEnded}))
			same(t, "until, after the end", c.s.Terms(differsOn).Until, date.Date{})
		}
		for i := range slices.Backward(days) {
			day := addDays(c.sub.Start, i)
			if i+1 < len(days) && days[i] != days[i+1] {
				differsOn = addDays(day, 1)
			}
			terms := c.s.Terms(day)
			same(t, "the terms on "+day.String(), termsText(terms), days[i])
			same(t, "their period", terms.Period, l.statuses[i].Period)
			if pastTheLedger := !terms.Until.Before(addDays(c.sub.Start, len(days))); !differsOn.IsZero() || !pastTheLedger {
				same(t, "until, on "+day.String(), terms.Until, differsOn)
			}
		}
		same(t, "until, before the start", c.s.Terms(addDays(c.sub.Start, -1)).Until, c.sub.Start)
	})
}

func TestMonthlyRevenue(t *testing.T) {
	for want, plan := range map[string]schedule.Plan{
		"3041.67": {Interval: calendar.Day},
		"216.67":  {Interval: calendar.Week, Frequency: 2},
		"33.33":   {Interval: calendar.Month, Frequency: 3},
		"200.00":  {Interval: calendar.Month, BillingMonthDays: []int{1, 16}},
		"8.33":    {Interval: calendar.Year, TaxPercent: dec("20")},
		"4.17":    {Interval: calendar.Year, Frequency: 2, Rounding: pricing.Down, Decimals: new(0)},
	} {
		plan.Currency, plan.Price = "USD", perUnit("100")
		same(t, "monthly", mustNew(t, schedule.Subscription{Plan: plan, Start: day("01-01")}).Terms(day("03-05")).Monthly.Amount(), want)
	}
}

func TestTermsKnowTheSeatsAtOnce(t *testing.T) {
	plan := schedule.Plan{Currency: "USD", Interval: calendar.Month, Items: []pricing.Item{{Name: "seats", Price: perUnit("25")}}}
	s := mustNew(t, schedule.Subscription{Plan: plan, Start: day("01-01"), Quantities: map[string]decimal.Decimal{"seats": dec("4")}, Events: []schedule.Event{
		{On: day("02-10"), Type: schedule.Change, Quantities: map[string]decimal.Decimal{"seats": dec("8")}, Proration: schedule.NotProrated},
	}})
	terms := s.Terms(day("02-10"))
	same(t, "the seats", terms.Quantity("seats").String(), "8")
	same(t, "an item that it lacks", terms.Quantity("desks").String(), "0")
	same(t, "monthly", terms.Monthly.Amount(), "200.00")
	same(t, "the zero schedule's state", new(schedule.Schedule).Terms(date.Max()).State, schedule.StateNotStarted)
	same(t, "the state on the last of all days", s.Terms(date.Max()).State, schedule.StateActive)
}

func TestAnotherPlanAtTheSamePriceEndsTheTerms(t *testing.T) {
	for _, rename := range []func(*plan){func(p *plan) { p.ID = "next" }, func(p *plan) { p.Name = "Next" }} {
		s := mustNew(t, monthly(events(moveTo("05-01", planOf("30")), moveTo("06-01", planOf("30", onPlan(rename))))))
		same(t, "until", s.Terms(day("04-01")).Until, day("06-01"))
	}
}
