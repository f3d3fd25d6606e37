package render

import (
	"bufio"
	"io"
	"iter"

	"github.com/go-json-experiment/json/jsontext"
	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/internal/app/forecast"
	"github.com/billcycle/billcycle/internal/core/civil"
	"github.com/billcycle/billcycle/planfile"
)

// Forecast is a portfolio's figures by month.
type Forecast struct {
	*forecast.Result
	// Label is the title of the column whose values are kept apart, if there is one.
	Label string
	Notes []planfile.Note
}

// labelTitle is Label as CSV and JSON have it.
func (f *Forecast) labelTitle() string {
	own := []string{"month", "currency"}
	for _, c := range f.Columns {
		own = append(own, c.Name)
	}
	return apart([]string{f.Label}, own)[0]
}

func month(d date.Date) string { return civil.ISO(d)[:len("2026-01")] }

// ForecastCSV writes a line for each month, value and currency.
func ForecastCSV(out io.Writer, f *Forecast) error { return f.writeCSV(out, f.Lines(), f.By) }

func (f *Forecast) writeCSV(out io.Writer, lines iter.Seq[forecast.Line], labelled bool) error {
	w := bufio.NewWriter(out)
	b := []byte("month,")
	if labelled {
		b = append(AppendCell(b, f.labelTitle()), ',')
	}
	b = append(b, "currency"...)
	for _, c := range f.Columns {
		b = append(append(b, ','), c.Name...)
	}
	Lines(w, string(b))
	for line := range lines {
		if b = append(append(b[:0], month(line.Month)...), ','); labelled {
			b = append(AppendCell(b, line.Value), ',')
		}
		b = append(b, line.Currency...)
		for i := range f.Columns {
			b = append(append(b, ','), line.Text(i)...)
		}
		if _, err := w.Write(append(b, '\n')); err != nil {
			return err
		}
	}
	return w.Flush()
}

// ForecastJSON writes what [ForecastCSV] does, and the totals of each currency.
func ForecastJSON(out io.Writer, f *Forecast) error {
	w, label := bufio.NewWriter(out), AppendString(nil, f.labelTitle())
	list := openList(w, "months")
	for line := range f.Lines() {
		b := append(AppendString(append(list.next(), `"month":`...), month(line.Month)), ',')
		if f.By {
			b = append(AppendString(append(append(b, label...), ':'), line.Value), ',')
		}
		if _, err := w.Write(append(f.appendFigures(b, line), '}')); err != nil {
			return err
		}
	}
	summary := struct {
		From          string           `json:"from"`
		Until         string           `json:"until"`
		Subscriptions int64            `json:"subscriptions"`
		BadRows       int64            `json:"bad_rows"`
		Totals        []jsontext.Value `json:"totals"`
	}{From: civil.ISO(f.Window.Start), Until: civil.ISO(f.Window.End), Subscriptions: f.Rows.Good, BadRows: f.Rows.Bad}
	for _, c := range f.Currencies {
		b := f.appendFigures([]byte("{"), c.Total())
		if f.WhatIf {
			b = appendMembers(append(b, ','), newEffectJSON(&c.Effect))
		}
		summary.Totals = append(summary.Totals, append(b, '}'))
	}
	return finishList(list, summary, f.Notes)
}

func (f *Forecast) appendFigures(b []byte, line forecast.Line) []byte {
	b = AppendString(append(b, `"currency":`...), line.Currency)
	for i, c := range f.Columns {
		if b = append(AppendString(append(b, ','), c.Name), ':'); c.IsCount {
			b = append(b, line.Text(i)...)
		} else {
			b = AppendString(b, line.Text(i))
		}
	}
	return b
}

type effectJSON struct {
	More    int64        `json:"pay_more"`
	Less    int64        `json:"pay_less"`
	Same    int64        `json:"pay_the_same"`
	Largest []changeJSON `json:"largest_changes"`
}

type changeJSON struct {
	ID         string `json:"id"`
	Before     string `json:"before"`
	After      string `json:"after"`
	Difference string `json:"difference"`
}

func newEffectJSON(e *forecast.Effect) effectJSON {
	j := effectJSON{More: e.More, Less: e.Less, Same: e.Same}
	for _, c := range e.Largest {
		j.Largest = append(j.Largest, changeJSON{c.ID, c.Before.Amount(), c.After.Amount(), c.Difference.Amount()})
	}
	return j
}
