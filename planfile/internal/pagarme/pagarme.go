// Package pagarme maps a Pagar.me (Core v5) plan or subscription onto billcycle's.
package pagarme

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/billcycle/billcycle/calendar"
	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/internal/text/jsontree"
	"github.com/billcycle/billcycle/planfile/internal/source"
	"github.com/billcycle/billcycle/pricing"
	"github.com/billcycle/billcycle/schedule"
	"github.com/billcycle/billcycle/trial"
)

type reader struct {
	source.Plan
	digits        int
	hasPercentage bool
	subscribed    bool // the terms are a subscription's
}

// readPlan maps a plan.
func readPlan(o *source.Object) []source.Plan {
	if refuseOlder(o) {
		return nil
	}
	var r reader
	r.ID, r.Name = o.Get("id").Label(), o.Get("name").Label()
	r.readTerms(o)
	if status, active := statusOf(o); !active {
		r.Retired(status)
	}
	return []source.Plan{r.Plan}
}

// readTerms reads the fields that plans and subscriptions share.
func (r *reader) readTerms(o *source.Object) {
	currency := o.Get("currency")
	r.Currency = cmp.Or(currency.Currency(), "BRL")
	r.digits = source.Digits(currency, r.Currency)
	r.Interval = cmp.Or(source.Enum[calendar.Interval](o.Get("interval")), calendar.Month)
	r.Frequency = max(o.Get("interval_count").Count(), 1)
	r.readBillingType(o)
	if days := o.Get("trial_period_days").Int(0, check.MaxCount); days > 0 {
		r.Trials = []trial.Phase{trial.Free(days, calendar.Day)}
	}
	r.Minimum = o.Get("minimum_price").Minor(r.digits)
	r.InstallmentChoices = numbers(o.Get("installments"), check.MaxList)
	if !r.subscribed {
		r.refuseAdjustments(o)
	}
	r.readItems(o)
	r.closeAfterItems()
}

func (r *reader) readBillingType(o *source.Object) {
	billingType := o.Get("billing_type")
	switch billingType.Choice("prepaid", "postpaid", "exact_day") {
	case "postpaid":
		r.Timing = schedule.Arrears
	case "exact_day":
		days := o.Get("billing_days")
		if r.subscribed {
			days = o.Get("billing_day")
		}
		if r.MonthDayChoices = numbers(days, 28); len(r.MonthDayChoices) == 0 {
			days.Fail("days from 1 to 28, as billing_type is exact_day")
		}
		if !r.Interval.InMonths() {
			billingType.Fail("prepaid or postpaid, as the interval has no day of the month")
		}
		r.Assume("plan.first_period", "exact_day is assumed to bill in advance, with a prorated first period; plan.timing and plan.first_period change it.")
	}
}

// numbers reads a list of small numbers, or one alone.
func numbers(v source.Value, highest int) []int {
	read := func(v source.Value) int { return v.Int(1, highest) }
	if v.Present() && !v.Is(jsontree.List) {
		return []int{read(v)}
	}
	return source.List(v, check.MaxList, read)
}

// refuseAdjustments keeps the amounts on a plan or an item from being dropped.
func (r *reader) refuseAdjustments(o *source.Object) {
	for _, name := range []string{"discounts", "increments"} {
		switch v := o.Get(name); {
		case !v.Present() || len(v.Node.Kids) == 0:
		case r.subscribed && len(activeIn(v)) > 0:
			v.RefuseAs(code.Unsupported, "set on one item", wantWhole)
		case !r.subscribed:
			v.RefuseAs(code.Unsupported, "set on a plan", "none: give discounts on the subscription, and an increment as an item")
		}
	}
}

func statusOf(o *source.Object) (status string, active bool) {
	if status, inactive := o.Inactive(); inactive {
		return status, false
	}
	return "deleted", o.Get("deleted_at").Label() == ""
}

func (r *reader) readItems(o *source.Object) {
	items, scheme := o.Get("items"), o.Get("pricing_scheme")
	listed := source.List(items, check.MaxList, source.Value.Object)
	for _, item := range listed {
		if _, active := statusOf(item); active {
			r.refuseAdjustments(item)
			r.Items = append(r.Items, r.item(item, cmp.Or(item.Get("name").Label(), item.Get("description").Label())))
		}
	}
	leftOut := len(listed) - len(r.Items)
	switch {
	case len(listed) == 0 && scheme.Present():
		r.Items = []pricing.Item{r.item(o, "")}
	case scheme.Node.Has("price", "percentage") || len(scheme.Node.Get("price_brackets").Elements()) > 0:
		scheme.FailAs("set beside items", "only one of them")
	case len(r.Items) == 0:
		items.FailAs("without an active item", "the plan's prices: items, or a pricing_scheme")
	default:
		r.noteBesideItems(o)
	}
	if leftOut > 0 {
		r.Remark(code.LeftOut, fmt.Sprintf("Items that are deleted or not active are left out: %d of %d.", leftOut, len(listed)))
	}
	if r.hasPercentage {
		r.Assume("plan.items", "A scheme's percentage is assumed to be of the subscription's base_price; the price in plan.items changes it.")
	}
}

// noteBesideItems tells of the fields that serve a pricing_scheme at the top.
// The vendor does not say what they do beside items.
func (r *reader) noteBesideItems(o *source.Object) {
	if cycles := o.Get("cycles").Int(0, check.MaxCount/r.Frequency); cycles > 0 {
		r.Note(code.NotApplied, "plan.end_behavior", fmt.Sprintf("cycles is %d beside items, and is not applied: each item runs for its own cycles, or for ever. "+
			"To stop after %[1]d, set plan.length=%d and plan.end_behavior=close.", cycles, cycles*r.Frequency))
	}
	quantity := o.Get("quantity").Quantity()
	differs := func(item pricing.Item) bool { return *cmp.Or(item.Quantity, new(int64(1))) != quantity }
	if quantity > 0 && slices.ContainsFunc(r.Items, differs) {
		r.Note(code.NotApplied, "plan.items", fmt.Sprintf("quantity is %d beside items, and is not applied: each item has its own, or the subscription's. "+
			"The quantity in plan.items changes it.", quantity))
	}
	if !minimumOf(o.Get("pricing_scheme").Object(), r.digits).IsZero() {
		r.Note(code.NotApplied, "plan.minimum", "The pricing_scheme beside items has a minimum_price, which is not applied; plan.minimum sets one.")
	}
}

func (r *reader) closeAfterItems() {
	longest := 0
	for _, item := range r.Items {
		if item.Cycles == 0 {
			return
		}
		longest = max(longest, item.Cycles)
	}
	if longest > 0 {
		r.Length, r.EndBehavior = longest*r.Frequency, schedule.Close
		r.Assume("plan.end_behavior", "Every item has cycles, so the plan is assumed to close after the longest; plan.end_behavior and plan.length change it.")
	}
}
