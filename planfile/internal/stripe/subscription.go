package stripe

import (
	"cmp"
	"time"

	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/internal/text/jsontree"
	"github.com/billcycle/billcycle/planfile/internal/source"
	"github.com/billcycle/billcycle/pricing"
)

type subscription struct {
	source.Subscription
	object *source.Object
	items  []item
	zone   *time.Location
}

// item is one of a subscription's items.
type item struct {
	*source.Object
	price price
}

// readSubscription maps a subscription.
func readSubscription(o *source.Object, given source.Given) source.Subscription {
	s := subscription{object: o, zone: cmp.Or(given.Zone, time.UTC)}
	s.ID = o.Get("id").Label()
	if s.readItems(); len(s.items) == 0 || !s.mergeItems() {
		return s.Subscription
	}
	s.readTaxes()
	s.readDates()
	s.readStops()
	s.readDiscounts()
	s.noteUnapplied()
	return s.Subscription
}

func (s *subscription) readItems() {
	items := s.object.Get("items")
	objects := []*source.Object{s.object} // before there were items, it held one plan and its quantity
	if items.Present() || !s.object.Node.Has("plan") {
		list := items.Object()
		if more := list.Get("has_more"); more.Bool() {
			more.Refuse(code.Incomplete, "false, with all the items in data: list them from /v1/subscription_items")
		}
		if objects = source.List(list.Get("data"), check.MaxList, source.Value.Object); len(objects) == 0 {
			items.FailAs("without an item", "the subscription's items, with their prices")
		}
	}
	for _, o := range objects {
		v := o.Get("price")
		if plan := o.Get("plan"); !v.Is(jsontree.Object) && plan.Is(jsontree.Object) || plan.Node.Has("tiers") && !v.Node.Has("tiers") {
			v = plan
		}
		if !v.Is(jsontree.Object) {
			v.Refuse(code.Incomplete, "the price as an object, as Stripe returns it within a subscription")
		} else if p, ok := readPrice(v.Object()); ok {
			s.items = append(s.items, item{o, p})
		}
	}
}

// mergeItems makes one plan of the items, and reports whether each has a price in its currency.
func (s *subscription) mergeItems() bool {
	first := &s.items[0].price
	currency := cmp.Or(s.object.Get("currency").Currency(), first.currency)
	for _, it := range s.items {
		if it.price.amounts[currency] == nil {
			it.price.Get("currency_options").RefuseAs(code.Incomplete, "without "+check.Quote(currency),
				"a price in the subscription's currency: fetch it with expand[]=items.data.price.currency_options")
			return false
		}
	}
	plan := first.plan(currency)
	if len(s.items) > 1 {
		plan.ID, plan.Name = "", ""
	}
	for _, it := range s.items {
		p := &it.price
		if p.interval != first.interval || p.frequency != first.frequency {
			p.recurring.Get("interval").RefuseAs(code.Unsupported, "another period than the first item's", "one interval and interval_count for all items")
		}
		if p.metered {
			p.addMeter(&plan)
			continue
		}
		quantity := cmp.Or(source.Optional(it.Get("quantity"), source.Value.Quantity), new(int64(1)))
		plan.Items = append(plan.Items, pricing.Item{Name: p.id, Price: p.cost(currency), Quantity: quantity})
	}
	s.Use(plan)
	s.HoistQuantity()
	return true
}

func (s *subscription) noteUnapplied() {
	o := s.object.Node
	for _, name := range []string{"schedule", "pending_update", "billing_thresholds", "billing_schedules", "prebilling"} {
		set := isSet(o.Get(name))
		for _, it := range s.items {
			set = set || isSet(it.Node.Get(name))
		}
		if set {
			s.Remark(code.NotApplied, "The subscription has "+name+" set, which is not applied, so Stripe may bill otherwise.")
		}
	}
	if customer := o.Get("customer"); customer.Has("discount") && len(s.Discounts) == 0 {
		s.Note(code.NotApplied, "discounts", "A discount on the customer, rather than on the subscription, is not applied; discounts gives one.")
	}
}

func isSet(n *jsontree.Node) bool { return n != nil && (n.Text != "" || len(n.Kids) > 0) }
