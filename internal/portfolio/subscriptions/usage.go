package subscriptions

import (
	"cmp"
	"context"
	"strings"
	"sync"
	"time"

	"github.com/billcycle/billcycle/internal/portfolio/usagelog"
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
	row := Row{Line: line, ID: sub.Subscription.ID, metered: usagelog.Metered(&sub.Subscription), Zone: sub.TimeZone, Audit: sub.Audit}
	var a *attempt
	if f.whatIf != nil {
		a = &attempt{whatIf: f.whatIf, usage: f.usage, sub: *sub}
	}
	if row.usage, row.Err = f.usage.Merge(sub, schedule.New); row.Err != nil {
		return row
	}
	f.reach.see(&sub.Subscription, 0)
	f.rowNotes.add(line, row.ID, sub.Notes)
	if row.Schedule = sub.Schedule; f.options.Whole {
		row.Subscription = new(sub.Subscription)
	}
	if row.Labels = f.labelsOf(sub); a != nil {
		a.try(&row, &sub.Subscription)
	}
	return row
}

// readUsage reads the files of usage. An instant's day depends on its subscription's time zone,
// so at the first one the portfolio is skimmed for the zones.
func (f *File) readUsage(ctx context.Context) (err error) {
	var zonesErr error
	zones := sync.OnceValue(func() (zones map[string]*time.Location) {
		if f.columns == nil || f.columns.header.Has(colTimeZone) {
			zones, zonesErr = f.readZones(ctx)
		}
		return zones
	})
	options := usagelog.Options{Workers: f.options.Workers, Zone: func(id string) *time.Location { return zones()[id] }}
	if f.whatIf != nil {
		options.OtherMeters = f.whatIf.meters
	}
	var ids usagelog.IDs
	options.IDs = func(forSheet bool) (_ usagelog.IDs, err error) {
		if ids.LeftOut == nil && (forSheet || f.table.IsSheet() || len(f.options.Choice) > 0) {
			ids, err = f.readIDs(ctx)
		}
		return ids, err
	}
	f.usage, err = usagelog.Read(ctx, f.options.Usage, options, f.report)
	return cmp.Or(err, zonesErr)
}

// readIDs takes an id for left out if all rows that have it are.
func (f *File) readIDs(ctx context.Context) (usagelog.IDs, error) {
	ids := usagelog.IDs{LeftOut: make(map[string]bool), ByShown: make(map[string]string)}
	return ids, f.skim(ctx, func(string) bool { return true }, func(row *Row) {
		if leftOut, seen := ids.LeftOut[row.ID]; row.ID != "" && (leftOut || !seen) {
			ids.LeftOut[strings.Clone(row.ID)] = row.leftOut
		}
		if row.ShownID != "" {
			ids.ByShown[row.ShownID] = strings.Clone(row.ID)
		}
	})
}

func (f *File) readZones(ctx context.Context) (map[string]*time.Location, error) {
	zones := make(map[string]*time.Location)
	mayHaveZone := func(line string) bool {
		line = strings.ToLower(line)
		return strings.Contains(line, "zone") || strings.Contains(line, `\u`)
	}
	return zones, f.skim(ctx, mayHaveZone, func(row *Row) {
		if _, repeated := zones[row.ID]; !repeated && !row.leftOut {
			zones[strings.Clone(row.ID)] = row.Zone
		}
	})
}
