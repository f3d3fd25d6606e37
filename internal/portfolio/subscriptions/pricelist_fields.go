package subscriptions

import (
	"slices"
	"strings"

	"github.com/billcycle/billcycle/internal/text/table"
)

// The fields of a price list that are read here. The plan's own reader gets the others as they are written.
const (
	listID table.Field = iota
	listName
	listCurrency
	listPrice
	listInterval
	listFrequency
	listTrialDays
	listSetupFee
	listMinimum
	listTaxPercent
	listMonthDay
	listOthers
)

var (
	listFlags = strings.Fields("price_includes_tax split_total length_includes_trial single_unit can_pause can_resume can_cancel")
	listTexts = strings.Fields("timing first_period billing_day billing_week billing_month length end_behavior remainder rounding decimals day_count max_failures")
	listLists = strings.Fields("trials items meters taxes billing_month_days")
)

func priceListSchema() *table.Schema {
	s := &table.Schema{
		Of: "plans",
		Fields: []table.Spec{
			listID:         {Name: "id", Verbatim: true, Required: true, Common: strings.Fields("plan plan_id plan_code price_id code sku")},
			listName:       field("name", "plan_name"),
			listCurrency:   fields[colCurrency],
			listPrice:      {Name: "price", Required: true, Common: fields[colPrice].Common},
			listInterval:   {Name: "interval", NotInTotals: true, Shares: true, Common: fields[colInterval].Common},
			listFrequency:  fields[colFrequency],
			listTrialDays:  field("trial_days", "trial_period_days free_trial_days"),
			listSetupFee:   field("setup_fee", "setup_cost signup_fee joining_fee setup_fee_cents"),
			listMinimum:    field("minimum", ""),
			listTaxPercent: fields[colTaxPercent],
			listMonthDay:   fields[colBillingMonthDay],
		},
		Layouts: []table.Layout{{
			Name: "a list with names and ids", Marks: [][]string{{"plan", "plan_id"}, {"plan", "plan_code"}},
			Columns: titles{listID: {"plan_id", "plan_code"}, listName: {"plan"}},
		}},
		MoneyWords: []string{"amount", "price", "discount", "tax", "trial", "total", "setup", "minimum", "tier", "overage", "included", " vat ", " fee ", " fees ", " cost "},
		Needs: func(h *table.Header) []table.Need {
			if h.Has(listInterval) || h.Has(listFrequency) {
				return nil
			}
			return []table.Need{{Field: listInterval, Default: "month"}}
		},
	}
	for _, name := range slices.Concat(listFlags, listTexts, listLists) {
		s.Fields = append(s.Fields, table.Spec{Name: name, Refused: slices.Contains(listLists, name)})
	}
	return s
}
