package invoice

import (
	"github.com/rickb777/date"
	"github.com/shopspring/decimal"

	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/pricing"
	"github.com/billcycle/billcycle/schedule"
)

// mostCredit, in major units, is beyond any sum of charges and far from overflow.
var mostCredit = decimal.New(1, 30)

func checkSchedule(s *schedule.Schedule, problems *check.List) bool {
	ok := s != nil && s.Currency() != ""
	if !ok {
		problems.Add("schedule", check.Missing, "one from schedule.New")
	}
	return ok
}

// checkBalance returns the balance, without its currency if it is nothing.
func checkBalance(s *schedule.Schedule, balance pricing.Sum, problems *check.List) pricing.Sum {
	switch _, small := balance.Money(); {
	case balance.IsZero():
		return pricing.Sum{}
	case balance.Currency() != s.Currency():
		problems.Add("balance", balance.String(), "an amount in "+s.Currency())
	case balance.IsNegative():
		problems.Add("balance", balance.String(), "0 or more, as it is credit that the customer holds")
	case !small && balance.Decimal().GreaterThan(mostCredit):
		problems.Add("balance", balance.String(), "at most 10^30")
	}
	return balance
}

func checkDay(path string, day date.Date, what string, problems *check.List) {
	if day.IsZero() {
		problems.Add(path, check.Missing, what)
	} else if day.Year() < check.FirstYear || day.Year() > check.LastYear {
		problems.Add(path, day.String(), "a date in the years "+check.Between(check.FirstYear, check.LastYear))
	}
}
