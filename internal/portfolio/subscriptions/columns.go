package subscriptions

import (
	"slices"
	"strings"
	"sync/atomic"

	"github.com/billcycle/billcycle/calendar"
	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/internal/core/words"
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
	hasPayTerms        bool
	hasMoreDates       bool // than the start
	inMinorUnits       [colMRR + 1]bool
	priceMayBeTotal    bool

	// shown is each plan's cadence, in an export that does not state it.
	shown map[exportedPlan]cadence

	assumedUnit, assumedMonthly, assumedTrial, assumedNoTrial atomic.Bool
	assumedFrequency, unusedPayTerms                          atomic.Int64 // rows
	taxRates, discountRates                                   rates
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
	c.hasPayTerms = len(had(colPayWithinDays, colPayFromMonthEnd)) > 0
	c.hasStops = len(had(colStatus, colCancel, colCancelAtPeriodEnd, colEnded)) > 0
	for f, name := range h.Members(colQuantities) {
		c.items = append(c.items, item{f, name})
	}
	for _, f := range c.prices {
		title := h.Title(f)
		c.inMinorUnits[f] = saysCents(title) || title != "" && input.SameName(title, c.layout.inMinorUnits)
	}
	c.priceMayBeTotal = h.Rank(colPrice) != table.ByUser && strings.HasPrefix(strings.ToLower(h.Title(colPrice)), "amount")

	blank, err := set.applyTo(planfile.Plan{Plan: schedule.Plan{Interval: calendar.Month, Price: pricing.PerUnit(hundred), PriceIncludesTax: c.layout.taxIncluded}})
	if c.blank, c.blankErr = &blank, err; len(plans.byID) == 0 {
		return c, err
	}
	return c, nil
}

// conclude tells of the assumptions that bore on a row of a table.
func (c *columns) conclude(to table.Reporter) {
	if c == nil {
		return
	}
	title, namer := c.header.Title(colPrice), c.header.Namer
	note := func(assumed *atomic.Bool, kind, text string) {
		if assumed.Load() {
			to.Note(schedule.Note{Code: kind, Text: text})
		}
	}
	note(&c.assumedUnit, code.UnitPriceAssumed, "The column "+check.Quote(title)+" is assumed to be the price of one unit; "+
		namer.With(table.Column, "total="+title)+" reads it as that of all units.")
	note(&c.assumedTrial, code.TrialAssumed, "A row whose status is a trial and that has no trial_end is taken to be free until its current period ends.")
	note(&c.assumedNoTrial, code.NoTrialAssumed, "A row whose status is a trial has no trial_end and no trial in its plan, so it is billed from its start; "+
		namer.With(table.Column, "trial_end=HEADER")+" gives the day on which the trial ends.")
	note(&c.assumedMonthly, code.MonthlyAssumed, "The file has no interval, so a row is assumed to be monthly if no current period on its plan shows one; "+
		namer.Name(table.Plans)+", or "+namer.With(table.Default, "interval=year")+" for all rows, changes it.")
	if rows := c.assumedFrequency.Load(); rows > 0 {
		to.Warn(schedule.Note{Code: code.FrequencyAssumed, Text: "The frequency of " + words.Count(rows, "row") + " is assumed to be 1, so the amounts may be too high: " +
			"the file writes month for three months too, and no row on the same plan has a whole current period to show it. Give the plans with " +
			namer.With(table.Plans, "FILE") + ", or add a column frequency."})
	}
	c.warnOfPayTerms(to)
	c.taxRates.warn(to, "tax_percent")
	c.discountRates.warn(to, "discount_percent")
}

func raise(flag *atomic.Bool) {
	if !flag.Load() { // a store by every row would have the cores fight over it
		flag.Store(true)
	}
}
