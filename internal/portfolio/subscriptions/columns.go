package subscriptions

import (
	"slices"
	"strings"
	"sync/atomic"

	"github.com/billcycle/billcycle/calendar"
	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/internal/text/input"
	"github.com/billcycle/billcycle/internal/text/table"
	"github.com/billcycle/billcycle/planfile"
	"github.com/billcycle/billcycle/pricing"
	"github.com/billcycle/billcycle/schedule"
)

// columns is what a table's header says about every row.
type columns struct {
	header   *table.Header
	layout   *layout
	catalog  *catalog
	onlyPlan *string // the id of the one plan that is loaded, if no column names any

	// blank is what a row whose plan is not loaded fills in.
	blank    *planfile.Plan
	blankErr error

	// Most tables have few of the fields, and their rows need not look for the rest.
	prices, lists      []table.Field
	items              []item
	hasTerms, hasStops bool
	hasMoreDates       bool // than the start
	inMinorUnits       [colMRR + 1]bool
	priceMayBeTotal    bool

	assumedUnit, assumedMonthly, assumedNoTrial atomic.Bool
}

// item is a column quantities.NAME.
type item struct {
	field table.Field
	name  string
}

func newColumns(h *table.Header, plans *catalog, set Settings) (*columns, error) {
	c := &columns{header: h, layout: layoutOf(h), catalog: plans}
	if !h.Has(colPlan) && len(plans.byID) == 1 {
		c.onlyPlan = &plans.plans[0].Plan.ID
	}
	had := func(fields ...table.Field) []table.Field {
		return slices.DeleteFunc(slices.Clone(fields), func(f table.Field) bool { return !h.Has(f) })
	}
	c.prices, c.lists = had(priceFields...), had(colDiscounts, colTaxes, colHolidays, colEvents)
	c.hasTerms = len(c.prices)+len(had(colInterval, colFrequency, colProration)) > 0
	c.hasMoreDates = len(had(colTimeZone, colEnd, colTrialEnd, colAnchor, colBillingMonthDay, colOffsetDays, colShift, colCalendar)) > 0
	c.hasStops = len(had(colStatus, colCancel, colCancelAtPeriodEnd, colEnded)) > 0
	for f, name := range h.Members(colQuantities) {
		c.items = append(c.items, item{f, name})
	}
	for _, f := range c.prices {
		title := strings.TrimRight(strings.ToLower(h.Title(f)), ")]")
		c.inMinorUnits[f] = strings.HasSuffix(title, "cents") || title != "" && input.SameName(title, c.layout.inMinorUnits)
	}
	c.priceMayBeTotal = h.Rank(colPrice) != table.ByUser && strings.HasPrefix(strings.ToLower(h.Title(colPrice)), "amount")

	blank, err := set.applyTo(planfile.Plan{Plan: schedule.Plan{Interval: calendar.Month, Price: pricing.PerUnit(hundred), PriceIncludesTax: c.layout.taxIncluded}})
	if c.blank, c.blankErr = &blank, err; len(plans.byID) == 0 {
		return c, err
	}
	return c, nil
}

// assumptions returns those that bore on a row of a table.
func (c *columns) assumptions() (notes []schedule.Note) {
	if c == nil {
		return nil
	}
	title, namer := c.header.Title(colPrice), c.header.Namer
	if c.assumedUnit.Load() {
		notes = append(notes, schedule.Note{Code: code.UnitPriceAssumed, Text: "The column " + check.Quote(title) + " is assumed to be the price of one unit; " +
			namer.With(table.Column, "total="+title) + " reads it as that of all units."})
	}
	if c.assumedNoTrial.Load() {
		notes = append(notes, schedule.Note{Code: code.NoTrialAssumed, Text: "A row whose status is a trial has no trial_end and no trial in its plan, so it is billed from its start; " +
			namer.With(table.Column, "trial_end=HEADER") + " gives the day on which the trial ends."})
	}
	if c.assumedMonthly.Load() {
		notes = append(notes, schedule.Note{Code: code.MonthlyAssumed, Text: "The file has no interval, so a row whose current period does not show one is assumed to be monthly; " +
			namer.Name(table.Plans) + ", or " + namer.With(table.Default, "interval=year") + " for all rows, changes it."})
	}
	return notes
}

func raise(flag *atomic.Bool) {
	if !flag.Load() { // a store by every row would have the cores fight over it
		flag.Store(true)
	}
}
