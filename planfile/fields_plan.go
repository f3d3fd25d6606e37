package planfile

import (
	"time"

	"github.com/shopspring/decimal"

	"github.com/billcycle/billcycle/calendar"
	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/planfile/internal/source"
	"github.com/billcycle/billcycle/pricing"
	"github.com/billcycle/billcycle/schedule"
	"github.com/billcycle/billcycle/trial"
)

var planFields = newTable("plan",
	schemaRow[schedule.Plan](),
	versionRow[schedule.Plan](),
	row("id", text, "what a subscription or a portfolio calls the plan",
		func(p *schedule.Plan) *string { return &p.ID }),
	row("name", text, "a label",
		func(p *schedule.Plan) *string { return &p.Name }),
	row("currency", currency.or("the subscription's"), "the currency of every amount",
		func(p *schedule.Plan) *string { return &p.Currency }),
	row("default_currency", currency, "the currency if neither the plan nor the subscription gives one",
		func(p *schedule.Plan) *string { return &p.DefaultCurrency }),

	row("interval", interval.required(), "the unit of a period",
		func(p *schedule.Plan) *calendar.Interval { return &p.Interval }),
	row("frequency", count.or("1"), "intervals in a period",
		func(p *schedule.Plan) *int { return &p.Frequency }),
	row("billing_day", weekday, "the day on which a week plan bills, or with `billing_week` a month or year plan",
		func(p *schedule.Plan) *calendar.Weekday { return &p.BillingDay }),
	row("billing_week", weekOfMonth, "which `billing_day` of the month it is: 2 for the second Tuesday",
		func(p *schedule.Plan) *int { return &p.BillingWeek }),
	row("billing_month_day", monthDay, "the day on which a month or year plan bills",
		func(p *schedule.Plan) *int { return &p.BillingMonthDay }),
	row("billing_month_days", listOf(2, monthDay), "two rising days, the first at most 27, on which a monthly plan bills its whole price",
		func(p *schedule.Plan) *[]int { return &p.BillingMonthDays }),
	row("billing_month", whole(time.January, time.December), "a month in which a month or year plan bills",
		func(p *schedule.Plan) *time.Month { return &p.BillingMonth }),
	row("month_day_choices", listOf(check.MaxList, monthDay), "the days from which a subscription picks its `billing_month_day`",
		func(p *schedule.Plan) *[]int { return &p.MonthDayChoices }),
	row("timing", choice[schedule.Timing](), "whether a period is charged at its start or after its end",
		func(p *schedule.Plan) *schedule.Timing { return &p.Timing }),
	row("first_period", choice[schedule.FirstPeriod](), "what the days before the first billing date cost",
		func(p *schedule.Plan) *schedule.FirstPeriod { return &p.FirstPeriod }),
	row("trials", listOf(check.MaxTrials, objectOf(trialFields)), "the phases before regular billing",
		func(p *schedule.Plan) *[]trial.Phase { return &p.Trials }),
	row("anchor_each_phase", flag, "no day of the month is carried from one phase to the next",
		func(p *schedule.Plan) *bool { return &p.AnchorEachPhase }),
	row("length", count, "the term, in intervals",
		func(p *schedule.Plan) *int { return &p.Length }),
	row("end_behavior", choice[schedule.EndBehavior](), "what happens when the term is over; `close` needs a `length`",
		func(p *schedule.Plan) *schedule.EndBehavior { return &p.EndBehavior }),
	row("length_includes_trial", flag, "the term counts from `start`",
		func(p *schedule.Plan) *bool { return &p.LengthIncludesTrial }),

	row("price", price, "what a period costs; an amount is for each unit",
		func(p *schedule.Plan) *pricing.Price { return &p.Price }),
	row("items", listOf(check.MaxList, objectOf(itemFields)), "further prices, which are added up",
		func(p *schedule.Plan) *[]pricing.Item { return &p.Items }),
	row("meters", listOf(check.MaxMeters, objectOf(meterFields)), "prices for usage, which is billed after each period",
		func(p *schedule.Plan) *[]pricing.Meter { return &p.Meters }),
	row("monthly_usage", flag, "usage is billed after each month, however long a period is",
		func(p *schedule.Plan) *bool { return &p.MonthlyUsage }),
	row("split_total", flag, "the price of a closing plan is a total, paid in installments",
		func(p *schedule.Plan) *bool { return &p.SplitTotal }),
	row("remainder", choice[pricing.Remainder](), "which installments get the odd minor units",
		func(p *schedule.Plan) *pricing.Remainder { return &p.Remainder }),
	row("minimum", amount.or("0"), "the least that a period costs before discounts",
		func(p *schedule.Plan) *decimal.Decimal { return &p.Minimum }),
	row("setup_fee", amount.or("0"), "charged once, on the first day",
		func(p *schedule.Plan) *decimal.Decimal { return &p.SetupFee }),
	row("tax_percent", taxPercent.or("0"), "the rate of tax",
		func(p *schedule.Plan) *decimal.Decimal { return &p.TaxPercent }),
	row("taxes", taxes, "several rates, in place of `tax_percent`",
		func(p *schedule.Plan) *[]pricing.Tax { return &p.Taxes }),
	row("price_includes_tax", flag, "the tax is found in the price, not added to it",
		func(p *schedule.Plan) *bool { return &p.PriceIncludesTax }),
	row("rounding", choice[pricing.Rounding](), "how amounts are rounded",
		func(p *schedule.Plan) *pricing.Rounding { return &p.Rounding }),
	row("decimals", optional(whole(0, check.MaxDecimals)).or("the currency's"), "fewer digits to round to",
		func(p *schedule.Plan) **int { return &p.Decimals }),
	row("day_count", choice[calendar.DayCount](), "how prorated days are counted; `30/360` is 30E/360, for month and year plans",
		func(p *schedule.Plan) *calendar.DayCount { return &p.DayCount }),

	row("installment_choices", listOf(check.MaxList, whole(1, check.MaxList)), "the numbers of card installments allowed besides 1",
		func(p *schedule.Plan) *[]int { return &p.InstallmentChoices }),
	row("single_unit", flag, "the quantity must be 1",
		func(p *schedule.Plan) *bool { return &p.SingleUnit }),
	row("can_pause", optional(flag).or("true"), "false leaves pausing to the merchant",
		func(p *schedule.Plan) **bool { return &p.CanPause }),
	row("can_resume", optional(flag).or("true"), "false leaves resuming to the merchant",
		func(p *schedule.Plan) **bool { return &p.CanResume }),
	row("can_cancel", optional(flag).or("true"), "false leaves cancelling to the merchant",
		func(p *schedule.Plan) **bool { return &p.CanCancel }),
	row("max_failures", whole(0, check.MaxCount).or("0, no limit"), "failed payments in a row that suspend billing",
		func(p *schedule.Plan) *int { return &p.MaxFailures }),
).anyOf("price", "items", "meters").
	readBefore("interval", "single_unit", "installment_choices", "can_pause", "can_resume", "can_cancel", "max_failures")

