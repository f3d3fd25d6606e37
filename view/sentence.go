package view

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/billcycle/billcycle/calendar"
	"github.com/billcycle/billcycle/internal/core/civil"
	"github.com/billcycle/billcycle/internal/core/words"
	"github.com/billcycle/billcycle/pricing"
	"github.com/billcycle/billcycle/schedule"
	"github.com/billcycle/billcycle/trial"
)

// Sentence puts a subscription's first plan in plain words, such as "14 days free,
// then $12.00 a month on the 1st". s is its schedule, and sub.Plan must be set.
func Sentence(sub schedule.Subscription, s *schedule.Schedule) string {
	if s == nil || s.Currency() == "" || sub.Plan.Interval == 0 {
		return ""
	}
	w := wording{sub: &sub, plan: &sub.Plan, grid: s.Grid(), currency: s.Currency()}
	var phases []string
	for _, phase := range w.trials() {
		phases = append(phases, w.trial(phase))
	}
	clauses := append([]string{strings.Join(append(phases, w.regular()), ", then ")}, w.clauses()...)
	return strings.Join(clauses, "; ")
}

type wording struct {
	sub      *schedule.Subscription
	plan     *schedule.Plan
	grid     calendar.Grid
	currency string
}

func (w wording) money(d decimal.Decimal) string { return Price(d, w.currency) }

// trials returns the plan's, or the one that a trial_end puts in their place.
func (w wording) trials() []trial.Phase {
	switch end := w.sub.TrialEnd; {
	case end.IsZero():
		return w.plan.Trials
	case end == w.sub.Start:
		return nil
	default:
		return []trial.Phase{{Interval: calendar.Day, Frequency: int(end.Sub(w.sub.Start))}}
	}
}

func (w wording) trial(p trial.Phase) string {
	frequency, cycles := max(p.Frequency, 1), max(p.Cycles, 1)
	length := words.Count(frequency*cycles, p.Interval.String())
	switch {
	case p.Price.IsZero():
		return length + " free"
	case cycles == 1:
		return length + " for " + w.money(p.Price) + w.perUnit()
	default:
		return length + " at " + w.money(p.Price) + w.perUnit() + " " + every(p.Interval, frequency)
	}
}

func (w wording) regular() string {
	p := w.plan
	prices, rhythm := cmp.Or(w.prices(), w.money(decimal.Zero)), w.rhythm()
	if p.Timing == schedule.Arrears {
		rhythm += ", in arrears"
	}
	if p.SplitTotal {
		payments := civil.Periods(p.Length, max(p.Frequency, 1), p.BillingMonthDays)
		return fmt.Sprintf("%s in %s, one %s", prices, words.Count(payments, "installment"), rhythm)
	}
	text := prices + " " + rhythm
	switch term := words.Count(p.Length, p.Interval.String()); {
	case p.Length == 0:
		return text
	case p.EndBehavior == schedule.Roll:
		return text + ", renewing after " + term
	case p.LengthIncludesTrial && len(w.trials()) > 0:
		return text + ", until " + term + " from the start"
	default:
		return text + ", for " + term
	}
}

// clauses words what comes on top of the regular price.
func (w wording) clauses() []string {
	clauses := []string{few(w.fees(), "fee"), few(w.addOns(), "add-on")}
	if !w.plan.Minimum.IsZero() {
		clauses = append(clauses, "at least "+w.money(w.plan.Minimum)+" a period")
	}
	clauses = append(clauses, w.usage())
	if !w.plan.SetupFee.IsZero() {
		clauses = append(clauses, "a setup fee of "+w.money(w.plan.SetupFee))
	}
	return slices.DeleteFunc(append(clauses, w.priceChanges(), w.offset(), w.tax(), w.timeToPay()), func(clause string) bool { return clause == "" })
}

func (w wording) tax() string {
	percent, taxes := w.plan.TaxPercent, w.plan.Taxes
	if w.sub.TaxPercent != nil || w.sub.Taxes != nil {
		percent, taxes = *cmp.Or(w.sub.TaxPercent, &decimal.Zero), w.sub.Taxes
	}
	if !percent.IsZero() {
		taxes = []pricing.Tax{{Percent: percent}}
	}
	var rates []string
	for _, tax := range taxes {
		rates = append(rates, tax.Percent.String()+"% "+cmp.Or(words.Shorten(tax.Name), "tax"))
	}
	switch {
	case len(rates) == 0:
		return ""
	case w.plan.PriceIncludesTax:
		return few(rates, "tax rate") + " included"
	default:
		return "plus " + few(rates, "tax rate")
	}
}

func every(interval calendar.Interval, frequency int) string {
	if frequency == 1 {
		return "a " + interval.String()
	}
	return "every " + words.Count(frequency, interval.String())
}

// few joins a few phrases, and counts many.
func few(phrases []string, noun string) string {
	if len(phrases) > 3 {
		return words.Count(len(phrases), noun)
	}
	return strings.Join(phrases, " and ")
}

func ordinal(day int) string {
	suffix := "th"
	if last := day % 10; last >= 1 && last <= 3 && day/10 != 1 {
		suffix = [...]string{1: "st", 2: "nd", 3: "rd"}[last]
	}
	return strconv.Itoa(day) + suffix
}
