package forecast

import (
	"github.com/billcycle/billcycle/pricing"
	"github.com/billcycle/billcycle/revenue"
	"github.com/billcycle/billcycle/schedule"
)

// Measure is a set of figures for each month.
type Measure struct {
	Name    string
	Columns []Column
	// Main is the column that a what-if compares.
	Main int
	// add enters a subscription, or with before only its main figure, in the column of that name.
	// It returns that figure for the whole window.
	add func(to *Series, s *schedule.Schedule, before bool) pricing.Sum
}

// Column is one figure.
type Column struct {
	Name string
	// IsCount says that it is no money.
	IsCount bool
	// IsLevel says that it stands at the month's end, so that months do not add up.
	IsLevel bool
}

// The measures.
var (
	Billed = &Measure{Name: "billed", Main: 3, add: addBilled,
		Columns: []Column{{Name: "charges", IsCount: true}, {Name: "net"}, {Name: "tax"}, {Name: "total"}}}
	Earned = &Measure{Name: "earned", Main: 1, add: addEarned,
		Columns: []Column{{Name: "billed"}, {Name: "earned"}, {Name: "deferred", IsLevel: true}, {Name: "unbilled", IsLevel: true}, {Name: "other"}}}
	MRR = &Measure{Name: "mrr", Main: 1, add: addRecurring,
		Columns: []Column{{Name: "subscriptions", IsCount: true, IsLevel: true}, {Name: "mrr", IsLevel: true}, {Name: "new"}, {Name: "expansion"}, {Name: "contraction"}, {Name: "churn"}}}

	Measures = []*Measure{Billed, Earned, MRR}
)

// A series has one currency, and so has a schedule, so adding cannot fail.

func addBilled(to *Series, s *schedule.Schedule, before bool) (total pricing.Sum) {
	for c := range s.Between(to.Window.Start, to.Window.End) {
		_ = total.Add(c.Total)
		if at := to.place(c.Date); before {
			to.add(at+to.before, c.Total.Minor())
		} else {
			to.addEach(at, 1, c.Net.Minor(), c.Tax.Minor(), c.Total.Minor())
		}
	}
	return total
}

func addEarned(to *Series, s *schedule.Schedule, before bool) (earned pricing.Sum) {
	for e := range revenue.EarnedByMonth(s, to.Window.Start, to.Window.End) {
		_ = earned.AddSum(e.Earned)
		at := to.place(e.Month.Start)
		if before {
			to.addSum(at+to.before, &e.Earned)
			continue
		}
		for i, sum := range [...]*pricing.Sum{&e.Billed, &e.Earned, &e.Deferred, &e.Unbilled, &e.Other} {
			to.addSum(at+i, sum)
		}
	}
	return earned
}

func addRecurring(to *Series, s *schedule.Schedule, before bool) (last pricing.Sum) {
	var mrr pricing.Money
	for r := range revenue.RecurringByMonth(s, to.Window.Start, to.Window.End) {
		mrr = r.MRR
		if at := to.place(r.Month.Start); before {
			to.add(at+to.before, mrr.Minor())
		} else {
			paying := min(max(mrr.Minor(), 0), 1)
			to.addEach(at, paying, mrr.Minor(), r.New.Minor(), r.Expansion.Minor(), r.Contraction.Minor(), r.Churn.Minor())
		}
	}
	_ = last.Add(mrr)
	return last
}
