// Package paypal maps a PayPal billing plan or subscription (Subscriptions v1) onto billcycle's.
package paypal

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"github.com/shopspring/decimal"

	"github.com/billcycle/billcycle/calendar"
	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/internal/text/input"
	"github.com/billcycle/billcycle/planfile/internal/source"
	"github.com/billcycle/billcycle/pricing"
	"github.com/billcycle/billcycle/schedule"
	"github.com/billcycle/billcycle/trial"
)

const mostTrials = 2

type reader struct{ source.Plan }

// cycle is one of billing_cycles.
type cycle struct {
	*source.Object
	sequence  int
	tenure    string
	interval  calendar.Interval
	frequency int
}

// readPlan maps a plan.
func readPlan(o *source.Object) []source.Plan {
	if retired := o.Get("payment_definitions"); retired.Present() {
		retired.RefuseAs(code.Unsupported, "from PayPal's retired Billing Plans API", "a plan with billing_cycles, from /v1/billing/plans")
		return nil
	}
	var r reader
	r.ID, r.Name, r.AnchorEachPhase = o.Get("id").Label(), o.Get("name").Label(), true
	o.Get("usage_type").Choice("LICENSED")
	r.SingleUnit, r.PriceIncludesTax = !o.Get("quantity_supported").Bool(), true
	r.readCycles(o.Get("billing_cycles"))
	r.readPreferences(o.Get("payment_preferences").Object())
	r.readTaxes(o.Get("taxes").Object())
	if r.Currency == "HUF" || r.Currency == "TWD" {
		r.Decimals = new(0)
	}
	r.noteAssumptions()
	if status, inactive := o.Inactive(); inactive {
		r.Retired(status)
	}
	return []source.Plan{r.Plan}
}

func (r *reader) readCycles(list source.Value) {
	if len(list.Node.Elements()) == 0 {
		list.Refuse(code.Incomplete, "the plan's cycles and prices: fetch the plan by its id, or list plans with the header Prefer: return=representation")
		return
	}
	cycles := source.List(list, mostTrials+1, readCycle)
	slices.SortStableFunc(cycles, func(a, b cycle) int { return cmp.Compare(a.sequence, b.sequence) })
	for i, c := range cycles {
		if i > 0 && c.sequence == cycles[i-1].sequence {
			c.Get("sequence").Fail("a different number for each cycle")
		}
		r.noteVersion(c)
		switch last := i == len(cycles)-1; {
		case c.tenure == "TRIAL" && !last:
			r.readTrial(c)
		case c.tenure == "REGULAR" && last:
			r.readRegular(c)
		case c.tenure != "":
			c.Get("tenure_type").Fail("at most two TRIAL cycles and then exactly one REGULAR, by sequence")
		}
	}
}

// noteVersion tells of a price that has been changed, as the plan holds only the latest.
func (r *reader) noteVersion(c cycle) {
	if version, _ := strconv.Atoi(c.Node.Get("pricing_scheme").Get("version").Value()); version > 1 {
		r.Remark(code.NoHistory, fmt.Sprintf("The price of the cycle with sequence %d is at version %d. Earlier prices are not in the plan, so past charges may have differed.",
			c.sequence, version))
	}
}

func readCycle(v source.Value) cycle {
	c := cycle{Object: v.Object()}
	c.sequence = c.Get("sequence").Int(1, 99)
	c.tenure = c.Get("tenure_type").Need("TRIAL or REGULAR").Choice("TRIAL", "REGULAR")
	frequency := c.Get("frequency").Object()
	c.interval = source.Enum[calendar.Interval](frequency.Get("interval_unit").Need("DAY, WEEK, MONTH or YEAR"))
	c.frequency = max(frequency.Get("interval_count").Count(), 1)
	return c
}

func (r *reader) readTrial(c cycle) {
	phase := trial.Phase{Interval: c.interval, Frequency: c.frequency, Cycles: c.Get("total_cycles").Count()}
	phase.Price = r.trialPrice(c.Get("pricing_scheme").Object())
	r.Trials = append(r.Trials, phase)
}

func (r *reader) trialPrice(scheme *source.Object) decimal.Decimal {
	if tiers := scheme.Get("tiers"); len(tiers.Node.Elements()) > 0 {
		tiers.RefuseAs(code.Unsupported, "set on a trial", "a fixed_price, as billcycle's trials have one price for each unit")
	}
	return r.money(scheme.Get("fixed_price"))
}

