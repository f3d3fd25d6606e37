package table

import (
	"errors"
	"io"
	"iter"
	"slices"
	"strings"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/internal/text/input"
	"github.com/billcycle/billcycle/internal/text/jsontree"
)

func (f *File) openJSON(kind input.Kind, m *matcher) error {
	c, name := f.chunks, m.mapping.Namer.Name
	c.newline, c.whole = string(rune(likelyNewline(c.rest))), c.wholeLines // no JSON string holds a line break
	if slices.Contains(m.Whole, input.Document) {
		c.longest = check.MaxFileBytes // a line may be a list too, and its reader limits each element
	}
	whole, err := f.isWhole(kind, m.Schema)
	switch {
	case err != nil:
		return err
	case m.mapping.HasColumns() && m.mapping.Shared == nil:
		return code.Errorf(code.BadOption, "the file is JSON; want %s, %s and %s only with a table", name(Column), name(Default), name(Ignore))
	case whole:
		if f.Document = strings.NewReader(c.rest); !c.atEnd {
			f.Document = io.MultiReader(f.Document, c.r)
		}
		c.rest, c.atEnd = "\n", true // one chunk stands for it
	case kind == input.Document:
		return code.Errorf(code.WrongDocument, "the file is a JSON list or spans lines; want JSON Lines, with %s one to a line", m.Of)
	}
	return nil
}

// isWhole reports whether JSON is to be passed on in one piece. Lines that belong
// together, but are too many for that, still give their rows one by one.
func (f *File) isWhole(kind input.Kind, s *Schema) (bool, error) {
	c := f.chunks
	if whole := slices.Contains(s.Whole, kind); whole || s.Together == nil || kind == input.OneLine {
		return whole, nil
	}
	head := strings.Split(c.rest, c.newline)
	if first := slices.IndexFunc(head, isJSON); first < 0 || !s.Together(head[first]) {
		return false, nil
	}
	all, err := c.fillAll()
	if all {
		f.setBrokenAside()
	}
	return all, err
}

func isJSON(line string) bool { return jsontext.Value(line).IsValid() }

// setBrokenAside leaves a blank for each broken line, so that the others keep their numbers.
func (f *File) setBrokenAside() {
	lines := strings.Split(f.chunks.rest, f.chunks.newline)
	for i, text := range lines {
		if isJSON(text) || strings.TrimSpace(text) == "" {
			continue
		}
		if _, err := jsontree.Parse(input.Decoded(text)); err != nil { // it takes two values on a line
			f.Broken, lines[i] = append(f.Broken, Line{Number: i + 1, Err: InLine(err)}), ""
		}
	}
	f.chunks.rest = strings.Join(lines, f.chunks.newline)
}

// Line is a line of JSON Lines.
type Line struct {
	Number int
	Text   string
	// Err says that the line was too long to keep, or is among [File.Broken].
	Err error
}

// Lines yields the lines of a chunk that are not blank.
func (f *File) Lines(c Chunk) iter.Seq[Line] {
	return func(yield func(Line) bool) {
		if c.tooLong {
			yield(Line{Number: c.line, Err: f.chunks.errTooLong()})
			return
		}
		number := c.line
		for text := range strings.SplitSeq(c.text, f.chunks.newline) {
			if strings.TrimSpace(text) != "" && !yield(Line{Number: number, Text: text}) {
				return
			}
			number++
		}
	}
}

// InLine words an error of the JSON in a line, whose number the row gives.
func InLine(err error) error {
	if syntax, ok := errors.AsType[*jsontree.SyntaxError](err); ok {
		return code.Errorf(code.Of(err), "column %d: %s", syntax.Column, syntax.Cause)
	}
	return err
}
