package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/internal/portfolio/usagelog"
	"github.com/billcycle/billcycle/internal/text/table"
	"github.com/billcycle/billcycle/planfile"
	"github.com/billcycle/billcycle/schedule"
)

// usageFlag is --usage.
type usageFlag struct {
	files  []string
	tables *tableFlags // nil if they serve another table too
}

func (f *usageFlag) register(cmd *cobra.Command) {
	cmd.Flags().StringArrayVar(&f.files, "usage", nil, "a `FILE` of usage, with id, meter, on, quantity and perhaps record_id (repeatable)")
}

// registerAlone is for a command that reads no portfolio.
func (f *usageFlag) registerAlone(cmd *cobra.Command, plans *plansFlag) {
	f.register(cmd)
	f.tables = new(tableFlags)
	f.tables.register(cmd)
	plans.tables = f.tables
	for _, name := range []string{"column", "default", "ignore", "sheet", "date-order"} {
		flag := cmd.Flags().Lookup(name)
		flag.Usage = "for --usage, " + flag.Usage
	}
	cmd.Flags().Lookup("plans").Usage += `; for a price list, put "plans." before the field in --column and --default`
}

// open checks the flags against the command's other files, and returns the files of usage.
func (f *usageFlag) open(a *app, mapping table.Mapping, others ...string) (usagelog.Files, error) {
	files := usagelog.Files{Mapping: mapping}
	if len(f.files) == 0 && (mapping.HasColumns() || mapping.Sheet != "" || f.tables != nil && f.tables.dateOrder.value != "") {
		return files, errors.New("a flag says how to read a table of usage, and there is none; want --usage FILE")
	}
	for i, name := range f.files {
		if name == "-" && slices.Contains(others, "-") {
			return files, errors.New("both the usage and another file are -; want standard input for one at most")
		}
		if hasFile(f.files[:i], name) {
			return files, fmt.Errorf("--usage has %s twice; want it once, or its records would count twice", sourceName(name))
		}
		files.Files = append(files.Files, a.opener(name))
	}
	return files, usagelog.Check(mapping)
}

// mergeInto gives their records to the scenarios of one subscription, which come from the named files.
func (f *usageFlag) mergeInto(a *app, names []string, subs ...*planfile.Subscription) ([]usagelog.Counts, error) {
	files, err := f.open(a, f.tables.mapping().Trim(usagelog.Prefix), names...)
	if err != nil {
		return nil, err
	}
	return f.merge(a, files, names, subs...)
}

func (f *usageFlag) merge(a *app, files usagelog.Files, names []string, subs ...*planfile.Subscription) (counts []usagelog.Counts, err error) {
	var log *usagelog.Log
	var notes []planfile.Note
	for i, sub := range subs {
		// The id picks the records and the zone dates them, so another of either takes another reading.
		if i == 0 || sub.Subscription.ID != subs[0].Subscription.ID || sub.TimeZone != subs[0].TimeZone {
			if i > 0 && slices.ContainsFunc(f.files, isStream) {
				return nil, errors.New("the scenarios differ in id or time_zone, so the usage is read twice; want it in a file, not a pipe")
			}
			if log, notes, err = a.usageOf(sub, names[i], files); err != nil {
				return nil, err
			}
		}
		merged, err := log.Merge(sub, schedule.New)
		if err != nil {
			return nil, failed(names[i], err)
		}
		counts, sub.Notes = append(counts, merged), append(sub.Notes, notes...)
	}
	return counts, nil
}

// usageOf keeps the records of the subscription from the named file, and counts the others in a note.
func (a *app) usageOf(sub *planfile.Subscription, name string, files usagelog.Files) (*usagelog.Log, []planfile.Note, error) {
	report := reporter{app: a}
	options := usagelog.Options{Only: &sub.Subscription.ID, Zone: func(string) *time.Location { return sub.TimeZone }, Workers: table.Workers()}
	log, err := usagelog.Read(context.Background(), files, options, &report)
	report.flush()
	if err = cmp.Or(err, report.finish()); err != nil || log == nil {
		return nil, nil, err
	}
	notes, err := log.Others(asFlag)
	return log, notes, failed(name, err)
}

var usageKey = regexp.MustCompile(`(?i)"usage"\s*:`)

// offerUsageFile adds the way out to the refusal of a document that its usage makes too large.
func offerUsageFile(err error, read []byte, rest io.Reader) error {
	if _, aboutFields := errors.AsType[schedule.FieldErrors](err); aboutFields || code.Of(err) != code.TooLarge {
		return err
	}
	if len(read) == 0 { // it was refused by its size
		read, _ = io.ReadAll(io.LimitReader(rest, check.MaxDocumentBytes))
	}
	if !usageKey.Match(read) {
		return err
	}
	return fmt.Errorf("%w (move its usage to a file of any size, and give that with --usage FILE)", err)
}
