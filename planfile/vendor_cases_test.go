package planfile_test

import "strings"

// The smallest subscription of each vendor. All begin on 15 January 2026, at 20.00 a month.
const (
	customer = `{"name": "PRIVATE name", "email": "PRIVATE@example.com", "id": "cus_PRIVATE"}`

	payPalMonthly = `{"billing_cycles": [{"tenure_type": "REGULAR", "total_cycles": 0, "frequency": {"interval_unit": "MONTH"},
		"pricing_scheme": {"fixed_price": {"value": "20", "currency_code": "USD"}}}], "quantity_supported": true}`
	payPalSub = `{"id": "I-1", "plan_id": "P-1", "status": "ACTIVE", "start_time": "2026-01-15T04:00:00Z", "plan": ` + payPalMonthly + `,
		"subscriber": ` + customer + `, "custom_id": "PRIVATE", "status_change_note": "PRIVATE"}`
	pagarmeSub = `{"id": "sub_1", "billing_type": "prepaid", "start_at": "2026-01-15T00:00:00Z", "items": [{"quantity": 1, "pricing_scheme": {"price": 2000}}],
		"customer": ` + customer + `, "card": {"holder_name": "PRIVATE"}, "code": "PRIVATE", "metadata": {"note": "PRIVATE"}}`
	payrixSub = `{"id": "t1_sbn_1", "start": 20260115, "inactive": 0, "plan": {"schedule": 3, "scheduleFactor": 1, "amount": 2000},
		"txnDescription": "PRIVATE", "order": "PRIVATE", "authentication": "PRIVATE"}`
	elasticPathSub = `{"data": {"id": "e1", "type": "subscription", "attributes": {"plan_id": "p", "currency": "USD", "name": "PRIVATE", "email": "PRIVATE", "external_ref": "PRIVATE"},
		"meta": {"timestamps": {"created_at": "2026-01-15T09:00:00Z"}}}, "included": {"plans": [{"id": "other"}, {"id": "p", "attributes":
		{"billing_interval_type": "month", "billing_frequency": 1, "can_cancel": false}, "meta": {"price": {"USD": {"amount": 2000}, "EUR": {"amount": 1800}}}}]}}`
	stripePrice = `{"id": "price_1", "object": "price", "currency": "usd", "unit_amount": 2000, "recurring": {"interval": "month"}}`
	stripeSub   = `{"id": "sub_1", "object": "subscription", "status": "active", "start_date": ` + jan15 + `, "billing_cycle_anchor": ` + jan15 + `,
		"items": {"data": [{"price": ` + stripePrice + `, "current_period_start": ` + feb15 + `, "current_period_end": ` + mar15 + `}]},
		"customer": ` + customer + `, "description": "PRIVATE", "metadata": {"note": "PRIVATE"}}`

	// At 09:00 UTC in 2026.
	jan15, jan31, feb01, feb15 = "1768467600", "1769850000", "1769936400", "1771146000"
	mar01, mar15, apr01, apr15 = "1772355600", "1773565200", "1775034000", "1776243600"
	feb15Noon                  = "1771156800"

	price       = "items.data[0].price."
	secondItem  = `items.data[]={"quantity": 2, "price": {"id": "price_2", "object": "price", "currency": "usd", "unit_amount": 300, "recurring": {"interval": "month"}}}`
	meteredItem = `items.data[]={"price": {"id": "calls", "object": "price", "currency": "usd", "unit_amount": 1, "recurring": {"interval": "month", "usage_type": "metered"}}}`
	halfOff     = `discounts[]={"id": "di_1", "start": ` + jan15 + `, "coupon": {"name": "PRIVATE", "percent_off": 50, "duration": "forever"}}`
	vat         = `{"display_name": "VAT", "percentage": 25, "inclusive": false}`
	stamps      = "data.meta.timestamps."

	payPalStopped = `billing_info={"cycle_executions": [{"cycles_completed": 0}], "last_payment": {"amount": {"value": "50"}}}`
	payPalFee     = `plan.payment_preferences.setup_fee={"value": "50", "currency_code": "USD"}`
	payPalStates  = `billing_info.cycle_executions[0].total_price_per_cycle.gross_amount.value=`
	increment     = `increments[]={"value": 500, "increment_type": "flat", "created_at": "2026-02-01T12:00:00Z"}`
	optionPrices  = `included.plans[1].meta.prices={"other": {"price": {"USD": {"amount": 700}}}, "pro": {"price": {"USD": {"amount": 1300}}}}`
	onOption      = `data.attributes={"plan_id": "other", "pricing_option_id": "p", "currency": "USD", "name": "PRIVATE"}`

	monthly = "01-15 20, 02-15 20, 03-15 20, 04-15 20"
)

