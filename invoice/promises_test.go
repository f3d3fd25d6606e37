package invoice_test

import (
	"slices"
	"testing"

	"github.com/rickb777/date"
	"github.com/shopspring/decimal"
	"pgregory.net/rapid"

	"github.com/billcycle/billcycle/invoice"
	"github.com/billcycle/billcycle/pricing"
	"github.com/billcycle/billcycle/schedule"
)

func TestLinesAddUpToTheirCharge(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d := draw(t)
		for c := range d.s.Between(beginning, d.until) {
			var total, tax int64
			for _, rate := range d.s.Taxes(c) {
				if tax += rate.Amount.Minor(); !rate.Included {
					total += rate.Amount.Minor()
				}
			}
			for _, l := range d.s.Lines(c) {
				total += l.Amount.Minor()
			}
			same(t, "the total of "+c.String(), total, c.Total.Minor())
			same(t, "the tax of "+c.String(), tax, c.Tax.Minor())
		}
	})
}

func TestStepsAddUpToTheirLine(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		for _, inv := range draw(t).invoices() {
			plain := inv.Lines()
			for i, l := range inv.ExplainedLines() {
				same(t, "the line", l.Line, plain[i].Line)
				var whole int64
				for _, step := range l.Steps {
					whole += step.Amount.Minor()
				}
				switch {
				case l.Kind == schedule.LineRounding:
					same(t, "the steps of rounding", len(l.Steps), 0)
				case (l.OfDays == 0 || l.Kind == schedule.LineUsage):
					same(t, "the steps of "+l.Name, whole, l.Amount.Minor())
				}
			}
		}
	})
}

// addsUp checks an invoice as its reader would.
func addsUp(t rapid.TB, inv invoice.Invoice) {
	t.Helper()
	var total, tax decimal.Decimal
	for _, l := range inv.Lines() {
		total = total.Add(l.Amount.Decimal())
	}
	for _, rate := range inv.Taxes() {
		total, tax = total.Add(rate.Amount.Decimal()).Sub(rate.Included.Decimal()), tax.Add(rate.Amount.Decimal())
	}
	same(t, "the lines and taxes of "+inv.Key(), total, inv.Total.Decimal())
	same(t, "the taxes of "+inv.Key(), tax, inv.Tax.Decimal())
	for _, l := range inv.Lines() {
		if c := l.Correction; c != nil && (len(c.Lines) > 0 || !c.BilledBefore.IsZero()) {
			now := c.BilledBefore.Minor() + c.Amount.Minor()
			for _, part := range c.Lines {
				now -= part.Amount.Minor()
			}
			same(t, "what the lines of "+l.Name+" leave over", now, 0)
		}
	}
	if taxes := inv.Taxes(); len(taxes) == 1 {
		same(t, "the base and what is not taxed", taxes[0].Base.Decimal().Add(inv.Untaxed().Decimal()), inv.Net.Decimal())
	}
	same(t, "whether any is negative", inv.Due.IsNegative() || inv.CreditApplied.IsNegative() || inv.Balance.IsNegative(), false)
}

// collected returns the sum of what is due, less the last balance.
func collected(invoices []invoice.Invoice) decimal.Decimal {
	var due, balance decimal.Decimal
	for _, inv := range invoices {
		due, balance = due.Add(inv.Due.Decimal()), inv.Balance.Decimal()
	}
	return due.Sub(balance)
}

func TestInvoicesAddUpToTheCharges(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d := draw(t)
		var charges []schedule.Charge
		for _, inv := range d.invoices() {
			addsUp(t, inv)
			charges = append(charges, inv.Charges...)
		}
		same(t, "the charges", charges, slices.Collect(d.s.Between(beginning, d.until)))
		same(t, "what is collected", collected(d.invoices()), d.s.Total(beginning, d.until).Decimal())
	})
}

func TestAdjacentWindowsAddUp(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d := draw(t)
		cut, whole := d.day(t), describeAll(d.invoices())
		first := slices.Collect(invoice.Between(d.s, beginning, cut))
		same(t, "both windows", describeAll(slices.AppendSeq(first, invoice.Between(d.s, cut, d.until))), whole)

		var balance pricing.Sum
		if len(first) > 0 {
			balance = first[len(first)-1].Balance
		}
		same(t, "with the balance given", describeAll(slices.AppendSeq(first, must(invoice.WithBalance(d.s, cut, d.until, balance)))), whole)
	})
}

// Each run knows only some of the events, so later runs correct earlier ones.
func TestAnySplitIntoRunsCollectsTheSame(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d := draw(t)
		days := rapid.SliceOfN(rapid.Custom(d.day), 0, 5).Draw(t, "runs")
		slices.SortFunc(days, func(a, b date.Date) int { return int(a.Sub(b)) })
		var ledger []schedule.Entry
		var invoices []invoice.Invoice
		var balance pricing.Sum
		keys := map[string]bool{}
		run := func(s *schedule.Schedule, day date.Date) {
			entries := must(schedule.Reconcile(s, beginning, day, ledger))
			inv := must(invoice.ForEntries(s, day, entries, balance))
			addsUp(t, inv)
			same(t, "whether the key is taken", keys[inv.Key()], false)
			keys[inv.Key()] = len(entries) > 0
			ledger, invoices, balance = append(ledger, entries...), append(invoices, inv), inv.Balance
		}
		for _, day := range days {
			known := d.sub
			known.Events = known.Events[:rapid.IntRange(0, len(known.Events)).Draw(t, "events known")]
			if s, err := schedule.New(known); err == nil { // an event may need another
				run(s, day)
			}
		}
		run(d.s, d.until)
		same(t, "what is collected", collected(invoices), collected(d.invoices()))
	})
}

func TestADailyJobSendsTheSchedulesInvoices(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d := draw(t)
		var balance pricing.Sum
		for _, want := range d.invoices() {
			entries := must(schedule.Reconcile(d.s, want.Date, want.Date.Add(1), nil))
			got := must(invoice.ForEntries(d.s, want.Date, entries, balance))
			same(t, "the invoice", describe(got)[len(got.Key()):], describe(want)[len(want.Key()):])
			balance = got.Balance
		}
	})
}
