// Package payrix maps a Payrix (Worldpay for Platforms) plan or subscription onto billcycle's.
package payrix

import (
	"github.com/shopspring/decimal"

	"github.com/billcycle/billcycle/calendar"
	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/planfile/internal/source"
	"github.com/billcycle/billcycle/pricing"
)

var schedules = [...]calendar.Interval{1: calendar.Day, 2: calendar.Week, 3: calendar.Month, 4: calendar.Year}

// readPlan maps a plan.
func readPlan(o *source.Object) []source.Plan {
	var p source.Plan
	p.ID, p.Name = o.Get("id").Label(), o.Get("name").Label()
	p.Interval = schedules[o.Get("schedule").Need("1 (daily), 2 (weekly), 3 (monthly) or 4 (yearly)").Int(1, 4)]
	if p.Frequency = o.Get("scheduleFactor").Int(0, check.MaxCount); p.Frequency == 0 {
		p.Assume("plan.frequency", "scheduleFactor is absent or 0, and is assumed to be 1; plan.frequency changes it.")
	}
	p.MaxFailures = o.Get("maxFailures").Int(0, check.MaxCount)
	readPrice(o, &p)
	if o.Get("type", "mtype").Choice("recurring", "installment") == "installment" {
		p.Assume("plan.length", "An installment plan holds no number of payments, so it runs on and its amount is for each payment; "+
			"to end it, give plan.length with plan.end_behavior=close, or add a cancel for its last day.")
	}
	if billing := o.Get("billing"); billing.Label() != "" || billing.Node.Has("id") {
		p.Remark(code.VendorBillsOtherwise, "The plan pays off the statements of a billing, which are not in this file. Every payment is taken to be due in full.")
	}
	for _, flag := range []string{"inactive", "frozen"} {
		if o.Get(flag).Bool() {
			p.Retired(flag)
		}
	}
	return []source.Plan{p}
}

func readPrice(o *source.Object, p *source.Plan) {
	amount := o.Get("amount").Need("the price in cents, or with um percent in basis points")
	if o.Get("um").Choice("actual", "percent") == "percent" {
		p.Price = pricing.PercentOf(decimal.New(amount.Int64(0, check.MaxPercentOf*100), -2))
		p.Assume("plan.price", "The percentage is assumed to be of the subscription's base_price; plan.price changes it.")
	} else {
		p.Price = pricing.PerUnit(amount.Minor(digits))
		p.Note(code.HundredthsAssumed, "plan.price", "A Payrix amount is assumed to be in hundredths, even in a currency that does not have two decimals; plan.price changes it.")
	}
	p.PriceIncludesTax, p.DefaultCurrency = true, "USD"
	p.Assume("currency", "A Payrix plan names no currency, so USD is assumed; the subscription's currency changes it.")
}
