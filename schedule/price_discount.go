package schedule

import (
	"cmp"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/core/exact"
	"github.com/billcycle/billcycle/pricing"
)

// discounts is a subscription's discounts in integers.
type discounts struct {
	list *[]discount // a pointer, to keep the many terms that have none small
	from int32       // the first cycle of those that last a number of cycles
	// limited says that some have cycles or until, and lapsed puts an end to those.
	limited, lapsed bool
}

type discount struct {
	percent exact.Percent
	amount  exact.Number
	cycles  int
	until   date.Date
	name    string
}

// carried returns the discounts as they are after a move from one plan to
// another. Two free months must not become two free years.
func (all discounts) carried(from, to *Prepared) discounts {
	all.lapsed = all.lapsed || !from.plan.samePeriod(&to.plan)
	return all
}

// newDiscounts compiles discounts that start with cycle 1.
func newDiscounts(from []pricing.Discount, problems *check.List) discounts {
	if len(from) == 0 {
		return discounts{}
	}
	list, limited := make([]discount, 0, min(len(from), check.MaxList)), false
	for i := range problems.Each("discounts", len(from), check.MaxList) {
		list = append(list, newDiscount(from[i], problems))
		limited = limited || from[i].Cycles != 0 || !from[i].Until.IsZero()
	}
	return discounts{list: &list, from: 1, limited: limited}
}

func newDiscount(from pricing.Discount, problems *check.List) discount {
	d := discount{
		percent: exact.Percentage(problems, "percent", from.Percent, 100),
		amount:  exact.Amount(problems, "amount", from.Amount),
		cycles:  from.Cycles,
		until:   from.Until,
		name:    from.Name,
	}
	problems.Count("cycles", from.Cycles, check.MaxCount)
	if !from.Until.IsZero() {
		checkDate("until", from.Until, problems)
	}
	if !from.Percent.IsZero() && !from.Amount.IsZero() {
		problems.Add("", "both a percent and an amount", "one of them; list two discounts to have both")
	}
	return d
}

// occasion is what decides which discounts apply.
type occasion struct {
	cycle   int
	begins  date.Date
	ofUsage bool // which only percentages touch
}

// holds reports whether d applies, and notes in p when that answer will change.
func (all *discounts) holds(d *discount, to occasion, p *price) bool {
	if to.ofUsage && d.percent == 0 {
		return false
	}
	if !d.until.IsZero() {
		if all.lapsed || !to.begins.Before(d.until) {
			return false
		}
		p.until = d.until.Min(cmp.Or(p.until, never))
	}
	return d.cycles == 0 || !all.lapsed && p.limit(to.cycle, int(all.from), d.cycles)
}

// discounted applies the discounts to a price.
func (t *terms) discounted(p price, to occasion, trace *trace) price {
	if t.discounts.list == nil {
		return p
	}
	for i := range *t.discounts.list {
		d := &(*t.discounts.list)[i]
		if !t.discounts.holds(d, to, &p) {
			continue
		}
		left := max(p.amount-t.round(d.amount), 0)
		if d.percent != 0 {
			left = t.scale(left, int64(exact.Hundred-d.percent), int64(exact.Hundred))
		}
		if trace.inWords() {
			trace.add(StepDiscount, t.describeDiscount(d), left-p.amount)
		}
		trace.line(line{kind: LineDiscount, name: d.name, amount: left - p.amount})
		p.amount = left
	}
	return p
}
