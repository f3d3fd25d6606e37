package payrix

import (
	"strings"
	"time"

	"github.com/rickb777/date"
	"github.com/shopspring/decimal"

	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/internal/text/jsontree"
	"github.com/billcycle/billcycle/planfile/internal/source"
	"github.com/billcycle/billcycle/pricing"
	"github.com/billcycle/billcycle/schedule"
)

// newYork is where Payrix's clock is.
var newYork = source.ZoneOr("America/New_York", -5)

// readSubscription maps a subscription.
func readSubscription(o *source.Object, given source.Given) source.Subscription {
	var s source.Subscription
	s.ID, s.Start = o.Get("id").Label(), dateOf(o.Get("start"))
	if plan := o.Get("plan"); plan.Is(jsontree.Object) {
		s.Use(readPlan(plan.Object())[0])
	} else {
		s.Use(given.FindPlan(plan, "", "fetch the subscription with its plan expanded"))
	}
	if most := o.Get("maxFailures").Int(0, check.MaxCount); most > 0 {
		s.Plan.MaxFailures = most
	}
	readTax(o.Get("tax"), &s)
	readStops(o, &s, given.Zone)
	return s
}

// readTax turns the cents of tax in a payment into the rate that gives them.
func readTax(v source.Value, s *source.Subscription) {
	tax, price := v.Minor(digits), s.Plan.Price
	switch net := price.Value().Sub(tax); {
	case tax.IsZero() || s.Plan.Interval == 0: // no plan was found, which has been told
	case price.Model() != pricing.ModelPerUnit || !s.Plan.PriceIncludesTax:
		s.Note(code.NotApplied, "tax_percent", "tax is an amount, and the plan has no fixed price that holds it, so it is not applied; tax_percent gives a rate.")
	case !net.IsPositive():
		v.Fail("less than the plan's amount, which holds it")
	default:
		s.TaxPercent = new(decimal.RequireFromString(tax.Shift(2).DivRound(net, 8).String())) // without its last zeros
		s.Assume("tax_percent", "tax is assumed to be the tax within each payment, which makes "+s.TaxPercent.String()+"%; tax_percent changes it.")
	}
}

func readStops(o *source.Object, s *source.Subscription, zone *time.Location) {
	var last date.Date
	if finish := o.Get("finish"); !isBlank(finish) {
		if last = dateOf(finish); !last.IsZero() && last.Before(s.Start) {
			finish.Fail("a day on or after start")
		}
		s.Assume("events", "finish is assumed to be the last day on which a payment can fall, and its period is paid whole; events changes it.")
	}
	for _, stop := range []struct {
		flag string
		as   schedule.EventType
	}{{"frozen", schedule.Pause}, {"inactive", schedule.Cancel}} {
		if !o.Get(stop.flag).Bool() {
			continue
		}
		day := o.Get("modified").Need("the day on which it became "+stop.flag).DayIn(zone, newYork())
		if !last.IsZero() && !day.Before(last) {
			continue
		}
		s.Assume("events", "The subscription is "+stop.flag+", which has no date. It is assumed to be a "+stop.as.String()+
			" on the day of modified, "+day.String()+"; events changes it.")
		s.Record(schedule.Event{On: day, Type: stop.as})
		if stop.as == schedule.Cancel {
			return
		}
	}
	if !last.IsZero() {
		s.Record(schedule.Event{On: last, Type: schedule.Cancel})
	}
}

// dateOf reads YYYYMMDD, also where a data frame has made a decimal of it.
func dateOf(v source.Value) date.Date {
	if v.Is(jsontree.Number) {
		whole := *v.Node
		whole.Text = strings.TrimSuffix(whole.Text, ".0")
		v.Node = &whole
	}
	return v.Day(nil)
}

// isBlank reports whether a date is left out in any of Payrix's ways.
func isBlank(v source.Value) bool {
	return !v.Present() || v.Label() == "0" || v.Is(jsontree.String) && v.Label() == ""
}
