package pagarme

import (
	"fmt"
	"slices"
	"time"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/internal/text/input"
	"github.com/billcycle/billcycle/planfile/internal/source"
	"github.com/billcycle/billcycle/pricing"
)

const (
	wantWhole = "it on the whole subscription, as billcycle has none for one item"
	// sameRequest is how far apart the times that one request sets may be.
	sameRequest = time.Minute
)

// activeIn returns the discounts or increments of a list that are in force.
func activeIn(list source.Value) []*source.Object {
	return slices.DeleteFunc(source.List(list, source.MostDiscounts, source.Value.Object), func(o *source.Object) bool {
		_, active := statusOf(o)
		return !active
	})
}

// itemOf returns the member that ties a discount or an increment to one item, if there is one.
func itemOf(o *source.Object) (item source.Value, tied bool) {
	item = o.Get("item_id").Or(o.Get("subscription_item"))
	return item, item.Label() != "" || item.Node.Has("id")
}

// isFlat reports whether a discount or an increment is an amount, and refuses one on an item.
func isFlat(o *source.Object, typeField string) bool {
	if item, tied := itemOf(o); tied {
		item.RefuseAs(code.Unsupported, "set", wantWhole)
	}
	return o.Get(typeField).Choice("flat", "percentage") == "flat"
}

// everInForce returns the discounts or increments that hold, and those that held until a known day.
// A deleted one never causes a refusal: if it cannot be billed, it is left out with a note.
func (s *subscription) everInForce(list source.Value, name string, billable func(*source.Object) bool) []*source.Object {
	all := source.List(list, source.MostDiscounts, source.Value.Object)
	listed := len(all)
	all = slices.DeleteFunc(all, func(o *source.Object) bool {
		_, active := statusOf(o)
		_, tied := itemOf(o)
		return !active && (tied || !billable(o) || !o.Node.Has("value") || s.dayAfter(o.Get("deleted_at")).IsZero())
	})
	if len(all) < listed {
		s.Remark(code.LeftOut, fmt.Sprintf("Deleted or inactive %s that have no deleted_at, or that billcycle cannot bill, are left out, "+
			"so past charges may have differed: %d of %d.", name, listed-len(all), listed))
	}
	return all
}

// dayAfter returns the first day whose charge comes after a time, or the zero date.
func (s *subscription) dayAfter(v source.Value) date.Date {
	if at := v.Instant(); !at.IsZero() {
		return date.NewAt(at.In(s.zone)).Add(1)
	}
	if day, err := (input.Style{}).Date(v.Label(), nil); err == nil {
		return day.Add(1)
	}
	return date.Date{}
}

// addedOn returns the day after something was added to a running subscription,
// or the zero date if it has been there from the first charge.
func (s *subscription) addedOn(o *source.Object) date.Date {
	added := o.Get("created_at")
	next := s.dayAfter(added)
	late := next.After(s.Start.Add(1))
	if at := added.Instant(); !at.IsZero() && !s.created.IsZero() { // then even the first day can be told apart
		late = next.After(s.Start) && at.Sub(s.created) > sameRequest
	}
	if !late || s.Start.IsZero() {
		return date.Date{}
	}
	return next
}

func (s *subscription) spanOf(o *source.Object) source.Span {
	return source.Span{From: s.addedOn(o), Before: s.dayAfter(o.Get("deleted_at"))}
}

func (s *subscription) readIncrements(list source.Value) {
	var fees []source.Fee
	flat := func(o *source.Object) bool { return input.SameName(o.Get("increment_type").Label(), "flat") }
	for _, o := range s.everInForce(list, "increments", flat) {
		if !isFlat(o, "increment_type") {
			o.RefuseAs(code.Unsupported, "a percentage increment", "a flat one, as billcycle has no item that is a percentage of the others")
			continue
		}
		fees = append(fees, source.Fee{Span: s.spanOf(o), Item: pricing.Item{
			Name:   "increment",
			Price:  pricing.PerUnit(o.Get("value").Need("the amount in minor units").Minor(s.digits)),
			Cycles: o.Get("cycles").Int(0, check.MaxCount),
		}})
		s.Assume("plan.items", "An increment is assumed to count as an item, before the minimum and any discount; plan.items changes it.")
	}
	s.AddFees(fees)
}

func (s *subscription) readDiscounts(list source.Value) {
	var grants []source.Grant
	for _, o := range s.everInForce(list, "discounts", func(*source.Object) bool { return true }) {
		g := source.Grant{Span: s.spanOf(o)}
		if value := o.Get("value").Need("the size of the discount"); isFlat(o, "discount_type") {
			g.Amount = value.Minor(s.digits)
		} else {
			g.Percent = value.Percent(100)
		}
		g.Cycles = o.Get("cycles").Int(0, check.MaxCount)
		grants = append(grants, g)
	}
	s.Grant(grants)
}

// noteItemDates tells that items are not placed in time: one may have replaced another that the object no longer lists.
func (s *subscription) noteItemDates(o *source.Object) {
	for _, item := range source.List(o.Get("items"), check.MaxList, source.Value.Object) {
		if _, active := statusOf(item); active && !s.addedOn(item).IsZero() {
			s.Note(code.NotApplied, "plan.items", "An item was added after the start, but its created_at is not used: it is billed, and any cycles count, from the first period. "+
				"To bill it when the vendor does, take it out of plan.items and add extra events.")
			return
		}
	}
}
