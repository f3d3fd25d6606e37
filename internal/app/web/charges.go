package web

import (
	"fmt"
	"strconv"

	"github.com/billcycle/billcycle/internal/app/preview"
	"github.com/billcycle/billcycle/internal/app/render"
	"github.com/billcycle/billcycle/internal/core/words"
	"github.com/billcycle/billcycle/schedule"
	"github.com/billcycle/billcycle/view"
)

type chargeTable struct {
	Rows            []chargeRow
	HasTax          bool
	Count           string
	Net, Tax, Total string
}

type chargeRow struct {
	Key, Date, Kind, Cycle, Covers string
	Net, Tax, Total                string
	Steps                          []figure
	Installments                   []string
}

func newChargeTable(p *preview.Preview) (chargeTable, error) {
	t := chargeTable{
		HasTax: p.HasTax, Count: words.Count(p.Count, "charge"),
		Net: view.Money(p.Net), Tax: view.Money(p.Tax), Total: view.Money(p.Total),
	}
	lines := 0
	for c := range p.Charges() {
		steps := p.Schedule.Explain(c)
		if lines += weight(steps) + len(c.Installments()); lines > maxPageSteps {
			return t, tooMuch(fmt.Sprintf("%d lines of explanation", maxPageSteps), c.Date)
		}
		t.Rows = append(t.Rows, newChargeRow(c, steps))
	}
	return t, nil
}

// weight counts a step with a long label as the lines that it fills.
func weight(steps []schedule.Step) (lines int) {
	for _, step := range steps {
		lines += 1 + len(step.Label)/100
	}
	return lines
}

func newChargeRow(c schedule.Charge, steps []schedule.Step) chargeRow {
	r := chargeRow{
		Key: c.Period.Start.String() + "/" + c.Kind.String(), Date: words.Day(c.Date), Kind: render.InWords(c.Kind.String()), Covers: render.Days(c.Period),
		Net: view.Money(c.Net), Tax: view.Money(c.Tax), Total: view.Money(c.Total),
	}
	if c.Cycle > 0 {
		r.Cycle = strconv.Itoa(c.Cycle)
	}
	for _, step := range steps {
		r.Steps = append(r.Steps, figure{Label: step.Label, Value: view.Money(step.Amount)})
	}
	r.Installments = installments(c)
	return r
}

func installments(c schedule.Charge) (amounts []string) {
	for _, amount := range c.Installments() {
		amounts = append(amounts, view.Money(amount))
	}
	return amounts
}
