package schedule_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/calendar"
	"github.com/billcycle/billcycle/pricing"
	"github.com/billcycle/billcycle/schedule"
	"github.com/billcycle/billcycle/trial"
)

type (
	sub    = schedule.Subscription
	plan   = schedule.Plan
	option = func(*sub)
)

// monthly costs 30.00 a month from 1 April 2026, so a day of April is 1.00.
func monthly(options ...option) sub {
	s := sub{ID: "s", Start: day("04-01"), Plan: *planOf("30")}
	for _, set := range options {
		set(&s)
	}
	return s
}

func planOf(price string, options ...option) *schedule.Plan {
	s := sub{Plan: schedule.Plan{Currency: "USD", Interval: calendar.Month, Price: perUnit(price)}}
	for _, set := range options {
		set(&s)
	}
	return &s.Plan
}

var twoTiers = []pricing.Tier{{UpTo: 10, Unit: dec("2"), Flat: dec("5")}, {UpTo: 20, Unit: dec("1"), Flat: dec("3")}}

func inArrears(s *sub) { s.Plan.Timing = schedule.Arrears }

func startingOn(d string) option           { return func(s *sub) { s.Start = day(d) } }
func endingOn(d string) option             { return func(s *sub) { s.End = day(d) } }
func anchoredOn(d string) option           { return func(s *sub) { s.Anchor = day(d) } }
func billingOn(monthDay int) option        { return func(s *sub) { s.Plan.BillingMonthDay = monthDay } }
func trials(list ...trial.Phase) option    { return func(s *sub) { s.Plan.Trials = list } }
func shifting(to calendar.Shift) option    { return func(s *sub) { s.Shift = to } }
func quantity(n int64) option              { return func(s *sub) { s.Quantity = &n } }
func priced(p pricing.Price) option        { return func(s *sub) { s.Plan.Price = p } }
func based(price string) option            { return func(s *sub) { s.BasePrice = new(dec(price)) } }
func taxed(percent string) option          { return func(s *sub) { s.Plan.TaxPercent = dec(percent) } }
func setupFee(amount string) option        { return func(s *sub) { s.Plan.SetupFee = dec(amount) } }
func items(list ...pricing.Item) option    { return func(s *sub) { s.Plan.Items = list } }
func off(list ...pricing.Discount) option  { return func(s *sub) { s.Discounts = list } }
func events(list ...schedule.Event) option { return func(s *sub) { s.Events = list } }

func every(n int, interval calendar.Interval) option {
	return func(s *sub) { s.Plan.Frequency, s.Plan.Interval = n, interval }
}

func closing(length int) option {
	return func(s *sub) { s.Plan.Length, s.Plan.EndBehavior = length, schedule.Close }
}

func split(length int) option {
	return func(s *sub) { closing(length)(s); s.Plan.SplitTotal = true }
}

// shortFirst starts ten days before the first billing date.
func shortFirst(rule schedule.FirstPeriod) option {
	return func(s *sub) { s.Start, s.Plan.BillingMonthDay, s.Plan.FirstPeriod = day("04-21"), 1, rule }
}

func at(on string, typ schedule.EventType, when schedule.When) schedule.Event {
	return schedule.Event{On: day(on), Type: typ, When: when}
}

func seats(on string, n int64) schedule.Event {
	return schedule.Event{On: day(on), Type: schedule.Change, Quantity: &n}
}

func moveTo(on string, plan *schedule.Plan) schedule.Event {
	return schedule.Event{On: day(on), Type: schedule.Change, Plan: plan}
}

func deferred(e schedule.Event) schedule.Event   { e.When = schedule.PeriodEnd; return e }
func restarting(e schedule.Event) schedule.Event { e.Cycle = schedule.Restart; return e }
func byMerchant(e schedule.Event) schedule.Event { e.By = schedule.Merchant; return e }

// short leaves out the year 2026, as day allows.
func short(d date.Date) string {
	if d.IsZero() {
		return ""
	}
	return strings.TrimPrefix(d.String(), "2026-")
}

// worked is an example with its first charges, each as "date kind start..end
// total". A last line of "end" says that there are no more.
type worked struct {
	name string
	sub  sub
	want []string
}

func checkWorked(t *testing.T, tests []worked) {
	t.Helper()
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			var got []string
			for c := range mustNew(t, test.sub).All() {
				got = append(got, fmt.Sprintf("%s %s %s..%s %s", short(c.Date), c.Kind, short(c.Period.Start), short(c.Period.End), c.Total.Amount()))
				if len(got) == len(test.want) {
					break
				}
			}
			if len(got) < len(test.want) {
				got = append(got, "end")
			}
			sameList(t, "charges", got, test.want)
		})
	}
}

func fieldErrors(t failer, err error) schedule.FieldErrors {
	t.Helper()
	fields, ok := errors.AsType[schedule.FieldErrors](err)
	if !ok || len(fields) == 0 {
		t.Fatalf("the error is %#v, want FieldErrors", err)
	}
	return fields
}
