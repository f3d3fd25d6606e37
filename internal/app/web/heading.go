package web

import (
	"slices"
	"strings"

	"github.com/billcycle/billcycle/internal/core/words"
	"github.com/billcycle/billcycle/pricing"
	"github.com/billcycle/billcycle/schedule"
	"github.com/billcycle/billcycle/view"
)

// sentence is the plan's, with the subscription's quantity and discounts.
func sentence(sub *schedule.Subscription, s *schedule.Schedule) string {
	const mostNamed = 2
	clauses := strings.Split(words.Capital(view.Sentence(*sub, s)), "; ")
	if sub.Quantity != nil && *sub.Quantity != 1 && takesQuantity(sub) {
		clauses[0] += ", for " + words.Count(*sub.Quantity, "unit")
	}
	discounts := []string{words.Count(len(sub.Discounts), "discount")}
	if len(sub.Discounts) <= mostNamed {
		discounts = nil
		for _, d := range sub.Discounts {
			discounts = append(discounts, discountInWords(d, s.Currency()))
		}
	}
	return strings.Join(slices.Insert(clauses, 1, discounts...), "; ")
}

func takesQuantity(sub *schedule.Subscription) bool {
	return sub.Plan.Price.Model() != 0 || slices.ContainsFunc(sub.Plan.Items, func(item pricing.Item) bool {
		_, own := sub.Quantities[item.Name]
		return !own && !item.Optional && item.Quantity == nil
	})
}

func discountInWords(d pricing.Discount, currency string) string {
	text := d.Percent.String() + "% off"
	if !d.Amount.IsZero() {
		text = view.Price(d.Amount, currency) + " off"
	}
	if d.Cycles > 0 {
		text += " for " + words.Count(d.Cycles, "cycle")
	}
	if !d.Until.IsZero() {
		text += " if a period begins before " + words.Day(d.Until)
	}
	if d.Name != "" {
		text += " (" + words.Shorten(d.Name) + ")"
	}
	return text
}

// Heading splits a long sentence into the price and, to be set smaller, what comes on top of it.
func (s side) Heading() figure {
	const mostInOne = 75
	if price, rest, ok := strings.Cut(s.Sentence, "; "); ok && len(s.Sentence) > mostInOne {
		return figure{Value: price, Detail: words.Capital(rest)}
	}
	return figure{Value: s.Sentence}
}
