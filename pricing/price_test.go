package pricing_test

import (
	"fmt"
	"testing"

	"github.com/shopspring/decimal"

	"github.com/billcycle/billcycle/pricing"
)

func TestPricesAreImmutable(t *testing.T) {
	for _, model := range []func(...pricing.Tier) pricing.Price{pricing.Volume, pricing.Graduated} {
		tiers := []pricing.Tier{{UpTo: 5}}
		price := model(tiers...)
		clear(tiers)
		clear(price.Tiers())
		same(t, "the tier's top", price.Tiers()[0].UpTo, 5)

		_, free := price.WithOverage(decimal.Zero).Overage()
		_, original := price.Overage()
		same(t, "whether an overage of 0 is set", free, true)
		same(t, "whether the original has it", original, false)
	}
}

func TestModels(t *testing.T) {
	var models []string
	for _, price := range []pricing.Price{
		{}, pricing.PerUnit(decimal.Zero), pricing.PercentOff(decimal.Zero), pricing.PercentOf(decimal.Zero),
		pricing.Volume(), pricing.Graduated(), pricing.Package(1, decimal.Zero, 0),
	} {
		models = append(models, price.Model().String())
	}
	same(t, "the models", fmt.Sprint(models), "[0 per_unit percent_off percent_of volume graduated package]")
}
