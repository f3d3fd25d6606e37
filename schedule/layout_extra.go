package schedule

import (
	"slices"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/core/exact"
)

// extra is a one-off fee or credit.
type extra struct {
	on       date.Date
	name     string
	size     exact.Number
	isCredit bool
	untaxed  bool
}

// amount returns the extra as some terms round it, with its sign.
func (x *extra) amount(t *terms) int64 {
	if x.isCredit {
		return -t.round(x.size)
	}
	return t.round(x.size)
}

// extras is those that fall due on one day, which are one charge.
type extras struct {
	due, date date.Date
	list      []*extra
}

func readExtra(e *Event, problems *check.List) *extra {
	if e.Amount == nil {
		return nil
	}
	size, ok := exact.FromDecimal(e.Amount.Abs())
	if !ok {
		problems.Add("amount", "too large or too fine", exact.WantDigits)
	}
	return &extra{on: e.On, name: e.Name, size: size, isCredit: e.Amount.IsNegative(), untaxed: !orTrue(e.Taxable)}
}

func (l *layout) applyExtra(a *action) {
	if a.when == Now {
		l.s.needAnnex().addExtra(a.on, a.extra)
	} else {
		l.pending.extras = append(l.pending.extras, a.extra)
	}
}

func (l *layout) chargePendingExtras() {
	for _, x := range l.pending.extras {
		l.s.needAnnex().addExtra(l.today.day, x)
	}
	l.pending.extras = nil
}

func (a *annex) addExtra(due date.Date, x *extra) {
	if len(a.extras) == 0 || a.extras[len(a.extras)-1].due != due {
		a.extras = append(a.extras, &extras{due: due})
	}
	day := a.extras[len(a.extras)-1]
	day.list = append(day.list, x)
}

// dateExtras checks the extras and puts them in order of date. That need not be
// the order in which they fall due, as each stops at the day of its own event.
func (l *layout) dateExtras() {
	annex := l.s.annex
	if annex == nil || len(l.problems) > 0 {
		return
	}
	for _, day := range annex.extras {
		var given date.Date
		for _, x := range day.list {
			given = given.Max(x.on)
		}
		day.date = l.s.movedAfter(given, day.due)
		l.s.inForceOn(day.due).terms.checkExtras(day, &l.problems)
	}
	annex.extrasByDate = slices.Clone(annex.extras)
	slices.SortStableFunc(annex.extrasByDate, func(a, b *extras) int { return byDay(a.date, b.date) })
}

func (t *terms) checkExtras(day *extras, problems *check.List) {
	// The changes of a subscription's last day have not been checked.
	if !t.tariff().checkDecimals("plan.decimals", t.currency, problems) {
		return
	}
	t.rates().checkIncluded(t.plan().PriceIncludesTax, problems)
	var sizes int64
	for _, x := range day.list {
		sizes = min(sizes+t.round(x.size), exact.TooLarge)
	}
	if !t.fits(sizes) {
		problems.Add("events", "extras due on "+day.due.String()+" whose amount is too large", wantSmaller)
	}
}