// Each case edits a vendor's subscription, and gives its charges up to May and a
// part of one of its notes, or else the beginning of its error.
var subscriptionCases = []struct {
	sub           string
	edits         edits
	charges, told string
}{
	{payPalSub, nil, monthly, "assumed to count in UTC"},
	{payPalSub, edits{"billing_info.next_billing_time=2026-03-14T10:00:00Z"}, "01-14 20, 02-14 20, 03-14 20, 04-14 20", "follow from 2026-01-14"},
	{payPalSub, edits{"start_time=2026-01-14T23:00:00Z", "billing_info.next_billing_time=2026-02-15T10:00:00Z"}, monthly, "follow from 2026-01-15"},
	{payPalSub, edits{"billing_info.next_billing_time=2026-03-20T10:00:00Z"}, monthly, "PayPal gives next_billing_time as 2026-03-20 for I-1"},
	{payPalSub, edits{"time_zone=UTC", "billing_info.next_billing_time=2026-03-14T10:00:00Z"}, monthly, "next charge is on 2026-03-15"},
	{
		payPalSub, edits{`plan.billing_cycles[0].frequency.interval_unit=DAY`, "plan.billing_cycles[0].total_cycles=2", "billing_info.final_payment_time=2026-01-15T10:00:00Z"},
		"01-14 20, 01-15 20", "follow from 2026-01-14",
	},
	{payPalSub, edits{"billing_info.final_payment_time=2026-03-15T10:00:00Z"}, monthly, "goes on, with a charge on 2026-04-15"},
	{payPalSub, edits{"quantity=2", `shipping_amount={"value": "3", "currency_code": "USD"}`}, "01-15 43, 02-15 43, 03-15 43, 04-15 43", "shipping_amount is assumed"},
	{payPalSub, edits{"status=CANCELLED", "status_update_time=2026-02-15T12:00:00Z", "plan.can_cancel=false"}, "01-15 20, 02-15 20", ""},
	{payPalSub, edits{"status=CANCELLED", "status_update_time=2026-02-15T05:00:00Z", "billing_info.last_payment.time=2026-01-15T04:01:00Z"}, "01-15 20", "before PayPal bills"},
	{payPalSub, edits{"status=CANCELLED", "status_update_time=2026-01-02T12:00:00Z"}, "none", ""},
	{payPalSub, edits{"status=SUSPENDED", "status_update_time=2026-03-01T12:00:00Z"}, "01-15 20, 02-15 20", ""},
	{payPalSub, edits{"status=EXPIRED", "status_update_time=2026-02-15T10:00:00Z", "plan.billing_cycles[0].total_cycles=2"}, "01-15 20, 02-15 20", ""},
	{payPalSub, edits{"status=APPROVED"}, monthly, "as if it were active"},
	{payPalSub, edits{`billing_info.cycle_executions=[{"current_pricing_scheme_version": 2}]`}, monthly, "Earlier prices"},
	{payPalSub, edits{"billing_info.outstanding_balance.value=20"}, monthly, "outstanding balance of 20"},
	{payPalSub, edits{payPalFee, payPalStopped, "status=CANCELLED", "status_update_time=2026-01-15T12:00:00Z"}, "01-15 50", "the setup fee alone"},
	{payPalSub, edits{payPalFee, payPalStopped, "status=SUSPENDED", "status_update_time=2026-01-17T12:00:00Z"}, "01-15 50", "the setup fee alone"},
	{payPalSub, edits{payPalFee, payPalStopped, "status=CANCELLED", "status_update_time=2026-01-15T12:00:00Z", "billing_info.last_payment.amount.value=70"}, "01-15 50, 01-15 20", ""},
	{payPalSub, edits{payPalStopped, "status=CANCELLED", "status_update_time=2026-01-15T12:00:00Z", "billing_info.last_payment="}, "01-15 20", "that count lags"},
	{
		payPalSub, edits{payPalFee, payPalStopped, "status=CANCELLED", "status_update_time=2026-01-15T12:00:00Z", "plan.billing_cycles[0].pricing_scheme.fixed_price.value=50"},
		"01-15 50, 01-15 50", "that count lags",
	},
	{payPalSub, edits{payPalStates + "35.0"}, monthly, "total_price_per_cycle as 35.00 USD for I-1, but the schedule's charge on 2026-01-15 is 20.00 USD"},
	{payPalSub, edits{payPalStates + "n/a"}, monthly, ""},
	{payPalSub, edits{"time_zone=America/Los_Angeles", "start_time=2026-01-16T04:00:00"}, monthly, ""},
	{payPalSub, edits{`plan={"taxes": {"percentage": "10"}}`}, "", `plan_id is "P-1"; want the plan too`},
	{payPalSub, edits{"status=CANCELLED"}, "", "status_update_time is missing"},
	{payPalSub, edits{"status=DORMANT"}, "", `status is "DORMANT"`},
	{payPalSub, edits{"plan="}, "", `plan_id is "P-1"; want the plan too`},
	{payPalSub, edits{"plan=", "plan_overridden=true"}, "", "plan is missing; want the subscription's own terms"},
	{payPalSub, edits{`shipping_amount={"value": "3", "currency_code": "EUR"}`}, "", `shipping_amount.currency_code is "EUR"`},
	{payPalSub, edits{"agreement_details={}"}, "", "agreement_details is from PayPal's retired"},
	{payPalSub, edits{"events=[]"}, "", "events is a field of billcycle's"},

	{pagarmeSub, nil, monthly, "today's terms"},
	{pagarmeSub, edits{"start_at=", "created_at=2026-01-16T01:00:00Z"}, monthly, "day of created_at"},
	{pagarmeSub, edits{"start_at=2026-01-14T21:00:00-03:00"}, monthly, ""},
	{pagarmeSub, edits{"start_at=2026-01-15T22:00:00-03:00"}, monthly, ""},
	{pagarmeSub, edits{"plan.trial_period_days=7"}, monthly, "after the plan's trial"},
	{pagarmeSub, edits{"billing_type=postpaid", "current_cycle.billing_at=2026-02-16T00:00:00Z"}, "02-15 20, 03-15 20, 04-15 20", "current_cycle.billing_at as 2026-02-16"},
	{pagarmeSub, edits{"billing_type=exact_day", "billing_day=1"}, "01-15 10.97, 02-01 20, 03-01 20, 04-01 20", "exact_day is assumed"},
	{pagarmeSub, edits{"interval_count=2", "minimum_price=2500", "setup.amount=700", "installments=3"}, "01-15 7, 01-15 25, 03-15 25", ""},
	{pagarmeSub, edits{`discounts=[{"value": 10, "cycles": 2}, {"value": 100, "discount_type": "flat"}, {"value": 90, "status": "deleted"}]`}, "01-15 17, 02-15 17, 03-15 19, 04-15 19", ""},
	{
		pagarmeSub, edits{`discounts=[{"value": 10, "cycles": 2}, {"value": 100, "discount_type": "flat", "cycles": 2, "created_at": "2026-02-01T12:00:00Z"}]`},
		"01-15 18, 02-15 17, 03-15 19, 04-15 20", "",
	},
	{pagarmeSub, edits{`increments=[{"value": 500, "increment_type": "flat", "cycles": 1}]`}, "01-15 25, 02-15 20, 03-15 20, 04-15 20", "increment is assumed"},
	{pagarmeSub, edits{"status=canceled", "canceled_at=2026-03-15T02:00:00Z"}, "01-15 20, 02-15 20", ""},
	{pagarmeSub, edits{"billing_type=postpaid", "canceled_at=2026-03-01T12:00:00Z"}, "02-15 20, 03-01 10", "postpaid subscription is assumed"},
	{pagarmeSub, edits{"status=failed"}, monthly, `"failed" at the vendor`},
	{pagarmeSub, edits{"status=canceled", "canceled_at=2026-03-15T02:00:00"}, "01-15 20, 02-15 20", ""},
	{pagarmeSub, edits{"start_at=", "created_at=2026-01-16T01:00:00"}, monthly, ""},
	{pagarmeSub, edits{"next_billing_at=2026-03-05T00:00:00Z", "current_cycle.billing_at=2026-01-15T00:00:00Z"}, monthly, "next_billing_at as 2026-03-05"},
	{pagarmeSub, edits{"next_billing_at=2026-03-05T00:00:00Z", "billing_type=postpaid"}, "02-15 20, 03-15 20, 04-15 20", "next_billing_at as 2026-03-05"},
	{pagarmeSub, edits{increment}, "01-15 20, 02-15 25, 03-15 25, 04-15 25", ""},
	{pagarmeSub, edits{increment, "increments[0].cycles=2"}, "01-15 20, 02-15 25, 03-15 25, 04-15 20", ""},
	{pagarmeSub, edits{increment, increment, "increments[1].created_at=2026-03-15T02:00:00", "increments[0].cycles=1"}, "01-15 20, 02-15 25, 03-15 25, 04-15 25", ""},
	{pagarmeSub, edits{increment, "increments[0].created_at=", "increments[0].deleted_at=2026-02-20T12:00:00Z"}, "01-15 25, 02-15 25, 03-15 20, 04-15 20", ""},
	{pagarmeSub, edits{increment, "increments[0].deleted_at=2026-02-02T12:00:00Z"}, monthly, ""},
	{pagarmeSub, edits{increment, "increments[0].cycles=1", "billing_type=postpaid"}, "02-15 25, 03-15 20, 04-15 20", ""},
	{pagarmeSub, edits{increment, "canceled_at=2026-02-20T12:00:00Z", "items[0].quantity=2"}, "01-15 40, 02-15 45", ""},
	{pagarmeSub, edits{increment, "created_at=2026-01-15T12:00:00Z", "increments[0].created_at=2026-01-15T12:00:01Z", "increments[0].cycles=1"}, "01-15 25, 02-15 20, 03-15 20, 04-15 20", ""},
	{pagarmeSub, edits{increment, "created_at=2026-01-15T12:00:00Z", "increments[0].created_at=2026-01-15T13:00:00Z", "increments[0].cycles=1"}, "01-15 20, 02-15 25, 03-15 20, 04-15 20", ""},
	{pagarmeSub, edits{`increments=[{"value": 5, "deleted_at": "2026-02-20T12:00:00Z"}]`}, monthly, "increments that have no deleted_at, or that billcycle cannot bill"},
	{pagarmeSub, edits{`discounts=[{"value": 50, "status": "deleted", "deleted_at": "2026-02-20T12:00:00Z"}]`}, "01-15 10, 02-15 10, 03-15 20, 04-15 20", ""},
	{pagarmeSub, edits{`discounts=[{"value": 50, "cycles": 1, "deleted_at": "2026-03-20"}]`}, "01-15 10, 02-15 20, 03-15 20, 04-15 20", ""},
	{
		pagarmeSub, edits{`discounts=[{"value": 50, "cycles": 3, "deleted_at": "2026-01-20T12:00:00Z"}, {"value": 10, "created_at": "2026-02-20T12:00:00Z", "deleted_at": "2026-03-20T12:00:00Z"}]`},
		"01-15 10, 02-15 20, 03-15 18, 04-15 20", "",
	},
	{pagarmeSub, edits{`discounts=[{"value": 50, "deleted_at": "2026-01-10T12:00:00Z"}]`}, monthly, ""},
	{pagarmeSub, edits{`discounts=[{"value": 50, "status": "deleted"}]`}, monthly, "discounts that have no deleted_at"},
	{pagarmeSub, edits{"items[0].created_at=2026-02-01T12:00:00Z"}, monthly, "its created_at is not used"},
	{pagarmeSub, edits{"object=subscription", `plan={"object": "plan", "amount": 2000, "days": 30}`}, "", "plan is from Pagar.me's older API"},
	{pagarmeSub, edits{"status=canceled"}, "", "canceled_at is missing"},
	{pagarmeSub, edits{"billing_type=exact_day"}, "", "billing_day is missing"},
	{pagarmeSub, edits{`increments=[{"value": 5}]`}, "", "increments[0] is a percentage increment"},
	{pagarmeSub, edits{`discounts=[{"value": 5, "item_id": "si_1"}]`}, "", "discounts[0].item_id is set"},
	{pagarmeSub, edits{`items[0].increments=[{"value": 5}]`}, "", "items[0].increments is set on one item"},

	{payrixSub, nil, monthly, "USD is assumed"},
	{payrixSub, edits{"finish=20260315"}, "01-15 20, 02-15 20, 03-15 20", "finish is assumed"},
	{payrixSub, edits{"finish=20260314"}, "01-15 20, 02-15 20", ""},
	{strings.Replace(payrixSub, "20260115", "20260115.0", 1), nil, monthly, ""},
	{payrixSub, edits{"finish=0"}, monthly, ""},
	{payrixSub, edits{"finish=20260415", "inactive=1", "modified=2026-02-20 22:17:57.0415"}, "01-15 20, 02-15 20", "day of modified, 2026-02-20"},
	{payrixSub, edits{"frozen=1", "modified=2026-01-20 10:00:00"}, "01-15 20", "assumed to be a pause"},
	{payrixSub, edits{"inactive=1", "modified=2026-02-14 22:00:00", "time_zone=UTC"}, "01-15 20, 02-15 20", "day of modified, 2026-02-15"},
	{payrixSub, edits{"tax=400"}, monthly, "makes 25%"},
	{payrixSub, edits{"tax=2000"}, "", "tax is 2000; want less"},
	{payrixSub, edits{"finish=20260101"}, "", "finish is 20260101; want a day on or after start"},
	{payrixSub, edits{"inactive=1"}, "", "modified is missing"},
	{payrixSub, edits{"plan=t1_pln_1"}, "", `plan is "t1_pln_1"; want the plan too`},
	{payrixSub, edits{"quantity=2"}, "", "quantity is a field of billcycle's"},

	{elasticPathSub, edits{"data.type=Subscription"}, monthly, "day of created_at"},
	{elasticPathSub, edits{"data.attributes.currency=EUR", stamps + "go_live=2026-04-02T00:00:00Z"}, "04-02 18", "day of go_live;"},
	{elasticPathSub, edits{stamps + "go_live=2026-04-02T00:00:00Z", "data.attributes.go_live_after=2026-04-01T00:00:00Z"}, "04-01 20", "day of go_live_after"},
	{elasticPathSub, edits{"data.attributes.plan_id=other", "data.attributes.pricing_option_id=p"}, monthly, ""},
	{elasticPathSub, edits{stamps + "canceled_at=2026-02-20T00:00:00Z"}, "01-15 20, 02-15 20", ""},
	{elasticPathSub, edits{stamps + "canceled_at=2026-02-20T00:00:00Z", stamps + "resumed_at=2026-02-21T00:00:00Z", "data.meta.canceled=false"}, monthly, "then resumed"},
	{elasticPathSub, edits{stamps + "paused_at=2026-01-20T00:00:00Z", stamps + "resumed_at=2026-03-01T00:00:00Z"}, "01-15 20, 03-01 10, 03-15 20, 04-15 20", ""},
	{elasticPathSub, edits{stamps + "paused_at=2026-01-20T11:00:00Z", stamps + "resumed_at=2026-01-20T10:00:00Z"}, "01-15 20", ""},
	{elasticPathSub, edits{"data.meta.invoice_after=2026-02-17T09:00:00Z"}, monthly, "invoice_after as 2026-02-17"},
	{elasticPathSub, edits{stamps + "end_date=2026-03-15T09:00:00Z"}, monthly, "does not end on that day"},
	{elasticPathSub, edits{"data.meta.suspended=true"}, monthly, "suspended at the vendor"},
	{elasticPathSub, edits{"data.meta.canceled=true"}, "", "data.meta.timestamps.canceled_at is missing"},
	{elasticPathSub, edits{"data.attributes.started_at=2026-04-02T00:00:00Z"}, "04-02 20", ""},
	{elasticPathSub, edits{onOption}, monthly, "for all the offering's plans"},
	{elasticPathSub, edits{onOption, optionPrices}, "01-15 7, 02-15 7, 03-15 7, 04-15 7", "meta.prices, 7.00 USD"},
	{elasticPathSub, edits{onOption, optionPrices, "included.plans[1].meta.price="}, "01-15 7, 02-15 7, 03-15 7, 04-15 7", ""},
	{elasticPathSub, edits{onOption, "included.plans[0].meta.prices.p.price.USD.amount=600"}, "01-15 6, 02-15 6, 03-15 6, 04-15 6", ""},
	{elasticPathSub, edits{onOption, optionPrices, "included.plans[1].attributes.fixed_price.USD.amount=2000"}, monthly, "hold over meta.prices, 7.00 USD"},
	{elasticPathSub, edits{onOption, optionPrices, "data.attributes.plan_id=gone"}, "", `data.attributes.plan_id is "gone"; want a plan that the pricing option's meta.prices`},
	{elasticPathSub, edits{"included="}, "", `data.attributes.plan_id is "p"; want the plan too`},

	{stripeSub, nil, monthly, "today's terms"},
	{stripeSub, edits{"start_date=", "start=" + mar01, "created=" + jan15}, monthly, "day of created"},
	{stripeSub, edits{"items=", "plan=" + `{"object": "plan", "currency": "usd", "amount": 1000, "interval": "month", "trial_period_days": 9}`, "quantity=2"}, monthly, ""},
	{stripeSub, edits{secondItem, meteredItem}, "01-15 26, 02-15 26, 03-15 26, 04-15 26", ""},
	{stripeSub, edits{"currency=eur", price + "currency_options.eur.unit_amount=1800"}, "01-15 18, 02-15 18, 03-15 18, 04-15 18", ""},
	{stripeSub, edits{"billing_cycle_anchor=" + feb01}, "01-15 10.97, 02-01 20, 03-01 20, 04-01 20", "by the second"},
	{stripeSub, edits{"items.data[0].current_period_end=" + mar01}, monthly, "Stripe gives current_period_end as 2026-03-01"},
	{stripeSub, edits{"trial_end=" + jan31, "billing_cycle_anchor=" + jan31}, "01-15 0, 01-31 20, 02-28 20, 03-31 20, 04-30 20", ""},
	{stripeSub, edits{"start_date=1772269200", "billing_cycle_anchor=1772269200", "billing_cycle_anchor_config.day_of_month=31"}, "02-28 20, 03-31 20, 04-30 20", ""},
	{stripeSub, edits{"default_tax_rates[]=" + vat, "tax_percent=25"}, "01-15 25, 02-15 25, 03-15 25, 04-15 25", ""},
	{stripeSub, edits{"default_tax_rates[]=" + vat, `items.data[0].tax_rates[]={"percentage": 10, "inclusive": true}`}, monthly, ""},
	{stripeSub, edits{"tax_percent=10", price + "tax_behavior=inclusive"}, "01-15 22, 02-15 22, 03-15 22, 04-15 22", ""},
	{stripeSub, edits{"automatic_tax.enabled=true"}, monthly, "automatic_tax is on"},
	{stripeSub, edits{halfOff}, "01-15 10, 02-15 10, 03-15 10, 04-15 10", ""},
	{stripeSub, edits{halfOff, "discounts[0].start=" + feb15Noon}, "01-15 20, 02-15 20, 03-15 10, 04-15 10", ""},
	{stripeSub, edits{halfOff, "discounts[0].coupon.duration=repeating", "discounts[0].end=" + mar15}, "01-15 10, 02-15 10, 03-15 20, 04-15 20", ""},
	{stripeSub, edits{halfOff, "discounts[0].coupon.duration=once", "discounts[0].start=" + feb01}, "01-15 20, 02-15 10, 03-15 20, 04-15 20", ""},
	{stripeSub, edits{halfOff, "discounts[0].coupon.duration=once", "trial_end=" + feb15}, "01-15 0, 02-15 10, 03-15 20, 04-15 20", ""},
	{stripeSub, edits{`discounts=["di_1"]`, `discount={"id": "di_1", "source": {"coupon": {"amount_off": 500, "currency": "usd", "duration": "once"}}}`}, "01-15 15, 02-15 20, 03-15 20, 04-15 20", ""},
	{stripeSub, edits{"cancel_at=" + mar01, "canceled_at=" + jan31}, "01-15 20, 02-15 10", "by the second"},
	{stripeSub, edits{"cancel_at_period_end=true", "cancel_at=" + mar15, "canceled_at=" + jan31}, "01-15 20, 02-15 20", ""},
	{stripeSub, edits{"status=canceled", "ended_at=" + mar01}, "01-15 20, 02-15 20", ""},
	{stripeSub, edits{"status=canceled", "ended_at=" + feb15Noon}, "01-15 20, 02-15 20", ""},
	{stripeSub, edits{"status=canceled", "cancel_at_period_end=true", "ended_at=" + mar15}, "01-15 20, 02-15 20", ""},
	{stripeSub, edits{"status=incomplete_expired", "ended_at=" + feb01}, "none", "nothing is billed"},
	{stripeSub, edits{"status=paused", "trial_end=" + feb15}, "01-15 0", "is paused"},
	{stripeSub, edits{"pause_collection.behavior=void"}, "01-15 20, 02-15 20", "pause in collection"},
	{stripeSub, edits{"pause_collection.behavior=void", "pause_collection.resumes_at=" + apr01}, "01-15 20, 02-15 20, 04-15 20", ""},
	{stripeSub, edits{"pause_collection.behavior=void", "pause_collection.resumes_at=" + apr15}, "01-15 20, 02-15 20, 04-15 20", ""},
	{stripeSub, edits{"pause_collection.behavior=void", "pause_collection.resumes_at=" + mar15}, monthly, "no charge is left out"},
	{stripeSub, edits{"pause_collection.behavior=keep_as_draft"}, monthly, "still makes the invoices"},
	{stripeSub, edits{"schedule=sub_sched_1"}, monthly, "schedule set, which is not applied"},
	{stripeSub, edits{"pending_update.expires_at=" + mar01}, monthly, "pending_update set"},
	{stripeSub, edits{"items.data[0].billing_thresholds.usage_gte=5"}, monthly, "billing_thresholds set"},
	{stripeSub, edits{"start_date=", "start=" + jan15}, monthly, "day of start;"},
	{stripeSub, edits{"start_date=", "start=" + jan31, "current_period_start=" + jan15}, monthly, "day of current_period_start"},
	{stripeSub, edits{"created=" + mar01, "billing_cycle_anchor=" + mar15}, monthly, "created on 2026-03-01, with a backdated start"},
	{stripeSub, edits{"billing_cycle_anchor=" + apr01}, "01-15 10.97, 02-01 20, 03-01 20, 04-01 20", "was reset to 2026-04-01"},
	{stripeSub, edits{"items.data[0].current_trial.end_date=" + mar15}, monthly, "has a current_trial"},
	{stripeSub, edits{secondItem, halfOff}, "01-15 13, 02-15 13, 03-15 13, 04-15 13", "discounts.source.coupon.applies_to"},
	{stripeSub, edits{"start_date="}, "", "start_date is missing"},
	{stripeSub, edits{"trial_end=" + feb15 + "000"}, "", "trial_end is 1771146000000; want a Unix time in seconds"},
	{stripeSub, edits{"items.has_more=true"}, "", "items.has_more is true"},
	{stripeSub, edits{"currency=eur"}, "", price + `currency_options is without "EUR"`},
	{stripeSub, edits{secondItem, "items.data[1].price.recurring.interval_count=3"}, "", "items.data[1].price.recurring.interval is another period"},
	{stripeSub, edits{secondItem, "items.data[1].tax_rates[]=" + vat}, "", "items.data[1].tax_rates is unlike"},
	{stripeSub, edits{"default_tax_rates[]=" + vat, `default_tax_rates[]={"percentage": 5, "inclusive": true}`}, "", "default_tax_rates is a mix"},
	{stripeSub, edits{`discounts=["di_1"]`}, "", "discounts[0] is only an id"},
	{stripeSub, edits{halfOff, "discounts[0].coupon=HALF"}, "", "discounts[0].coupon is only an id"},
	{stripeSub, edits{halfOff, "discounts[0].coupon.duration=repeating"}, "", "discounts[0].end is missing"},
	{stripeSub, edits{halfOff, `discounts[0].coupon.applies_to.products=["prod_2"]`}, "", "discounts[0].coupon.applies_to is without"},
	{stripeSub, edits{secondItem, "items.data[1]." + halfOff}, "", "items.data[1].discounts is set on one"},
	{stripeSub, edits{"status=canceled"}, "", "ended_at is missing"},
}
