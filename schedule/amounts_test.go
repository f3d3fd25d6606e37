package schedule_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/billcycle/billcycle/calendar"
	"github.com/billcycle/billcycle/pricing"
	"github.com/billcycle/billcycle/schedule"
	"github.com/billcycle/billcycle/trial"
)

func rounding(mode pricing.Rounding) option { return func(s *sub) { s.Plan.Rounding = mode } }

func inCurrency(code string) option { return func(s *sub) { s.Plan.Currency = code } }

func TestAPeriodsAmount(t *testing.T) {
	volume, graduated := pricing.Volume(twoTiers...), pricing.Graduated(twoTiers...)
	blocks := priced(pricing.Package(100, dec("5"), 50))
	tenPercent, tenOff := pricing.Discount{Percent: dec("10")}, pricing.Discount{Amount: dec("10")}
	tests := []struct {
		name string
		sub  sub
		want string // net + tax
	}{
		{"rounded once", monthly(priced(perUnit("0.004")), quantity(1000)), "4.00 + 0.00"},
		{"each item on its own", monthly(priced(perUnit("0.004")), items(pricing.Item{Price: perUnit("0.004")})), "0.00 + 0.00"},
		{"half up", monthly(priced(perUnit("0.125"))), "0.13 + 0.00"},
		{"half even", monthly(priced(perUnit("0.125")), rounding(pricing.HalfEven)), "0.12 + 0.00"},
		{"down", monthly(priced(perUnit("0.129")), rounding(pricing.Down)), "0.12 + 0.00"},
		{"yen", monthly(priced(perUnit("99.5")), inCurrency("JPY")), "100 + 0"},
		{"dinars", monthly(priced(perUnit("1.2345")), inCurrency("KWD")), "1.235 + 0.000"},
		{"fewer decimals", monthly(priced(perUnit("29.5")), taxed("5"), func(s *sub) { s.Plan.Decimals = new(0) }), "30.00 + 2.00"},
		{"percent off", monthly(priced(pricing.PercentOff(dec("10"))), based("19.99"), quantity(3)), "53.97 + 0.00"},
		{"percent of", monthly(priced(pricing.PercentOf(dec("2.5"))), based("1000")), "25.00 + 0.00"},
		{"volume of nothing", monthly(priced(volume), quantity(0)), "5.00 + 0.00"},
		{"a tier for a quantity of 0", monthly(priced(pricing.Volume(pricing.Tier{Flat: dec("1")}, twoTiers[0])), quantity(0)), "1.00 + 0.00"},
		{"volume at a tier's top", monthly(priced(volume), quantity(10)), "25.00 + 0.00"},
		{"volume past it", monthly(priced(volume), quantity(11)), "14.00 + 0.00"},
		{"volume with overage", monthly(priced(volume.WithOverage(dec("0.70"))), quantity(22)), "24.40 + 0.00"},
		{"graduated", monthly(priced(graduated), quantity(11)), "29.00 + 0.00"},
		{"graduated to the last unit", monthly(priced(graduated), quantity(20)), "38.00 + 0.00"},
		{"free units", monthly(blocks, quantity(50)), "0.00 + 0.00"},
		{"a full package", monthly(blocks, quantity(150)), "5.00 + 0.00"},
		{"a package begun", monthly(blocks, quantity(151)), "10.00 + 0.00"},
		{"an item's own quantity of 0", monthly(items(pricing.Item{Price: perUnit("9"), Quantity: new(int64(0))})), "30.00 + 0.00"},
		{"the minimum comes before discounts", monthly(off(tenOff), func(s *sub) { s.Plan.Minimum = dec("50") }), "40.00 + 0.00"},
		{"a percentage, then an amount", monthly(off(tenPercent, tenOff)), "17.00 + 0.00"},
		{"an amount, then a percentage", monthly(off(tenOff, tenPercent)), "18.00 + 0.00"},
		{"never below zero", monthly(off(pricing.Discount{Amount: dec("31")})), "0.00 + 0.00"},
		{"tax added", monthly(taxed("8.875")), "30.00 + 2.66"},
		{"tax included", monthly(taxed("19"), func(s *sub) { s.Plan.PriceIncludesTax = true }), "25.21 + 4.79"},
		{"an exempt subscription", monthly(taxed("19"), func(s *sub) { s.TaxPercent = new(dec("0")) }), "30.00 + 0.00"},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			c, _ := mustNew(t, test.sub).Next(test.sub.Start)
			same(t, "the charge", c.Net.Amount()+" + "+c.Tax.Amount(), test.want)
		})
	}
}

