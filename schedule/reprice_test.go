package schedule_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/shopspring/decimal"

	"github.com/billcycle/billcycle/calendar"
	"github.com/billcycle/billcycle/pricing"
	"github.com/billcycle/billcycle/schedule"
	"github.com/billcycle/billcycle/trial"
)

func raiseBy(on, percent string) schedule.Event {
	return schedule.Event{On: day(on), Type: schedule.Change, RaisePercent: new(dec(percent))}
}

func priceAt(on, price string) schedule.Event {
	return schedule.Event{On: day(on), Type: schedule.Change, Price: new(perUnit(price))}
}

func ofItem(name string, e schedule.Event) schedule.Event { e.Item = name; return e }

func repeating(times int, interval calendar.Interval, e schedule.Event) schedule.Event {
	e.Repeat = &schedule.Repeat{Interval: interval, Times: times}
	return e
}

func untaxed(e schedule.Event) schedule.Event { e.Taxable = new(false); return e }

func prorating(m *pricing.Meter) { m.Prorate = true }

func TestChangesOfPrice(t *testing.T) {
	rise, dearer := unprorated(raiseBy("04-11", "10")), moveTo("04-21", planOf("90"))
	withPlan := priceAt("05-01", "70")
	withPlan.Plan, withPlan.Quantity = planOf("90"), new(int64(2))
	checkWorked(t, []worked{
		{"prorated like any change", monthly(events(priceAt("04-11", "60"))), []string{
			april, "04-11 credit 04-11..05-01 -20.00", "04-11 partial 04-11..05-01 40.00", mayAt("60.00"),
		}},
		{"a seat that is added meanwhile costs the old price", monthly(events(rise, seats("04-21", 2))), []string{
			april, "04-21 credit 04-21..05-01 -10.00", "04-21 partial 04-21..05-01 20.00", mayAt("66.00"),
		}},
		{"on a day that opens a period", monthly(events(unprorated(raiseBy("05-01", "10")))), []string{april, mayAt("33.00")}},
		{"on the start, off the grid", monthly(billingOn(16), events(unprorated(priceAt("04-01", "62")))), []string{"04-01 partial 04-01..04-16 30.00"}},
		{"period_end waits in any case", monthly(events(deferred(raiseBy("05-01", "10")))), []string{april, may, "06-01 recurring 06-01..07-01 33.00"}},
		{"in the order given", monthly(events(deferred(priceAt("04-05", "50")), rise)), []string{april, mayAt("55.00")}},
		{"a later price makes it lapse", monthly(events(rise, deferred(priceAt("04-12", "50")))), []string{april, mayAt("50.00")}},
		{"but not the price of another item", monthly(items(pricing.Item{Name: "desk", Price: perUnit("5")}),
			events(deferred(ofItem("desk", priceAt("04-05", "8"))), deferred(priceAt("04-12", "50")))), []string{
			"04-01 recurring 04-01..05-01 35.00", mayAt("58.00"),
		}},
		{"a plan makes it lapse", monthly(events(rise, unprorated(dearer))), []string{april, mayAt("90.00")}},
		{"even one that was pending before", monthly(events(deferred(moveTo("04-05", planOf("90"))), rise)), []string{april, mayAt("90.00")}},
		{"beside a plan", monthly(events(withPlan)), []string{april, mayAt("140.00")}},
		{"a tie goes by the plan's rounding", monthly(priced(perUnit("10.50")), onPlan(func(p *plan) { p.Rounding = pricing.HalfEven }),
			events(raiseBy("04-01", "1"))), []string{"04-01 recurring 04-01..05-01 10.60"}},
		{"the overage rises with the tiers", monthly(priced(pricing.Graduated(pricing.Tier{UpTo: 2, Unit: dec("10")}).WithOverage(dec("5"))),
			quantity(4), events(raiseBy("04-01", "10"))), []string{"04-01 recurring 04-01..05-01 33.00"}},
		{"a fine price keeps six decimals", monthly(priced(perUnit("0.0125")), quantity(1_000_000), events(raiseBy("04-01", "3.33"))), []string{
			"04-01 recurring 04-01..05-01 12916.00",
		}},
	})
}

