package schedule

import (
	"cmp"
	"sync/atomic"

	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/pricing"
)

// Prepared is a plan that has been checked, with its decimal work done. It is
// immutable, so any number of goroutines can make schedules from it.
type Prepared struct {
	plan     rules
	tariff   tariff
	currency pricing.Money
	// lastRepriced only saves work, and changes no result.
	lastRepriced atomic.Pointer[repriced]
}

// Prepare checks a plan once, for use with many subscriptions. The error is a
// [FieldErrors].
func Prepare(plan Plan) (*Prepared, error) {
	var problems check.List
	p := prepare(&plan, &problems)
	if len(problems) > 0 {
		return nil, check.As[FieldErrors](problems)
	}
	return p, nil
}

func prepare(plan *Plan, problems *check.List) *Prepared {
	p := &Prepared{plan: rulesOf(plan)}
	checkCadence(plan, problems)
	checkTerm(plan, problems)
	checkMetered(plan, problems)
	checkChoices(problems, "installment_choices", plan.InstallmentChoices, check.MaxList)
	problems.Range("max_failures", int64(plan.MaxFailures), 0, check.MaxCount)
	p.tariff = newTariff(plan, problems)
	if plan.Currency != "" {
		var ok bool
		if p.currency, ok = currencyOf("currency", plan.Currency, problems); ok {
			p.tariff.checkDecimals("decimals", p.currency, problems)
		}
	}
	if plan.DefaultCurrency != "" {
		fallback, _ := currencyOf("default_currency", plan.DefaultCurrency, problems)
		p.currency = cmp.Or(p.currency, fallback)
	}
	return p
}

func currencyOf(path, code string, problems *check.List) (pricing.Money, bool) {
	currency, err := pricing.NewMoney(0, code)
	if err != nil {
		problems.Add(path, check.Quote(code), "an ISO 4217 code such as USD")
	}
	return currency, err == nil
}
