package usagelog

import (
	"context"
	"errors"
	"slices"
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
	report, shared := table.Named(l.report, source.Name), &fileState{File: f, before: l.last}
	if only := l.options.Only; only != nil {
		shared.ids.LeftOut = map[string]bool{*only: false}
	} else if l.options.IDs != nil {
		if shared.ids, err = l.options.IDs(f.IsSheet()); err != nil {
			return err
		}
	}
	l.files = append(l.files, file{source.Name, l.last})
	f.Describe(report)
	workers := make([]func(table.Chunk) error, max(l.options.Workers, 1))
	for i := range workers {
		workers[i] = (&reader{Log: l, file: shared, style: mapping.Dates}).readChunk
	}
	if err := f.Each(ctx, workers...); err != nil {
		return err
	}
	if shared.unusedKeys != nil {
		report.Note(schedule.Note{Code: code.UnusedColumns, Text: "Keys that are not used: " + strings.Join(shared.unusedKeys, ", ") + "."})
	}
	f.Conclude(report)
	return nil
}

// fileState is what the readers of one file share.
type fileState struct {
	*table.File
	ids        IDs
	before     place
	unusedKeys []string
}

// reader reads chunks for one goroutine. It keeps what it finds to itself until the chunk has its turn.
type reader struct {
	*Log
	file     *fileState
	style    input.Style
	inUTC    bool // times without an offset are
	problems check.List
	known    []string // the log's first few meters
	scratch  tally

	at         place
	batch      batch
	deliveries []delivery
	faults     []fault
	foreign    []fault // the records that Log.others counts
	unusedKeys []string
	_          [64]byte // keeps the next reader off this one's cache lines
}

// cells is a record as it is written.
type cells [fields]string

func (r *reader) readChunk(c table.Chunk) error {
	if r.file.Header == nil {
		for line := range r.file.Lines(c) {
			r.readLine(line)
		}
	} else {
		for row := range r.file.Rows(c) {
			r.readRow(row)
		}
	}
	if err := c.Early.Take(r.post); err != nil {
		return err
	}
	r.deliverAll()
	return c.Late.Take(r.tell)
}

// tell passes on to the log what the chunk had besides good records.
func (r *reader) tell() error {
	r.refuse(r.faults)
	if r.others == 0 && len(r.foreign) > 0 {
		r.other = r.row(r.foreign[0].at, strings.Clone(r.foreign[0].id), nil)
	}
	for _, key := range r.unusedKeys {
		r.file.unusedKeys = withKey(r.file.unusedKeys, key)
	}
	r.others, r.last = r.others+len(r.foreign), max(r.last, r.at)
	r.faults, r.foreign = r.faults[:0], r.foreign[:0]
	return nil
}

func (r *reader) readRow(row *table.Row) {
	id := r.file.ids.own(row.Text(colID), row.Shown(colID))
	if row.Err != nil {
		r.readBroken(row.Line, id, row.Err)
		return
	}
	r.style, r.inUTC = row.StyleOf(colQuantity), row.InUTC(colOn)
	r.read(row.Line, &cells{id, row.Text(colMeter), row.Value(colOn), row.Value(colQuantity), row.Value(colRecordID)})
}

// readBroken takes a row that could not be taken apart. The subscription that it seems to
// name is not billed, but that may be the wrong one, or not the only one.
func (r *reader) readBroken(line int, id string, err error) {
	r.at = r.file.before + place(line)
	r.faults = append(r.faults, fault{r.at, id, err, true})
}

func (r *reader) read(line int, c *cells) {
	r.at, r.problems = r.file.before+place(line), r.problems[:0]
	id := c[colID]
	switch only := r.options.Only; {
	case only == nil && id == "":
		r.fail(c, colID, errors.New("that of its subscription"))
		r.readBroken(line, "", table.Refusal(r.problems))
		return
	case only != nil && id != "" && id != *only, r.file.ids.LeftOut[id]:
		r.foreign = append(r.foreign, fault{at: r.at, id: id})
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
		r.faults = append(r.faults, fault{at: r.at, id: id, err: table.Refusal(r.problems)})
	} else {
		r.batch.add(id, &record{key{on, r.knownMeter(c[colMeter])}, reading{quantity, clockOf(on, at), r.at}, c[colRecordID]}, zoned)
	}
}

// knownMeter spares most records the lock and the map.
func (r *reader) knownMeter(name string) int32 {
	const few = 16
	if i := slices.Index(r.known, name); i >= 0 {
		return int32(i)
	}
	id := r.meter(name)
	if id < few {
		r.known = r.meterNames()[:id+1]
	}
	return id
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
	if r.file.Header != nil {
		d = table.Round(d, exact.QuantityPlaces)
	}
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
