package table

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"math"

	"github.com/billcycle/billcycle/internal/text/input"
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

// Kind says what the source is, and leaves it to be read from its start.
func (s *Source) Kind() (input.Kind, error) {
	from, again := s.Reader, s.again()
	if again != nil {
		from = again().Reader // a file stays one, and can be refused by its size
	}
	buffered := bufio.NewReaderSize(from, input.HeadSize)
	head, err := buffered.Peek(input.HeadSize)
	switch atEnd := errors.Is(err, io.EOF); {
	case err != nil && !atEnd:
		return 0, err
	case again != nil:
	case atEnd:
		s.Reader = bytes.NewReader(head) // a terminal would wait for more
	default:
		s.Reader = buffered
	}
	return input.KindOf(head), nil
}

// again returns a function that gives the source from where it stands now, or nil if it cannot seek.
func (s Source) again() func() Source {
	file, ok := s.Reader.(interface {
		io.ReaderAt
		io.Seeker
	})
	if !ok {
		return nil
	}
	offset, err := file.Seek(0, io.SeekCurrent)
	if err != nil {
		return nil
	}
	return func() Source {
		s.Reader = io.NewSectionReader(file, offset, math.MaxInt64-offset)
		return s
	}
}

// Copy returns a file with the same records, for a look ahead. None may have been read yet.
// The rest of a pipe or a sheet is then held in memory.
func (f *File) Copy() (*File, error) {
	if f.reopen != nil {
		return f.reopen()
	}
	chunks := *f.chunks
	chunks.buffer = nil
	again := &File{Header: f.Header.copy(), chunks: &chunks}
	own, copied := &f.chunks.r, &chunks.r
	if f.Document != nil {
		own, copied = &f.Document, &again.Document
	} else if chunks.atEnd {
		return again, nil // a terminal would wait for more
	}
	rest, err := io.ReadAll(*own)
	*own, *copied = bytes.NewReader(rest), bytes.NewReader(rest)
	return again, err
}
