package schedule_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/rickb777/date"
	"pgregory.net/rapid"

	"github.com/billcycle/billcycle/calendar"
	"github.com/billcycle/billcycle/schedule"
	"github.com/billcycle/billcycle/trial"
)

func TestNextFromAndTotalAgreeWithTheCharges(t *testing.T) {
	forAll(t, func(t *rapid.T, c scenario) {
		from, until := c.drawWindow(t)
		total := c.s.Total(from, until)
		same(t, "the total", minorOf(total), totalOf(within(c.charges, from, until)))
		same(t, "its currency", total.Currency(), currencyOf(c.sub))

		rest := within(c.charges, from, c.until)
		if next, ok := c.s.Next(from); len(rest) > 0 {
			same(t, "the next charge", next, rest[0])
		} else if ok && next.Date.Before(c.until) {
			t.Fatalf("Next(%v) makes up %v", from, next)
		}
		var got []schedule.Charge
		for charge := range c.s.From(from) {
			if !charge.Date.Before(c.until) {
				break
			}
			got = append(got, charge)
		}
		sameList(t, "the charges from "+from.String(), got, rest)
	})
}

func TestReadingStopsWhenAsked(t *testing.T) {
	forAll(t, func(t *rapid.T, c scenario) {
		for want := 1; want <= min(len(c.charges), 30); want++ {
			calls := 0
			c.s.All()(func(schedule.Charge) bool { calls++; return calls < want })
			same(t, "the number of charges", calls, want)
		}
	})
}

func TestFindReturnsEveryChargeAndNothingElse(t *testing.T) {
	forAll(t, func(t *rapid.T, c scenario) {
		byKey := map[string]schedule.Charge{}
		for charge := range c.s.Between(c.sub.Start, c.until.Add(farEnough)) {
			byKey[charge.Key()] = charge
		}
		days := []date.Date{c.sub.Start, c.drawDay(t), c.drawDay(t)}
		for _, charge := range c.charges {
			days = append(days, charge.Period.Start, charge.Period.Start.Add(1), charge.Period.End.Min(c.until))
		}
		for _, e := range c.sub.Events {
			days = append(days, e.On)
		}
		for _, d := range days {
			for _, rest := range []string{d.String(), d.String() + "/credit", d.String() + "/usage", d.String() + "/extra", "setup"} {
				key := c.sub.ID + "/" + rest
				got, ok := c.s.Find(key)
				same(t, key, got, byKey[key])
				same(t, "whether it is found", ok, got != schedule.Charge{})
				corrected, _ := c.s.Find(key + "/12")
				same(t, "the charge of a correction", corrected, got)
			}
		}
	})
}

func TestFindRefusesOtherSpellings(t *testing.T) {
	s := mustNew(t, monthly(func(s *sub) { s.Plan.SetupFee = dec("5") }))
	for _, key := range []string{
		"", "s", "s/", "2026-04-01", "setup", "t/2026-04-01", "s/s/2026-04-01", "s/2026-4-1", "s/2026-03-32", "s/2026-04-01/",
		"s/2026-04-01/0", "s/2026-04-01/01", "s/2026-04-01/-1", "s/2026-04-01/1/1", "s/setup/credit", "s/Setup", "s/2026-04-01/usage", "s/2026-04-01/extra", "s/2026-03-01",
	} {
		if c, ok := s.Find(key); ok {
			t.Errorf("Find(%q) is %v", key, c)
		}
	}
}

func TestSpansAgreeWithTheStatus(t *testing.T) {
	forAll(t, func(t *rapid.T, c scenario) {
		same(t, "the status before the start", c.s.On(c.sub.Start.Add(-1)), schedule.Status{State: schedule.StateNotStarted})
		until := c.until.Max(c.s.Summary().End.Add(1))
		want := []schedule.Span{{State: c.s.On(c.sub.Start).State, Start: c.sub.Start}}
		for d := c.sub.Start; d.Before(until); d = d.Add(1) {
			if last, state := &want[len(want)-1], c.s.On(d).State; state != last.State {
				last.End = d
				want = append(want, schedule.Span{State: state, Start: d})
			}
		}
		sameList(t, "spans", c.s.Spans(), want)
	})
}

