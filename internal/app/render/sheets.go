package render

import (
	"bytes"
	"fmt"
	"strings"

	"github.com/billcycle/billcycle/internal/app/forecast"
	"github.com/billcycle/billcycle/internal/app/xlsx"
)

func kinds(dates, numbers string) map[string]xlsx.Kind {
	kinds := make(map[string]xlsx.Kind)
	for title := range strings.FieldsSeq(dates) {
		kinds[title] = xlsx.Date
	}
	for title := range strings.FieldsSeq(numbers) {
		kinds[title] = xlsx.Number
	}
	return kinds
}

// RunSheet takes a billing run's CSV, of charges or of invoices.
func RunSheet(name string, csv []byte) xlsx.Sheet {
	return xlsx.Sheet{Name: name, CSV: csv, Kinds: kinds("date period_start period_end pay_by", "cycle net tax total credit_applied due balance")}
}

// AuditSheets takes what [AuditCSV] wrote.
func AuditSheets(csv []byte) []xlsx.Sheet {
	return []xlsx.Sheet{{Name: "Findings", CSV: csv, Kinds: kinds("date billed_on", "expected billed")}}
}

// Remark is a line of a workbook's notes.
type Remark struct{ Kind, Code, Text string }

// NotesSheet has what the command says beside its answer, which whoever gets the workbook would not see.
func NotesSheet(remarks []Remark) xlsx.Sheet {
	b := []byte("kind,code,text\n")
	for _, r := range remarks {
		b = append(AppendCell(append(b, r.Kind+","+r.Code+","...), r.Text), '\n')
	}
	return xlsx.Sheet{Name: "Notes", CSV: b}
}

// ForecastSheets takes what [ForecastCSV] wrote, and adds a sheet with a chart for each currency.
func ForecastSheets(f *Forecast, csv []byte) []xlsx.Sheet {
	kinds := map[string]xlsx.Kind{"month": xlsx.Month}
	for _, c := range f.Columns {
		kinds[c.Name] = xlsx.Number
	}
	sheets := []xlsx.Sheet{{Name: "Forecast", CSV: csv, Kinds: kinds}}
	for _, c := range f.Currencies {
		var months bytes.Buffer
		_ = f.writeCSV(&months, c.Months(), false) // a buffer takes all
		sheets = append(sheets, xlsx.Sheet{Name: c.Currency, CSV: months.Bytes(), Kinds: kinds, Chart: f.chart(c.Currency)})
	}
	if f.WhatIf {
		sheets = append(sheets, f.largestSheet())
	}
	return sheets
}

func (f *Forecast) chart(currency string) *xlsx.Chart {
	title := InWords(f.Measure.Name)
	if f.Measure == forecast.MRR {
		title = "Monthly recurring revenue"
	}
	chart := &xlsx.Chart{Title: title + ", " + currency, Columns: []string{f.Columns[f.Measure.Main].Name}}
	switch {
	case f.WhatIf:
		chart.Columns = append([]string{"before"}, chart.Columns...)
	case f.Measure == forecast.Earned:
		chart.Columns = []string{"billed", "earned"}
	}
	return chart
}

func (f *Forecast) largestSheet() xlsx.Sheet {
	b := []byte("id,currency,before,after,difference\n")
	for _, c := range f.Currencies {
		for _, change := range c.Effect.Largest {
			b = fmt.Appendf(AppendCell(b, change.ID), ",%s,%s,%s,%s\n", c.Currency, change.Before.Amount(), change.After.Amount(), change.Difference.Amount())
		}
	}
	return xlsx.Sheet{Name: "Largest changes", CSV: b, Kinds: kinds("", "before after difference")}
}
