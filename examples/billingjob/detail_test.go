package main

import (
	"bytes"
	"encoding/json"
	"fmt"

	"github.com/shopspring/decimal"

	"github.com/billcycle/billcycle/view"
)

func (s *site) detail(run int) []byte {
	return []byte(s.column(`SELECT detail FROM invoices WHERE run_id = $1`, run)[0])
}

// wantDetailToKeep requires a run's one invoice to have every field that schema 5 gave it.
func (s *site) wantDetailToKeep(run int, released string) {
	s.Helper()
	var got, want map[string][]map[string]any
	var all map[string]json.RawMessage
	ok(s, json.Unmarshal([]byte(released), &want))
	ok(s, json.Unmarshal(s.detail(run), &all))
	ok(s, json.Unmarshal(fmt.Appendf(nil, `{"lines": %s, "taxes": %s}`, all["lines"], all["taxes"]), &got))
	for list, items := range want {
		if len(got[list]) != len(items) {
			s.Fatalf("the %s are %v; want %v", list, got[list], items)
		}
		for i, item := range items {
			if price, ok := got[list][i]["unit_price"].(string); ok { // it has gained the currency's decimals
				got[list][i]["unit_price"] = decimal.RequireFromString(price).String()
			}
			for name, value := range item {
				if got[list][i][name] != value {
					s.Errorf("%s[%d].%s is %#v; want %#v", list, i, name, got[list][i][name], value)
				}
			}
		}
	}
}

func invoiceDetail(s *site) {
	const fields = monthly + `, "pay_within_days": 14`
	s.put("a", fields)
	s.bill("2025-01-01")
	s.put("a", fields+`, "quantity": 2, "events": [{"on": "2025-01-03", "type": "extra", "name": "deposit", "amount": "5", "taxable": false}]`)
	s.showInvoices = true
	wantLines(s, s.bill("2025-01-03")[2:],
		"2025-01-03 due 39.10 USD a/2025-01-01/1/invoice total 39.10, credit applied 0.00, balance 0.00, pay by 2025-01-17")
	wantLines(s, s.column(`SELECT CAST(pay_by AS text) FROM invoices ORDER BY run_id`), "2025-01-15", "2025-01-17")

	var v view.Invoice
	decoder := json.NewDecoder(bytes.NewReader(s.detail(2)))
	decoder.DisallowUnknownFields()
	ok(s, decoder.Decode(&v))
	deposit, correction := v.Lines[0], v.Lines[1]
	wantLines(s, []string{
		fmt.Sprint(v.Key, " due ", v.Due, " by ", v.PayBy, ", untaxed ", v.Untaxed),
		fmt.Sprint(deposit.Description, " untaxed ", deposit.Untaxed),
		fmt.Sprint(correction.Now[0].Amount, " less ", correction.BilledBefore, " is ", correction.Amount),
		fmt.Sprintf("%+v", v.Taxes),
	},
		"a/2025-01-01/1/invoice due 39.10 by 2025-01-17, untaxed 5.00",
		"deposit untaxed true",
		"62.00 less 31.00 is 31.00",
		"[{Name: Percent:10 Amount:3.10 Included:0.00 Base:31.00}]")

	s.put("a", canceled)
	s.bill("2025-01-22")
	s.wantDetailToKeep(3, `{"lines":[`+
		`{"kind":"item","period_start":"2025-01-22","period_end":"2025-02-01","quantity":"1","unit_price":"31","days":10,"of_days":31,"amount":"-10.00"},`+
		`{"kind":"correction","name":"a/2025-01-01","period_start":"2025-01-01","period_end":"2025-02-01","amount":"-31.00"},`+
		`{"kind":"correction","name":"a/2025-01-03/extra","amount":"-5.00"}]}`)
	s.checkCorrected("2025-01-22")
}
