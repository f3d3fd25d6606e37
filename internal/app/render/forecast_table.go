package render

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"iter"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/billcycle/billcycle/internal/app/forecast"
	"github.com/billcycle/billcycle/internal/core/words"
	"github.com/billcycle/billcycle/internal/text/safe"
	"github.com/billcycle/billcycle/pricing"
	"github.com/billcycle/billcycle/view"
)

// ForecastTable writes a table for each currency. A what-if leads with its answer.
func ForecastTable(out io.Writer, f *Forecast) error {
	w := bufio.NewWriter(out)
	if f.WhatIf && len(f.Currencies) > 0 {
		Lines(w, f.answers()...)
	} else {
		Lines(w, "From "+f.days())
	}
	if len(f.Currencies) == 0 {
		Lines(w, "", "No charges in this window.")
	}
	for _, c := range f.Currencies {
		Lines(w, "")
		Table(w, f.tableColumns(c.Currency), f.tableRows(c.Series))
		if f.WhatIf {
			Lines(w, "", f.whoPays(&c.Effect))
			writeLargest(w, &c)
		}
	}
	return w.Flush()
}

func (f *Forecast) days() string {
	return words.Day(f.Window.Start) + " to " + words.Day(f.Window.Last())
}

// answers returns, for each currency, the one figure that a what-if asks for.
func (f *Forecast) answers() (lines []string) {
	what := f.Measure.Name + " from " + f.days()
	if f.Measure == forecast.MRR {
		what = "of monthly recurring revenue on " + words.Day(f.Window.Last())
	}
	for _, c := range f.Currencies {
		total := c.Total()
		lines = append(lines, fmt.Sprintf("%s %s (%s before, %s after)", Signed(total.Difference()), what, view.Money(total.Before()), view.Money(total.Main())))
	}
	return lines
}

// WhatIfSummary returns a what-if's answers in words, for output that has only the months.
func WhatIfSummary(f *Forecast) []string {
	lines := f.answers()
	for i, c := range f.Currencies {
		lines[i] = c.Currency + ": " + lines[i] + ". " + f.whoPays(&c.Effect)
	}
	return lines
}

func (f *Forecast) whoPays(e *forecast.Effect) string {
	verb := "pay"
	if f.Measure == forecast.Earned {
		verb = "earn"
	}
	if e.More == 1 {
		verb += "s"
	}
	return fmt.Sprintf("%s %s more, %d less and %d the same.", words.Count(e.More, "subscription"), verb, e.Less, e.Same)
}

func writeLargest(w *bufio.Writer, c *forecast.Currency) {
	if len(c.Effect.Largest) == 0 {
		return
	}
	var rows []Row
	for _, change := range c.Effect.Largest {
		rows = append(rows, Row{Cells: []string{safe.Text(change.ID), change.Before.Amount(), change.After.Amount(), signedAmount(change.Difference)}})
	}
	Lines(w, "")
	Table(w, []Column{{Title: "Largest changes"}, {"Before", true}, {"After", true}, {"Difference " + c.Currency, true}}, slices.Values(rows))
}

func signedAmount(s pricing.Sum) string { return plus(s.Decimal()) + s.Amount() }

func figureTitle(c forecast.Column) string {
	if c.Name == "mrr" {
		return "MRR"
	}
	return InWords(c.Name)
}

func (f *Forecast) tableColumns(currency string) []Column {
	columns := []Column{{Title: "Month"}}
	if f.By {
		columns = append(columns, Column{Title: safe.Text(f.Label)})
	}
	for i, c := range f.Columns {
		if columns = append(columns, Column{figureTitle(c), true}); i == f.Measure.Main {
			columns[len(columns)-1].Title += " " + currency
		}
	}
	return append(columns, Column{})
}

// tableRows yields a currency's months, the total of each value, and that of all.
func (f *Forecast) tableRows(whole *forecast.Series) iter.Seq[Row] {
	months, totals := f.monthRows(whole), []Row{{Cells: f.cells("Total", whole.Total())}}
	if f.By {
		months, totals = f.valueRows(whole.Currency), nil
		for _, value := range f.Values(whole.Currency) {
			totals = append(totals, Row{Cells: f.cells("Total", value.Total()), Ruled: totals == nil})
		}
		totals = append(totals, Row{Cells: f.cells("Total", whole.Total())})
		totals[len(totals)-1].Cells[1] = ""
	}
	totals[len(totals)-1].Ruled = true
	return func(yield func(Row) bool) {
		for _, rows := range []iter.Seq[Row]{months, slices.Values(totals)} {
			for row := range rows {
				if !yield(row) {
					return
				}
			}
		}
	}
}

// monthRows has a row for every month from the first charge to the last, so that a gap shows.
func (f *Forecast) monthRows(whole *forecast.Series) iter.Seq[Row] {
	lines := slices.Collect(whole.Months())
	for f.Measure == forecast.Billed && lines[0].IsZero() {
		lines = lines[1:]
	}
	for f.Measure == forecast.Billed && lines[len(lines)-1].IsZero() {
		lines = lines[:len(lines)-1]
	}
	var largest decimal.Decimal
	for _, line := range lines {
		largest = decimal.Max(largest, barred(line).Abs())
	}
	return func(yield func(Row) bool) {
		for _, line := range lines {
			cells := append(f.cells(month(line.Month), line), bar(barred(line), largest))
			if f.Measure == forecast.Billed && line.IsZero() {
				cells = cells[:2]
			}
			if !yield(Row{Cells: cells}) {
				return
			}
		}
	}
}

func (f *Forecast) valueRows(currency string) iter.Seq[Row] {
	return func(yield func(Row) bool) {
		for line := range f.Lines() {
			if line.Currency == currency && !yield(Row{Cells: f.cells(month(line.Month), line)}) {
				return
			}
		}
	}
}

// cells leaves a level out of a total, where it would be taken for a sum.
func (f *Forecast) cells(first string, line forecast.Line) []string {
	cells := []string{first}
	if f.By {
		cells = append(cells, cmp.Or(safe.Text(line.Value), "(none)"))
	}
	for i, c := range f.Columns {
		switch {
		case c.IsLevel && line.Month.IsZero():
			cells = append(cells, "")
		case c.Name == "difference":
			cells = append(cells, signedAmount(line.Amount(i)))
		default:
			cells = append(cells, line.Text(i))
		}
	}
	return cells
}

// barred returns the figure that the bar beside a month shows.
func barred(line forecast.Line) decimal.Decimal {
	if line.WhatIf {
		return line.Difference().Decimal()
	}
	return line.Main().Decimal()
}

// bar draws money that goes back in a lighter shade.
func bar(amount, largest decimal.Decimal) string {
	const width = 24
	if amount.IsZero() {
		return ""
	}
	block := "█"
	if amount.IsNegative() {
		block = "░"
	}
	return strings.Repeat(block, max(int(amount.Abs().Mul(decimal.NewFromInt(width)).DivRound(largest, 0).IntPart()), 1))
}
