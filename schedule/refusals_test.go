package schedule_test

import (
	"testing"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/pricing"
	"github.com/billcycle/billcycle/schedule"
)

func TestMalformedEvents(t *testing.T) {
	bad := func(typ schedule.EventType, edit func(*schedule.Event)) sub {
		e := at("04-10", typ, 0)
		edit(&e)
		return monthly(events(e))
	}
	type event = schedule.Event
	const onlyOnAChange = "; want it only on a change"
	checkRefused(t, map[string]sub{
		"events[0].on is missing" + wantDate: bad(schedule.Pause, func(e *event) { e.On = date.Date{} }),
		"events[0].type is 80; want cancel, uncancel, pause, resume, change, payment_failed, payment_succeeded or extra": monthly(events(at("04-10", 80, 0))),
		"events[0].when is 4 on a cancel; want period_end, now or term_end":                                              monthly(events(at("04-10", schedule.Cancel, 4))),
		"events[0].when is term_end on a pause; want period_end or now":                                                  monthly(events(at("04-10", schedule.Pause, schedule.TermEnd))),
		"events[0].when is term_end on a resume; want now or period_end":                                                 monthly(events(at("04-10", schedule.Resume, schedule.TermEnd))),
		"events[0].when is period_end on an uncancel; want now":                                                          monthly(events(at("04-10", schedule.Uncancel, schedule.PeriodEnd))),
		"events[0].by is 2; want subscriber or merchant":                                                                 bad(schedule.Pause, func(e *event) { e.By = 2 }),
		"events[0].cycle is 2; want keep or restart":                                                                     bad(schedule.Resume, func(e *event) { e.Cycle = 2 }),
		"events[0].term is 2; want keep or restart":                                                                      bad(schedule.Resume, func(e *event) { e.Term = 2 }),
		"events[0].cycle is set on a pause" + onlyOnAChange:                                                              bad(schedule.Pause, func(e *event) { e.Cycle = schedule.Restart }),
		"events[0].term is set on a resume" + onlyOnAChange:                                                              bad(schedule.Resume, func(e *event) { e.Term = schedule.Restart }),
		"events[0].plan is set on a resume" + onlyOnAChange:                                                              bad(schedule.Resume, func(e *event) { e.Plan = planOf("1") }),
		"events[0].quantity is set on a cancel" + onlyOnAChange:                                                          bad(schedule.Cancel, func(e *event) { e.Quantity = new(int64(1)) }),
		"events[0].base_price is set on a cancel" + onlyOnAChange:                                                        bad(schedule.Cancel, func(e *event) { e.BasePrice = new(dec("1")) }),
		"events[0].tax_percent is set on a cancel" + onlyOnAChange:                                                       bad(schedule.Cancel, func(e *event) { e.TaxPercent = new(dec("1")) }),
		"events[0].discounts is set on a cancel" + onlyOnAChange:                                                         bad(schedule.Cancel, func(e *event) { e.Discounts = []pricing.Discount{} }),
		"events[0] is a change of nothing on 2026-04-10; want a plan, price, raise_percent, quantity, quantities, base_price, tax_percent, taxes, discounts, trial_end or anchor": monthly(events(at("04-10", schedule.Change, 0))),
		"events[0].plan.billing_month_day is 32; want 1 to 31":       monthly(events(moveTo("04-10", planOf("1", billingOn(32))))),
		"events[0].quantity is -1" + wantUnits:                       monthly(events(seats("04-10", -1))),
		"events[0].base_price is -1" + wantAmount:                    bad(schedule.Change, func(e *event) { e.BasePrice = new(dec("-1")) }),
		"events[0].tax_percent is 1001; want 0 to 1000" + wantPlaces: bad(schedule.Change, func(e *event) { e.TaxPercent = new(dec("1001")) }),
		"events[0].discounts[0].cycles is -1" + wantCount:            bad(schedule.Change, func(e *event) { e.Discounts = []pricing.Discount{{Cycles: -1}} }),
	})
}

