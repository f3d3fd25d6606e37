package usagelog

import (
	"context"
	"errors"
	"strings"

	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/internal/core/exact"
	"github.com/billcycle/billcycle/internal/text/input"
	"github.com/billcycle/billcycle/internal/text/table"
	"github.com/billcycle/billcycle/schedule"
)

func (l *Log) read(ctx context.Context, source table.Source, mapping table.Mapping) error {
	s := schema
	if l.options.Only == nil {
		s = s.Requiring(colID)
	}
	f, err := table.Open(source, &s, mapping)
	if err != nil {
		return err
	}
	r, report := reader{Log: l, before: l.last, style: mapping.Dates}, table.Named(l.report, source.Name)
	l.files = append(l.files, file{source.Name, l.last})
	f.Describe(report)
	if err := f.Each(ctx, func(c table.Chunk) error { r.readChunk(f, c); return nil }); err != nil {
		return err
	}
	if r.unusedKeys != nil {
		report.Note(schedule.Note{Code: code.UnusedColumns, Text: "Keys that are not used: " + strings.Join(r.unusedKeys, ", ") + "."})
	}
	f.Conclude(report)
	return nil
}

// reader reads one file.
type reader struct {
	*Log
	before     place
	style      input.Style
	inUTC      bool // times without an offset are
	problems   check.List
	unusedKeys []string
}

// cells is a record as it is written.
type cells [fields]string

func (r *reader) readChunk(f *table.File, c table.Chunk) {
	if f.Header == nil {
		for line := range f.Lines(c) {
			r.readLine(line)
		}
		return
	}
	for row := range f.Rows(c) {
		r.readRow(row)
	}
}

func (r *reader) readRow(row *table.Row) {
	if row.Err != nil {
		r.readBroken(row.Line, row.Text(colID), row.Err)
		return
	}
	r.style, r.inUTC = row.Style, row.InUTC(colOn)
	r.read(row.Line, &cells{row.Text(colID), row.Text(colMeter), row.Value(colOn), row.Value(colQuantity), row.Value(colRecordID)})
}

// readBroken takes a row that could not be taken apart. The subscription that it seems to
// name is not billed, but that may be the wrong one, or not the only one.
func (r *reader) readBroken(line int, id string, err error) {
	r.last = r.before + place(line)
	r.unplaced++
	if id == "" {
		r.refuse(nil, r.last, err)
	} else {
		r.refuse(r.account(id, r.last), r.last, err)
	}
}

func (r *reader) read(line int, c *cells) {
	r.last, r.problems = r.before+place(line), r.problems[:0]
	id := c[colID]
	switch only := r.options.Only; {
	case only == nil && id == "":
		r.fail(c, colID, errors.New("that of its subscription"))
		r.readBroken(line, "", table.Refusal(r.problems))
		return
	case only != nil && id != "" && id != *only:
		if r.others++; r.others == 1 {
			r.other = r.fault(r.last, strings.Clone(id), nil)
		}
		return
	case only != nil:
		id = *only
	}
	r.readFor(id, c)
}

func (r *reader) readFor(id string, c *cells) {
	if c[colMeter] == "" {
		r.fail(c, colMeter, errors.New("the name of a meter"))
	}
	clock, zoned := table.Clock{Style: r.style, InUTC: r.inUTC}, table.MayHaveTime(c[colOn])
	if zoned {
		clock.Zone = r.options.Zone(id)
	}
	on, at, err := clock.Moment(c[colOn])
	if err != nil {
		r.fail(c, colOn, err)
	}
	if quantity := r.quantity(c); len(r.problems) > 0 {
		r.refuse(r.account(id, r.last), r.last, table.Refusal(r.problems))
	} else {
		r.post(id, &record{key{on, r.meter(c[colMeter])}, reading{quantity, clockOf(on, at), r.last}, c[colRecordID]}, zoned)
	}
}

func (r *reader) fail(c *cells, f table.Field, want error) {
	r.problems = append(r.problems, input.Problem(schema.Fields[f].Name, c[f], want))
}

func (r *reader) quantity(c *cells) exact.Quantity {
	text := c[colQuantity]
	if text == "" {
		r.fail(c, colQuantity, errors.New("the number of units used"))
		return exact.Quantity{}
	}
	if n, ok := digits(text); ok {
		return exact.Whole(n)
	}
	d, err := r.style.Decimal(text)
	q, ok := exact.QuantityOf(d)
	if err != nil {
		r.fail(c, colQuantity, err)
	} else if !ok {
		r.fail(c, colQuantity, code.Errorf(code.OutOfRange, exact.WantQuantity))
	}
	return q
}

// digits reads the plain whole number that most quantities are, without making a decimal.
func digits(text string) (n int64, ok bool) {
	const most = 15
	for i := range len(text) {
		if text[i] < '0' || text[i] > '9' || i == most {
			return 0, false
		}
		n = n*10 + int64(text[i]-'0')
	}
	return n, true
}
