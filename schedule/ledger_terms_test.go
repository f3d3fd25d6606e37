package schedule_test

import (
	"fmt"
	"math/big"

	"github.com/shopspring/decimal"

	"github.com/billcycle/billcycle/calendar"
	"github.com/billcycle/billcycle/internal/testkit/gen/naive"
	"github.com/billcycle/billcycle/pricing"
	"github.com/billcycle/billcycle/schedule"
)

// termsToday returns all of today's terms but their days.
func (l *ledger) termsToday() string {
	d, plan, state := l.deal, l.deal.plan, l.status().State
	parts := d.parts(l.wholePaidPeriod(), false)
	if plan.SplitTotal {
		total := sumOf(d.parts(period{start: l.paidStart, cycle: 1}, true))
		parts = []part{{kind: schedule.LineInstallment, amount: naive.Round(big.NewRat(total, int64(l.installments())), plan.Rounding).Int64()}}
	}
	e := l.draft(schedule.KindRecurring, run{deal: d}, parts...)
	months := map[calendar.Interval]*big.Rat{
		calendar.Day: big.NewRat(12, 365), calendar.Week: big.NewRat(12, 52), calendar.Month: big.NewRat(1, 1), calendar.Year: big.NewRat(12, 1),
	}[plan.Interval]
	months.Mul(months, big.NewRat(int64(max(plan.Frequency, 1)), int64(max(len(plan.BillingMonthDays), 1))))
	var monthly int64
	if state == schedule.StateActive {
		monthly = naive.Round(months.Quo(big.NewRat(e.Net, 1), months), pricing.HalfUp).Int64()
	}
	return fmt.Sprintln(state, plan.ID, plan.Name, plan.Interval, max(plan.Frequency, 1), plan.BillingMonthDays != nil,
		d.itemsBilled(), e.Lines, e.Taxes, e.Net, e.Tax, e.Net+e.Tax, monthly)
}

// wholePaidPeriod returns today's period, or the first after it that is whole and paid.
func (l *ledger) wholePaidPeriod() period {
	if l.period.cycle > 0 {
		return l.period
	}
	return period{start: l.grid.After(naive.Previous(latest(l.today, l.paidStart))), cycle: l.cycles + 1}
}

func (d deal) itemsBilled() (items []string) {
	if d.plan.Price.Model() != 0 {
		items = append(items, fmt.Sprint(" ", d.quantity))
	}
	for _, item := range d.plan.Items {
		if item.Cycles == 0 && (!item.Optional || d.quantities[item.Name].GreaterThan(decimal.Zero)) {
			items = append(items, item.Name+" "+d.item(item, true).quantity.Decimal.String())
		}
	}
	return items
}