func TestFeesAndDiscountsThatLastSomeCycles(t *testing.T) {
	kit := items(pricing.Item{Price: perUnit("100"), Cycles: 1})
	checkWorked(t, []worked{
		{"not in a short first period", monthly(shortFirst(schedule.Full), kit, off(pricing.Discount{Amount: dec("5"), Cycles: 2})), []string{
			"04-21 partial 04-21..05-01 30.00", "05-01 recurring 05-01..06-01 125.00",
			"06-01 recurring 06-01..07-01 25.00", "07-01 recurring 07-01..08-01 30.00",
		}},
		{"never prorated", monthly(kit, endingOn("04-11")), []string{"04-01 partial 04-01..04-11 110.00", "end"}},
		{"never credited", monthly(kit, events(at("04-21", schedule.Cancel, schedule.Now))), []string{
			"04-01 recurring 04-01..05-01 130.00", "04-21 credit 04-21..05-01 -10.00", "end",
		}},
		{"lost in a pause", monthly(kit, events(at("04-01", schedule.Pause, schedule.Now), at("04-11", schedule.Resume, 0))), []string{
			"04-11 partial 04-11..05-01 20.00", "05-01 recurring 05-01..06-01 30.00",
		}},
		{"the setup fee is due whatever happens", monthly(setupFee("10"), quantity(3), taxed("20"), off(pricing.Discount{Percent: dec("50")}), events(
			schedule.Event{On: day("04-01"), Type: schedule.Change, TaxPercent: new(dec("50"))}, at("04-01", schedule.Cancel, schedule.Now))), []string{
			"04-01 setup 04-01..04-01 12.00", "end",
		}},
		{"a setup fee that rounds to zero", monthly(setupFee("0.004")), []string{"04-01 recurring 04-01..05-01 30.00"}},
	})
}

func TestSplitTotals(t *testing.T) {
	thirds := func(rule pricing.Remainder, more ...option) sub {
		return monthly(append(more, split(3), priced(perUnit("100.01")), func(s *sub) { s.Plan.Remainder = rule })...)
	}
	paid := func(a, b, c string) []string {
		return []string{"04-01 installment 04-01..05-01 " + a, "05-01 installment 05-01..06-01 " + b, "06-01 installment 06-01..07-01 " + c, "end"}
	}
	checkWorked(t, []worked{
		{"odd cents first", thirds(pricing.First), paid("33.35", "33.33", "33.33")},
		{"odd cents last", thirds(pricing.Last), paid("33.33", "33.33", "33.35")},
		{"odd cents spread", thirds(pricing.Spread), paid("33.34", "33.34", "33.33")},
		{"a short first period counts as one", monthly(split(2), shortFirst(schedule.Defer)), []string{
			"04-21 installment 04-21..05-01 15.00", "05-01 installment 05-01..06-01 15.00", "end",
		}},
		{"the count rounds up", monthly(split(3), every(2, calendar.Month)), []string{
			"04-01 installment 04-01..06-01 15.00", "06-01 installment 06-01..08-01 15.00", "end",
		}},
		{"a cancel calls in the balance", monthly(split(3), events(at("04-10", schedule.Cancel, schedule.Now))), []string{
			"04-01 installment 04-01..05-01 10.00", "05-01 installment 05-01..07-01 20.00", "end",
		}},
		{"but not in the trial", monthly(split(3), trials(trial.Free(1, calendar.Week)), events(at("04-02", schedule.Cancel, 0))), []string{
			"04-01 trial 04-01..04-08 0.00", "end",
		}},
		{"a cancel at the term's end does nothing", thirds(pricing.First, events(at("04-10", schedule.Cancel, schedule.TermEnd))), paid("33.35", "33.33", "33.33")},
		{"a pause postpones", monthly(split(2), events(at("04-10", schedule.Pause, schedule.Now), at("05-10", schedule.Resume, schedule.Now))), []string{
			"04-01 installment 04-01..05-01 15.00", "06-01 installment 06-01..07-01 15.00", "end",
		}},
	})
}

func TestCardInstallments(t *testing.T) {
	s := mustNew(t, monthly(priced(perUnit("100")), events(at("04-21", schedule.Cancel, schedule.Now)), func(s *sub) {
		s.Installments, s.Plan.InstallmentChoices, s.Plan.Remainder, s.Plan.Decimals = 3, []int{3}, pricing.Last, new(1)
	}))
	charges := slices.Collect(s.All())
	same(t, "the charge's", fmt.Sprint(charges[0].Installments()), "[33.30 USD 33.30 USD 33.40 USD]")
	sameList(t, "the credit's", charges[1].Installments(), nil)
}

func TestTheCurrencyInForce(t *testing.T) {
	for want, codes := range map[string][3]string{"EUR": {"EUR", "", "GBP"}, "JPY": {"", "JPY", "GBP"}, "GBP": {"", "", "GBP"}} {
		s := monthly(func(s *sub) { s.Plan.Currency, s.Currency, s.Plan.DefaultCurrency = codes[0], codes[1], codes[2] })
		same(t, "the currency", mustNew(t, s).Currency(), want)
	}
}
