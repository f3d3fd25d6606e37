// Package iso writes dates without the allocations of date.Date's own String.
package iso

import (
	"strconv"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/internal/civil"
)

// AppendDate appends d as 2026-01-31. The end of a period that runs past 9999
// gets a longer year.
func AppendDate(b []byte, d date.Date) []byte {
	number, day := civil.MonthAndDay(d)
	year, month := civil.YearAndMonth(number)
	if year >= 10000 {
		b = strconv.AppendInt(b, int64(year/10000), 10)
	}
	century, rest, m, dd := uint8(year/100%100), uint8(year%100), uint8(month), uint8(day)
	return append(b, '0'+century/10, '0'+century%10, '0'+rest/10, '0'+rest%10, '-', '0'+m/10, '0'+m%10, '-', '0'+dd/10, '0'+dd%10)
}

// Date returns what [AppendDate] appends.
func Date(d date.Date) string { return string(AppendDate(make([]byte, 0, 12), d)) }
