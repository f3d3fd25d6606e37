package stripe

import (
	"cmp"
	"slices"
	"strings"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/internal/text/jsontree"
	"github.com/billcycle/billcycle/planfile/internal/source"
)

const (
	secondsInDay = 24 * 60 * 60
	// sameRequest is how many seconds apart the times that one request sets may be.
	sameRequest = 60
)

func (s *subscription) readDiscounts() {
	if s.given.Sets("discounts") {
		return
	}
	var grants []source.Grant
	for _, v := range s.discounts() {
		if !v.Is(jsontree.Object) {
			v.RefuseAs(code.Incomplete, "only an id", "the discount with its coupon: fetch the subscription with expand[]=discounts, and from version 2025-09-30 expand[]=discounts.source.coupon; or set discounts yourself")
			continue
		}
		discount := v.Object()
		coupon := discount.Get("coupon").Or(discount.Get("source").Object().Get("coupon"))
		if !coupon.Is(jsontree.Object) {
			coupon.RefuseAs(code.Incomplete, "only an id, or missing", "the coupon's terms: fetch the subscription with expand[]=discounts.source.coupon, or set discounts yourself")
			continue
		}
		grants = append(grants, s.grant(discount, coupon.Object()))
	}
	s.Grant(grants)
}

// discounts lists them in the order in which Stripe applies them, and each once.
func (s *subscription) discounts() (all []source.Value) {
	list := func(o *source.Object) []source.Value {
		return source.List(o.Get("discounts"), source.MostDiscounts, func(v source.Value) source.Value { return v })
	}
	for _, it := range s.items {
		if it.Object == s.object {
			continue
		}
		if all = append(all, list(it.Object)...); len(all) > 0 && len(s.items) > 1 {
			it.Get("discounts").RefuseAs(code.Unsupported, "set on one of several items", "discounts on the whole subscription, as billcycle has none for one item")
			return nil
		}
	}
	listed, only := list(s.object), s.object.Get("discount")
	if !only.Present() {
		return append(all, listed...)
	}
	i := slices.IndexFunc(listed, func(v source.Value) bool { return v.Reference() == only.Reference() })
	if i < 0 {
		return append(append(all, only), listed...)
	}
	listed[i] = only
	return append(all, listed...)
}

func (s *subscription) grant(discount, coupon *source.Object) source.Grant {
	var g source.Grant
	g.Name = coupon.Get("id").Label()
	s.readSize(coupon, &g)
	start := seconds(discount.Get("start"))
	if start > max(seconds(s.object.Get("start_date")), seconds(s.object.Get("created")))+sameRequest {
		g.From = s.firstBillingDay(start)
	}
	duration := coupon.Get("duration").Need("once, repeating or forever").Choice("once", "repeating", "forever")
	g.Once = duration == "once"
	if end := discount.Get("end"); end.Present() && !g.Once {
		g.Until = s.firstBillingDay(seconds(end))
	} else if duration == "repeating" {
		end.Fail("the Unix time at which it ends, as the coupon is repeating")
	}
	s.checkReach(coupon, duration)
	return g
}

func (s *subscription) readSize(coupon *source.Object, g *source.Grant) {
	percent, amount := coupon.Get("percent_off"), coupon.Get("amount_off")
	if percent.Present() == amount.Present() {
		coupon.Fail("either a percent_off or an amount_off")
	}
	g.Percent = percent.Percent(100)
	if currency := coupon.Get("currency").Currency(); amount.Present() && currency != "" && currency != s.Plan.Currency {
		amount = coupon.Get("currency_options").Object().Get(strings.ToLower(s.Plan.Currency)).Object().Get("amount_off").
			Need("the amount in the subscription's currency: expand the coupon's currency_options")
	}
	g.Amount = amount.Minor(Digits(s.Plan.Currency))
}

// checkReach tells of a coupon that would not touch what it touches at Stripe.
func (s *subscription) checkReach(coupon *source.Object, duration string) {
	if products := coupon.Node.Get("applies_to").Get("products").Elements(); len(products) > 0 {
		leftOut := func(it item) bool {
			product := it.price.Node.Get("product")
			return !slices.ContainsFunc(products, func(p jsontree.Node) bool { return p.Text == cmp.Or(product.Value(), product.Get("id").Value()) })
		}
		if slices.ContainsFunc(s.items, leftOut) {
			coupon.Get("applies_to").RefuseAs(code.Unsupported, "without some item's product", "a coupon for all items, as billcycle has no discount for one")
		}
	} else if len(s.items) > 1 && !coupon.Node.Has("applies_to") {
		s.Assume("discounts", "A coupon is assumed to apply to all items, as Stripe sends its applies_to only when asked: "+
			"expand[]=discounts.source.coupon.applies_to, or before version 2025-09-30 expand[]=discounts.coupon.applies_to; discounts changes it.")
	}
	switch amount := coupon.Get("amount_off"); {
	case len(s.Plan.Meters) == 0:
	case amount.Present() && len(s.Plan.Items) == 0:
		amount.RefuseAs(code.Unsupported, "set where every item is metered", "a percent_off, as billcycle takes no amount off usage")
	case amount.Present():
		s.Remark(code.VendorBillsOtherwise, "A coupon's amount is taken off the fixed fees only, while Stripe takes what is left of it off usage.")
	case duration != "forever":
		s.Remark(code.VendorBillsOtherwise, "A coupon's percentage is taken off the usage of the periods that it covers, while Stripe takes it off the usage billed in them.")
	}
}

// firstBillingDay returns the first day whose hour of billing, which is the
// anchor's, is not before a time.
func (s *subscription) firstBillingDay(unix int64) date.Date {
	anchor := cmp.Or(seconds(s.object.Get("billing_cycle_anchor")), unix)
	unix -= sameRequest
	return s.dayOf(unix + ((anchor-unix)%secondsInDay+secondsInDay)%secondsInDay)
}
