package planfile

import (
	"time"

	"github.com/rickb777/date"
	"github.com/shopspring/decimal"

	"github.com/billcycle/billcycle/calendar"
	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/text/jsontree"
	"github.com/billcycle/billcycle/planfile/internal/shape"
	"github.com/billcycle/billcycle/planfile/internal/source"
	"github.com/billcycle/billcycle/pricing"
	"github.com/billcycle/billcycle/schedule"
)

// document is a subscription with what only its JSON has.
type document struct {
	schedule.Subscription
	zone *time.Location
}

// A field may depend on those read before it: a date on the zone, and a plan on the currency.
var subscriptionFields = newTable("subscription",
	schemaRow[document](),
	versionRow[document](),
	row("id", text, "the beginning of every key",
		func(s *document) *string { return &s.ID }),
	row("start", day.required(), "the first day of service",
		func(s *document) *date.Date { return &s.Start }),
	row("end", day, "the first day without service",
		func(s *document) *date.Date { return &s.End }),
	row("trial_end", day, "one free trial up to that day, in place of the plan's; `start` itself for none",
		func(s *document) *date.Date { return &s.TrialEnd }),
	row("time_zone", timeZone, "where an instant becomes a date; without it, the date as written counts",
		func(s *document) **time.Location { return &s.zone }),
	row("currency", currency.or("the plan's"), "it may not differ from the plan's",
		func(s *document) *string { return &s.Currency }),
	row("quantity", optional(quantity).or("1"), "the number of units",
		func(s *document) **int64 { return &s.Quantity }),
	row("quantities", quantities, "items' own quantities, by `name`",
		func(s *document) *map[string]decimal.Decimal { return &s.Quantities }),
	row("base_price", optional(amount), "what a percentage is taken from: for one unit and period, or under `split_total` the whole term",
		func(s *document) **decimal.Decimal { return &s.BasePrice }),
	row("anchor", day, "a date on the grid",
		func(s *document) *date.Date { return &s.Anchor }),
	row("billing_month_day", monthDay, "the subscription's own day of the month",
		func(s *document) *int { return &s.BillingMonthDay }),
	row("tax_percent", optional(taxPercent).or("the plan's"), "the rate of tax, also after a change of plan",
		func(s *document) **decimal.Decimal { return &s.TaxPercent }),
	row("taxes", evenEmpty(taxes).or("the plan's"), "several rates, in place of `tax_percent`; an empty list is no tax",
		func(s *document) *[]pricing.Tax { return &s.Taxes }),
	row("discounts", discounts, "they apply in order",
		func(s *document) *[]pricing.Discount { return &s.Discounts }),
	row("offset_days", whole(-check.MaxOffsetDays, check.MaxOffsetDays).or("0"), "moves every charge's date, before `shift`; below 0 bills ahead",
		func(s *document) *int { return &s.OffsetDays }),
	row("shift", choice[calendar.Shift](), "how a charge's date moves off weekends and holidays",
		func(s *document) *calendar.Shift { return &s.Shift }),
	row("holidays", listOf(check.MaxList, holiday), "days that are not business days",
		func(s *document) *[]date.Date { return &s.Holidays }),
	row("calendar", bankCalendar, "a bank calendar, whose holidays count too",
		func(s *document) **calendar.Holidays { return &s.Calendar }),
	row("pay_within_days", optional(whole(0, check.MaxPayDays)), "gives each invoice a `pay_by`, that many days after its date",
		func(s *document) **int { return &s.PayWithinDays }),
	row("pay_from_month_end", flag, "counts `pay_within_days` from the last day of the invoice's month",
		func(s *document) *bool { return &s.PayFromMonthEnd }),
	row("installments", whole(1, check.MaxList).or("1"), "card installments",
		func(s *document) *int { return &s.Installments }),
	row("plan", ownPlan(), "a plan in any format, or its `id` where there are plans to look it up in",
		func(s *document) *schedule.Plan { return &s.Plan }),
	row("events", listOf(check.MaxEvents, objectOf(eventFields)), "what happens later, in any order; those of one day keep theirs",
		func(s *document) *[]schedule.Event { return &s.Events }),
	row("usage", listOf(check.MaxUsage, objectOf(usageFields)), "what was used, in any order",
		func(s *document) *[]schedule.Usage { return &s.Usage }),
).readBefore("id", "time_zone").readBefore("calendar", "installments")

