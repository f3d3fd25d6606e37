package subscriptions

import (
	"strings"
	"sync/atomic"

	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/internal/text/input"
	"github.com/billcycle/billcycle/internal/text/jsontree"
	"github.com/billcycle/billcycle/internal/text/table"
	"github.com/billcycle/billcycle/schedule"
)

// ownTerms is the set of a plan's terms that a subscription replaces with its own.
type ownTerms uint8

const (
	ownPrice ownTerms = 1 << iota
	ownTotal
	ownInterval
	ownFrequency
	ownFirstPeriod
	ownTax
	ownMonthDay
	ownTrial
)

var replacedBy = map[string]ownTerms{
	"price": ownPrice, "minimum": ownTotal, "interval": ownInterval, "frequency": ownFrequency, "first_period": ownFirstPeriod,
	"tax_percent": ownTax, "taxes": ownTax, "billing_month_day": ownMonthDay, "trials": ownTrial,
}

func termsIf(has bool, terms ownTerms) ownTerms {
	if has {
		return terms
	}
	return 0
}

func (v *variant) ownTerms() ownTerms {
	plan := &v.base.Plan
	return termsIf(v.priced, ownPrice) | termsIf(v.forAllUnits, ownTotal) | termsIf(v.freeStart, ownFirstPeriod) |
		termsIf(!v.loaded || v.interval != plan.Interval, ownInterval) | termsIf(!v.loaded || v.frequency != max(plan.Frequency, 1), ownFrequency)
}

// reach follows the settings that a subscription's own terms can replace.
type reach []*settingReach

type settingReach struct {
	field       string
	replacedBy  ownTerms
	some, fails atomic.Bool
}

func (s Settings) reach() (r reach) {
	for _, setting := range s.fields {
		path, _, _ := jsontree.CutAssignment(setting)
		path = strings.TrimPrefix(path, "plan.")
		for field, terms := range replacedBy {
			if input.SameName(path[:strings.IndexAny(path+".", ".[")], field) {
				r = append(r, &settingReach{field: path, replacedBy: terms})
			}
		}
	}
	return r
}

// see takes a good subscription, with the terms that its row gave its plan.
func (r reach) see(sub *schedule.Subscription, own ownTerms) {
	if len(r) == 0 {
		return
	}
	own |= termsIf(sub.TaxPercent != nil || sub.Taxes != nil, ownTax) | termsIf(sub.BillingMonthDay != 0, ownMonthDay) | termsIf(!sub.TrialEnd.IsZero(), ownTrial)
	for _, setting := range r {
		if own&setting.replacedBy == 0 {
			raise(&setting.some)
		} else {
			raise(&setting.fails)
		}
	}
}

func (r reach) conclude(to table.Reporter, namer table.Namer) {
	for _, setting := range r {
		name, way := namer.With(table.Set, "plan."+setting.field), ""
		if setting.replacedBy == ownPrice {
			way = " To change their prices, give " + namer.With(table.Event, "DATE change price=AMOUNT") + "."
		}
		switch {
		case !setting.fails.Load():
		case setting.some.Load():
			to.Note(schedule.Note{Code: code.SettingReplaced, Text: name + " does not change the rows that have their own value for it." + way})
		default:
			to.Warn(schedule.Note{Code: code.UnusedSetting, Text: name + " changes nothing, as every row has its own value for it." + way})
		}
	}
}
