package form

import (
	"regexp"
	"slices"
	"strings"
)

// Control is a place in the form: the id of its element, and what it is called there.
type Control struct {
	ID, Label string
	options   []option
}

// Named puts the control's label in place of its field's name in text, and an
// option's in place of the value in FIELD=VALUE.
func (c Control) Named(field, text string) string {
	return regexp.MustCompile(`\b`+regexp.QuoteMeta(field)+`\b(=\w+)?`).ReplaceAllStringFunc(text, func(found string) string {
		_, value, isSetting := strings.Cut(found, "=")
		if !isSetting {
			return "“" + c.Label + "”"
		}
		if i := slices.IndexFunc(c.options, func(o option) bool { return o.Value == value }); i >= 0 {
			value = c.options[i].Label
		}
		return "“" + c.Label + ": " + value + "”"
	})
}

// Control returns the one for a field of the subscription, or else for the plan's
// field of that name. A list goes by its section's title. It is zero if there is none.
func (f Form) Control(name string) Control {
	for _, path := range []string{name, "plan." + name, name + "-kind"} {
		for _, s := range f.Sections {
			fields := s.all()
			if i := slices.IndexFunc(fields, func(f field) bool { return f.Path == path }); i >= 0 {
				return fields[i].control()
			}
			if i := slices.IndexFunc(s.Lists, func(l list) bool { return l.Path == path && path != "" }); i >= 0 {
				return Control{ID: s.Lists[i].firstID(), Label: s.Title}
			}
		}
	}
	return Control{}
}

var eventField = regexp.MustCompile(`^events\[\d+\]\.(\w+)$`)

// EventControl returns the one for a field of an event, if just one event has such a control.
func (f Form) EventControl(name string) (only Control) {
	for _, s := range f.Sections {
		for _, field := range s.all() {
			if m := eventField.FindStringSubmatch(field.Path); m == nil || m[1] != name {
				continue
			}
			if only.ID != "" {
				return Control{}
			}
			only = field.control()
		}
	}
	return only
}

func (f field) control() Control { return Control{"field-" + f.Path, f.Label, f.Options} }

func (l list) firstID() string {
	if len(l.Rows) == 0 {
		return "add-" + l.Path
	}
	return l.Rows[0].Path
}

// all returns the group's fields, with those of its rows.
func (g group) all() []field {
	fields := slices.Clone(g.Fields)
	for _, l := range g.Lists {
		for _, r := range l.Rows {
			fields = append(append(fields, r.all()...), r.More.all()...)
		}
	}
	return fields
}
