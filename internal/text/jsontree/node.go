// Package jsontree holds a JSON document as a tree, with numbers kept as text
// so that none passes through a float.
package jsontree

import (
	"bytes"
	"slices"
	"strings"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/billcycle/billcycle/internal/text/input"
	"github.com/billcycle/billcycle/internal/text/safe"
)

// Kind is the JSON type of a node.
type Kind uint8

// The kinds.
const (
	Null Kind = iota
	Bool
	Number
	String
	List
	Object
)

// Node is a JSON value.
type Node struct {
	Kind Kind
	Key  string // in the object that holds the node
	Text string // of a Bool, Number or String
	Kids []Node // of a List or Object
}

// Get returns the member with the given name in any spelling, or nil if it is
// absent or null, or if n is not an object.
func (n *Node) Get(name string) *Node {
	if n == nil || n.Kind != Object {
		return nil
	}
	for i := range n.Kids {
		if kid := &n.Kids[i]; kid.Kind != Null && input.SameName(kid.Key, name) {
			return kid
		}
	}
	return nil
}

// At is [Node.Get] along a path such as "data.object". An empty path leads nowhere.
func (n *Node) At(path string) *Node {
	if path == "" {
		return nil
	}
	for name := range strings.SplitSeq(path, ".") {
		n = n.Get(name)
	}
	return n
}

// Has reports whether any of the names is a member.
func (n *Node) Has(names ...string) bool {
	return slices.ContainsFunc(names, func(name string) bool { return n.Get(name) != nil })
}

// Value returns the text of a Bool, Number or String, and "" for anything else.
func (n *Node) Value() string {
	if n == nil {
		return ""
	}
	return n.Text
}

// Elements returns the elements of a List, and nothing for anything else.
func (n *Node) Elements() []Node {
	if n == nil || n.Kind != List {
		return nil
	}
	return n.Kids
}

// Add appends a member to an object, unless the value is Null.
func (n *Node) Add(key string, value Node) {
	if value.Kind != Null {
		value.Key = key
		n.Kids = append(n.Kids, value)
	}
}

// Encode returns n as indented JSON that is safe to show in a terminal.
func (n *Node) Encode() ([]byte, error) { return n.encode(jsontext.WithIndent("  ")) }

// EncodeCompact is like Encode, on one line.
func (n *Node) EncodeCompact() ([]byte, error) { return n.encode() }

func (n *Node) encode(options ...jsontext.Options) ([]byte, error) {
	var out bytes.Buffer
	if err := n.write(jsontext.NewEncoder(&out, options...)); err != nil {
		return nil, err
	}
	return safe.JSON(out.Bytes()), nil
}

func (n *Node) write(e *jsontext.Encoder) error {
	switch n.Kind {
	case Null:
		return e.WriteToken(jsontext.Null)
	case String:
		return e.WriteToken(jsontext.String(n.Text))
	case List:
		return n.writeKids(e, jsontext.BeginArray, jsontext.EndArray)
	case Object:
		return n.writeKids(e, jsontext.BeginObject, jsontext.EndObject)
	default:
		return e.WriteValue(jsontext.Value(n.Text))
	}
}

func (n *Node) writeKids(e *jsontext.Encoder, begin, end jsontext.Token) error {
	err := e.WriteToken(begin)
	for i := 0; i < len(n.Kids) && err == nil; i++ {
		if n.Kind == Object {
			err = e.WriteToken(jsontext.String(n.Kids[i].Key))
		}
		if err == nil {
			err = n.Kids[i].write(e)
		}
	}
	if err != nil {
		return err
	}
	return e.WriteToken(end)
}
