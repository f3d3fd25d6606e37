package cli

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"regexp"
	"strings"

	"github.com/spf13/cobra"

	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/schedule"
)

// failure is an error of a command that was used correctly. Any other error,
// such as cobra's own, is bad usage.
type failure struct {
	source string // the file or address that it is about
	err    error
}

func (f *failure) Error() string { return f.source + ": " + f.err.Error() }

func (f *failure) Unwrap() error { return f.err }

// errTold ends a command that has already told what was bad.
var errTold = errors.New("bad input")

// errFindings ends an audit that has shown what needs attention.
var errFindings = errors.New("findings")

// failed marks err, if there is one, as a failure with the named file.
func failed(source string, err error) error {
	if _, marked := errors.AsType[*failure](err); marked || err == nil {
		return err
	}
	if path, ok := errors.AsType[*fs.PathError](err); ok {
		err = path.Err
	}
	return &failure{sourceName(source), err}
}

// report writes err for a person and returns the exit status.
func report(stderr io.Writer, cmd *cobra.Command, err error) int {
	if err == nil {
		return 0
	}
	if errors.Is(err, errTold) {
		return 1
	}
	if errors.Is(err, errFindings) {
		return 3
	}
	f, ok := errors.AsType[*failure](err)
	if !ok {
		for line := range strings.Lines("billcycle: " + strings.TrimSpace(err.Error())) {
			say(stderr, strings.TrimSpace(line))
		}
		say(stderr, "Run '"+cmd.CommandPath()+" --help' for usage.")
		return 2
	}
	fields, ok := errors.AsType[schedule.FieldErrors](f.err)
	if !ok {
		for line := range strings.SplitSeq(f.err.Error(), "\n") {
			say(stderr, f.source+": "+line)
		}
	}
	const most = 100
	for _, field := range fields[:min(len(fields), most)] {
		say(stderr, f.source+": "+field.Error()+hint(cmd, field))
	}
	if len(fields) > most {
		say(stderr, fmt.Sprintf("%s: and %d more", f.source, len(fields)-most))
	}
	return 1
}

// inEvent gives a path within its event.
var inEvent = regexp.MustCompile(`^events\[\d+]\.(.*)|^(.*) in --event$`)

// hint names the flag that supplies what a file lacks.
func hint(cmd *cobra.Command, field schedule.FieldError) string {
	has := func(flag string) bool { return cmd.Flags().Lookup(flag) != nil }
	is := func(kind, path string) bool {
		return field.Code == kind && inEvent.ReplaceAllString(field.Path, "event.$1$2") == path
	}
	flag := strings.ReplaceAll(field.Path, "_", "-")
	switch {
	case field.Code == code.NoPlans && has("plans"):
		return " (or give it with --plans)"
	case is(code.SeveralSubscriptions, "subscription"):
		return " (give it with --plan, or bill them all with run)"
	case !has("set"):
		return ""
	case is(code.SeveralPlans, "plan"):
		return " (give it with --plan)"
	case is(code.Missing, "event.plan.interval"): // "change plan.price=20"
		return " (for a new price alone, give change price=AMOUNT)"
	case is(code.WrongType, "quantities"):
		return " (give each with --set quantities.NAME=NUMBER)"
	case field.Code == code.WrongType && strings.HasSuffix(field.Path, "billing_month_days"):
		return " (such as [1,16])"
	case field.Code == code.WrongType && strings.HasSuffix(field.Path, "taxes"):
		return ` (such as [{"name":"VAT","percent":20}]; a single rate is tax_percent)`
	case is(code.Missing, "billing_month_day"):
		return " (give it with --set billing_month_day=DAY)"
	case field.Code == code.Missing && flag != "plan" && has(flag):
		return " (give it with --" + flag + ")"
	default:
		return ""
	}
}
