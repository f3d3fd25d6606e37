package form

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/calendar"
	"github.com/billcycle/billcycle/internal/core/enum"
)

func dateFields(sub, plan part) []field {
	offset := sub.signed("offset_days", "Move each bill by days", "0")
	offset.Hint = "-8 bills 8 days ahead"
	return append(patternFields(sub, plan),
		plan.choice("timing", "Charged", labelled("advance", "In advance", "arrears", "In arrears")),
		plan.choice("first_period", "Short first period", labelled(
			"prorate", "Prorated", "full", "Full price", "free", "Free", "defer", "Prorated, in arrears")),
		sub.date("trial_end", "First paid day"),
		sub.date("end", "First day without service"),
		sub.date("anchor", "Dates pass through"),
		offset,
		sub.choice("shift", "On a weekend or holiday", labelled(
			"none", "Charge anyway", "following", "Next business day", "preceding", "Business day before", "modified_following", "Next, within the month")),
		sub.choice("calendar", "Bank holidays", labelled(
			"", "None", "us_fed", "United States, banks", "us", "United States, government",
			"gb", "England and Wales", "target", "Euro area", "br", "Brazil")),
	)
}

// patternFields choose how a month or year plan finds its day. The ways exclude each other.
func patternFields(sub, plan part) []field {
	interval := plan.node.Get("interval").Value()
	if interval != "month" && interval != "year" {
		return nil
	}
	cleared := slices.Concat(sub.clear("billing_month_day"),
		plan.clear("billing_month_day", "month_day_choices", "billing_month_days", "billing_week", "billing_day"))
	pattern := field{Path: plan.at("day-kind"), Label: "Bills fall", Kind: "select", Value: "day", Wide: true, Redraw: true, Options: []option{
		{"day", "On one day of the month", slices.Concat(cleared, settings{plan.at("billing_month_day") + "="})},
		{"weekday", "On a weekday of the month", slices.Concat(cleared, settings{plan.at("billing_week") + "=1", plan.at("billing_day") + "=monday"})},
	}}
	if interval == "month" {
		twice := slices.Concat(cleared, plan.clear("frequency"), settings{plan.at("billing_month_days") + "=[1,16]"})
		pattern.Options = append(pattern.Options, option{"twice", "Twice a month", twice})
	}
	switch {
	case plan.node.Has("billing_month_days"):
		pattern.Value, pattern.given = "twice", true
		return []field{pattern, monthDay(plan, 0, "First day", 27), monthDay(plan, 1, "Second day", 31)}
	case plan.node.Has("billing_week"):
		pattern.Value = "weekday"
		return []field{
			pattern,
			plan.choice("billing_week", "Week", labelled("1", "First", "2", "Second", "3", "Third", "4", "Fourth", "last", "Last")),
			plan.required("billing_day", "Weekday", named(enum.Names[calendar.Weekday]())),
		}
	default:
		return []field{pattern}
	}
}

// monthDay is a select, as emptying a text field would take the day out of its list.
func monthDay(plan part, index int, label string, last int) field {
	f := field{Path: fmt.Sprintf("%s[%d]", plan.at("billing_month_days"), index), Label: label, Kind: "select"}
	if days := plan.get("billing_month_days").Elements(); index < len(days) {
		f.Value = days[index].Value()
	}
	for day := 1 + index; day <= last; day++ {
		f.Options = append(f.Options, option{Value: strconv.Itoa(day), Label: strconv.Itoa(day)})
	}
	return f
}

// rhythmFields are the interval and the billing day that goes with it. Choosing
// an interval removes the fields that it cannot have, along with those in
// monthly, and brings back the given ones that it can.
func rhythmFields(plan part, given *node, monthly settings) []field {
	interval := plan.required("interval", "Interval", named(enum.Names[calendar.Interval]()))
	interval.Redraw = true
	byWeekday := plan.node.Has("billing_week")
	now := dayKeys(interval.Value, byWeekday)
	for i := range interval.Options {
		o := &interval.Options[i]
		o.Settings = settings{interval.Path + "=" + o.Value}
		then := dayKeys(o.Value, byWeekday)
		for _, key := range dayKeys("month", true) {
			if !slices.Contains(then, key) {
				o.Settings = append(o.Settings, plan.clear(key)...)
			} else if given.Has(key) && !slices.Contains(now, key) {
				o.Settings = append(o.Settings, plan.at(key)+"="+compact(given.Get(key)))
			}
		}
		if !slices.Contains(then, "billing_month_day") {
			o.Settings = append(o.Settings, monthly...)
		}
	}
	fields := []field{plan.count("frequency", "Billed every", "1"), interval}
	if !byWeekday && (slices.Contains(now, "billing_day") || plan.node.Has("billing_day")) {
		days := slices.Concat(labelled("", "As it starts"), named(enum.Names[calendar.Weekday]()))
		fields = append(fields, plan.choice("billing_day", "Billing day", days))
	}
	if plan.node.Has("billing_month_day") || slices.Contains(now, "billing_month_day") && !plan.node.Has("billing_week", "billing_month_days") {
		fields = append(fields, plan.count("billing_month_day", "Billing day", "As it starts"))
	}
	return fields
}

// dayKeys lists the fields that only plans of this interval may have.
func dayKeys(interval string, byWeekday bool) []string {
	keys := []string{"billing_month_day", "billing_month", "month_day_choices", "day_count", "monthly_usage"}
	if byWeekday {
		keys = append(keys, "billing_week", "billing_day")
	}
	switch interval {
	case "week":
		return []string{"billing_day"}
	case "month":
		return append(keys, "billing_month_days")
	case "year":
		return keys
	default:
		return nil
	}
}

// dayAfterAll suggests a day that is likely to be in view: some months and days after the
// latest of the subscription's own and those of the list's rows.
func dayAfterAll(sub *node, list string, months int, more date.PeriodOfDays) string {
	days := []string{sub.Get("start").Value(), sub.Get("trial_end").Value()}
	for _, row := range sub.Get(list).Elements() {
		days = append(days, row.Get("on").Value())
	}
	last, err := calendar.ParseDate(slices.Max(days))
	if err != nil {
		return ""
	}
	return calendar.NewGrid(last, calendar.Month, months).Date(1).Add(more).String()
}
