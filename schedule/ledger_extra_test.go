package schedule_test

import (
	"slices"

	"github.com/billcycle/billcycle/schedule"
)

// extra is a one-off amount that has yet to be billed.
type extra struct {
	schedule.Event
	due bool
}

func (l *ledger) callInExtras() {
	for i := range l.extras {
		l.extras[i].due = true
	}
}

func (l *ledger) billExtras() {
	if l.ended {
		l.callInExtras()
	}
	var parts, untaxed []part
	barrier := l.barrier
	for _, e := range l.extras {
		if !e.due {
			continue
		}
		list := &parts
		if e.Taxable != nil && !*e.Taxable {
			list = &untaxed
		}
		*list = append(*list, part{kind: schedule.LineExtra, name: e.Name, amount: l.deal.round(*e.Amount)})
		barrier = latest(barrier, e.On.UTC())
	}
	l.extras = slices.DeleteFunc(l.extras, func(e extra) bool { return e.due })
	if len(parts)+len(untaxed) == 0 {
		return
	}
	today := run{deal: l.deal, from: l.today, until: l.today}
	e := l.draft(schedule.KindExtra, today, parts...)
	if parts == nil {
		e.Taxes = nil
	}
	e.Net, e.Lines = e.Net+l.deal.minor(sumOf(untaxed)), append(e.Lines, l.draft(schedule.KindExtra, today, untaxed...).Lines...)
	e.Installments = l.cardInstallments(l.deal, (e.Net+e.Tax)/l.deal.minor(1))
	slices.Sort(e.Lines) // the rules give them no order
	if e.Net != 0 || e.Tax != 0 {
		l.postAfter(barrier, e)
	}
}
