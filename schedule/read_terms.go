package schedule

import (
	"slices"
	"sort"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/calendar"
	"github.com/billcycle/billcycle/internal/core/exact"
	"github.com/billcycle/billcycle/pricing"
)

// Terms returns what is in force at the close of a day: the plan, the items and
// the price of a period. A change without proration is in it at once, and one
// that is pending is not. It takes the same time at any age.
func (s *Schedule) Terms(day date.Date) Terms {
	if len(s.stretches) == 0 {
		return Terms{On: day}
	}
	terms, turn := s.termsOn(day.Min(horizon))
	for terms.On = day; turn.Before(horizon); {
		later, next := s.termsOn(turn)
		if !terms.same(&later) {
			terms.Until = turn
			break
		}
		turn = next
	}
	return terms
}

// termsOn also returns the next day whose terms may differ.
func (s *Schedule) termsOn(day date.Date) (_ Terms, turn date.Date) {
	nothing := s.opening.money(0)
	if day.Before(s.start) {
		return Terms{Monthly: nothing}, s.start
	}
	st := s.inForceOn(day)
	if st.state == StateEnded {
		return Terms{State: StateEnded, Monthly: nothing}, never
	}
	t, plan, trace := st.terms, st.terms.plan(), trace{wantsLines: true}
	amount, repriced := st.regularPrice(day, &trace)
	net, tax := t.taxed(amount, nil)
	return Terms{
		State: st.state, PlanID: plan.ID, PlanName: plan.Name,
		Interval: plan.Interval, Frequency: plan.Frequency, TwiceAMonth: plan.twiceAMonth(), Period: st.periodOn(day),
		Items: t.items(), Lines: t.appendLines(nil, trace.lines), Taxes: t.appendTaxes(nil, amount),
		Net: t.money(net), Tax: t.money(tax), Total: t.money(net + tax), Monthly: st.monthly(net),
	}, repriced.Min(s.nextTurn(day))
}

// Monthly returns the Monthly of [Schedule.Terms] alone, in a fraction of the time.
// It holds at least up to until, or for good if that is unset.
func (s *Schedule) Monthly(day date.Date) (monthly pricing.Money, until date.Date) {
	if len(s.stretches) == 0 || day.Before(s.start) {
		return s.opening.money(0), s.start
	}
	day = day.Min(horizon)
	st, until := s.inForceOn(day), s.nextTurn(day)
	if st.state != StateActive {
		return s.opening.money(0), unsetIfNever(until)
	}
	amount, repriced := st.regularPrice(day, nil)
	net, _ := st.terms.taxed(amount, nil)
	if until = until.Min(repriced); !until.Before(horizon) {
		until = date.Date{}
	}
	return st.monthly(net), until
}

// regularPrice returns the price of a whole paid period as it stands on a day,
// and the day on which a discount may next change it.
func (st *stretch) regularPrice(day date.Date, trace *trace) (amount int64, until date.Date) {
	switch t := st.terms; {
	case t.plan().SplitTotal:
		amount = t.scale(st.splitTotal(nil), 1, int64(t.plan().payments()))
		trace.line(line{kind: LineInstallment, amount: amount})
		return amount, never
	case st.inTrial:
		return t.price(1, st.firstPaid, false, trace).amount, never
	}
	n := max(st.grid.Index(day), int(st.firstWhole))
	price := st.periodPrice(&part{n: n, whole: st.grid.Period(n)}, false, trace)
	return price.amount, st.endOfCycle(price.through)
}

// nextTurn returns the first day after day on which something else is in force.
func (s *Schedule) nextTurn(day date.Date) date.Date {
	turn := s.stretches[s.stretchOn(day)].to
	if s.annex == nil {
		return turn
	}
	restated := s.annex.restated
	if i := sort.Search(len(restated), func(i int) bool { return restated[i].from.After(day) }); i < len(restated) {
		return turn.Min(restated[i].from)
	}
	return turn
}

func (t *terms) items() []ItemQuantity {
	var items []ItemQuantity
	for i := range t.tariff().items {
		it := &t.tariff().items[i]
		if quantity, billed := t.quantityOf(it); billed && it.cycles == 0 {
			items = append(items, ItemQuantity{it.name, quantity.Decimal()})
		}
	}
	return items
}

var periodsInAYear = [...]int64{calendar.Day: 365, calendar.Week: 52, calendar.Month: 12, calendar.Year: 1}

// monthly returns what a period's net comes to in a month.
func (st *stretch) monthly(net int64) pricing.Money {
	plan, amount := st.terms.plan(), st.terms.money(net)
	if st.state != StateActive {
		return amount.WithMinor(0)
	}
	periods := periodsInAYear[plan.Interval]
	if plan.twiceAMonth() {
		periods *= 2
	}
	return amount.WithMinor(exact.Scale(amount.Minor(), periods, 12*int64(plan.Frequency), exact.HalfUp))
}

// same reports whether two terms differ only in their days. The totals follow
// from the lines and taxes.
func (t *Terms) same(u *Terms) bool {
	return t.State == u.State && t.PlanID == u.PlanID && t.PlanName == u.PlanName &&
		t.Interval == u.Interval && t.Frequency == u.Frequency && t.TwiceAMonth == u.TwiceAMonth &&
		slices.EqualFunc(t.Items, u.Items, func(a, b ItemQuantity) bool { return a.Name == b.Name && a.Quantity.Equal(b.Quantity) }) &&
		slices.EqualFunc(t.Lines, u.Lines, func(a, b Line) bool {
			return a.Kind == b.Kind && a.Name == b.Name && a.Amount == b.Amount &&
				a.UnitPrice.Valid == b.UnitPrice.Valid && (!a.UnitPrice.Valid || a.UnitPrice.Decimal.Equal(b.UnitPrice.Decimal))
		}) &&
		slices.EqualFunc(t.Taxes, u.Taxes, func(a, b Tax) bool {
			return a.Name == b.Name && a.Amount == b.Amount && a.Included == b.Included && a.Percent.Equal(b.Percent)
		})
}