func (r *reader) readRegular(c cycle) {
	r.Interval, r.Frequency = c.interval, c.frequency
	if total := c.Get("total_cycles"); total.Present() {
		r.readTotalCycles(total)
	} else {
		r.Length, r.EndBehavior = c.frequency, schedule.Close
		r.Assume("plan.length", "total_cycles is absent, which PayPal takes as one payment; plan.length and plan.end_behavior change it.")
	}
	if scheme := c.Get("pricing_scheme").Need("the price of the REGULAR cycle"); scheme.Present() {
		r.Price = r.price(scheme.Object())
	}
}

func (r *reader) readTotalCycles(total source.Value) {
	frequency := max(r.Frequency, 1)
	r.Length, r.EndBehavior = total.Int(0, check.MaxCount/frequency)*frequency, schedule.Roll
	if r.Length > 0 {
		r.EndBehavior = schedule.Close
	}
}

func (r *reader) price(scheme *source.Object) pricing.Price {
	fixed, list, model := scheme.Get("fixed_price"), scheme.Get("tiers"), scheme.Get("pricing_model")
	if len(list.Node.Elements()) == 0 {
		return pricing.PerUnit(r.money(fixed.Need("a fixed_price, or tiers")))
	}
	if !r.money(fixed).IsZero() {
		fixed.FailAs("set beside tiers", "only one of them")
	}
	r.SingleUnit = false
	tiers := source.Tiers(source.List(list, check.MaxList, func(v source.Value) source.Bracket {
		o := v.Object()
		unit := r.money(o.Get("amount").Need("the tier's price"))
		return source.Bracket{First: o.Get("starting_quantity"), Last: o.Get("ending_quantity"), Tier: pricing.Tier{Unit: unit}}
	}))
	if !model.Present() && r.Price.Model() == pricing.ModelVolume { // an override keeps its plan's model
		return pricing.Volume(tiers...)
	}
	if r.Price.Model() != pricing.ModelGraduated {
		model.Need("VOLUME or TIERED")
	}
	if model.Choice("VOLUME", "TIERED") == "VOLUME" {
		return pricing.Volume(tiers...)
	}
	return pricing.Graduated(tiers...)
}

// money reads an amount, and holds the plan to one currency.
func (r *reader) money(v source.Value) decimal.Decimal {
	if !v.Present() {
		return decimal.Decimal{}
	}
	o := v.Object()
	if named := o.Get("currency_code").Need("an ISO 4217 code such as USD"); named.Present() {
		currency := named.Currency()
		if r.Currency == "" {
			r.Currency = currency
			source.Digits(named, currency)
		} else if currency != r.Currency {
			named.Fail("the one currency of the plan, " + check.Quote(r.Currency))
		}
	}
	return o.Get("value").Need("an amount such as 12.00").Amount()
}

// readPreferences and readTaxes leave what is absent as it is, for the sake of an override.
func (r *reader) readPreferences(o *source.Object) {
	o.Get("service_type").Choice("PREPAID")
	if fee := o.Get("setup_fee"); fee.Present() {
		r.SetupFee = r.money(fee)
	}
	if most := o.Get("payment_failure_threshold"); most.Present() {
		r.MaxFailures = most.Int(0, check.MaxCount)
	}
}

func (r *reader) readTaxes(o *source.Object) {
	// Live plans without tax hold the text "null".
	if percentage := o.Get("percentage"); percentage.Present() && !input.SameName(percentage.Label(), "null") {
		r.TaxPercent, r.Taxes = percentage.Percent(check.MaxTaxPercent), nil
	}
	if inclusive := o.Get("inclusive"); inclusive.Present() {
		r.PriceIncludesTax = inclusive.Bool()
	}
}

func (r *reader) noteAssumptions() {
	inMonths := r.Interval.InMonths()
	for i, phase := range r.Trials {
		inMonths = inMonths || phase.Interval.InMonths()
		if field := fmt.Sprintf("plan.trials[%d].price", i); !phase.Price.IsZero() && !r.SingleUnit {
			r.Assume(field, "A trial's price is assumed to be for each unit; "+field+" changes it.")
		}
	}
	if inMonths {
		r.Assume("billing_month_day", "A billing day that a month lacks is assumed to become its last day; a billing_month_day up to 28 avoids the case.")
	}
	if !r.TaxPercent.IsZero() {
		r.Assume("plan.rounding", "Tax is assumed to round half up; plan.rounding changes it.")
	}
}
