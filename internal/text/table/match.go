package table

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/internal/text/input"
)

// Rank says how a field came by its column. A higher one wins.
type Rank uint8

// The ranks. The zero value is for a field without a column.
const (
	ByCommonName Rank = iota + 1
	ByOwnName
	ByLayout
	ByUser
)

// matcher matches titles to a schema's fields.
type matcher struct {
	*Schema
	mapping           Mapping
	columns, defaults []pair
	common            map[string]string // a field's name, by the key of a title
}

func newMatcher(schema *Schema, mapping Mapping) (m *matcher, err error) {
	m = &matcher{Schema: schema, mapping: mapping, common: make(map[string]string)}
	for _, spec := range schema.Fields {
		for _, title := range append([]string{spec.Name}, spec.Common...) {
			if !strings.HasSuffix(title, ".") {
				m.common[key(title)] = spec.Name
			}
		}
	}
	if m.columns, err = schema.pairs(mapping.Namer.Name(Column), "HEADER", mapping.Columns); err != nil {
		return nil, err
	}
	m.defaults, err = schema.pairs(mapping.Namer.Name(Default), "VALUE", mapping.Defaults)
	return m, err
}

// key is what titles share that differ only in case, in punctuation or by "(UTC)".
func key(title string) string {
	bare, _ := withoutUTC(title)
	return bare
}

func letters(title string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) || r == '%' || unicode.Is(unicode.Sc, r) {
			return unicode.ToLower(r)
		}
		return -1
	}, title)
}

func withoutUTC(title string) (bare string, inUTC bool) {
	if bare, inUTC = strings.CutSuffix(letters(title), "utc"); inUTC {
		return bare, true
	}
	return strings.CutSuffix(bare, "gmt")
}

// indexOf finds a title as a layout writes it, or returns -1.
func indexOf(titles []string, title string) int {
	if i := slices.IndexFunc(titles, func(t string) bool { return input.SameName(t, title) }); i >= 0 {
		return i
	}
	want := key(title)
	return slices.IndexFunc(titles, func(t string) bool { return key(t) == want })
}

// named returns the columns that the user means: by the very title, one like it, or their number.
func named(titles []string, title string) (found []int) {
	for _, same := range []func(int) bool{
		func(i int) bool { return titles[i] == strings.TrimSpace(title) },
		func(i int) bool { return titles[i] != "" && input.SameName(titles[i], title) },
		func(i int) bool { return title == "#"+strconv.Itoa(i+1) },
	} {
		for i := range titles {
			if same(i) {
				found = append(found, i)
			}
		}
		if found != nil {
			break
		}
	}
	return found
}

// layoutOf returns the index of the layout that has these titles, or -1. Here "(UTC)" counts.
func (m *matcher) layoutOf(titles []string) int {
	lacks := func(mark string) bool {
		return !slices.ContainsFunc(titles, func(title string) bool { return letters(title) == letters(mark) })
	}
	return slices.IndexFunc(m.Layouts, func(l Layout) bool {
		return slices.ContainsFunc(l.Marks, func(marks []string) bool { return !slices.ContainsFunc(marks, lacks) })
	})
}

// score counts the fields that a row would give as a header. One is not enough: it may be a title.
func (m *matcher) score(row titleRow) int {
	if len(row.titles) < 2 {
		return 0
	}
	found := make(map[string]bool)
	for _, title := range row.titles {
		if name := m.common[key(title)]; name != "" {
			found[name] = true
		}
	}
	for _, p := range m.columns {
		if p.value[0] != '#' && named(row.titles, p.value) != nil {
			found[p.field] = true
		}
	}
	switch {
	case len(found) > 0 && m.layoutOf(row.titles) >= 0:
		return sure
	case len(found) < 2:
		return 0
	case slices.ContainsFunc(m.Fields, func(spec Spec) bool { return spec.Required && !found[spec.Name] }):
		return len(found)
	default:
		return sure
	}
}

func (m *matcher) match(row titleRow) (*Header, error) {
	h := newHeader(m, row)
	for _, step := range []func(*matcher) error{h.takeIgnored, h.takeChosen, h.takeLayout, h.takeOwnNames, h.takeCommonNames, h.takeDefaults} {
		if err := step(m); err != nil {
			return nil, err
		}
	}
	h.finish()
	return h, h.refuseIfLacking()
}

