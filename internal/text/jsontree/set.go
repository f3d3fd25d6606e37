package jsontree

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/text/input"
)

var (
	validPath = regexp.MustCompile(`^[\w-]+(\.[\w-]+|\[\d{0,5}\]){0,9}$`)
	pathStep  = regexp.MustCompile(`[\w-]+|\[\d*\]`)
	// The keys of quantities are the user's own names, so all the rest of such a path is one key.
	pathToName = regexp.MustCompile(`(?is)^((?:[^"]*?\.)??quantities)\.(.+)$`)
	assignment = regexp.MustCompile(`(?s)^([^="]*"(?:[^"\\]|\\.)*"\s*)=(.*)$`)
)

// CutAssignment cuts "PATH=VALUE" at the first equals sign that is not within a quoted name.
func CutAssignment(text string) (path, value string, found bool) {
	if m := assignment.FindStringSubmatch(text); m != nil {
		return m[1], m[2], true
	}
	return strings.Cut(text, "=")
}

// Assignments are each "PATH=VALUE".
type Assignments []string

// Has reports whether one gives or removes the whole of a field.
func (all Assignments) Has(field string) bool {
	return slices.ContainsFunc(all, func(text string) bool {
		path, _, _ := CutAssignment(text)
		return input.SameName(path, field)
	})
}

// MakeWay takes two fields that say one thing, and removes from n the one whose rival gets a value.
// If both get one, both are there in the end, to be refused.
func (all Assignments) MakeWay(n *Node, a, b string) {
	for _, text := range all {
		path, written, _ := CutAssignment(text)
		for _, pair := range [...][2]string{{a, b}, {b, a}} {
			if !input.SameName(path, pair[0]) {
				continue
			}
			if value, _ := FromText(written); value.Kind != Null {
				_ = n.Set(pair[1], Node{}) // the path is valid
			}
		}
	}
}

// Assign is [Node.Set] for a value as [FromText] takes it.
func (n *Node) Assign(path, text string) error {
	value, err := FromText(text)
	if err != nil {
		return err
	}
	return n.Set(path, value)
}

// FromText returns what a person means by a value on a command line: JSON if it
// begins with a bracket or a brace or is a JSON string, nothing if it is empty
// or "null", and otherwise the text itself.
func FromText(text string) (Node, error) {
	switch trimmed := strings.TrimSpace(text); {
	case trimmed == "" || trimmed == "null":
		return Node{}, nil
	case trimmed[0] != '{' && trimmed[0] != '[' && (trimmed[0] != '"' || !jsontext.Value(trimmed).IsValid()):
		return Node{Kind: String, Text: text}, nil
	}
	documents, err := Parse(strings.NewReader(text))
	if err != nil {
		return Node{}, fmt.Errorf("valid JSON (%w)", err)
	}
	if len(documents) > 1 {
		return Node{}, errors.New("one JSON value")
	}
	return documents[0].Node, nil
}

// Set puts value at a path such as trials[0].price, making what is missing on
// the way. "[]" appends to a list, and a Null value removes. What follows
// "quantities." is a name, letter for letter, with or without double quotes.
// Its error says what is wanted.
func (n *Node) Set(path string, value Node) error {
	var name []string
	if m := pathToName.FindStringSubmatch(path); m != nil {
		if unquoted, err := strconv.Unquote(m[2]); err == nil && m[2][0] == '"' {
			m[2] = unquoted
		}
		path, name = m[1], []string{verbatim + m[2]}
	}
	if !validPath.MatchString(path) {
		return errors.New("a field such as quantity or plan.trials[0].price")
	}
	return n.set(append(pathStep.FindAllString(path, -1), name...), value)
}

// verbatim marks a step that has only one spelling.
const verbatim = `"`

func (n *Node) set(steps []string, value Node) error {
	i, err := n.place(steps[0])
	switch {
	case err != nil:
		return err
	case len(steps) > 1:
		return n.Kids[i].set(steps[1:], value)
	case value.Kind == Null && n.Kind == List:
		n.Kids = slices.Delete(n.Kids, i, i+1)
	default:
		value.Key = n.Kids[i].Key
		n.Kids[i] = value
	}
	return nil
}

// place returns the index of the kid that step names, adding it if need be.
func (n *Node) place(step string) (int, error) {
	kind := Object
	if step[0] == '[' {
		kind = List
	}
	if n.Kind != kind {
		*n = Node{Kind: kind, Key: n.Key}
	}
	i := -1
	if name, ok := strings.CutPrefix(step, verbatim); ok {
		i, step = slices.IndexFunc(n.Kids, func(kid Node) bool { return kid.Key == name }), name
	} else if kind == Object {
		i = slices.IndexFunc(n.Kids, func(kid Node) bool { return input.SameName(kid.Key, step) })
	} else if index, err := strconv.Atoi(strings.Trim(step, "[]")); err == nil {
		i = index
	}
	if i > len(n.Kids) {
		return 0, errors.New("an index from " + check.Between(0, int64(len(n.Kids))))
	}
	if i < 0 || i == len(n.Kids) {
		n.Kids = append(n.Kids, Node{Key: step})
		return len(n.Kids) - 1, nil
	}
	return i, nil
}
