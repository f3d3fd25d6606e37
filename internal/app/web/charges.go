package web

import (
	"fmt"
	"strconv"

	"github.com/billcycle/billcycle/internal/app/preview"
	"github.com/billcycle/billcycle/internal/app/render"
	"github.com/billcycle/billcycle/internal/core/words"
	"github.com/billcycle/billcycle/schedule"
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
		Net: render.Money(p.Net), Tax: render.Money(p.Tax), Total: render.Money(p.Total),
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
		Key: c.Period.Start.String() + "/" + c.Kind.String(), Date: render.Day(c.Date), Kind: render.InWords(c.Kind.String()), Covers: render.Days(c.Period),
		Net: render.Money(c.Net), Tax: render.Money(c.Tax), Total: render.Money(c.Total),
	}
	if c.Cycle > 0 {
		r.Cycle = strconv.Itoa(c.Cycle)
	}
	for _, step := range steps {
		r.Steps = append(r.Steps, figure{Label: step.Label, Value: render.Money(step.Amount)})
	}
	r.Installments = installments(c)
	return r
}

func installments(c schedule.Charge) (amounts []string) {
	for _, amount := range c.Installments() {
		amounts = append(amounts, render.Money(amount))
	}
	return amounts
}
