// Package elasticpath maps an Elastic Path subscription plan, or pricing option,
// onto one plan for each currency that it has a price in, and a subscription onto billcycle's.
package elasticpath

import (
	"cmp"
	"fmt"

	"github.com/billcycle/billcycle/calendar"
	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/internal/text/jsontree"
	"github.com/billcycle/billcycle/planfile/internal/source"
	"github.com/billcycle/billcycle/pricing"
	"github.com/billcycle/billcycle/schedule"
	"github.com/billcycle/billcycle/trial"
)

// readPlan maps a resource with attributes, or the bare attributes.
func readPlan(resource *source.Object) []source.Plan {
	o := resource
	if attributes := resource.Get("attributes"); attributes.Present() {
		o = attributes.Object()
	}
	var p source.Plan
	p.ID = cmp.Or(resource.Get("id").Label(), o.Node.Get("external_ref").Value())
	p.Name = o.Get("name").Label()
	p.Rounding = pricing.Down
	p.CanPause = source.Optional(o.Get("can_pause"), source.Value.Bool)
	p.CanResume = source.Optional(o.Get("can_resume"), source.Value.Bool)
	p.CanCancel = source.Optional(o.Get("can_cancel"), source.Value.Bool)
	readDates(o, &p)
	readTerm(o, &p)
	if status, inactive := o.Inactive(); inactive {
		p.Retired(status)
	}
	meta := resource.Get("meta")
	if !meta.Is(jsontree.Object) {
		meta.Node = nil // a label
	}
	noteMeta(meta.Node, &p)
	return readPrices(o, meta.Object(), p)
}

func readDates(o *source.Object, p *source.Plan) {
	p.Interval = source.Enum[calendar.Interval](o.Get("billing_interval_type").Need("day, week, month or year"))
	if p.Frequency = o.Get("billing_frequency").Count(); p.Frequency == 0 {
		p.Assume("plan.frequency", "The plan has no billing_frequency, so it is assumed to be 1; plan.frequency changes it.")
	}
	if day := o.Get("billing_day"); day.Present() && p.Interval == calendar.Week {
		n := day.Int(0, 7)
		p.BillingDay = cmp.Or(calendar.Weekday(n), calendar.Sunday)
		p.Assume("plan.billing_day", fmt.Sprintf(
			"billing_day %d is assumed to be %s (Monday is 1, and Sunday 7 or 0); plan.billing_day changes it.", n, p.BillingDay))
	}
	if p.Interval.InMonths() {
		p.BillingMonthDay = o.Get("billing_month_day").Int(1, 31)
	}
	if n := o.Get("trial_period").Int(0, check.MaxCount); n > 0 {
		p.Trials = []trial.Phase{trial.Free(n, p.Interval)}
	}
}

func readTerm(o *source.Object, p *source.Plan) {
	behavior, length := o.Get("end_behavior"), o.Get("plan_length")
	p.EndBehavior = source.Enum[schedule.EndBehavior](behavior)
	p.SplitTotal = p.EndBehavior == schedule.Close
	if p.SplitTotal {
		p.Length = length.Need("the length of the term, as end_behavior is close").Count()
	} else {
		p.Length = length.Int(0, check.MaxCount)
	}
	if p.Length > 0 && !behavior.Present() {
		p.Assume("plan.end_behavior", "The plan has no end_behavior, so it is assumed to roll; plan.end_behavior changes it.")
	}
	if p.Length > 0 && len(p.Trials) > 0 {
		text := "plan_length is assumed to count from the end of the trial; plan.length_includes_trial changes that"
		if p.SplitTotal {
			text += " if plan.split_total is false"
		}
		p.Assume("plan.length_includes_trial", text+".")
	}
}

// noteMeta tells of tax in meta, which the plan cannot carry.
func noteMeta(meta *jsontree.Node, p *source.Plan) {
	shown := meta.Get("display_price")
	gross, net := shown.Get("with_tax").Get("amount"), shown.Get("without_tax").Get("amount")
	if gross != nil && net != nil && gross.Value() != net.Value() {
		p.Note(code.NotApplied, "tax_percent", "meta.display_price shows tax, but the plan holds no rate, so none is assumed; tax_percent gives it.")
	}
}
