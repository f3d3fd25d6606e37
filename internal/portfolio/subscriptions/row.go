package subscriptions

import (
	"errors"
	"slices"
	"strings"

	"github.com/rickb777/date"
	"github.com/shopspring/decimal"

	"github.com/billcycle/billcycle/calendar"
	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/core/exact"
	"github.com/billcycle/billcycle/internal/portfolio/usagelog"
	"github.com/billcycle/billcycle/internal/text/input"
	"github.com/billcycle/billcycle/internal/text/table"
	"github.com/billcycle/billcycle/planfile"
	"github.com/billcycle/billcycle/pricing"
	"github.com/billcycle/billcycle/schedule"
)

// rowReader reads one row of a table after another.
type rowReader struct {
	*columns
	*table.Row
	whole bool
	usage *usagelog.Log
	sub   schedule.Subscription
	held  *held
	state status
	own   ownTerms
	reach reach

	attempt attempt
	labels  []label

	percents memo[string, rate]
	cadences memo[string, cadence]
	statuses memo[string, status]
	payTerms memo[string, payTerms]
	variants memo[variant, *planfile.Plan]
}

// held is what a subscription's pointers point to. The engine keeps none of it, so rows can share it.
type held struct {
	quantity         int64
	payDays          int
	basePrice, price decimal.Decimal
	discounts        [2]pricing.Discount
	events           [2]schedule.Event
}

func (r *rowReader) read(cells *table.Row, into *Row) {
	r.Row, into.ID, into.ShownID = cells, cells.Text(colID), cells.Shown(colID)
	if r.whole {
		r.held, into.ID = new(held), strings.Clone(into.ID)
	}
	if into.Err, into.leftOut = cells.Err, cells.LeftOut; into.Err != nil || into.leftOut {
		return
	}
	r.sub, r.own = schedule.Subscription{ID: into.ID}, 0
	checkID(into.ID, &r.Problems)
	r.readDates()
	r.readAmounts()
	if r.hasPayTerms {
		r.readPayTerms()
	}
	if r.hasStops {
		r.readStatus()
	}
	plan, err := r.plan()
	if err == nil {
		if r.Has(colDiscountPercent) || r.Has(colDiscountAmount) {
			r.readDiscounts(&plan.Plan)
		}
		r.readStops(&plan.Plan)
		err = r.layOut(plan.Prepared, into.Schedule)
		into.metered = len(plan.Plan.Meters) > 0
	}
	if err == nil && len(r.Problems) == 0 && r.usage.Has(into.ID) {
		err = r.addUsage(plan, into)
	}
	if err != nil || len(r.Problems) > 0 {
		into.Err = merge(r.Problems, err)
		return
	}
	if r.reach.see(&r.sub, r.own); r.whole {
		into.Subscription, into.Zone = new(r.sub), r.Zone
		into.Subscription.Plan = plan.Plan
	}
	if r.readLabels(plan, into); r.attempt.whatIf != nil {
		r.tryEvents(plan, into)
	}
}

// layOut takes the next charge for the anchor only if it is off the billing dates
// that the rest gives: one who is billed on the 31st stays so, though the next is 30 April.
func (r *rowReader) layOut(plan *schedule.Prepared, s *schedule.Schedule) error {
	if !r.Has(colNextCharge) {
		return plan.NewInto(s, r.sub)
	}
	next := r.Date(colNextCharge)
	if err := plan.NewInto(s, r.sub); err != nil || next.IsZero() {
		return err
	}
	billingDate := next.Add(date.PeriodOfDays(-r.sub.OffsetDays))
	if s.Grid().Has(billingDate) || billingDate == r.sub.End || billingDate == r.sub.TrialEnd {
		return nil
	}
	if c, ok := s.Next(next); ok && c.Date == next { // as in a trial, or after a holiday
		return nil
	}
	r.sub.Anchor = billingDate
	return plan.NewInto(s, r.sub)
}