func TestSummaryAgreesWithTheCharges(t *testing.T) {
	forAll(t, func(t *rapid.T, c scenario) {
		got, spans := c.s.Summary(), c.s.Spans()
		want := schedule.Summary{Start: c.sub.Start, Renewal: got.Renewal, IgnoredEvents: got.IgnoredEvents}
		if len(c.charges) > 0 {
			want.FirstCharge = c.charges[0].Date
		}
		l := keepLedger(c.sub, c.until)
		want.FreeUsage, want.IgnoredUsage = l.unbilledRecords()
		if paidStart := date.NewAt(l.paidStart); paidStart.After(c.sub.Start) {
			want.TrialEnd = paidStart
		}
		if last := spans[len(spans)-1]; last.State == schedule.StateEnded {
			want.End, want.TrialEnd, want.Total = last.Start, want.TrialEnd.Min(last.Start), got.Total
			same(t, "the total", minorOf(got.Total), totalOf(c.charges))
			for _, charge := range c.charges {
				want.LastCharge = charge.Date
			}
		}
		same(t, "the summary", fmt.Sprintf("%+v", got), fmt.Sprintf("%+v", want))
		if !got.Renewal.IsZero() {
			same(t, "the term's end before the renewal", c.s.On(got.Renewal.Add(-1)).TermEnd, got.Renewal)
			same(t, "whether it has ended at the renewal", c.s.On(got.Renewal).State == schedule.StateEnded, false)
		}
	})
}

func TestRenewalAndTermEnd(t *testing.T) {
	rolling := func(s *sub) { s.Plan.Length = 3 }
	tests := []struct {
		name             string
		sub              sub
		renewal, termEnd string // the latter as it stands on 15 May
	}{
		{"no term", monthly(), "", ""},
		{"rolling", monthly(rolling), "07-01", "07-01"},
		{"closing", monthly(closing(3)), "", "07-01"},
		{"after a trial", monthly(rolling, trials(trial.Free(2, calendar.Month))), "09-01", "09-01"},
		{"after a later change", monthly(rolling, events(seats("08-10", 2))), "10-01", "07-01"},
		{"cancelled for that day", monthly(rolling, events(at("04-10", schedule.Cancel, schedule.TermEnd))), "", "07-01"},
		{"ending a day later", monthly(rolling, endingOn("07-02")), "07-01", "07-01"},
		{"split", monthly(split(3)), "", "07-01"},
		{"split, and paused for now", monthly(split(3), events(at("04-10", schedule.Pause, 0))), "", ""},
		{"split, and postponed", monthly(split(3), events(at("03-31", schedule.Pause, 0), at("04-10", schedule.Resume, 0)), startingOn("03-01")), "", "07-01"},
	}
	for _, test := range tests {
		s := mustNew(t, test.sub)
		same(t, test.name+": the renewal", short(s.Summary().Renewal), test.renewal)
		same(t, test.name+": the term's end", short(s.On(day("05-15")).TermEnd), test.termEnd)
	}
}

func TestTheZeroScheduleIsEmpty(t *testing.T) {
	var s schedule.Schedule
	_, found := s.Find("/setup")
	_, next := s.Next(day("04-01"))
	same(t, "whether anything is found", found || next, false)
	sameList(t, "charges", slices.Collect(s.All()), nil)
	sameList(t, "spans", s.Spans(), nil)
	sameList(t, "steps", s.Explain(schedule.Charge{}), nil)
	sameList(t, "lines", s.Lines(schedule.Charge{}), nil)
	sameList(t, "taxes", s.Taxes(schedule.Charge{}), nil)
	fate, _ := s.Metering("calls", day("04-01"))
	same(t, "what becomes of usage", fate, schedule.UsageIgnored)
	same(t, "the status", s.On(day("04-01")), schedule.Status{})
	same(t, "the summary's start", s.Summary().Start, date.Date{})
	same(t, "the total", s.Total(day("04-01"), day("05-01")).String(), "0")
}

func TestTouchingLeavesOutOnlyWhatIsWhollyBeforeOrAfter(t *testing.T) {
	forAll(t, func(t *rapid.T, c scenario) {
		from, until := c.drawWindow(t)
		want := slices.DeleteFunc(slices.Collect(c.s.Between(c.sub.Start, until.AddDate(14, 0, 0))), func(c schedule.Charge) bool {
			return from == until || c.Date.Max(c.Period.Start).Max(c.Period.Last()).Before(from) || !c.Date.Min(c.Period.Start).Before(until)
		})
		sameList(t, "the charges", slices.Collect(c.s.Touching(from, until)), want)
	})
}