func TestARaiseWaitsThroughATrialWithThePlanThatMakesItLapse(t *testing.T) {
	sub := monthly(trials(trial.Phase{Interval: calendar.Week, Cycles: 2}), events(deferred(moveTo("04-02", planOf("90"))), deferred(raiseBy("04-03", "10"))))
	lapsed := func(n schedule.Note) bool { return n.Code == "price_change_lapsed" }
	same(t, "whether a note says that it lapsed", slices.ContainsFunc(mustNew(t, sub).Notes(sub), lapsed), true)
}

func TestEachRaiseStartsFromTheRoundedAmount(t *testing.T) {
	s := mustNew(t, monthly(priced(perUnit("950")), events(repeating(9, calendar.Year, raiseBy("2027-04-01", "3")))))
	var totals []string
	for terms := s.Terms(day("04-01")); len(totals) < 4; terms = s.Terms(terms.Until) {
		totals = append(totals, terms.Total.Amount())
	}
	sameList(t, "the rents", totals, []string{"950.00", "978.50", "1007.86", "1038.10"})
}

func TestAChangeOfPriceKeepsTheQuantitiesOfALaterPlan(t *testing.T) {
	later := planOf("30", items(pricing.Item{Name: "desks", Price: perUnit("5"), Optional: true}))
	sub := monthly(events(raiseBy("04-01", "10"), moveTo("05-01", later)))
	sub.Quantities = map[string]decimal.Decimal{"desks": dec("2")}
	same(t, "May's total", mustNew(t, sub).Terms(day("05-01")).Total.Amount(), "40.00")
}

func TestRepeats(t *testing.T) {
	fee := repeating(3, calendar.Month, extraOf("01-31", "5"))
	paused := func(s *sub) {
		s.Start, s.Events = day("01-01"), append(s.Events, at("01-01", schedule.Pause, schedule.Now))
	}
	checkWorked(t, []worked{
		{"counted as billing dates are", monthly(events(fee), paused), []string{
			"01-31 extra 01-31..01-31 5.00", "02-28 extra 02-28..02-28 5.00", "03-31 extra 03-31..03-31 5.00", "end",
		}},
		{"no copy is billed before its own day", monthly(events(fee), paused, func(s *sub) { s.OffsetDays = -5 }), []string{
			"01-31 extra 01-31..01-31 5.00", "02-28 extra 02-28..02-28 5.00", "03-31 extra 03-31..03-31 5.00", "end",
		}},
		{"dropped after the end", monthly(events(fee, at("02-28", schedule.Cancel, schedule.Now)), paused), []string{
			"01-31 extra 01-31..01-31 5.00", "02-28 extra 02-28..02-28 5.00", "end",
		}},
		{"and after 9999", monthly(events(repeating(5, calendar.Year, extraOf("9999-06-01", "5"))), paused), []string{
			"9999-06-01 extra 9999-06-01..9999-06-01 5.00", "end",
		}},
	})
	sub := monthly(endingOn("05-10"), events(repeating(9, calendar.Month, seats("04-11", 2))))
	sameList(t, "the ignored events", mustNew(t, sub).Summary().IgnoredEvents, nil)
}

func TestAnExtraWithoutTax(t *testing.T) {
	s := mustNew(t, monthly(taxed("20"), events(untaxed(extraOf("04-11", "-12")), extraOf("04-11", "10"), untaxed(extraOf("04-12", "100")))))
	both := mustFind(t, s, "s/2026-04-11/extra")
	same(t, "a charge of 0 that has tax", fmt.Sprint(both.Net, both.Tax, s.Taxes(both)[0].Base), "-2.00 USD 2.00 USD 10.00 USD")
	same(t, "the rates of a deposit alone", len(s.Taxes(mustFind(t, s, "s/2026-04-12/extra"))), 0)
}

