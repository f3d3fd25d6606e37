package web

import (
	"slices"
	"strings"

	"github.com/rickb777/date"
	"github.com/shopspring/decimal"

	"github.com/billcycle/billcycle/internal/app/preview"
	"github.com/billcycle/billcycle/internal/core/words"
	"github.com/billcycle/billcycle/schedule"
	"github.com/billcycle/billcycle/view"
)

// verdict says which scenario costs more.
type verdict struct {
	Headline, Caveat string
	// Monthly is what each costs a month, if both are paid for on some day.
	Monthly *contrast
}

// newVerdict goes by the window's totals. But a window may hold two renewals of a yearly plan and thirteen
// of a monthly one, so if the periods differ and the totals point the other way, it goes by the month.
func newVerdict(c *preview.Comparison) verdict {
	currency, total := c.Difference.Currency(), c.Difference.Decimal()
	v := verdict{Headline: costs(total, currency, "")}
	a, b, ok := lastPaidTerms(c)
	if !ok {
		return v
	}
	before := leftOut(c, &a, &b)
	v.Monthly = &contrast{"A month" + before + ", as of " + words.Day(a.On), view.Money(a.Monthly), view.Money(b.Monthly)}
	samePeriod := a.Interval == b.Interval && a.Frequency == b.Frequency && a.TwiceAMonth == b.TwiceAMonth
	if perMonth := b.Monthly.Decimal().Sub(a.Monthly.Decimal()); !samePeriod && perMonth.Sign() != total.Sign() {
		v.Headline, v.Caveat = costs(perMonth, currency, " a month")+before, "Yet both are billed the same in the days shown."
		if !total.IsZero() {
			v.Caveat = "Yet B is billed " + view.Price(total.Abs(), currency) + moreOrLess(total) + " in the days shown."
		}
	}
	return v
}

// leftOut words what either is billed that a month's price does not hold.
func leftOut(c *preview.Comparison, a, b *schedule.Terms) string {
	var parts []string
	if !a.Tax.IsZero() || !b.Tax.IsZero() {
		parts = append(parts, "tax")
	}
	if len(c.A.Subscription.Usage)+len(c.B.Subscription.Usage) > 0 {
		parts = append(parts, "usage")
	}
	if parts == nil {
		return ""
	}
	return " before " + strings.Join(parts, " and ")
}

func costs(difference decimal.Decimal, currency, per string) string {
	if difference.IsZero() {
		return "A and B cost the same" + per
	}
	return "B costs " + view.Price(difference.Abs(), currency) + per + moreOrLess(difference) + " than A"
}

func moreOrLess(difference decimal.Decimal) string {
	if difference.IsPositive() {
		return " more"
	}
	return " less"
}

// lastPaidTerms are those of the last day shown on which both are paid for, when coupons are most likely over.
func lastPaidTerms(c *preview.Comparison) (a, b schedule.Terms, ok bool) {
	ends := []date.Date{c.Window.End}
	for _, span := range slices.Concat(c.A.Schedule.Spans(), c.B.Schedule.Spans()) {
		ends = append(ends, span.End)
	}
	var last date.Date
	for _, end := range ends {
		day := end.Add(-1)
		if day.After(last) && c.Window.Contains(day) && c.A.Schedule.On(day).State == schedule.StateActive && c.B.Schedule.On(day).State == schedule.StateActive {
			last = day
		}
	}
	if last.IsZero() {
		return a, b, false
	}
	return c.A.Schedule.Terms(last), c.B.Schedule.Terms(last), true
}
