package table

import (
	"bytes"
	"io"
	"math"
)

// Source is a file to read: text in any encoding, or a workbook.
type Source struct {
	io.Reader
	// Name is what messages call it. It may be empty.
	Name string
	// Sheet picks one of a workbook's, in place of the mapping's.
	Sheet string
	// Unpack returns the sheets of a workbook. If it is nil, a workbook is refused.
	Unpack func(io.Reader) ([]Sheet, error)
}

// Opener opens a file, passes it to read, and closes it. It puts the file's name on any error.
type Opener func(read func(Source) error) error

// Copy returns a source that reads the same bytes again. To that end, a pipe is held in memory.
func (s *Source) Copy() (Source, error) {
	again := *s
	if file, ok := s.Reader.(interface {
		io.ReaderAt
		io.Seeker
	}); ok {
		if offset, err := file.Seek(0, io.SeekCurrent); err == nil {
			again.Reader = io.NewSectionReader(file, offset, math.MaxInt64-offset)
			return again, nil
		}
	}
	content, err := io.ReadAll(s)
	s.Reader, again.Reader = bytes.NewReader(content), bytes.NewReader(content)
	return again, err
}
