package jsontree

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/text/input"
	"github.com/billcycle/billcycle/internal/text/safe"
)

// checker reads a stream up to its first fault, or the first limit that it passes.
type checker struct {
	source       *input.Text
	decoder      *jsontext.Decoder
	envelopeKeys []string
	seen         []byte // all that was read
	documentAt   int64  // where the last document ended
	inner        int    // values within others
	readError    error
}

// Read feeds the decoder, and stops it within a token that is itself too large.
func (c *checker) Read(b []byte) (int, error) {
	const chunk = 64 << 10
	if int64(len(c.seen))-c.documentAt > check.MaxDocumentBytes+chunk {
		c.readError = errDocumentTooLarge
		return 0, c.readError
	}
	n, err := c.source.Read(b[:min(len(b), chunk)])
	c.seen = append(c.seen, b[:n]...)
	if err != nil && !errors.Is(err, io.EOF) {
		c.readError = err
	}
	return n, err
}

func (c *checker) documents() error {
	c.decoder = jsontext.NewDecoder(c)
	for atEnd := errEmpty; ; atEnd = nil {
		token, err := c.decoder.ReadToken()
		if errors.Is(err, io.EOF) {
			return atEnd
		}
		if err == nil {
			err = c.value(token.Kind(), true, true)
		}
		if err != nil {
			return err
		}
	}
}

// value reads the rest of a value. After a document that could be a plan, it starts a fresh count.
func (c *checker) value(kind jsontext.Kind, inEnvelope, isDocument bool) (err error) {
	before := c.inner
	if kind == '{' || kind == '[' {
		err = c.kids(kind == '[', inEnvelope)
	}
	if err == nil && c.decoder.InputOffset()-c.documentAt > check.MaxDocumentBytes {
		return errDocumentTooLarge
	}
	if isDocument && c.inner > before {
		c.documentAt = c.decoder.InputOffset()
	}
	return err
}

func (c *checker) kids(isList, inEnvelope bool) error {
	if c.decoder.StackDepth() > check.MaxNesting {
		return c.errorAt(c.decoder.InputOffset()-1, fmt.Sprintf("nested too deep; want at most %d levels", check.MaxNesting))
	}
	for ; ; c.inner++ {
		token, err := c.decoder.ReadToken()
		if err != nil || token.Kind() == '}' || token.Kind() == ']' {
			return err
		}
		enveloped := inEnvelope && (isList || c.isEnvelope(token.String()))
		if !isList {
			if token, err = c.decoder.ReadToken(); err != nil {
				return err
			}
		}
		if err := c.value(token.Kind(), enveloped, inEnvelope && isList && token.Kind() == '{'); err != nil {
			return err
		}
	}
}

func (c *checker) isEnvelope(key string) bool {
	return slices.ContainsFunc(c.envelopeKeys, func(name string) bool { return input.SameName(key, name) })
}

// explain puts the decoder's errors in a user's terms.
func (c *checker) explain(err error) error {
	syntax, ok := errors.AsType[*jsontext.SyntacticError](err)
	switch {
	case err != nil && c.readError != nil:
		return c.readError
	case !ok:
		return err
	}
	switch kind := c.foreignKind(); {
	case kind != "":
		return ForeignError(kind)
	case errors.Is(err, jsontext.ErrDuplicateName):
		return c.errorAt(syntax.ByteOffset, "duplicate key "+check.Quote(syntax.JSONPointer.LastToken())+"; want each key once")
	case errors.Is(err, io.ErrUnexpectedEOF):
		return c.errorAt(int64(len(c.seen)), "broken JSON: it ends too early")
	case syntax.ByteOffset < int64(len(c.seen)) && c.seen[syntax.ByteOffset] == ',':
		return c.errorAt(syntax.ByteOffset, "broken JSON: a comma too many")
	case c.source.Guessed() && bytes.HasPrefix(c.seen[min(syntax.ByteOffset, int64(len(c.seen))):], []byte(`\`)):
		// In Shift JIS and its like, a backslash may be the second half of a character.
		return c.errorAt(syntax.ByteOffset, "broken JSON: a bad escape, perhaps because the file is not in Unicode; want it saved as UTF-8")
	default:
		return c.errorAt(syntax.ByteOffset, "broken JSON: "+safe.Text(strings.TrimPrefix(syntax.Err.Error(), "jsontext: ")))
	}
}

func (c *checker) errorAt(offset int64, cause string) error {
	before := c.seen[:min(offset, int64(len(c.seen)))]
	lineStart := bytes.LastIndexByte(before, '\n') + 1
	return &SyntaxError{Line: bytes.Count(before, []byte("\n")) + 1, Column: utf8.RuneCount(before[lineStart:]) + 1, Cause: cause}
}