func (r *rowReader) readDates() {
	sub := &r.sub
	if !r.hasMoreDates {
		sub.Start = r.Date(colStart)
		return
	}
	r.Zone = table.Read(r.Row, colTimeZone, input.Zone)
	sub.Start, sub.End, sub.TrialEnd, sub.Anchor = r.Date(colStart), r.Date(colEnd), r.Date(colTrialEnd), r.Date(colAnchor)
	sub.BillingMonthDay = readMonthDay(r.Row, colBillingMonthDay)
	sub.OffsetDays = int(r.Int(colOffsetDays, -check.MaxOffsetDays, check.MaxOffsetDays))
	sub.Shift = table.Read(r.Row, colShift, input.ParseEnum[calendar.Shift])
	sub.Calendar = table.Read(r.Row, colCalendar, parseCalendar)
}

// readMonthDay takes "last" for the 31st, which is the last day of any month.
func readMonthDay(r *table.Row, f table.Field) int {
	const last = 31
	if text := r.Value(f); input.SameName(text, "last") || input.SameName(text, "last_day") {
		return last
	}
	return int(r.Int(f, 1, last))
}

func (r *rowReader) readAmounts() {
	sub := &r.sub
	sub.Currency = input.Currency(r.Value(colCurrency))
	sub.Installments = int(r.Int(colInstallments, 1, check.MaxList))
	if r.Value(colQuantity) != "" {
		r.held.quantity, sub.Quantity = r.Int(colQuantity, 0, check.MaxQuantity), &r.held.quantity
	}
	if cell := r.Cell(colQuantity); cell != "" && table.IsNull(cell) && !strings.EqualFold(cell, "null") {
		r.Fail(colQuantity, "a whole number, or an empty cell") // a dash may as well mean 0 as 1
	}
	for _, item := range r.items {
		if r.Value(item.field) == "" {
			continue
		}
		if sub.Quantities == nil {
			sub.Quantities = make(map[string]decimal.Decimal, len(r.items))
		}
		sub.Quantities[item.name] = r.Quantity(item.field)
	}
	sub.TaxPercent = r.percent(colTaxPercent, &r.taxRates)
	for _, f := range r.lists {
		if table.HoldsValue(r.Text(f)) {
			r.Fail(f, "an empty cell: give a subscription with "+r.Name(f)+" in JSON Lines, or set the column aside with "+r.Namer.Name(table.Ignore))
		}
	}
}

func (r *rowReader) readDiscounts(plan *schedule.Plan) {
	discounts := r.held.discounts[:0]
	if percent := r.percent(colDiscountPercent, &r.discountRates); percent != nil && exact.Percentage(&r.Problems, "discount_percent", *percent, 100) != 0 {
		discounts = append(discounts, pricing.Discount{Percent: *percent})
	}
	if r.Value(colDiscountAmount) != "" {
		if amount := r.Money(colDiscountAmount, r.currency(plan)); !exact.Amount(&r.Problems, "discount_amount", amount).IsZero() {
			discounts = append(discounts, pricing.Discount{Amount: amount})
		}
	}
	if len(discounts) > 0 && len(r.Problems) == 0 {
		r.sub.Discounts = discounts
	}
}

func parseCalendar(name string) (*calendar.Holidays, error) {
	holidays, err := planfile.BankHolidays(name)
	if field, ok := errors.AsType[schedule.FieldError](err); ok {
		return nil, errors.New(field.Want)
	}
	return holidays, err
}

// merge returns a row's own problems, and those of err that are about other fields.
func merge(problems check.List, err error) error {
	all := check.As[schedule.FieldErrors](problems)
	fields, ok := errors.AsType[schedule.FieldErrors](err)
	if !ok && err != nil {
		return err
	}
	for _, field := range fields {
		if !slices.ContainsFunc(problems, func(p check.Problem) bool { return p.Path == field.Path }) {
			all = append(all, field)
		}
	}
	return all
}
