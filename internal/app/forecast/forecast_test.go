package forecast_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/rickb777/date"
	"github.com/shopspring/decimal"

	"github.com/billcycle/billcycle/calendar"
	"github.com/billcycle/billcycle/internal/app/forecast"
	"github.com/billcycle/billcycle/internal/portfolio/subscriptions"
	"github.com/billcycle/billcycle/internal/testkit/report"
	"github.com/billcycle/billcycle/internal/text/table"
	"github.com/billcycle/billcycle/portfolio"
	"github.com/billcycle/billcycle/pricing"
	"github.com/billcycle/billcycle/revenue"
	"github.com/billcycle/billcycle/schedule"
)

var window = calendar.Period{Start: date.New(2026, 1, 15), End: date.New(2027, 1, 10)}

func run(t *testing.T, file string, job forecast.Job, by string, events ...schedule.Event) (*forecast.Result, error) {
	t.Helper()
	options := subscriptions.Options{Workers: 3}
	if job.By = by != ""; job.By {
		options.Labels = subscriptions.Labels{Option: table.By, Columns: []string{by}}
	}
	for _, e := range events {
		options.Events, job.WhatIf = append(options.Events, subscriptions.Event{Event: e}), true
	}
	var told report.Kept
	opened, err := subscriptions.Open(t.Context(), table.Source{Reader: strings.NewReader(file)}, options, &told)
	if err != nil {
		t.Fatal(err)
	}
	result, err := forecast.Run(t.Context(), opened, job)
	if len(told.BadRows)+len(told.Warnings) > 0 {
		t.Fatalf("got %+v", told)
	}
	return result, err
}

// mixed spans several chunks.
func mixed() string {
	var file strings.Builder
	file.WriteString("id,start,price,interval,currency,quantity,tax_percent,canceled_at\n")
	for i := range 1800 {
		start, cancel := date.New(2025, 1, 1+i%600), ""
		if i%7 == 0 {
			cancel = start.Add(date.PeriodOfDays(i % 400)).String()
		}
		fmt.Fprintf(&file, "s%d,%s,%d,%s,%s,%d,7.7,%s\n", i, start, 5+i%37, []string{"month", "year", "week"}[i%3], []string{"USD", "JPY"}[i%2], i%9, cancel)
	}
	return file.String()
}

// plainly gives add a schedule's figures, by the first day of their month.
func plainly(m *forecast.Measure, s *schedule.Schedule, add func(month date.Date, figures ...decimal.Decimal)) {
	switch m {
	case forecast.Billed:
		for c := range s.Between(window.Start, window.End) {
			add(c.Date, decimal.New(1, 0), c.Net.Decimal(), c.Tax.Decimal(), c.Total.Decimal())
		}
	case forecast.Earned:
		for e := range revenue.EarnedByMonth(s, window.Start, window.End) {
			add(e.Month.Start, e.Billed.Decimal(), e.Earned.Decimal(), e.Deferred.Decimal(), e.Unbilled.Decimal(), e.Other.Decimal())
		}
	default:
		for r := range revenue.RecurringByMonth(s, window.Start, window.End) {
			add(r.Month.Start, decimal.New(int64(r.MRR.Decimal().Sign()), 0), r.MRR.Decimal(), r.New.Decimal(), r.Expansion.Decimal(), r.Contraction.Decimal(), r.Churn.Decimal())
		}
	}
}

type cell struct{ month, id, currency, column string }

// expected gives each subscription the event by hand.
func expected(t *testing.T, file string, m *forecast.Measure, e schedule.Event, byID bool) map[cell]decimal.Decimal {
	want := make(map[cell]decimal.Decimal)
	for sub, err := range portfolio.Read(strings.NewReader(file), portfolio.Options{}) {
		after := sub.Schedule
		if state := after.On(e.On).State; err == nil && state == schedule.StateActive {
			sub.Subscription.Events = append(sub.Subscription.Events, e)
			after, err = schedule.New(sub.Subscription)
		}
		if err != nil {
			t.Fatal(err)
		}
		add := func(day date.Date, column string, figure decimal.Decimal) {
			at := cell{day.String()[:7], "", after.Currency(), column}
			if byID {
				at.id = sub.Subscription.ID
			}
			want[at] = want[at].Add(figure)
		}
		plainly(m, after, func(day date.Date, figures ...decimal.Decimal) {
			for i, figure := range figures {
				add(day, m.Columns[i].Name, figure)
			}
			add(day, "difference", figures[m.Main])
		})
		plainly(m, sub.Schedule, func(day date.Date, figures ...decimal.Decimal) {
			add(day, "before", figures[m.Main])
			add(day, "difference", figures[m.Main].Neg())
		})
	}
	return want
}