func TestRefusedEvents(t *testing.T) {
	const unless = "; want none unless by is merchant, as the plan's "
	noPause := onPlan(func(p *plan) { p.CanPause = new(false) })
	noResume := onPlan(func(p *plan) { p.CanResume = new(false) })
	noCancel := onPlan(func(p *plan) { p.CanCancel = new(false) })
	checkRefused(t, map[string]sub{
		"events[0] is a pause on 2026-03-31; want a day that is not before start, 2026-04-01":           monthly(events(at("03-31", schedule.Pause, 0))),
		"events[0] is a pause on 2026-04-10" + unless + "can_pause is false":                            monthly(noPause, events(at("04-10", schedule.Pause, 0))),
		"events[0] is a resume on 2026-04-10" + unless + "can_resume is false":                          monthly(noResume, events(at("04-10", schedule.Resume, 0))),
		"events[0] is an uncancel on 2026-04-10" + unless + "can_resume is false":                       monthly(noResume, events(at("04-10", schedule.Uncancel, 0))),
		"events[0] is a cancel on 9999-12-31" + unless + "can_cancel is false":                          monthly(noCancel, events(at("9999-12-31", schedule.Cancel, 0))),
		"events[0] is a cancel on 2026-05-01" + unless + "can_cancel is false":                          monthly(events(at("05-01", schedule.Cancel, 0), deferred(moveTo("04-10", planOf("1", noCancel))))),
		"events[0] is a cancel on 2026-04-10 for term_end; want a plan that has a length":               monthly(events(at("04-10", schedule.Cancel, schedule.TermEnd))),
		"events[0] is a change on 2026-04-10; want none, as the plan has split_total":                   monthly(split(3), events(byMerchant(seats("04-10", 2)))),
		"events[0] is a change on 2026-04-10 to a plan with split_total; want a plan without it":        monthly(events(moveTo("04-10", planOf("1", split(3))))),
		`events[0] is a change on 2026-04-10 to a plan in "EUR"; want the subscription's currency, USD`: monthly(events(moveTo("04-10", planOf("1", inCurrency("EUR"))))),
	})
}

func TestChangesThatLeaveNothingToBill(t *testing.T) {
	const change = "events[0] is a change on 2026-04-10 after which "
	to := func(options ...option) option { return events(moveTo("04-10", planOf("1", options...))) }
	checkRefused(t, map[string]sub{
		change + "quantity is " + wantLastTier:                                                    monthly(priced(pricing.Volume(twoTiers...)), events(deferred(seats("04-10", 21)))),
		change + "quantity is 2; want 1, as the plan has single_unit":                             monthly(quantity(2), to(onPlan(func(p *plan) { p.SingleUnit = true }))),
		change + "base_price is missing; want the price that the plan's percentage is taken from": monthly(to(priced(pricing.PercentOff(dec("1"))))),
		change + "plan.decimals is 3; want 0 to 2":                                                monthly(to(onPlan(func(p *plan) { p.Currency, p.Decimals = "", new(3) }))),
		change + "billing_month_day is missing; want one of the plan's month_day_choices: 1 or 2": monthly(to(onPlan(func(p *plan) { p.MonthDayChoices = []int{1, 2} }))),
		change + "installments is 3; want 1, as the plan has no installment_choices":              monthly(to(), func(s *sub) { s.Installments, s.Plan.InstallmentChoices = 3, []int{3} }),
		change + "plan.length is too long; want a closing term to end by the year 9999":           monthly(to(closing(100_000))),
		change + "plan.price is too large at a quantity of 1000000000000" + wantCharge:            monthly(events(seats("04-10", 1e12))),
	})
}

func TestARefusedChangeOnTheFirstDay(t *testing.T) {
	checkRefused(t, map[string]sub{
		"events[0] is a change on 2026-04-01 after which quantity is " + wantLastTier: monthly(priced(pricing.Volume(twoTiers...)), events(seats("04-01", 21))),
	})
}

func TestChangesOfOneDayAreJudgedTogether(t *testing.T) {
	share := moveTo("05-01", planOf("1", priced(pricing.PercentOf(dec("50")))))
	base := schedule.Event{On: share.On, Type: schedule.Change, BasePrice: new(dec("60"))}
	checkWorked(t, []worked{
		{"the second mends the first", monthly(events(share, base)), []string{april, may}},
		{"a cancel leaves nothing to bill", monthly(events(share, at("05-01", schedule.Cancel, schedule.Now))), []string{april, "end"}},
	})
}

func TestARefusedEventHidesNoOtherAndBlamesNoOther(t *testing.T) {
	tax := schedule.Event{On: day("05-10"), Type: schedule.Change, TaxPercent: new(dec("5"))}
	wouldEndIt := moveTo("04-10", planOf("1", closing(1), priced(pricing.PercentOf(dec("5")))))
	_, err := schedule.New(monthly(priced(pricing.Volume(twoTiers...)), events(wouldEndIt, tax, seats("06-10", 22))))
	fields := fieldErrors(t, err)
	same(t, "the number of faults", len(fields), 2)
	same(t, "their paths", fields[0].Path+fields[1].Path, "events[0]events[2]")
}
