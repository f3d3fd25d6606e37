package usagelog

import (
	"errors"
	"regexp"
	"slices"
	"strings"

	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/internal/text/input"
	"github.com/billcycle/billcycle/internal/text/jsontree"
	"github.com/billcycle/billcycle/internal/text/table"
)

// idInText finds the subscription in a line whose JSON is broken.
var idInText = regexp.MustCompile(`"(?:id|sub_id|subscription|subscription_id)"\s*:\s*"?([^",}]+)`)

func (r *reader) readLine(line table.Line) {
	c, err := r.cellsOf(line)
	if err == nil {
		c[colID] = r.file.ids.own(c[colID], "")
		r.read(line.Number, &c)
		return
	}
	if matches := idInText.FindAllStringSubmatch(line.Text, 2); c[colID] == "" && matches != nil {
		c[colID] = slices.MaxFunc(matches, func(a, b []string) int { return keyLength(a) - keyLength(b) })[1]
	}
	r.readBroken(line.Number, r.file.ids.own(c[colID], ""), err)
}

// keyLength ranks a key that names the subscription above a plain id.
func keyLength(match []string) int { return strings.IndexByte(match[0][1:], '"') }

func (r *reader) cellsOf(line table.Line) (c cells, err error) {
	if line.Err != nil {
		return c, line.Err
	}
	documents, err := jsontree.Parse(input.Decoded(line.Text))
	if _, ok := errors.AsType[*jsontree.SyntaxError](err); ok {
		return c, table.InLine(err)
	}
	if err != nil || len(documents) > 1 || documents[0].Kind != jsontree.Object {
		return c, code.Errorf(code.BadSyntax, "the line is not one JSON object; want a record of usage")
	}
	object := &documents[0].Node
	id := meaningOfID(object)
	var problems check.List
	for i := range object.Kids {
		member := &object.Kids[i]
		switch f := fieldOf(member.Key, id); {
		case member.Kind == jsontree.Null:
		case f == fields:
			r.unusedKeys = withKey(r.unusedKeys, check.Quote(member.Key))
		case member.Kind != jsontree.String && member.Kind != jsontree.Number:
			problems.AddAs(code.WrongType, schema.Fields[f].Name, "neither text nor a number", "one of those")
		case c[f] != "":
			problems.AddAs(code.Duplicate, schema.Fields[f].Name, "given again as "+check.Quote(member.Key), "it once")
		default:
			c[f] = member.Text
		}
	}
	return c, table.Refusal(problems)
}

// meaningOfID does for an object what [layouts] do for a header.
func meaningOfID(object *jsontree.Node) table.Field {
	switch {
	case !object.Has(subscriptionNames...):
		return colID
	case !object.Has(recordNames...):
		return colRecordID
	default:
		return fields
	}
}

// fieldOf takes for a key the names that a column may have. It returns fields for any other.
func fieldOf(key string, id table.Field) table.Field {
	is := func(name string) bool { return input.SameName(key, name) }
	if is("id") {
		return id
	}
	i := slices.IndexFunc(schema.Fields, func(spec table.Spec) bool { return spec.Name == key })
	if i < 0 {
		i = slices.IndexFunc(schema.Fields, func(spec table.Spec) bool { return is(spec.Name) || slices.ContainsFunc(spec.Common, is) })
	}
	if i < 0 {
		return fields
	}
	return table.Field(i)
}

// withKey adds a key to a list of the first few.
func withKey(keys []string, key string) []string {
	const most = 20
	if len(keys) < most && !slices.Contains(keys, key) {
		return append(keys, key)
	}
	return keys
}