var eventFields = newTable("event",
	row("on", day.required(), "the day of the event",
		func(e *schedule.Event) *date.Date { return &e.On }),
	row("type", choice[schedule.EventType]().required(), "what happens",
		func(e *schedule.Event) *schedule.EventType { return &e.Type }),
	row("when", choice[schedule.When]().or("`period_end` for a cancel or pause, else `now`"), "when it acts",
		func(e *schedule.Event) *schedule.When { return &e.When }),
	row("by", choice[schedule.Actor](), "who acts; `can_pause`, `can_resume` and `can_cancel` do not bind the merchant",
		func(e *schedule.Event) *schedule.Actor { return &e.By }),
	row("cycle", choice[schedule.Continuity](), "whether a change, or leaving a pause, lays the billing dates afresh",
		func(e *schedule.Event) *schedule.Continuity { return &e.Cycle }),
	row("term", choice[schedule.Continuity](), "whether a change starts the term afresh",
		func(e *schedule.Event) *schedule.Continuity { return &e.Term }),
	row("proration", choice[schedule.Proration](), "whether a change, or a cancel `now`, credits the rest of the period",
		func(e *schedule.Event) *schedule.Proration { return &e.Proration }),
	row("settle", settle, "when a prorated change's credit and new charge fall due",
		func(e *schedule.Event) *schedule.When { return &e.Settle }),
	row("amount", optional(signedAmount), "an extra's fee, or if negative its credit",
		func(e *schedule.Event) **decimal.Decimal { return &e.Amount }),
	row("name", text, "what an extra's line is called",
		func(e *schedule.Event) *string { return &e.Name }),
	row("taxable", optional(flag).or("true"), "false makes an extra a deposit, or credit at its face value",
		func(e *schedule.Event) **bool { return &e.Taxable }),
	row("price", optional(price), "a change's new price: of `item`, or else the plan's own",
		func(e *schedule.Event) **pricing.Price { return &e.Price }),
	row("raise_percent", optional(raisePercent), "by how much a change raises the price of `item`, or else the plan's prices",
		func(e *schedule.Event) **decimal.Decimal { return &e.RaisePercent }),
	row("item", text, "the `name` of the item that `price` or `raise_percent` is for",
		func(e *schedule.Event) *string { return &e.Item }),
	row("quantity", optional(quantity), "a change's new quantity",
		func(e *schedule.Event) **int64 { return &e.Quantity }),
	row("quantities", quantities, "a change's new quantities, for the items that it names",
		func(e *schedule.Event) *map[string]decimal.Decimal { return &e.Quantities }),
	row("base_price", optional(amount), "a change's new base price",
		func(e *schedule.Event) **decimal.Decimal { return &e.BasePrice }),
	row("tax_percent", optional(taxPercent), "a change's new rate of tax",
		func(e *schedule.Event) **decimal.Decimal { return &e.TaxPercent }),
	row("taxes", evenEmpty(taxes), "a change's new rates; an empty list is no tax",
		func(e *schedule.Event) *[]pricing.Tax { return &e.Taxes }),
	row("discounts", evenEmpty(discounts), "a change's new discounts; an empty list removes the old ones",
		func(e *schedule.Event) *[]pricing.Discount { return &e.Discounts }),
	row("trial_end", day, "a change's new end of a free trial",
		func(e *schedule.Event) *date.Date { return &e.TrialEnd }),
	row("anchor", day, "a day through which a change lays the billing dates afresh",
		func(e *schedule.Event) *date.Date { return &e.Anchor }),
	row("plan", optional(planOrID.readBy((*subscriptionReader).readEventPlan)), "a change's new plan, taken without its trials and setup fee",
		func(e *schedule.Event) **schedule.Plan { return &e.Plan }),
	row("repeat", optional(objectOf(repeatFields)), "makes a change, extra, pause or resume happen several times",
		func(e *schedule.Event) **schedule.Repeat { return &e.Repeat }),
)

var raisePercent = decimalKind(shape.Shape{Words: "above −100, up to 1,000", Signed: true}, source.Value.Raise)

var repeatFields = newTable("repeat",
	row("interval", interval.required(), "the unit of the time from one copy to the next",
		func(r *schedule.Repeat) *calendar.Interval { return &r.Interval }),
	row("frequency", count.or("1"), "how many intervals that time is",
		func(r *schedule.Repeat) *int { return &r.Frequency }),
	row("times", whole(1, check.MaxEvents).required(), "how often the event happens, counting its own day",
		func(r *schedule.Repeat) *int { return &r.Times }),
)

var usageFields = newTable("usage_record",
	row("on", usageDay.required(), "when it was used",
		func(u *schedule.Usage) *date.Date { return &u.On }),
	row("meter", text.needed("the name of a meter"), "the `name` of a meter",
		func(u *schedule.Usage) *string { return &u.Meter }),
	row("quantity", units.needed("the number of units used"), "how much was used",
		func(u *schedule.Usage) *decimal.Decimal { return &u.Quantity }),
	row("id", text, "makes the record count once, however often it is listed",
		func(u *schedule.Usage) *string { return &u.ID }),
)

var discountFields = newTable("discount",
	row("name", text, "what its line is called",
		func(d *pricing.Discount) *string { return &d.Name }),
	row("percent", percent(100), "the share taken off each period",
		func(d *pricing.Discount) *decimal.Decimal { return &d.Percent }).
		writtenIf(func(d *pricing.Discount) bool { return d.Amount.IsZero() }),
	row("amount", amount, "the amount taken off each period",
		func(d *pricing.Discount) *decimal.Decimal { return &d.Amount }),
	row("cycles", count, "limits the discount to that many whole periods",
		func(d *pricing.Discount) *int { return &d.Cycles }),
	row("until", day, "limits it to the periods that begin before that day",
		func(d *pricing.Discount) *date.Date { return &d.Until }),
).oneOf("percent", "amount")

var discounts = listOf(check.MaxList, objectOf(discountFields).readBy(readDiscount))

func readDiscount(r *subscriptionReader, v source.Value, into *pricing.Discount) {
	if v.Is(jsontree.Object) && v.Node.Has("percent") == v.Node.Has("amount") {
		v.Fail("either a percent or an amount")
	}
	discountFields.read(r, v, into)
}

var planOrID = kind[schedule.Plan]{
	shape: shape.Shape{Type: shape.Either, Name: "plan_or_id", Forms: []shape.Shape{planFields.shape, {Words: "id"}}},
	write: func(p *schedule.Plan) node {
		if isOnlyID(p) {
			return textNode(p.ID)
		}
		return encodePlan(p)
	},
	given: func(p *schedule.Plan) bool { return !planFields.hasOnly(p, "billcycle") },
}

// ownPlan is read even if absent, as the plan may be the whole file.
func ownPlan() kind[schedule.Plan] {
	k := planOrID.readBy((*subscriptionReader).readOwnPlan).required()
	k.always = true
	return k
}
