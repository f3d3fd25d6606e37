package web

import (
	"cmp"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/shopspring/decimal"

	"github.com/billcycle/billcycle/calendar"
	"github.com/billcycle/billcycle/internal/app/render"
	"github.com/billcycle/billcycle/internal/app/web/chart"
	"github.com/billcycle/billcycle/internal/core/words"
	"github.com/billcycle/billcycle/internal/text/jsontree"
	"github.com/billcycle/billcycle/planfile"
	"github.com/billcycle/billcycle/schedule"
)

// contrast is one thing in which two scenarios differ.
type contrast struct{ What, A, B string }

const absent = "none"

// contrasts compares the subscriptions as JSON, so that no field can differ
// unsaid. Events and usage are put in words, as their indexes say nothing.
func contrasts(a, b *schedule.Subscription, currency string) []contrast {
	treeA, treeB := treeOf(a), treeOf(b)
	eventsA, eventsB := take(&treeA, "events"), take(&treeB, "events")
	planA, planB := take(&treeA, "plan"), take(&treeB, "plan")
	usageA, usageB := take(&treeA, "usage"), take(&treeB, "usage")
	usage := usageContrasts(a.Usage, b.Usage)
	if len(usage) == 0 {
		usage = fieldContrasts("usage", &usageA, &usageB)
	}
	for _, key := range []string{"id", "name"} { // labels, which are told apart from the subscription's
		for _, plan := range []*jsontree.Node{&planA, &planB} {
			plan.Add("plan_"+key, take(plan, key))
		}
	}
	return slices.Concat(
		fieldContrasts("", &planA, &planB), fieldContrasts("", &treeA, &treeB),
		eventContrasts(a.Events, b.Events, eventsA.Kids, eventsB.Kids, currency), usage)
}

// treeOf is empty for a subscription that is too large to write.
func treeOf(sub *schedule.Subscription) jsontree.Node {
	var text strings.Builder
	_ = planfile.WriteSubscription(&text, *sub)
	tree, _ := jsontree.FromText(text.String())
	return tree
}

// take removes a member and returns it.
func take(object *jsontree.Node, key string) (member jsontree.Node) {
	if i := slices.IndexFunc(object.Kids, func(kid jsontree.Node) bool { return kid.Key == key }); i >= 0 {
		member = object.Kids[i]
		object.Kids = slices.Delete(object.Kids, i, i+1)
	}
	return member
}

func sameJSON(a, b jsontree.Node) bool {
	return a.Kind == b.Kind && a.Key == b.Key && unpadded(a.Text) == unpadded(b.Text) && slices.EqualFunc(a.Kids, b.Kids, sameJSON)
}

var paddedNumber = regexp.MustCompile(`^(-?\d+)(?:\.0+|(\.\d*[1-9])0+)$`)

// unpadded makes 12.50 the same as 12.5.
func unpadded(text string) string { return paddedNumber.ReplaceAllString(text, "$1$2") }

// fieldContrasts goes down into what both have, and words the rest whole.
func fieldContrasts(what string, a, b *jsontree.Node) (list []contrast) {
	if sameJSON(*a, *b) {
		return nil
	}
	nested := func(n *jsontree.Node) bool {
		return n.Kind == jsontree.Object || len(n.Elements()) > 0 && n.Kids[0].Kind == jsontree.Object
	}
	if !nested(a) || a.Kind != b.Kind {
		return []contrast{{cmp.Or(formLabels[what], render.InWords(what)), inWords(a), inWords(b)}}
	}
	kidsA, kidsB := labelledKids(what, a), labelledKids(what, b)
	both := maps.Clone(kidsA)
	maps.Copy(both, kidsB)
	for _, label := range slices.Sorted(maps.Keys(both)) {
		list = append(list, fieldContrasts(label, new(kidsA[label]), new(kidsB[label]))...)
	}
	if len(list) == 0 {
		return reordered(what)
	}
	return list
}

// reordered is for a list whose elements are the same. Discounts, for one, apply in order.
func reordered(what string) []contrast {
	return []contrast{{"Order of " + strings.ReplaceAll(what, "_", " "), "as listed", "another"}}
}

// labelledKids calls an element of a list by its name if it has one: "item seats", "trial 2".
func labelledKids(what string, n *jsontree.Node) map[string]jsontree.Node {
	kids, noun := make(map[string]jsontree.Node), cmp.Or(singulars[what], strings.TrimSuffix(what, "s"))
	for i, kid := range n.Kids {
		label := what + " " + kid.Key
		if what == "quantities" {
			label = "quantity of " + kid.Key
		} else if n.Kind == jsontree.List {
			label = noun + " " + kid.Get("name").Value()
			if _, taken := kids[label]; taken || !kid.Has("name") {
				label = fmt.Sprintf("%s %d", noun, i+1)
			}
		}
		kids[strings.TrimSpace(label)] = kid
	}
	return kids
}