// chosen returns the columns that the user names. There must be one, unless the mapping is shared.
func (h *Header) chosen(m *matcher, o Option, title string) ([]int, error) {
	found := named(h.titles, title)
	if shared := m.mapping.Shared; shared == nil && found == nil {
		return nil, h.unknown(o, title)
	} else if shared != nil && found != nil {
		shared.Headers = append(shared.Headers, title)
	}
	return found, nil
}

func (h *Header) takeIgnored(m *matcher) error {
	for _, title := range m.mapping.Ignore {
		found, err := h.chosen(m, Ignore, title)
		if err != nil {
			return err
		}
		for _, i := range found {
			h.uses[i] = ignored
		}
	}
	return nil
}

func (h *Header) takeChosen(m *matcher) error {
	for _, p := range m.columns {
		found, err := h.chosen(m, Column, p.value)
		if err != nil {
			return err
		}
		for _, i := range found {
			if h.uses[i] == ignored {
				return code.Errorf(code.BadOption, "the column %s is in both %s and %s; want it in one", check.Quote(p.value), h.Namer.Name(Column), h.Namer.Name(Ignore))
			}
			if err := h.claim(h.field(p.field), i, ByUser); err != nil {
				return err
			}
		}
	}
	return nil
}

func (h *Header) takeLayout(m *matcher) error {
	if h.Layout = m.layoutOf(h.titles); h.Layout < 0 {
		return nil
	}
	layout, before := &m.Layouts[h.Layout], slices.Clone(h.uses) // it may give a column to two fields
	for f := range Field(len(m.Fields)) {
		for _, title := range layout.Columns[f] {
			if i := indexOf(h.titles, title); i >= 0 && h.mayTake(f, i, before) {
				if err := h.claimForLayout(f, i, before); err != nil {
					return err
				}
			}
		}
	}
	for _, title := range layout.Unused {
		if i := indexOf(h.titles, title); i >= 0 && h.uses[i] == free {
			h.uses[i] = passedOver
		}
	}
	return nil
}

// mayTake reports whether a column is free for a field, or may serve it beside the one that the user gave it to.
func (h *Header) mayTake(f Field, i int, uses []use) bool {
	return uses[i] == free || h.Layout >= 0 && h.schema.Fields[f].Shares &&
		slices.ContainsFunc(h.columns, func(c column) bool { return c.at == i && c.rank == ByUser })
}

func (h *Header) mayName(name string, i int) bool {
	f := slices.IndexFunc(h.schema.Fields, func(spec Spec) bool { return spec.Name == name })
	return h.uses[i] == free || f >= 0 && h.mayTake(Field(f), i, h.uses)
}

func (h *Header) takeOwnNames(m *matcher) error { return h.takeNames(ByOwnName, m.ownName) }

func (h *Header) takeCommonNames(m *matcher) error {
	return h.takeNames(ByCommonName, func(title string) string { return m.common[key(title)] })
}

func (h *Header) takeNames(rank Rank, nameOf func(title string) string) error {
	for i, title := range h.titles {
		if name := nameOf(title); name != "" && h.mayName(name, i) {
			if err := h.claim(h.field(name), i, rank); err != nil {
				return err
			}
		}
	}
	return nil
}

func (h *Header) takeDefaults(m *matcher) error {
	for _, p := range m.defaults {
		f := h.field(p.field)
		h.columns[f].fallback = p.value
	}
	return nil
}

func (h *Header) claimForLayout(f Field, i int, before []use) error {
	if c := &h.columns[f]; c.rank == ByLayout {
		c.orElse, h.uses[i] = i, used
		return nil
	}
	for _, twin := range named(h.titles, h.titles[i]) {
		if !h.mayTake(f, twin, before) {
			continue
		}
		if err := h.claim(f, twin, ByLayout); err != nil {
			return err
		}
	}
	return nil
}

// claim gives a field a column, unless it has one of a better rank.
func (h *Header) claim(f Field, i int, rank Rank) error {
	c, rivals := &h.columns[f], h.schema.Rivals
	switch {
	case c.rank == rank && h.IsLenient(f):
		c.orElse, h.uses[i] = i, used
	case c.rank == rank && c.at != i:
		return h.twice(f, c.at, i)
	case c.rank > rank:
	case slices.Contains(rivals, f) && slices.ContainsFunc(rivals, func(rival Field) bool { return h.Rank(rival) > rank }):
	default:
		c.at, c.rank, h.uses[i] = i, rank, used
		_, c.inUTC = withoutUTC(h.titles[i])
	}
	return nil
}
