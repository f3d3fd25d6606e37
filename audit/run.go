package audit

import (
	"math/big"
	"slices"

	"github.com/rickb777/date"
)

// mostSkipped is how many unpaid invoices may lie between a run and its record.
// The run itself may be of any length.
const mostSkipped = 12

// takeRuns gives each record that is left the latest run of unpaid invoices that adds up to it.
// None of them is more than so many days after the record.
func (l *ledger) takeRuns(left *pool, ahead func(*bill) date.PeriodOfDays) {
	bills, unpaid := left.bills, &l.unpaid
	if len(bills) < 2 || len(left.entries) == 0 {
		return
	}
	unpaid.reset(len(bills))
	for _, e := range left.entries {
		for ; len(bills) > 0 && bills[0].date.Sub(e.Date) <= ahead(bills[0]); bills = bills[1:] {
			// Invoices that nobody asked about would hide a double charge.
			if b := bills[0]; !b.unseen && (b.date.Before(l.window.End) || !e.Date.Before(l.window.End) || len(unpaid.steps) > 0) {
				unpaid.push(b)
			}
		}
		for _, s := range unpaid.takeRun(e.minor) {
			s.bill.take(e)
			s.bill.together = true
		}
	}
}

// backlog is a stack of unpaid invoices with their running sums, so that a run is found without a search.
// A sum may wrap round, so a run that is found is added up again.
type backlog struct {
	steps []step
	sum   int64
	last  map[int64]int // 1 + the place of the highest step with each sum below it
}

type step struct {
	bill  *bill
	below int64
	again int // like last, among the lower steps: credit may bring a sum round again
}

func (o *backlog) reset(size int) {
	if o.last == nil {
		o.last = make(map[int64]int, size)
	}
	clear(o.last)
	o.steps, o.sum = slices.Grow(o.steps[:0], size), 0
}

func (o *backlog) push(b *bill) {
	o.steps = append(o.steps, step{b, o.sum, o.last[o.sum]})
	o.last[o.sum] = len(o.steps)
	o.sum += b.minor
}

func (o *backlog) popTo(n int) {
	for _, s := range slices.Backward(o.steps[n:]) {
		o.last[s.below], o.sum = s.again, s.below
	}
	o.steps = o.steps[:n]
}

// takeRun removes and returns two or more neighbours that add up to an amount, if there are any.
func (o *backlog) takeRun(minor int64) []step {
	for end, sum := len(o.steps), o.sum; minor != 0 && end >= max(2, len(o.steps)-mostSkipped); end, sum = end-1, o.steps[end-1].below {
		start := o.last[sum-minor] - 1
		for start >= end-1 {
			start = o.steps[start].again - 1
		}
		if start >= 0 && addUpTo(o.steps[start:end], minor) {
			taken := slices.Clone(o.steps[start:])
			o.popTo(start)
			for _, s := range taken[end-start:] {
				o.push(s.bill)
			}
			return taken[:end-start]
		}
	}
	return nil
}

func addUpTo(run []step, minor int64) bool {
	sum := new(big.Int)
	for _, s := range run {
		sum.Add(sum, big.NewInt(s.bill.minor))
	}
	return sum.IsInt64() && sum.Int64() == minor
}
