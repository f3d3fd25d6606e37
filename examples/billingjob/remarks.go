package main

import (
	"fmt"
	"slices"
)

// remarks gives each text once, however many subscriptions it is about.
type remarks map[string]remark

// remark has the first of its subscriptions by id, with any figures of that one.
type remark struct {
	id, figures string
	count       int
}

func (all remarks) add(text, id, figures string) {
	r := all[text]
	if r.count++; r.count == 1 || id < r.id {
		r.id, r.figures = id, figures
	}
	all[text] = r
}

func (all remarks) lines() (lines []string) {
	for text, r := range all {
		who := fmt.Sprintf("subscription %q%s", r.id, r.figures)
		if r.count > 1 {
			who += fmt.Sprintf(" and %d more", r.count-1)
		}
		lines = append(lines, who+": "+text)
	}
	slices.Sort(lines)
	return lines
}
