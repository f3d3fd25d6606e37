// Package iso writes dates without the allocations of date.Date's own String.
package iso

import (
	"strconv"

	"github.com/rickb777/date"
)

// AppendDate appends d as 2026-01-31. The end of a period that runs past 9999
// gets a longer year.
func AppendDate(b []byte, d date.Date) []byte {
	year, month, day := d.Date()
	b = strconv.AppendInt(b, int64(year), 10)
	return append(b, '-', '0'+byte(month/10), '0'+byte(month%10), '-', '0'+byte(day/10), '0'+byte(day%10))
}

// Date returns what [AppendDate] appends.
func Date(d date.Date) string { return string(AppendDate(make([]byte, 0, 12), d)) }
