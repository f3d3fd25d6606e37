package xlsx

import (
	"github.com/billcycle/billcycle/internal/core/code"
)

const mostRows = 1 << 20

var errTooLong = code.Errorf(code.TooLarge, "there are more rows than the 1,048,576 that a sheet holds; want a shorter window, fewer subscriptions, or a file that ends in .csv")

// Buffer collects a sheet's CSV, and fails as soon as that has too many rows.
type Buffer struct {
	CSV  []byte
	rows rowCounter
}

func (b *Buffer) Write(text []byte) (int, error) {
	if b.rows.add(text); b.rows.n > mostRows {
		return 0, errTooLong
	}
	b.CSV = append(b.CSV, text...)
	return len(text), nil
}

type rowCounter struct {
	n      int
	quoted bool
}

func (r *rowCounter) add(text []byte) {
	for _, c := range text {
		if c == '"' {
			r.quoted = !r.quoted
		} else if c == '\n' && !r.quoted {
			r.n++
		}
	}
}
