package form

import (
	"fmt"

	"github.com/billcycle/billcycle/internal/app/render"
	"github.com/billcycle/billcycle/internal/core/check"
)

// MaxRows is how many rows of one list are shown.
const MaxRows = 100

// list is the rows of a JSON list.
type list struct {
	Path, Noun string
	Rows       []row
	// Hidden counts the rows past MaxRows, which apply all the same.
	Hidden int
	Adders []adder
}

type row struct {
	Path, Title string
	group
	// More is what few rows need, and is folded away.
	More group
	// Remove takes the row away, after whatever refers to it.
	Remove settings
	Rest   []string
}

// adder is a button that appends a row.
type adder struct {
	Label    string
	Settings settings
	// Then is the row that takes the focus.
	Then string
}

func plainRow(fields ...field) row { return row{group: group{Fields: fields}} }

// place folds fields away, unless they are often needed or the scenario gives one.
func (r *row) place(often bool, fields ...field) {
	if often || (group{Fields: fields}).InUse() {
		r.Fields = append(r.Fields, fields...)
	} else {
		r.More.Fields = append(r.More.Fields, fields...)
	}
}

func newList(owner part, key, noun string, controls func(part) row) list {
	elements := owner.get(key).Elements()
	l := list{Path: owner.at(key), Noun: noun, Hidden: max(len(elements)-MaxRows, 0)}
	for i := range len(elements) - l.Hidden {
		p := newPart(&elements[i], check.Index(l.Path, i))
		r := controls(p)
		r.Path, r.Title, r.Rest = p.path, fmt.Sprintf("%s %d", render.InWords(noun), i+1), p.rest()
		r.Remove = append(r.Remove, p.path+"=")
		l.Rows = append(l.Rows, r)
	}
	return l
}

// adding gives the list a button that appends value, and then makes some more settings.
func (l list) adding(label, value string, more ...string) list {
	if len(l.Rows) < MaxRows {
		l.Adders = append(l.Adders, adder{label, append(settings{l.Path + "[]=" + value}, more...), check.Index(l.Path, len(l.Rows))})
	}
	return l
}

// goneIfEmpty has the last row take the list with it, where an empty list would have a meaning.
func (l list) goneIfEmpty() list {
	if len(l.Rows) == 1 {
		l.Rows[0].Remove = settings{l.Path + "="}
	}
	return l
}

func trials(plan part) list {
	l := newList(plan, "trials", "trial", func(phase part) row {
		r := plainRow(
			phase.count("frequency", "Lasts", "1"),
			phase.required("interval", "Unit", labelled("day", "Days", "week", "Weeks", "month", "Months", "year", "Years")),
			phase.amount("price", "Price", "Free"),
		)
		if phase.node.Has("cycles") {
			r.Fields = append(r.Fields, phase.count("cycles", "Times", "1"))
		}
		return r
	})
	if len(l.Rows) >= check.MaxTrials {
		return l
	}
	return l.adding("Add a trial", `{"interval":"day","frequency":14}`)
}

func discounts(owner part) list {
	return newList(owner, "discounts", "discount", func(discount part) row {
		r := plainRow(discount.amount("percent", "Percent off", ""), discount.amount("amount", "or amount", ""), discount.count("cycles", "Cycles", "All"))
		r.More.Fields = []field{discount.name("Name"), discount.date("until", "For periods before")}
		return r
	}).adding("Add a discount", `{"percent":"10"}`)
}
