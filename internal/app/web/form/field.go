package form

import (
	"slices"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"

	"github.com/billcycle/billcycle/calendar"
	"github.com/billcycle/billcycle/internal/app/render"
	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/text/input"
	"github.com/billcycle/billcycle/internal/text/jsontree"
)

// field is one control of the form. Editing it adds the setting Path=Value.
type field struct {
	Path, Label, Value string
	// Kind is "text", "decimal", "numeric", "date", "select" or "check". A
	// "name" is text that is never taken for JSON.
	Kind              string
	Placeholder, Hint string
	Options           []option
	// Wide takes a whole line. Redraw marks a control that changes the others.
	Wide, Redraw bool
	// Renaming is set on a name that other fields refer to.
	Renaming *renaming
	// given says that the scenario has a value, which is not the default.
	given bool
}

type option struct {
	Value, Label string
	// Settings, if there are any, are added in place of Path=Value.
	Settings settings
}

// settings go to the script in an attribute.
type settings []string

func (s settings) JSON() (string, error) {
	text, err := json.Marshal([]string(s), jsontext.AllowInvalidUTF8(true))
	return string(text), err
}

func (f field) wide() field {
	f.Wide = true
	return f
}

func (f field) redrawing() field {
	f.Redraw = true
	return f
}

// paired widens each field that would have half a line to itself.
func paired(fields []field) []field {
	for i := 0; i < len(fields); i++ {
		if !fields[i].Wide && i+1 < len(fields) && !fields[i+1].Wide {
			i++
		} else {
			fields[i].Wide = true
		}
	}
	return fields
}

// part makes the fields of one object, and remembers which members have none.
type part struct {
	node  *node
	path  string
	shown map[string]bool
}

func newPart(n *node, path string) part { return part{n, path, make(map[string]bool)} }

func (p part) get(key string) *node {
	member := p.node.Get(key)
	if member != nil {
		p.shown[member.Key] = true
	}
	return member
}

func (p part) member(key string) part { return newPart(p.get(key), p.at(key)) }

// elements returns those of a list's that have a row.
func (p part) elements(key string) (parts []part) {
	list := firstOf(p.node.Get(key).Elements())
	for i := range list {
		parts = append(parts, newPart(&list[i], check.Index(p.at(key), i)))
	}
	return parts
}

func (p part) at(key string) string { return check.Join(p.path, key) }

func (p part) input(kind, key, label, placeholder string) field {
	value := compact(p.get(key))
	return field{Path: p.at(key), Label: label, Value: value, Kind: kind, Placeholder: placeholder, given: value != ""}
}

func (p part) name(label string) field { return p.input("name", "name", label, "") }

// signed is a number that may be negative. A phone's keypad for numbers has no minus.
func (p part) signed(key, label, placeholder string) field {
	return p.input("text", key, label, placeholder)
}

func (p part) amount(key, label, placeholder string) field {
	return p.input("decimal", key, label, placeholder)
}

func (p part) count(key, label, placeholder string) field {
	return p.input("numeric", key, label, placeholder)
}

// date is a date picker, unless that could not show what the document has.
func (p part) date(key, label string) field {
	return dateField(p.at(key), label, compact(p.get(key)))
}

func dateField(path, label, value string) field {
	f := field{Path: path, Label: label, Value: value, Kind: "date", given: value != ""}
	if _, err := calendar.ParseDate(value); err != nil && value != "" {
		f.Kind = "text"
	}
	return f
}

func (p part) check(key, label string) field {
	f := p.input("check", key, label, "").wide()
	f.given = f.Value == "true"
	return f
}

// choice is a select whose first option is the default. A value that is none of
// the options becomes one, to stand beside its error.
func (p part) choice(key, label string, options []option) field {
	f := p.input("select", key, label, "")
	f.Options = slices.Clone(options)
	switch i := slices.IndexFunc(options, func(o option) bool { return input.SameName(f.Value, o.Value) }); {
	case i >= 0:
		f.Value = options[i].Value
	case f.Value != "":
		f.Options = append(f.Options, option{Value: f.Value, Label: f.Value})
	default:
		f.Value = options[0].Value
	}
	return f
}

// oneOf is a choice among the user's own names, which have only one spelling.
func (p part) oneOf(key, label string, names []option) field {
	f := p.input("select", key, label, "")
	for _, o := range names {
		if o.Value != "" {
			o.Settings = settings{f.Path + "=" + quoted(o.Value)}
		}
		f.Options = append(f.Options, o)
	}
	if !slices.ContainsFunc(names, func(o option) bool { return o.Value == f.Value }) {
		f.Options = append(f.Options, option{Value: f.Value, Label: f.Value})
	}
	return f
}

// required is a choice that has no default.
func (p part) required(key, label string, options []option) field {
	if !p.node.Has(key) {
		options = slices.Concat([]option{{Label: "Choose"}}, options)
	}
	return p.choice(key, label, options)
}

// clear returns the settings that remove those of the keys that are there.
func (p part) clear(keys ...string) settings {
	var cleared settings
	for _, key := range keys {
		if p.node.Has(key) {
			cleared = append(cleared, p.at(key)+"=")
		}
	}
	return cleared
}

// rest words the members that have no field, to show that they still count.
func (p part) rest() []string {
	if p.node == nil || p.node.Kind != jsontree.Object {
		return nil
	}
	const mostMembers, mostRunes = 30, 80
	var members []string
	for i := range p.node.Kids {
		kid := &p.node.Kids[i]
		if p.shown[kid.Key] || kid.Kind == jsontree.Null || kid.Key == "billcycle" || len(members) == mostMembers {
			continue
		}
		text := []rune(kid.Key + ": " + compact(kid))
		if len(text) > mostRunes {
			text = append(text[:mostRunes], '…')
		}
		members = append(members, string(text))
	}
	return members
}

// labelled makes options of pairs of value and label.
func labelled(pairs ...string) []option {
	var options []option
	for pair := range slices.Chunk(pairs, 2) {
		options = append(options, option{Value: pair[0], Label: pair[1]})
	}
	return options
}

// named makes options of the library's own names.
func named(names []string) []option {
	options := make([]option, len(names))
	for i, name := range names {
		options[i] = option{Value: name, Label: render.InWords(name)}
	}
	return options
}

// verbatim makes options of the user's own names.
func verbatim(names []string) []option {
	options := make([]option, len(names))
	for i, name := range names {
		options[i] = option{Value: name, Label: name}
	}
	return options
}
