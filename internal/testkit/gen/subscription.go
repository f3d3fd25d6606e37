package gen

import (
	"github.com/rickb777/date"
	"github.com/shopspring/decimal"
	"pgregory.net/rapid"

	"github.com/billcycle/billcycle/calendar"
	"github.com/billcycle/billcycle/pricing"
	"github.com/billcycle/billcycle/schedule"
)

// Plain draws a valid subscription without events.
func Plain() *rapid.Generator[schedule.Subscription] { return rapid.Custom(plain) }

// Subscription draws a valid subscription with 1 to 12 events, not always in
// order of date, and with usage if a plan has meters.
func Subscription() *rapid.Generator[schedule.Subscription] {
	return rapid.Custom(func(t *rapid.T) schedule.Subscription {
		sub := plain(t)
		if !sub.Plan.SplitTotal && oneIn(t, 4) {
			addFlurry(t, &sub)
		}
		for range between(t, 1, 12-len(sub.Events)) {
			sub.Events = append(sub.Events, event(t, sub))
		}
		sub.Usage = append(sub.Usage, usage(t, sub)...)
		return sub
	})
}

func plain(t *rapid.T) schedule.Subscription {
	interval := interval(t)
	sub := schedule.Subscription{
		ID:           pick(t, "sub_1", "acme/2026-01-01", "", "ü 7"),
		Start:        day(t),
		Currency:     pick(t, "USD", "EUR", "JPY", "KWD"),
		Installments: sometimes(t, 4, upTo(12)),
	}
	if oneIn(t, 2) {
		sub.Quantity = new(quantity(t, 1000))
	}
	if oneIn(t, 2) {
		sub.BasePrice = new(amount(t))
	}
	if oneIn(t, 4) {
		sub.TaxPercent, sub.Taxes = override(t)
	}
	if interval.InMonths() {
		sub.BillingMonthDay = sometimes(t, 4, monthDay)
	}
	if oneIn(t, 4) {
		sub.Anchor = pick(t, day(t), sub.Start.Add(date.PeriodOfDays(between(t, -31, 32))))
	}
	if oneIn(t, 8) {
		sub.TrialEnd = sub.Start.Add(pick(t, 0, 14, 31, date.PeriodOfDays(between(t, 1, 64))))
	}
	if oneIn(t, 4) {
		sub.PayWithinDays, sub.PayFromMonthEnd = new(pick(t, 0, 14, 30, 366)), oneIn(t, 2)
	}
	sub.OffsetDays = sometimes(t, 4, offset)
	if oneIn(t, 2) {
		sub.Shift = pick(t, calendar.NoShift, calendar.Following, calendar.Preceding, calendar.ModifiedFollowing)
	}
	sub.Plan = needsOf(sub).plan(t, interval)
	if sub.Plan.EndBehavior == schedule.Close && oneIn(t, 2) {
		splitTotal(&sub.Plan)
	}
	placeCurrency(t, &sub)
	if !sub.Plan.SplitTotal && oneIn(t, 4) {
		sub.End = laterDay(t, sub, laterDay(t, sub, laterDay(t, sub, sub.Start)))
	}
	if sub.Shift != calendar.NoShift || oneIn(t, 8) {
		addHolidays(t, &sub)
	}
	if oneIn(t, 2) {
		sub.Discounts, sub.Quantities = discounts(t, sub, sub.Start), quantities(t, &sub.Plan)
	} else if oneIn(t, 2) {
		sub.Quantities = quantities(t, &sub.Plan)
	}
	sub.Usage = usage(t, sub)
	return sub
}

// offset leans to going back, where events stop a date.
func offset(t *rapid.T) int {
	return pick(t, -1, -8, -31, between(t, -64, -1), pick(t, -366, 366), 1, 14, between(t, -16, 47))
}

func splitTotal(plan *schedule.Plan) {
	plan.SplitTotal, plan.Meters, plan.MonthlyUsage = true, nil, false
	if plan.Items == nil && plan.Price.Model() == 0 {
		plan.Price = pricing.PerUnit(decimal.New(100, 0))
	}
}

func placeCurrency(t *rapid.T, sub *schedule.Subscription) {
	switch between(t, 0, 7) {
	case 4:
		sub.Plan.Currency = ""
	case 5:
		sub.Plan.Currency, sub.Plan.DefaultCurrency = "", "CLF"
	case 6:
		sub.Plan.Currency, sub.Plan.DefaultCurrency, sub.Currency = "", sub.Currency, ""
	case 7: // both name it
	default:
		sub.Currency = ""
	}
}

func addHolidays(t *rapid.T, sub *schedule.Subscription) {
	holidays := func(t *rapid.T) (days []date.Date) {
		for range between(t, 1, 4) {
			near := laterDay(t, *sub, sub.Start)
			for i := range between(t, 1, 4) {
				days = append(days, near.Add(date.PeriodOfDays(i-1)))
			}
		}
		return days
	}
	sub.Holidays = sometimes(t, 2, holidays)
	if oneIn(t, 4) {
		sub.Calendar = calendar.NewHolidays("", holidays(t)...)
	}
}

// laterDay draws a day from the given one to a few periods on, often at or
// beside a period's end. The engine only steers the draw here: any day is valid.
func laterDay(t *rapid.T, sub schedule.Subscription, from date.Date) date.Date {
	return dayIn(t, scheduleOf(t, sub), from)
}

func scheduleOf(t *rapid.T, sub schedule.Subscription) *schedule.Schedule {
	s, err := schedule.New(sub)
	if err != nil {
		t.Fatalf("a valid subscription is refused: %v\n%s", err, Describe(sub))
	}
	return s
}

func dayIn(t *rapid.T, s *schedule.Schedule, from date.Date) date.Date {
	for range pick(t, 0, 0, 1, 2) {
		from = from.Max(s.On(from).Period.End)
	}
	end := from.Add(1).Max(s.On(from).Period.End)
	switch between(t, 0, 7) {
	case 0, 1:
		return end
	case 2:
		return end.Add(pick[date.PeriodOfDays](t, -1, 1))
	case 3:
		return from.Add(date.PeriodOfDays(between(t, 0, 3)))
	default:
		return from.Add(date.PeriodOfDays(between(t, 0, int(end.Sub(from)))))
	}
}
