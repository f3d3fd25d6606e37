package stripe

import (
	"cmp"
	"slices"
	"time"

	"github.com/billcycle/billcycle/audit"
	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/internal/text/input"
	"github.com/billcycle/billcycle/internal/text/jsontree"
	"github.com/billcycle/billcycle/planfile/internal/source"
	"github.com/billcycle/billcycle/pricing"
)

type subscription struct {
	source.Subscription
	object *source.Object
	items  []item
	zone   *time.Location
	given  source.Given
}

// item is one of a subscription's items.
type item struct {
	*source.Object
	price price
}

// readSubscription maps a subscription.
func readSubscription(o *source.Object, given source.Given) source.Subscription {
	s := subscription{object: o, zone: cmp.Or(given.Zone, time.UTC), given: given}
	s.ID = o.Get("id").Label()
	if s.readItems(); len(s.items) == 0 || !s.mergeItems() {
		return s.Subscription
	}
	s.readTaxes()
	s.readDates()
	s.readStops()
	s.readDiscounts()
	s.readTimeToPay()
	s.noteUnapplied()
	s.Audit = s.auditOptions()
	return s.Subscription
}

func (s *subscription) auditOptions() audit.Options {
	o := s.object.Node
	// New billing dates reset the anchor, but for a flexible subscription, and a backdated start was billed in one.
	since := s.day("billing_cycle_anchor").Max(s.day("created"))
	if o.At("billing_mode.type").Value() == "flexible" {
		since = since.Max(s.dayOf(seconds(s.period("current_period_start"))))
	}
	return audit.Options{
		NoHistory: true, NoOneOffs: true, GridSince: since,
		AutomaticTax: s.object.Get("automatic_tax").Object().Get("enabled").Bool(), Paused: s.object.Get("pause_collection").Present(),
	}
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
	for i := range s.items {
		it := &s.items[i]
		if s.complete(&it.price, currency); it.price.listed == nil && it.price.amounts[currency] == nil {
			it.price.Get("currency_options").RefuseAs(code.Incomplete, "without "+check.Quote(currency),
				"a price in the subscription's currency: fetch it with expand[]=items.data.price.currency_options, or give the price among the plans")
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

// complete looks among the user's plans for what Stripe sends only when asked: tiers, and other currencies.
func (s *subscription) complete(p *price, currency string) {
	if o := p.amounts[currency]; o != nil && (!p.isTiered() || len(o.Node.Get("tiers").Elements()) > 0) {
		return
	}
	plan, found := s.given.Lookup(p.id, currency)
	if len(plan.Meters) == 1 && p.metered {
		plan.Price = plan.Meters[0].Price
	}
	model := plan.Price.Model()
	if found && plan.Currency == currency && model != 0 && p.isTiered() == (model == pricing.ModelVolume || model == pricing.ModelGraduated) {
		p.listed = &plan
	}
}

// readTimeToPay never refuses, as no charge depends on it.
func (s *subscription) readTimeToPay() {
	given := s.object.Node.Get("days_until_due")
	if !isSet(given) {
		return
	}
	if days, err := (input.Style{}).Int(given.Value(), 0, check.MaxPayDays); err == nil {
		s.PayWithinDays = new(int(days))
		return
	}
	s.Note(code.NotApplied, "pay_within_days", "days_until_due is not a whole number from "+check.Between(0, check.MaxPayDays)+
		", so invoices have no pay_by; pay_within_days gives one.")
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
	if slices.ContainsFunc(s.items, func(it item) bool { return isSet(it.Node.Get("current_trial")) }) {
		s.Note(code.NotApplied, "events", "An item has a current_trial. The price that follows it is not in the object, so the trial's price goes on here; "+
			"a change of plan in events gives the next one.")
	}
	if customer := o.Get("customer"); customer.Has("discount") && len(s.Discounts) == 0 {
		s.Note(code.NotApplied, "discounts", "A discount on the customer, rather than on the subscription, is not applied; discounts gives one.")
	}
}

func isSet(n *jsontree.Node) bool { return n != nil && (n.Text != "" || len(n.Kids) > 0) }