func TestAMeterThatProrates(t *testing.T) {
	upgrade := func(edits ...func(*pricing.Meter)) option {
		return events(unprorated(moveTo("04-11", planOf("30", calls(append(edits, atLeast("0.01"))...)))))
	}
	highest := takenAs(pricing.AggregateMax)
	checkWorked(t, []worked{
		{"a reading is paid for once", monthly(calls(highest, prorating), upgrade(highest, prorating), used("04-05", "300", "04-25", "300")), []string{
			april, "04-11 usage 04-01..04-11 100.00", "05-01 usage 04-11..05-01 200.00",
		}},
		{"included is rounded up", monthly(calls(included("100"), prorating), upgrade(), used("04-05", "40")), []string{april, "04-11 usage 04-01..04-11 6.00"}},
		{"a meter that stops prorating is another meter", monthly(calls(atLeast("0.01"), highest, prorating), upgrade(highest), used("04-05", "300")), []string{
			april, "04-11 usage 04-01..04-11 100.00",
		}},
		{"the maximum is shared", monthly(calls(atMost("30"), prorating), endingOn("04-11"), used("04-05", "40")), []string{
			"04-01 partial 04-01..04-11 10.00", "04-11 usage 04-01..04-11 10.00",
		}},
		{"included stays whole up to the end", monthly(calls(included("30"), prorating), endingOn("04-11"), used("04-05", "40")), []string{
			"04-01 partial 04-01..04-11 10.00", "04-11 usage 04-01..04-11 10.00",
		}},
	})
}

func TestPayBy(t *testing.T) {
	payBy := func(invoiced string, days int, options ...option) string {
		return short(mustNew(t, monthly(append(options, func(s *sub) { s.PayWithinDays = &days })...)).PayBy(day(invoiced)))
	}
	monthEnd := func(s *sub) { s.PayFromMonthEnd = true }
	same(t, "within 14 days", payBy("04-04", 14), "04-18")
	same(t, "off a Saturday, whichever way charges shift", payBy("04-04", 14, shifting(calendar.Preceding)), "04-20")
	same(t, "with an offset and no shift", payBy("04-04", 14, func(s *sub) { s.OffsetDays = 1 }), "04-18")
	same(t, "from February's end", payBy("02-01", 30, monthEnd), "03-30")
	same(t, "on the month's last day", payBy("05-31", 0, monthEnd), "05-31")
	same(t, "whether it is unset by default", mustNew(t, monthly()).PayBy(day("04-01")).IsZero(), true)
}

func TestRefusalsOfPricesAndRepeats(t *testing.T) {
	with := func(e schedule.Event, edit func(*schedule.Event)) option {
		edit(&e)
		return events(e)
	}
	rise := raiseBy("04-11", "3")
	two := onPlan(func(p *plan) {
		p.Price, p.Items = pricing.Price{}, []pricing.Item{{Name: "a", Price: p.Price, Quantity: new(int64(9))}, {Name: "b", Price: p.Price}}
	})
	closed := pricing.Volume(pricing.Tier{UpTo: 5, Unit: dec("1")})
	tiers := make([]pricing.Tier, 999)
	for i := range tiers {
		tiers[i].UpTo = int64(i + 1)
	}
	large := items(pricing.Item{Price: pricing.Volume(tiers...)})
	checkWayOut(t, []refusal{
		{"events[0].raise_percent", "above -100", monthly(events(raiseBy("04-11", "-100")))},
		{"events[0].raise_percent", "at most 1000", monthly(events(raiseBy("04-11", "1000.01")))},
		{"events[0].raise_percent", "above -100", monthly(with(rise, func(e *schedule.Event) { e.RaisePercent = new(decimal.New(1, 1<<30)) }))},
		{"events[0].raise_percent", "only one", monthly(with(rise, func(e *schedule.Event) { e.Price = new(perUnit("1")) }))},
		{"events[0].plan", "an event of its own", monthly(with(rise, func(e *schedule.Event) { e.Plan = planOf("1") }))},
		{"events[0].item", "beside it", monthly(events(ofItem("a", seats("04-11", 2))))},
		{"events[0].item", `such as "a" or "b"`, monthly(two, events(ofItem("c", rise)))},
		{"events[0].price", "0 or more", monthly(events(priceAt("04-11", "-1")))},
		{"events[0]", "the one that the price is for", monthly(two, events(priceAt("04-11", "1")))},
		{"events[0]", "at most 5", monthly(two, with(ofItem("a", priceAt("04-11", "1")), func(e *schedule.Event) { e.Price = &closed }))},
		{"events[0].taxable", "only on an extra", monthly(events(untaxed(rise)))},
		{"events[0].repeat", "only on a change", monthly(events(repeating(2, calendar.Day, at("04-11", schedule.Cancel, 0))))},
		{"events[0].repeat", "without trial_end", monthly(with(repeating(2, calendar.Day, seats("04-11", 2)), func(e *schedule.Event) { e.Anchor = e.On }))},
		{"events[0].repeat.times", "nothing repeats for ever", monthly(events(repeating(0, calendar.Day, rise)))},
		{"events[0].repeat.times", "at most 10000 events", monthly(events(repeating(10_000, calendar.Day, rise), rise))},
		{"events", "at most 1,000,000", monthly(large, events(repeating(1001, calendar.Day, priceAt("04-11", "1"))))},
		{"pay_within_days", "0 to 366", monthly(func(s *sub) { s.PayFromMonthEnd = true })},
		{"pay_within_days", "0 to 366", monthly(func(s *sub) { s.PayWithinDays = new(367) })},
	})
	mustNew(t, monthly(large, events(repeating(1000, calendar.Day, priceAt("04-11", "1")))))
	_, err := schedule.New(monthly(events(repeating(40, calendar.Year, raiseBy("04-11", "1000")))))
	same(t, "the copy that is refused first", fieldErrors(t, err)[0].Value, "a change on 2037-04-11 after which plan.price is too large at a quantity of 1")
}

