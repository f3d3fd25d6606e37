package stripe

import (
	"cmp"
	"slices"

	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/internal/text/jsontree"
	"github.com/billcycle/billcycle/planfile/internal/source"
	"github.com/billcycle/billcycle/pricing"
)

type rate struct {
	pricing.Tax
	inclusive bool
}

func (s *subscription) readTaxes() {
	rates := s.commonRates()
	for _, r := range rates {
		s.Taxes, s.Plan.PriceIncludesTax = append(s.Taxes, r.Tax), r.inclusive
	}
	// The older tax_percent repeats the rates where there are both.
	if percent := s.object.Get("tax_percent").Percent(check.MaxTaxPercent); len(rates) == 0 && !percent.IsZero() {
		s.TaxPercent, s.Plan.PriceIncludesTax = &percent, false
	}
	if exempt := s.object.Node.Get("customer").Get("tax_exempt").Value(); len(rates) > 0 && exempt != "" && exempt != "none" {
		s.Note(code.NotApplied, "taxes", "Tax is applied as the subscription has it, whatever the customer's tax_exempt says; taxes changes it.")
	}
	if !s.object.Get("automatic_tax").Object().Get("enabled").Bool() {
		return
	}
	s.Note(code.NotApplied, "tax_percent", "automatic_tax is on, and the object holds no rate for it, so that tax is left out; tax_percent gives one.")
	for _, it := range s.items {
		if len(rates) == 0 && it.price.includesTax(s.Plan.Currency) != s.Plan.PriceIncludesTax {
			it.price.Get("tax_behavior").Refuse(code.Unsupported, "the same for all items, as a plan's prices all include tax or none does")
		}
	}
}

// commonRates returns the rates of every item: its own, or else the subscription's.
func (s *subscription) commonRates() (common []rate) {
	byDefault := s.readRates(s.object.Get("default_tax_rates"))
	for i, it := range s.items {
		rates := s.readRates(it.Get("tax_rates"))
		if len(rates) == 0 {
			rates = byDefault
		}
		if i == 0 {
			common = rates
		} else if !sameRates(rates, common) {
			it.Get("tax_rates").RefuseAs(code.Unsupported, "unlike the first item's", "the same tax rates for all items")
		}
	}
	return common
}

func (s *subscription) readRates(list source.Value) []rate {
	isID := func(n jsontree.Node) bool { return n.Kind == jsontree.String }
	if slices.ContainsFunc(list.Node.Elements(), isID) && (s.given.Sets("taxes") || s.given.Sets("tax_percent")) {
		s.Assume("plan.price_includes_tax", "A tax rate is only an id, so the price's tax_behavior is assumed to say whether tax is included; plan.price_includes_tax changes it.")
		return nil
	}
	rates := source.List(list, check.MaxTaxes, func(v source.Value) rate {
		if v.Is(jsontree.String) {
			v.Refuse(code.Incomplete, "the tax rate as an object, with its percentage, or set taxes yourself")
			return rate{}
		}
		o := v.Object()
		percent := o.Get("percentage").Need("the rate").Percent(check.MaxTaxPercent)
		return rate{pricing.Tax{Name: o.Get("display_name").Label(), Percent: percent}, o.Get("inclusive").Bool()}
	})
	if slices.ContainsFunc(rates, func(r rate) bool { return r.inclusive != rates[0].inclusive }) {
		list.RefuseAs(code.Unsupported, "a mix of inclusive and exclusive rates", "rates of one kind")
	}
	return rates
}

func sameRates(a, b []rate) bool {
	order := func(x, y rate) int { return cmp.Or(x.Percent.Cmp(y.Percent), cmp.Compare(x.Name, y.Name)) }
	return slices.EqualFunc(slices.SortedFunc(slices.Values(a), order), slices.SortedFunc(slices.Values(b), order), func(x, y rate) bool {
		return order(x, y) == 0 && x.inclusive == y.inclusive
	})
}
