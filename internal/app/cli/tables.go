package cli

import (
	"io"
	"regexp"
	"strings"

	"github.com/spf13/cobra"

	"github.com/billcycle/billcycle/internal/app/workbook"
	"github.com/billcycle/billcycle/internal/portfolio/subscriptions"
	"github.com/billcycle/billcycle/internal/text/input"
	"github.com/billcycle/billcycle/internal/text/table"
)

// tableFlags say how to read a table.
type tableFlags struct {
	columns, defaults, ignore []string
	sheet                     string
	dateOrder                 *choiceFlag
}

func (f *tableFlags) register(cmd *cobra.Command) {
	f.registerColumns(cmd)
	cmd.Flags().StringVar(&f.sheet, "sheet", "", "the `NAME` of a workbook's sheet (default the first with a header)")
	f.dateOrder = addChoice(cmd, "date-order", "", "how to read a date such as 01/02/2026", "day-first", "month-first")
}

func (f *tableFlags) registerColumns(cmd *cobra.Command) {
	cmd.Flags().StringArrayVar(&f.columns, "column", nil, "read a field from a column: `FIELD=HEADER` (repeatable)")
	cmd.Flags().StringArrayVar(&f.defaults, "default", nil, "fill in what a row leaves empty: `FIELD=VALUE` (repeatable)")
	cmd.Flags().StringArrayVar(&f.ignore, "ignore", nil, "set the column with this `HEADER` aside (repeatable)")
}

// mapping returns what the flags say about all tables but a price list.
func (f *tableFlags) mapping() table.Mapping {
	_, rest := f.all().Cut(subscriptions.PlansPrefix)
	return rest
}

func (f *tableFlags) all() table.Mapping {
	return table.Mapping{
		Columns: f.columns, Defaults: f.defaults, Ignore: f.ignore, Sheet: f.sheet, Namer: asFlag,
		Dates: input.Style{DayFirst: f.dateOrder.value == "day-first", MonthFirst: f.dateOrder.value == "month-first"},
	}
}

// rowFlags choose a portfolio's rows.
type rowFlags struct{ where, skip []string }

func (f *rowFlags) register(cmd *cobra.Command) {
	cmd.Flags().StringArrayVar(&f.where, "where", nil, "read only the rows that have a value: `COLUMN=VALUE` (repeatable)")
	cmd.Flags().StringArrayVar(&f.skip, "skip", nil, "leave out the rows that have a value: `COLUMN=VALUE` (repeatable)")
}

func (f *rowFlags) parse() (table.Choice, error) { return table.ParseChoice(f.where, f.skip, asFlag) }

var (
	flagNames = [...]string{
		table.Column: "--column", table.Default: "--default", table.Ignore: "--ignore", table.SheetName: "--sheet",
		table.Plans: "--plans", table.Set: "--set", table.Usage: "--usage", table.Where: "--where", table.Skip: "--skip", table.Event: "--event",
		table.By: "--by", table.Keep: "--keep",
	}
	plainWord = regexp.MustCompile(`^[\pL\pN_.=/-]+$`)
)

// asFlag words an option for the readers' messages, as it is typed in a shell.
func asFlag(o table.Option, value string) string {
	switch {
	case value == "":
		return flagNames[o]
	case plainWord.MatchString(value):
		return flagNames[o] + " " + value
	case !strings.ContainsAny(value, "\"$`\\!"):
		return flagNames[o] + ` "` + value + `"`
	default:
		return flagNames[o] + " '" + strings.ReplaceAll(value, "'", `'\''`) + "'"
	}
}

// opener is for a file that may be a workbook, or FILE#SHEET.
func (a *app) opener(name string) table.Opener {
	path, sheet := cutPart(name)
	return func(read func(table.Source) error) error {
		_, err := readFile(a, path, func(r io.Reader) (struct{}, error) {
			return struct{}{}, read(table.Source{Reader: r, Name: sourceName(path), Sheet: sheet, Unpack: workbook.Sheets})
		})
		return err
	}
}