var trialFields = newTable("trial",
	row("interval", interval.required(), "the unit of a trial period",
		func(p *trial.Phase) *calendar.Interval { return &p.Interval }),
	row("frequency", count.or("1"), "intervals in a trial period",
		func(p *trial.Phase) *int { return &p.Frequency }),
	row("cycles", count.or("1"), "periods in the phase",
		func(p *trial.Phase) *int { return &p.Cycles }),
	row("price", amount.or("0"), "what each period costs",
		func(p *trial.Phase) *decimal.Decimal { return &p.Price }),
)

var itemFields = newTable("item",
	row("name", text, "what its line is called, and what `quantities` calls it",
		func(it *pricing.Item) *string { return &it.Name }),
	row("price", price.required(), "what the item costs in a period; an amount is for each unit",
		func(it *pricing.Item) *pricing.Price { return &it.Price }),
	row("quantity", optional(quantity).or("the subscription's"), "a fixed number of units",
		func(it *pricing.Item) **int64 { return &it.Quantity }),
	row("minimum", amount.or("0"), "the least that the item costs in a period",
		func(it *pricing.Item) *decimal.Decimal { return &it.Minimum }),
	row("cycles", count, "makes the item a fee for that many cycles, never prorated or credited",
		func(it *pricing.Item) *int { return &it.Cycles }),
	row("optional", flag, "makes it an add-on, which is charged only if it has more than 0 in `quantities`",
		func(it *pricing.Item) *bool { return &it.Optional }),
)

var meterFields = newTable("meter",
	row("name", text.required(), "what records of usage call it",
		func(m *pricing.Meter) *string { return &m.Name }),
	row("price", price.required(), "what the units cost; no percentage. Usage past a closed last tier is refused",
		func(m *pricing.Meter) *pricing.Price { return &m.Price }),
	row("aggregate", choice[pricing.Aggregate](), "how a span's records become one quantity",
		func(m *pricing.Meter) *pricing.Aggregate { return &m.Aggregate }),
	row("included", units.or("0"), "units in each span that cost nothing",
		func(m *pricing.Meter) *decimal.Decimal { return &m.Included }),
	row("minimum", amount.or("0"), "the least that a whole span costs",
		func(m *pricing.Meter) *decimal.Decimal { return &m.Minimum }),
	row("maximum", optional(amount), "the most that a span costs",
		func(m *pricing.Meter) **decimal.Decimal { return &m.Maximum }),
	row("prorate", flag, "makes a short span count for its share of the days",
		func(m *pricing.Meter) *bool { return &m.Prorate }),
)

var taxFields = newTable("tax",
	row("name", text, "what invoices call it",
		func(t *pricing.Tax) *string { return &t.Name }),
	row("percent", taxPercent.needed("the rate"), "the rate",
		func(t *pricing.Tax) *decimal.Decimal { return &t.Percent }),
)

var taxes = listOf(check.MaxTaxes, objectOf(taxFields))

func decodePlan(v source.Value, p *schedule.Plan) {
	planFields.read(nil, v, p)
	if p.Taxes != nil && p.TaxPercent.IsZero() && v.Node.Has("tax_percent") { // the engine cannot tell 0 from absent
		v.Object().Get("taxes").FailAs("set beside tax_percent", "only one of them")
	}
}

func encodePlan(p *schedule.Plan) node { return planFields.write(p) }