func TestTheLineOfAMeterThatProrates(t *testing.T) {
	line := func(edits ...func(*pricing.Meter)) string {
		s := mustNew(t, monthly(calls(append(edits, prorating)...), events(moveTo("04-11", planOf("30"))), used("04-05", "60")))
		l := s.Lines(mustFind(t, s, "s/2026-04-01/usage"))[0]
		return fmt.Sprintf("%s included, %d of %d days, %s", l.Included, l.Days, l.OfDays, l.Amount.Amount())
	}
	same(t, "a sum's", line(included("100")), "34 included, 0 of 0 days, 26.00")
	same(t, "a reading's", line(takenAs(pricing.AggregateMax)), "0 included, 10 of 30 days, 20.00")
	same(t, "one at its minimum", line(takenAs(pricing.AggregateMax), atLeast("90")), "0 included, 0 of 0 days, 30.00")

	closed := costing(pricing.Volume(pricing.Tier{UpTo: 10, Unit: dec("1")}))
	checkWayOut(t, []refusal{{"usage", "at most 10 besides", monthly(calls(closed, included("90"), prorating), events(moveTo("04-11", planOf("30"))), used("04-05", "60"))}})
}

// A prepared plan remembers its last change of price, which must never answer for another.
func TestSubscribersOfOnePlanGetTheirOwnChangesOfPrice(t *testing.T) {
	plan := schedule.Plan{Interval: calendar.Month, Price: perUnit("10"), Items: []pricing.Item{{Name: "a", Price: perUnit("0.01")}}}
	prepared, err := schedule.Prepare(plan)
	if err != nil {
		t.Fatal(err)
	}
	tiered := func(unit string) schedule.Event {
		return schedule.Event{On: day("05-01"), Type: schedule.Change, Price: new(pricing.Volume(pricing.Tier{Unit: dec(unit)}))}
	}
	var subs []schedule.Subscription
	for _, e := range []schedule.Event{
		raiseBy("05-01", "5"), raiseBy("05-01", "6"), ofItem("a", raiseBy("05-01", "5")), repeating(3, calendar.Month, raiseBy("05-01", "5")),
		priceAt("05-01", "5"), priceAt("05-01", "6"), ofItem("a", priceAt("05-01", "5")), tiered("5"), tiered("6"),
	} {
		for _, currency := range []string{"USD", "JPY"} {
			subs = append(subs, schedule.Subscription{Start: day("04-01"), Currency: currency, Quantity: new(int64(7)), Events: []schedule.Event{e}})
		}
	}
	for _, first := range subs {
		for _, second := range subs {
			_, _ = prepared.New(first)
			got, err := prepared.New(second)
			if second.Plan = plan; err != nil {
				t.Fatal(err)
			}
			want := mustNew(t, second)
			same(t, "the schedule", portrait(got, day("09-01")), portrait(want, day("09-01")))
			sameList(t, "the notes", got.Notes(second), want.Notes(second))
		}
	}
}
