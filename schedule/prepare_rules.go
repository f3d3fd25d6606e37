package schedule

import (
	"slices"
	"time"

	"github.com/shopspring/decimal"

	"github.com/billcycle/billcycle/calendar"
	"github.com/billcycle/billcycle/internal/core/civil"
	"github.com/billcycle/billcycle/pricing"
	"github.com/billcycle/billcycle/trial"
)

// rules is what laying out and reading need of a [Plan] beside its tariff, under the
// same names. It has the defaults filled in, and shares nothing with the caller.
// It is half a Plan's size, as a program may hold very many.
type rules struct {
	ID, Name, Currency, DefaultCurrency string

	Frequency, BillingWeek, BillingMonthDay, Length, MaxFailures int
	BillingMonthDays, MonthDayChoices, InstallmentChoices        []int

	BillingMonth time.Month
	Trials       []trial.Phase
	TaxPercent   decimal.Decimal

	Interval    calendar.Interval
	BillingDay  calendar.Weekday
	DayCount    calendar.DayCount
	Timing      Timing
	FirstPeriod FirstPeriod
	EndBehavior EndBehavior
	Remainder   pricing.Remainder
	Rounding    pricing.Rounding

	AnchorEachPhase, LengthIncludesTrial, SplitTotal, MonthlyUsage bool
	PriceIncludesTax, SingleUnit, CanPause, CanResume, CanCancel   bool
}

func rulesOf(p *Plan) rules {
	return rules{
		ID: p.ID, Name: p.Name, Currency: p.Currency, DefaultCurrency: p.DefaultCurrency,

		Interval: p.Interval, Frequency: max(p.Frequency, 1), Timing: p.Timing, FirstPeriod: p.FirstPeriod,
		BillingDay: p.BillingDay, BillingWeek: p.BillingWeek, BillingMonthDay: p.BillingMonthDay, BillingMonth: p.BillingMonth,
		BillingMonthDays: slices.Clone(p.BillingMonthDays), MonthDayChoices: slices.Clone(p.MonthDayChoices),

		Trials: slices.Clone(p.Trials), AnchorEachPhase: p.AnchorEachPhase,
		Length: p.Length, EndBehavior: p.EndBehavior, LengthIncludesTrial: p.LengthIncludesTrial,

		SplitTotal: p.SplitTotal, Remainder: p.Remainder, MonthlyUsage: p.MonthlyUsage,
		TaxPercent: p.TaxPercent, PriceIncludesTax: p.PriceIncludesTax, Rounding: p.Rounding, DayCount: p.DayCount,

		InstallmentChoices: slices.Clone(p.InstallmentChoices), SingleUnit: p.SingleUnit, MaxFailures: p.MaxFailures,
		CanPause: orTrue(p.CanPause), CanResume: orTrue(p.CanResume), CanCancel: orTrue(p.CanCancel),
	}
}

func orTrue(flag *bool) bool { return flag == nil || *flag }

func (p *rules) payments() int { return civil.Periods(p.Length, p.Frequency, p.BillingMonthDays) }
