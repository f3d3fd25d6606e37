package table

import (
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/billcycle/billcycle/internal/core/code"
)

// chunkSize keeps a chunk and what is made from it within a core's cache.
const chunkSize = 32 << 10

// Chunk is a run of whole rows, which any goroutine may parse.
type Chunk struct {
	// Early and Late are for two steps that need the file's order.
	Early, Late Turn

	text    string
	line    int  // of the first row
	last    bool // only empty rows follow
	tooLong bool // stands for one row, whose text was dropped
}

// chunker cuts a text into chunks.
type chunker struct {
	r       io.Reader
	newline string
	size    int // to read at once
	longest int // row that is kept
	// whole returns the length of the whole rows at the start of a text that goes on.
	whole func(text string) int

	rest   string
	line   int
	atEnd  bool
	buffer []byte
}

// fill reads at least n more bytes into rest, if there are that many.
func (c *chunker) fill(n int) error {
	c.buffer = slices.Grow(append(c.buffer[:0], c.rest...), n)
	read, err := io.ReadFull(c.r, c.buffer[len(c.rest):len(c.rest)+n])
	c.rest = string(c.buffer[:len(c.rest)+read])
	if c.atEnd = errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF); c.atEnd {
		return nil
	}
	return err
}

// take returns the first n bytes of what has been read.
func (c *chunker) take(n int) Chunk {
	taken := Chunk{text: c.rest[:n], line: c.line}
	c.rest, c.line = c.rest[n:], c.line+strings.Count(taken.text, c.newline)
	return taken
}

func (c *chunker) next() (_ Chunk, ok bool, err error) {
	for !c.atEnd {
		if n := c.whole(c.rest); n > 0 {
			return c.lookPast(c.take(n))
		}
		if len(c.rest) > c.longest {
			return c.giveUpOnRow()
		}
		// Doubling keeps a long row from being searched over and over.
		if err := c.fill(min(max(c.size, len(c.rest)), c.longest+1-len(c.rest))); err != nil {
			return Chunk{}, false, err
		}
	}
	last := c.take(len(c.rest))
	last.last = true
	return last, last.text != "", nil
}

// lookPast reads on until it is clear whether a chunk has the last row.
func (c *chunker) lookPast(taken Chunk) (Chunk, bool, error) {
	for isBlank(c.rest) && !c.atEnd && len(c.rest) <= c.longest/2 {
		if err := c.fill(max(c.size, len(c.rest))); err != nil {
			return Chunk{}, false, err
		}
	}
	taken.last = isBlank(c.rest)
	return taken, true, nil
}

// fillAll reads the rest of the text, and reports whether that is no longer than a row may be.
func (c *chunker) fillAll() (bool, error) {
	for !c.atEnd && len(c.rest) <= c.longest {
		if err := c.fill(min(max(c.size, len(c.rest)), c.longest+1-len(c.rest))); err != nil {
			return false, err
		}
	}
	return c.atEnd, nil
}

func (c *chunker) errTooLong() error {
	return code.Errorf(code.TooLarge, "the row is too large; want at most %d MiB", c.longest>>20)
}

// giveUpOnRow sets one line apart, so that the rows after it are still billed.
func (c *chunker) giveUpOnRow() (Chunk, bool, error) {
	if end := strings.Index(c.rest, c.newline); end >= 0 {
		return c.take(end + 1), true, nil // its quote is never closed
	}
	for !strings.Contains(c.rest, c.newline) && !c.atEnd {
		c.rest = ""
		if err := c.fill(c.size); err != nil {
			return Chunk{}, false, err
		}
	}
	line, _, _ := strings.Cut(c.rest, c.newline)
	return Chunk{line: c.take(min(len(line)+1, len(c.rest))).line, tooLong: true}, true, nil
}

func (c *chunker) wholeLines(text string) int { return strings.LastIndex(text, c.newline) + 1 }
