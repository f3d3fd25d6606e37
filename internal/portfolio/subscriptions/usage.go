package subscriptions

import (
	"cmp"
	"context"
	"strings"
	"sync"
	"time"

	"github.com/billcycle/billcycle/internal/portfolio/usagelog"
	"github.com/billcycle/billcycle/internal/text/input"
	"github.com/billcycle/billcycle/internal/text/table"
	"github.com/billcycle/billcycle/planfile"
	"github.com/billcycle/billcycle/schedule"
)

// addUsage lays a table's row out again, with its records.
func (r *rowReader) addUsage(plan *planfile.Plan, into *Row) (err error) {
	sub := planfile.Subscription{Subscription: r.sub, Schedule: into.Schedule, TimeZone: r.Zone}
	sub.Subscription.Plan = plan.Plan
	into.usage, err = r.usage.Merge(&sub, func(merged schedule.Subscription) (*schedule.Schedule, error) {
		r.sub.Usage = merged.Usage
		return into.Schedule, plan.Prepared.NewInto(into.Schedule, r.sub)
	})
	return err
}

// accept makes a row of a subscription that was read from JSON, with its usage.
func (f *File) accept(line int, sub *planfile.Subscription) Row {
	row := Row{Line: line, ID: sub.Subscription.ID, metered: usagelog.Metered(&sub.Subscription), zone: sub.TimeZone}
	if row.usage, row.Err = f.usage.Merge(sub, schedule.New); row.Err != nil {
		return row
	}
	switch {
	case len(sub.Notes) == 0:
	case sub.Format == planfile.Billcycle:
		f.catalog.noteInline(sub)
	default:
		f.vendorNotes.add(line, sub)
	}
	if row.Schedule = sub.Schedule; f.options.Whole {
		row.Subscription = new(sub.Subscription)
	}
	return row
}

// readUsage reads the files of usage. An instant's day depends on its subscription's time zone,
// so at the first one the portfolio is read, from a copy, for the zones.
func (f *File) readUsage(ctx context.Context, portfolio table.Source) (err error) {
	var zonesErr error
	zones := sync.OnceValue(func() (zones map[string]*time.Location) {
		if f.columns == nil || f.columns.header.Has(colTimeZone) {
			zones, zonesErr = readZones(ctx, portfolio, f.options)
		}
		return zones
	})
	options := usagelog.Options{Workers: f.options.Workers, Zone: func(id string) *time.Location { return zones()[id] }}
	f.usage, err = usagelog.Read(ctx, f.options.Usage, options, f.report)
	return cmp.Or(err, zonesErr)
}

func readZones(ctx context.Context, source table.Source, options Options) (map[string]*time.Location, error) {
	f, err := openHeader(source, options)
	if err != nil {
		return nil, err
	}
	zones, p := make(map[string]*time.Location), f.newParser()
	return zones, f.table.Each(ctx, func(c table.Chunk) error {
		for _, row := range p.zonesIn(c) {
			if _, repeated := zones[row.ID]; !repeated {
				zones[strings.Clone(row.ID)] = row.zone
			}
		}
		return nil
	})
}

func (p *parser) zonesIn(c table.Chunk) (rows []Row) {
	switch {
	case p.table.Document != nil:
		return p.appendList(nil, 0, p.table.Document)
	case p.table.Header != nil:
		for cells := range p.table.Rows(c) {
			rows = append(rows, Row{ID: cells.Text(colID), zone: table.Read(cells, colTimeZone, input.Zone)})
		}
	default:
		for line := range p.table.Lines(c) {
			if text := strings.ToLower(line.Text); strings.Contains(text, "zone") || strings.Contains(text, `\u`) {
				rows = p.appendLine(rows, line)
			}
		}
	}
	return rows
}
