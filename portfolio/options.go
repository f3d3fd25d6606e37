package portfolio

import (
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/billcycle/billcycle/internal/portfolio/subscriptions"
	"github.com/billcycle/billcycle/internal/text/input"
	"github.com/billcycle/billcycle/internal/text/table"
	"github.com/billcycle/billcycle/planfile"
	"github.com/billcycle/billcycle/schedule"
)

// Options is what [Read] may need beyond the file. All are optional.
type Options struct {
	// Plans are those that subscriptions name by id.
	Plans planfile.Plans
	// DateOrder settles dates such as 01/02/2026.
	DateOrder planfile.DateOrder

	// Columns gives a field the column with a title: {"start": "Joined"}. Defaults
	// fills what a row leaves empty: {"currency": "USD"}. Ignore sets columns aside.
	// Put "usage." before a field or an ignored title to mean the files of Usage.
	Columns, Defaults map[string]string
	Ignore            []string

	// Where keeps only the rows that have, in each of its columns, one of that column's values:
	// {"plan": {"team", "business"}}. Skip leaves out those that have any of its own. Letter case
	// does not matter, and JSON has the columns id and plan. The other rows are not checked, and
	// their usage is left out too.
	Where, Skip map[string][]string

	// Events are a what-if. Each is the merchant's, and goes to the subscriptions that have started
	// and not ended by the close of its day, after their own of that day. A Plan that has nothing
	// but an ID names one of Plans. A subscription that refuses one stays as it is, with a warning.
	Events []schedule.Event

	// Note is told how the columns are read before the first subscription, and what
	// was assumed after the last.
	Note func(planfile.Note)
	// Warn is told, after the last subscription, of what may bear on money and was not
	// used or not given: a column of discounts, or the usage of a plan with meters.
	// If it and Warning are nil, those are the sequence's last error.
	Warn func(text string)
	// Warning is Warn for a program that wants the warning's code too.
	Warning func(planfile.Note)

	// Usage are files of records in any order, as CSV or JSON Lines, with id, meter, on,
	// quantity and perhaps record_id. They are read first, and each subscription gets one
	// record for each meter and billed span. The portfolio may then be read twice, for its
	// time zones, so it is held in memory unless it is an [io.ReaderAt] that can seek.
	Usage []io.Reader
}

func (o *Options) mapping() table.Mapping {
	return table.Mapping{
		Columns: assignments(o.Columns), Defaults: assignments(o.Defaults), Ignore: o.Ignore, Namer: asField,
		Dates: input.Style{DayFirst: o.DateOrder == planfile.DayFirst, MonthFirst: o.DateOrder == planfile.MonthFirst},
	}
}

func (o *Options) events() (events []subscriptions.Event) {
	for _, e := range o.Events {
		events = append(events, subscriptions.Event{Event: e})
	}
	return events
}

func assignments(values map[string]string) (texts []string) {
	for _, field := range slices.Sorted(maps.Keys(values)) {
		texts = append(texts, field+"="+values[field])
	}
	return texts
}

// conditions keeps a column without values, to be refused: dropping it would keep every row.
func conditions(values map[string][]string) (texts []string) {
	for _, column := range slices.Sorted(maps.Keys(values)) {
		if len(values[column]) == 0 {
			texts = append(texts, column)
		}
		for _, value := range values[column] {
			texts = append(texts, column+"="+value)
		}
	}
	return texts
}

func (o *Options) usageFiles() (files []table.Opener) {
	for i, r := range o.Usage {
		files = append(files, func(read func(table.Source) error) error {
			name := fmt.Sprint("usage file ", i+1)
			if err := read(table.Source{Reader: r, Name: name}); err != nil {
				return fmt.Errorf("%s: %w", name, err)
			}
			return nil
		})
	}
	return files
}

var fieldNames = map[table.Option]string{
	table.Column: "Columns", table.Default: "Defaults", table.Ignore: "Ignore", table.Plans: "Plans", table.Usage: "Usage",
	table.Where: "Where", table.Skip: "Skip", table.Event: "Events",
}

// asField words an option for the readers' messages, as it is written in Go.
func asField(o table.Option, value string) string {
	name := "Options." + fieldNames[o]
	switch field, text, _ := strings.Cut(value, "="); {
	case value != "" && o == table.Ignore:
		return fmt.Sprintf("%s{%q}", name, value)
	case text != "" && o == table.Skip:
		return fmt.Sprintf("%s{%q: {%q}}", name, field, text)
	case text != "":
		return fmt.Sprintf("%s{%q: %q}", name, field, text)
	default:
		return name
	}
}