func TestAWhatIfIsTheSumOfItsSubscriptions(t *testing.T) {
	file, raise := mixed(), schedule.Event{On: date.New(2026, 3, 10), Type: schedule.Change, RaisePercent: new(decimal.New(75, -1))}
	for _, m := range forecast.Measures {
		for _, by := range []string{"", "id"} {
			result, err := run(t, file, forecast.Job{Window: window, Measure: m}, by, raise)
			if err != nil {
				t.Fatal(err)
			}
			compare(t, result, expected(t, file, m, raise, by != ""))
		}
	}
}

func compare(t *testing.T, result *forecast.Result, want map[cell]decimal.Decimal) {
	for line := range result.Lines() {
		for i, column := range result.Columns {
			at := cell{line.Month.String()[:7], line.Value, line.Currency, column.Name}
			if !decimal.RequireFromString(line.Text(i)).Equal(want[at]) {
				t.Fatalf("%s, %v: got %s; want %s", result.Measure.Name, at, line.Text(i), want[at])
			}
			delete(want, at)
		}
	}
	for at, figure := range want {
		if !figure.IsZero() {
			t.Fatalf("%s, %v: got no line; want %s", result.Measure.Name, at, figure)
		}
	}
}

func TestTheLargestChangesGoEitherWay(t *testing.T) {
	var file strings.Builder
	file.WriteString("id,start,price,interval,currency\n")
	for i := range 5000 {
		fmt.Fprintf(&file, "s%04d,2025-01-01,%d,month,USD\n", i, 1+i%1000)
	}
	file.WriteString("late,2026-06-01,9999,month,USD\n")
	price := schedule.Event{On: date.New(2026, 3, 1), Type: schedule.Change, Price: new(pricing.PerUnit(decimal.New(500, 0)))}
	result, err := run(t, file.String(), forecast.Job{Window: window, Measure: forecast.MRR}, "", price)
	if err != nil {
		t.Fatal(err)
	}
	e := result.Currencies[0].Effect
	var got []string
	for _, c := range e.Largest {
		got = append(got, c.ID+" "+c.Difference.Amount())
	}
	want := []string{
		"s0999 -500.00", "s1999 -500.00", "s2999 -500.00", "s3999 -500.00", "s4999 -500.00",
		"s0000 499.00", "s0998 -499.00", "s1000 499.00", "s1998 -499.00", "s2000 499.00",
	}
	if !slices.Equal(got, want) || e.More != 5*499 || e.Less != 5*500 || e.Same != 6 {
		t.Errorf("got %q, of %d, %d and %d", got, e.More, e.Less, e.Same)
	}
}

func TestTotalsPassSixtyFourBits(t *testing.T) {
	var file strings.Builder
	file.WriteString("id,start,price,interval,currency\n")
	for i := range 4000 {
		fmt.Fprintf(&file, "s%d,2026-01-01,900000000000,day,USD\n", i)
	}
	march := calendar.Period{Start: date.New(2026, 3, 1), End: date.New(2026, 4, 1)}
	for _, m := range []*forecast.Measure{forecast.Billed, forecast.Earned} {
		result, err := run(t, file.String(), forecast.Job{Window: march, Measure: m}, "")
		if err != nil {
			t.Fatal(err)
		}
		if got := result.Currencies[0].Total().Main().Amount(); got != "111600000000000000.00" {
			t.Errorf("%s: got %s", m.Name, got)
		}
	}
}

func TestTooManyTotalsAreRefused(t *testing.T) {
	centuries := calendar.Period{Start: date.New(1666, 9, 1), End: date.New(2500, 1, 1)} // 10,000 months
	file := "id,start,end,price,interval,currency\n"
	for i := range 1001 {
		file += fmt.Sprintf("s%d,2026-01-01,2026-02-01,1,month,USD\n", i)
	}
	if _, err := run(t, file, forecast.Job{Window: centuries, Measure: forecast.Billed}, "id"); !errors.Is(err, forecast.ErrTooMany) {
		t.Errorf("got %v", err)
	}
}
