package form

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"

	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/text/jsontree"
)

// Quantities and changes of price refer to items by name, and records of usage to meters. This file
// keeps them together when a row is renamed or removed.

// renaming tells the script what else to set when a name is typed.
type renaming struct {
	// Settings each lack the new name, which goes between their two halves.
	Settings [][2]string `json:"settings"`
	// Taken are names that must not get another's quantities or records.
	Taken []string `json:"taken"`
}

func (r *renaming) JSON() (string, error) {
	text, err := json.Marshal(r, jsontext.AllowInvalidUTF8(true))
	return string(text), err
}

// users are the places that hold the name of an item or a meter.
type users struct {
	rename [][2]string
	remove settings
	// shared says that an event's plan has the name too, and so still needs them.
	shared bool
}

func (u users) renaming(plan part, key, name string) *renaming {
	others := slices.DeleteFunc(firstOf(namesIn(plan.node.Get(key))), func(other string) bool { return other == name })
	return &renaming{u.rename, append(others, "")}
}

func (u users) removal() settings {
	if u.shared {
		return nil
	}
	return u.remove
}

func itemUsers(sub part, name string) users {
	u := laterPlans(sub, "items", name)
	for _, owner := range append(sub.elements("events"), sub) {
		// A change of price keeps the name of an item that is removed: without one, it would be for all.
		if name != "" && owner.node.Get("item").Value() == name {
			u.rename = append(u.rename, [2]string{owner.at("item") + "="})
		}
		quantity := owner.quantity(name, "", "")
		if !quantity.given {
			continue
		}
		// The whole object is set, so that no name that was typed on the way stays behind.
		if all := owner.node.Get("quantities").Kids; len(all) <= MaxRows {
			u.rename = append(u.rename, [2]string{owner.at("quantities") + "={" + membersBut(name, all), ":" + quoted(quantity.Value) + "}"})
		}
		u.remove = append(u.remove, quantity.Path+"=")
	}
	return u
}

// membersBut writes the other members of an object, each with a comma after it.
func membersBut(name string, members []node) string {
	var text strings.Builder
	for i := range members {
		if m := &members[i]; m.Key != name && m.Kind != jsontree.Null {
			text.WriteString(quoted(m.Key) + ":" + quoted(compact(m)) + ",")
		}
	}
	return text.String()
}

func meterUsers(sub part, name string) users {
	u := laterPlans(sub, "meters", name)
	for _, record := range slices.Backward(sub.elements("usage")) {
		if record.node.Get("meter").Value() == name {
			u.rename, u.remove = append(u.rename, [2]string{record.at("meter") + "="}), append(u.remove, record.path+"=")
		}
	}
	return u
}

func laterPlans(sub part, key, name string) (u users) {
	for _, event := range sub.elements("events") {
		plan := newPart(event.node.Get("plan"), event.at("plan"))
		if i := slices.Index(namesIn(plan.node.Get(key)), name); i >= 0 && name != "" {
			u.rename, u.shared = append(u.rename, [2]string{check.Index(plan.at(key), i) + ".name="}), true
		}
	}
	return u
}

var plainName = regexp.MustCompile(`^[\pL\pN_-]+$`)

// quantityPath quotes a name that could be taken for more of a path.
func (p part) quantityPath(name string) string {
	if !plainName.MatchString(name) {
		name = quoted(name)
	}
	return p.at("quantities") + "." + name
}

// quantity is a member of quantities, whose keys have only one spelling.
func (p part) quantity(name, label, placeholder string) field {
	f := field{Path: p.quantityPath(name), Label: label, Kind: "decimal", Placeholder: placeholder}
	if all := p.node.Get("quantities"); all != nil {
		if i := slices.IndexFunc(all.Kids, func(kid node) bool { return kid.Key == name }); i >= 0 {
			f.Value = compact(&all.Kids[i])
		}
	}
	f.given = f.Value != ""
	return f
}

func quantityNames(owner *node) (names []string) {
	if all := owner.Get("quantities"); all != nil {
		for _, kid := range all.Kids {
			if kid.Kind != jsontree.Null {
				names = append(names, kid.Key)
			}
		}
	}
	return names
}

func namesIn(list *node) (names []string) {
	for _, element := range list.Elements() {
		names = append(names, element.Get("name").Value())
	}
	return names
}

// namesInPlans lists the items or the meters of the subscription's plan and its events'.
func namesInPlans(sub *node, key string) []string {
	names := namesIn(sub.Get("plan").Get(key))
	for _, event := range firstOf(sub.Get("events").Elements()) {
		names = append(names, namesIn(event.Get("plan").Get(key))...)
	}
	return distinctNames(names)
}

func distinctNames(names []string) []string {
	seen := map[string]bool{"": true}
	return slices.DeleteFunc(names, func(name string) bool {
		again := seen[name]
		seen[name] = true
		return again
	})
}

func firstOf[T any](list []T) []T { return list[:min(len(list), MaxRows)] }

// freshName returns stem, with a number if a row of the list has that name.
func freshName(stem string, list *node) string {
	name, taken := stem, firstOf(namesIn(list))
	for n := 2; slices.Contains(taken, name); n++ {
		name = fmt.Sprintf("%s %d", stem, n)
	}
	return name
}

func quoted(text string) string {
	b, _ := jsontext.AppendQuote(nil, text) // it mends bad UTF-8, and says so
	return string(b)
}