var (
	singulars = map[string]string{"taxes": "tax"}
	// formLabels are for the fields that the form calls otherwise than JSON does.
	formLabels = map[string]string{
		"billing_month_day": "Billing day", "billing_month_days": "Billing days", "tax_percent": "Tax (%)", "trial_end": "First paid day",
		"end_behavior": "End of term", "offset_days": "Days that bills move",
	}
)

func inWords(n *jsontree.Node) string {
	const mostKids = 6
	if day, err := calendar.ParseDate(n.Value()); err == nil {
		return words.Day(day)
	}
	switch {
	case n.Kind == jsontree.Null:
		return "not set"
	case n.Kind == jsontree.Bool:
		return map[string]string{"true": "yes", "false": "no"}[n.Text]
	case n.Kind < jsontree.List:
		return n.Text
	}
	var parts []string
	for i := range min(len(n.Kids), mostKids) {
		parts = append(parts, memberInWords(&n.Kids[i]))
	}
	if len(n.Kids) > mostKids {
		parts = append(parts, "…")
	}
	return cmp.Or(strings.Join(parts, ", "), absent)
}

func memberInWords(n *jsontree.Node) string {
	switch n.Key {
	case "", "name":
		return inWords(n)
	case "percent":
		return inWords(n) + "%"
	default:
		return strings.ReplaceAll(n.Key, "_", " ") + " " + inWords(n)
	}
}

// eventContrasts pairs, in order, the events that only one scenario has.
func eventContrasts(a, b []schedule.Event, jsonA, jsonB []jsontree.Node, currency string) (list []contrast) {
	onlyA, onlyB := unmatched(jsonA, jsonB), unmatched(jsonB, jsonA)
	if len(onlyA)+len(onlyB) == 0 && !slices.EqualFunc(jsonA, jsonB, sameJSON) {
		return reordered("events")
	}
	word := func(events []schedule.Event, only []int, i int) string {
		if i >= len(only) {
			return absent
		}
		return words.Day(events[only[i]].On) + ": " + chart.EventInWords(&events[only[i]], currency)
	}
	for i := range max(len(onlyA), len(onlyB)) {
		if c := (contrast{"Event", word(a, onlyA, i), word(b, onlyB, i)}); c.A != c.B {
			list = append(list, c)
		} else {
			list = append(list, fieldContrasts("event's", &jsonA[onlyA[i]], &jsonB[onlyB[i]])...)
		}
	}
	return list
}

// unmatched returns the indexes of those in list that others has no copy of.
func unmatched(list, others []jsontree.Node) (indexes []int) {
	text := func(n *jsontree.Node) string {
		b, _ := n.EncodeCompact() // it was parsed from JSON
		return string(b)
	}
	copies := make(map[string]int)
	for i := range others {
		copies[text(&others[i])]++
	}
	for i := range list {
		key := text(&list[i])
		if copies[key]--; copies[key] < 0 {
			indexes = append(indexes, i)
		}
	}
	return indexes
}

func usageContrasts(a, b []schedule.Usage) (list []contrast) {
	wordsA, wordsB := usageInWords(a), usageInWords(b)
	both := maps.Clone(wordsA)
	maps.Copy(both, wordsB)
	for _, meter := range slices.Sorted(maps.Keys(both)) {
		if wordsA[meter] != wordsB[meter] {
			list = append(list, contrast{"Usage of " + meter, cmp.Or(wordsA[meter], absent), cmp.Or(wordsB[meter], absent)})
		}
	}
	return list
}

func usageInWords(records []schedule.Usage) map[string]string {
	sums, counts, said := make(map[string]decimal.Decimal), make(map[string]int), make(map[string]string)
	for _, r := range records {
		sums[r.Meter] = sums[r.Meter].Add(r.Quantity)
		counts[r.Meter]++
	}
	for meter, sum := range sums {
		said[meter] = sum.String() + " in " + words.Count(counts[meter], "record")
	}
	return said
}

// contrastsInWords names the first few things that differ: "price and events".
func contrastsInWords(list []contrast) string {
	const mostNamed = 3
	var names []string
	for _, c := range list {
		first, size := utf8.DecodeRuneInString(c.What)
		name := string(unicode.ToLower(first)) + c.What[size:]
		if name == "event" {
			name = "events"
		}
		if len(names) <= mostNamed && !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	switch last := len(names) - 1; {
	case last < 0:
		return "Their terms are the same"
	case last == 0:
		return "They differ in " + names[0]
	case last == mostNamed:
		return "They differ in " + strings.Join(names[:last], ", ") + " and more"
	default:
		return "They differ in " + strings.Join(names[:last], ", ") + " and " + names[last]
	}
}
