package subscriptions

import (
	"cmp"
	"slices"

	"github.com/billcycle/billcycle/internal/text/table"
	"github.com/billcycle/billcycle/planfile"
	"github.com/billcycle/billcycle/schedule"
)

// parser parses chunks for one goroutine.
type parser struct {
	*File
	rows []Row
	row  rowReader

	forLines planfile.Options
	sub      planfile.Subscription // the last line's; here, so that passing its address allocates nothing
	_        [64]byte              // keeps the next parser off this one's cache lines
}

func (f *File) newParser() *parser {
	row := rowReader{columns: f.columns, whole: f.options.Whole, usage: f.usage, held: new(held), reach: f.reach, attempt: attempt{whatIf: f.whatIf, usage: f.usage}, labels: f.labels}
	return &parser{File: f, forLines: f.jsonOptions(), row: row}
}

// parse returns a chunk's rows, which the next call overwrites.
func (p *parser) parse(c table.Chunk) []Row {
	p.rows = p.rows[:0]
	switch {
	case p.table.Document != nil:
		return p.list
	case p.table.Header == nil:
		for line := range p.table.Lines(c) {
			p.rows = p.appendLine(p.rows, line)
		}
	default:
		for cells := range p.table.Rows(c) {
			p.row.read(cells, p.addRow(cells.Line))
		}
	}
	return p.rows
}

// addRow returns a row with a schedule to overwrite, left over from an earlier
// chunk if possible, which spares the collector most of its work.
func (p *parser) addRow(line int) *Row {
	p.rows = slices.Grow(p.rows, 1)[:len(p.rows)+1]
	r := &p.rows[len(p.rows)-1]
	if *r = (Row{Line: line, Schedule: cmp.Or(r.Before, r.Schedule), spare: r.spare, Labels: r.Labels[:0]}); r.Schedule == nil || p.options.Whole {
		r.Schedule, r.spare = new(schedule.Schedule), nil
	}
	return r
}
