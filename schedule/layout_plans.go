package schedule

import (
	"maps"
	"slices"
	"strconv"

	"github.com/shopspring/decimal"

	"github.com/billcycle/billcycle/calendar"
	"github.com/billcycle/billcycle/internal/core/check"
)

// offer is the names that a subscription's plans, its own and its events', have.
type offer struct {
	// items tells of each name whether a plan has it twice.
	items  map[string]bool
	meters map[string]bool
}

// checkAgainstPlans checks what refers to any plan of a subscription, and
// reports whether one has meters.
func checkAgainstPlans(sub *Subscription, plan *Prepared, events []action, problems *check.List) (metered bool) {
	metered, named := len(plan.tariff.meters) > 0, len(sub.Quantities) > 0
	for i := range events {
		c := &events[i].change
		metered, named = metered || c.plan != nil && len(c.plan.tariff.meters) > 0, named || len(c.quantities) > 0 || sub.Events[events[i].index].Item != ""
	}
	if metered {
		checkBilledAfterwards(sub, problems)
	}
	if !named && plan.measures(sub.Usage) {
		return metered
	}
	o := newOffer(plan, events)
	o.checkItems(sub.Quantities, problems)
	for i := range problems.Each("events", len(sub.Events), check.MaxEvents) {
		o.checkItems(sub.Events[i].Quantities, problems)
		if item := sub.Events[i].Item; item != "" && len(*problems) <= check.MaxList {
			o.checkItem("item", item, check.Quote(item)+", which is ", problems)
		}
	}
	o.checkMeters(sub.Usage, problems)
	return metered
}

// measures reports whether the plan has the meter of every record.
func (p *Prepared) measures(records []Usage) bool {
	for i := range records {
		if meterNamed(p.tariff.meters, records[i].Meter) < 0 {
			return false
		}
	}
	return true
}

func checkBilledAfterwards(sub *Subscription, problems *check.List) {
	const why = ", as a plan has meters and usage cannot be billed before it happens"
	if sub.OffsetDays < 0 {
		problems.Add("offset_days", strconv.Itoa(sub.OffsetDays), "0 or more"+why)
	}
	if sub.Shift == calendar.Preceding || sub.Shift == calendar.ModifiedFollowing {
		problems.Add("shift", sub.Shift.String(), "none or following"+why)
	}
}

func newOffer(plan *Prepared, events []action) offer {
	o := offer{make(map[string]bool), make(map[string]bool)}
	o.add(&plan.tariff)
	seen := make(map[*Prepared]bool)
	for i := range events {
		if p := events[i].change.plan; p != nil && !seen[p] {
			seen[p] = true
			o.add(&p.tariff)
		}
	}
	return o
}

func (o offer) add(t *tariff) {
	own := make(map[string]bool)
	for i := range t.items {
		if name := t.items[i].name; name != "" {
			o.items[name], own[name] = o.items[name] || own[name], true
		}
	}
	for i := range t.meters {
		o.meters[t.meters[i].name] = true
	}
}

func (o offer) checkItems(given map[string]decimal.Decimal, problems *check.List) {
	if len(given) == 0 || len(*problems) > check.MaxList {
		return
	}
	for _, name := range slices.Sorted(maps.Keys(given)) {
		o.checkItem(quantityPath(name), name, "", problems)
	}
}

func (o offer) checkItem(path, name, lead string, problems *check.List) {
	if twice, known := o.items[name]; !known {
		problems.Add(path, lead+"for no item", "the name of an item"+suchAs(o.items))
	} else if twice {
		problems.Add(path, lead+"for several items of a plan", "each of them to have a name of its own")
	}
}

func (o offer) checkMeters(records []Usage, problems *check.List) {
	for i := range problems.Each("usage", len(records), check.MaxUsage) {
		if name := records[i].Meter; !o.meters[name] {
			problems.Add("meter", check.Quote(name), "the name of a meter"+suchAs(o.meters))
		}
		if len(*problems) > check.MaxList {
			break
		}
	}
}

func suchAs(names map[string]bool) string {
	if len(names) == 0 {
		return ", but no plan of the subscription has one"
	}
	some := slices.Sorted(maps.Keys(names))[:min(len(names), 5)]
	for i := range some {
		some[i] = check.Quote(some[i])
	}
	return ", such as " + check.OneOf(some)
}
