package view

import (
	"github.com/billcycle/billcycle/invoice"
	"github.com/billcycle/billcycle/schedule"
)

// Terms is a [schedule.Terms].
type Terms struct {
	State       string `json:"state"`
	PlanID      string `json:"plan_id,omitzero"`
	PlanName    string `json:"plan_name,omitzero"`
	Interval    string `json:"interval,omitzero"`
	Frequency   int    `json:"frequency,omitzero"`
	TwiceAMonth bool   `json:"twice_a_month,omitzero"`
	PeriodStart string `json:"period_start,omitzero"`
	PeriodEnd   string `json:"period_end,omitzero"`
	Items       []Item `json:"items,omitzero"`
	Lines       []Line `json:"lines,omitzero"`
	Taxes       []Tax  `json:"taxes,omitzero"`
	Net         string `json:"net,omitzero"`
	Tax         string `json:"tax,omitzero"`
	Total       string `json:"total,omitzero"`
	Monthly     string `json:"monthly"`
	Until       string `json:"until,omitzero"`
}

// Item is a [schedule.ItemQuantity].
type Item struct {
	Name     string `json:"name"`
	Quantity string `json:"quantity"`
}

// NewTerms returns the terms of a day.
func NewTerms(t schedule.Terms) Terms {
	v := Terms{State: t.State.String(), Monthly: t.Monthly.Amount(), Until: iso(t.Until)}
	if !inService(&t) {
		return v
	}
	v.PlanID, v.PlanName, v.PeriodStart, v.PeriodEnd = t.PlanID, t.PlanName, iso(t.Period.Start), iso(t.Period.End)
	v.Interval, v.Frequency, v.TwiceAMonth = t.Interval.String(), t.Frequency, t.TwiceAMonth
	v.Net, v.Tax, v.Total = t.Net.Amount(), t.Tax.Amount(), t.Total.Amount()
	v.Items = each(t.Items, func(it schedule.ItemQuantity) Item { return Item{it.Name, it.Quantity.String()} })
	v.Lines = each(t.Lines, func(l schedule.Line) Line {
		return newLine(invoice.Line{Line: l, PlanID: t.PlanID, PlanName: t.PlanName})
	})
	v.Taxes = each(t.Taxes, func(tax schedule.Tax) Tax {
		v := chargeTax(tax)
		if tax.Included && !tax.Amount.IsZero() {
			v.Included = v.Amount
		}
		return v
	})
	return v
}

func inService(t *schedule.Terms) bool {
	return t.State != schedule.StateNotStarted && t.State != schedule.StateEnded
}
