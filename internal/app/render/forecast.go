package render

import (
	"bufio"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/rickb777/date"
	"github.com/shopspring/decimal"

	"github.com/billcycle/billcycle/calendar"
	"github.com/billcycle/billcycle/internal/app/billrun"
	"github.com/billcycle/billcycle/internal/core/civil"
	"github.com/billcycle/billcycle/internal/core/words"
	"github.com/billcycle/billcycle/planfile"
)

// Forecast is a portfolio's totals by month.
type Forecast struct {
	billrun.Result
	Window calendar.Period
	Notes  []planfile.Note
}

// ForecastTable writes a table for each currency, with a bar for each month.
func ForecastTable(out io.Writer, f *Forecast) error {
	w := bufio.NewWriter(out)
	Lines(w, fmt.Sprintf("From %s to %s", words.Day(f.Window.Start), words.Day(f.Window.Last())))
	if len(f.Totals) == 0 {
		Lines(w, "", "No charges in this window.")
	}
	for _, whole := range f.ByCurrency() {
		months := slices.DeleteFunc(slices.Clone(f.Totals), func(t billrun.Totals) bool { return t.Currency != whole.Currency })
		columns := []Column{
			{Title: "Month"}, {Title: "Charges", Right: true}, {Title: "Net", Right: true}, {Title: "Tax", Right: true},
			{Title: "Total " + whole.Currency, Right: true}, {},
		}
		Lines(w, "")
		Table(w, columns, slices.Values(append(monthRows(months), Row{Cells: totalsCells("Total", &whole), Ruled: true})))
	}
	return w.Flush()
}

// monthRows has a row for every month from the first to the last, so that a gap shows.
func monthRows(months []billrun.Totals) []Row {
	var largest decimal.Decimal
	for i := range months {
		largest = decimal.Max(largest, months[i].Total.Decimal().Abs())
	}
	var rows []Row
	grid := calendar.NewGrid(months[0].Month, calendar.Month, 1)
	for i := range months {
		t := &months[i]
		for len(rows) < grid.Index(t.Month) {
			rows = append(rows, Row{Cells: []string{month(grid.Date(len(rows))), "0"}})
		}
		rows = append(rows, Row{Cells: append(totalsCells(month(t.Month), t), bar(t.Total.Decimal(), largest))})
	}
	return rows
}

func totalsCells(label string, t *billrun.Totals) []string {
	return []string{label, strconv.FormatInt(t.Charges, 10), t.Net.Amount(), t.Tax.Amount(), t.Total.Amount()}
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

func month(d date.Date) string { return civil.ISO(d)[:len("2026-01")] }

// ForecastCSV writes a line for each month and currency that has charges.
func ForecastCSV(out io.Writer, f *Forecast) error {
	w := bufio.NewWriter(out)
	Lines(w, "month,currency,charges,net,tax,total")
	for _, t := range byMonth(f.Totals) {
		Lines(w, strings.Join(totalsCells(month(t.Month)+","+t.Currency, &t), ","))
	}
	return w.Flush()
}

func byMonth(totals []billrun.Totals) []billrun.Totals {
	return slices.SortedStableFunc(slices.Values(totals), func(a, b billrun.Totals) int { return int(a.Month.Sub(b.Month)) })
}

type totalsJSON struct {
	Month    string `json:"month,omitzero"`
	Currency string `json:"currency"`
	Charges  int64  `json:"charges"`
	Net      string `json:"net"`
	Tax      string `json:"tax"`
	Total    string `json:"total"`
}

func newTotalsJSON(t *billrun.Totals) totalsJSON {
	j := totalsJSON{"", t.Currency, t.Charges, t.Net.Amount(), t.Tax.Amount(), t.Total.Amount()}
	if !t.Month.IsZero() {
		j.Month = month(t.Month)
	}
	return j
}

// ForecastJSON writes what [ForecastCSV] does, and the totals of each currency.
func ForecastJSON(out io.Writer, f *Forecast) error {
	w := bufio.NewWriter(out)
	list := openList(w, "months")
	for _, t := range byMonth(f.Totals) {
		if _, err := w.Write(append(appendMembers(list.next(), newTotalsJSON(&t)), '}')); err != nil {
			return err
		}
	}
	summary := struct {
		From          string       `json:"from"`
		Until         string       `json:"until"`
		Subscriptions int64        `json:"subscriptions"`
		BadRows       int64        `json:"bad_rows"`
		Totals        []totalsJSON `json:"totals"`
	}{From: civil.ISO(f.Window.Start), Until: civil.ISO(f.Window.End), Subscriptions: f.Rows.Good, BadRows: f.Rows.Bad}
	for _, t := range f.ByCurrency() {
		summary.Totals = append(summary.Totals, newTotalsJSON(&t))
	}
	return finishList(list, summary, f.Notes)
}
