package jsontree

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"strings"

	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/internal/text/input"
)

var (
	errEmpty            = code.Errorf(code.BadSyntax, "there is nothing to read; want a plan or a subscription in JSON")
	errFileTooLarge     = code.Errorf(code.TooLarge, "the file is too large; want at most 64 MiB")
	errDocumentTooLarge = code.Errorf(code.TooLarge, "a plan or subscription is too large; want at most 4 MiB for each")
)

// Document is a top-level value and the line on which it begins.
type Document struct {
	Node
	Line int
	// Guessed says that the file's code page had to be guessed.
	Guessed bool
}

// SyntaxError is JSON that cannot be read, and where.
type SyntaxError struct {
	Line, Column int
	Cause        string
}

func (e *SyntaxError) Error() string {
	return fmt.Sprintf("line %d, column %d: %s", e.Line, e.Column, e.Cause)
}

// ErrorCode is for [code.Of].
func (*SyntaxError) ErrorCode() string { return code.BadSyntax }

// Parse reads one JSON value, or several in a row, in any encoding that package
// input knows. It stops reading as soon as a limit is passed. The limit on a
// document applies to each object in a list that is at the top, or is reached
// from there through envelope keys alone.
//
// A node's Key and Text are parts of the whole text: clone them to keep them for long.
func Parse(r io.Reader, envelopeKeys ...string) ([]Document, error) {
	return parse(nil, nil, r, envelopeKeys)
}

// roomSize is how many nodes are allocated at once where their number is not known.
const roomSize = 128

// Room holds the tree of a small document, for a caller that reads one after another.
type Room struct {
	documents [1]Document
	nodes     [roomSize]Node
}

// Parse is like the function [Parse], but the next call overwrites the nodes.
func (room *Room) Parse(r io.Reader, envelopeKeys ...string) ([]Document, error) {
	return parse(room.documents[:0], room.nodes[:], r, envelopeKeys)
}

func parse(documents []Document, room []Node, r io.Reader, envelopeKeys []string) ([]Document, error) {
	// A short text passes no limit, so the checker is needed only to tell what is wrong.
	if text, again, ok := shortText(r); ok {
		if documents, ok := build(documents, text, room); ok {
			return documents, nil
		}
		r = again(text)
	}
	return checkAndBuild(r, envelopeKeys)
}

// shortText returns the text of r if that is in memory and no longer than a
// document, and the way to read it again.
func shortText(r io.Reader) (text string, again func(string) io.Reader, ok bool) {
	var held interface {
		io.WriterTo
		Len() int
	}
	switch r := r.(type) {
	case *input.Text:
		text, ok = r.Whole()
		return text, func(text string) io.Reader { return input.Decoded(text) }, ok && len(text) <= check.MaxDocumentBytes
	case *bytes.Reader:
		held = r
	case *bytes.Buffer:
		held = r
	case *strings.Reader:
		held = r
	}
	if held == nil || held.Len() > check.MaxDocumentBytes {
		return "", nil, false
	}
	var all strings.Builder
	_, _ = held.WriteTo(&all) // from memory to memory
	return all.String(), func(text string) io.Reader { return strings.NewReader(text) }, true
}

// checkAndBuild builds nothing before the whole text is known to be within the
// limits, as a tree takes many times the room of its text.
func checkAndBuild(r io.Reader, envelopeKeys []string) ([]Document, error) {
	if file, ok := r.(fs.File); ok {
		if info, err := file.Stat(); err == nil && info.Size() > check.MaxFileBytes {
			return nil, errFileTooLarge
		}
	}
	if _, decoded := r.(*input.Text); !decoded {
		r = &limited{r: r}
	}
	text, err := input.UTF8(r)
	if err != nil {
		return nil, err
	}
	c := &checker{source: text, envelopeKeys: envelopeKeys}
	if err := c.documents(); err != nil {
		return nil, c.explain(err)
	}
	documents, ok := build(nil, string(c.seen), make([]Node, c.inner))
	if !ok {
		return nil, errors.New("the JSON is valid but could not be read, which is a fault in billcycle")
	}
	for i := range documents {
		documents[i].Guessed = text.Guessed()
	}
	return documents, nil
}
