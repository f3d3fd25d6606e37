package cli

import (
	"cmp"
	"io"
	"time"

	"github.com/billcycle/billcycle/internal/core/words"
	"github.com/billcycle/billcycle/internal/portfolio/roster"
	"github.com/billcycle/billcycle/internal/portfolio/usagelog"
	"github.com/billcycle/billcycle/internal/text/table"
)

// loadForPortfolio reads the usage for the portfolio in the named file. If a record has a time, the
// portfolio is first read for its time zones. So one that comes through a pipe is held in memory.
func (f *usageFlag) loadForPortfolio(a *app, name, sheet string, options roster.Options) (*usagelog.Log, error) {
	if len(f.files) == 0 {
		return nil, nil
	}
	if isStream(name) && a.held[name] == nil {
		content, err := readFile(a, name, io.ReadAll)
		if err != nil {
			return nil, err
		}
		a.held = map[string][]byte{name: content}
	}
	var zones map[string]*time.Location
	// Opening it now also tells of a wrong header before the long work.
	return readTable(a, name, sheet, func(source table.Source) (*usagelog.Log, error) {
		p, err := roster.Open(source, options)
		if err != nil {
			return nil, err
		}
		var zonesErr error
		f.log, err = f.load(a, usagelog.Options{Zone: func(id string) *time.Location {
			if zones == nil {
				zones, zonesErr = p.Zones()
			}
			return zones[id]
		}})
		return f.log, cmp.Or(err, zonesErr)
	})
}

// close tells of the records that no subscription has claimed, and sums up what was not billed.
func (f *usageFlag) close(report *usagelog.Report, forecast bool) usagelog.Outcome {
	out := report.Close()
	f.tellCounts()
	switch metered := words.Count(report.Metered, "subscription") + " with meters"; {
	case report.Metered == 0:
	case forecast:
		out.Notes = append(out.Notes, "A forecast holds only the usage given: "+words.Count(report.Records, "record")+" for "+metered+".")
	case report.Records == 0 && out.Faults == 0:
		out.Warnings = append(out.Warnings, "No usage is given for "+metered+", so the meters count as unused; --usage FILE gives it.")
	}
	return out
}
