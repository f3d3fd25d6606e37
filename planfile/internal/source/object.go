package source

import (
	"slices"

	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/internal/text/input"
	"github.com/billcycle/billcycle/internal/text/jsontree"
)

// Object gives access to the members of a value. If that is absent or no
// object, so is every member.
type Object struct {
	Value
	members Value
}

// Object reads the value as an object.
func (v Value) Object() *Object {
	v = v.asObject()
	return &Object{Value: v, members: v.inside()}
}

func (v Value) asObject() Value {
	if v.Present() && !v.Is(jsontree.Object) {
		v.Refuse(code.WrongType, "an object")
		// What it lacks is beside the point now.
		return Value{problems: new(check.List)}
	}
	return v
}

// Get returns the member that has the name, or one of its aliases, in any spelling.
func (o *Object) Get(name string, aliases ...string) Value {
	member := o.members
	member.name = name
	for i := 0; o.Node != nil && i < len(o.Node.Kids); i++ {
		kid := &o.Node.Kids[i]
		if kid.Kind == jsontree.Null || !input.SameName(kid.Key, name) && !slices.ContainsFunc(aliases, func(alias string) bool { return input.SameName(kid.Key, alias) }) {
			continue
		}
		if member.Node != nil {
			member.failTwice(kid.Key)
			break
		}
		member.Node = kid
	}
	return member
}

func (v Value) failTwice(again string) {
	v.RefuseAs(code.Duplicate, "a duplicate key, given as "+check.Quote(v.Node.Key)+" and "+check.Quote(again), "it once")
}

// Members returns every member that is not null, for objects whose keys are data.
func (o *Object) Members() []Value {
	var members []Value
	for i := 0; o.Node != nil && i < len(o.Node.Kids); i++ {
		if kid := &o.Node.Kids[i]; kid.Kind != jsontree.Null {
			members = append(members, o.members.keyed(kid))
		}
	}
	return members
}

// keyed returns v's sibling kid, named by its key as that is written.
func (v Value) keyed(kid *jsontree.Node) Value {
	v.Node, v.name, v.byKey = kid, "", true
	return v
}

// Inactive returns a vendor's status, quoted, if there is one other than active.
func (o *Object) Inactive() (status string, inactive bool) {
	status = o.Get("status").Label()
	return check.Quote(status), status != "" && !input.SameName(status, "active")
}
