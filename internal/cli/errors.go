package cli

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"strings"

	"github.com/spf13/cobra"

	"github.com/billcycle/billcycle/internal/check"
	"github.com/billcycle/billcycle/internal/safe"
	"github.com/billcycle/billcycle/planfile"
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

// failed marks err, if there is one, as a failure with the named file.
func failed(source string, err error) error {
	if _, marked := errors.AsType[*failure](err); marked || err == nil {
		return err
	}
	if source == "-" {
		source = "standard input"
	}
	if path, ok := errors.AsType[*fs.PathError](err); ok {
		err = path.Err
	}
	return &failure{source, err}
}

// report writes err for a person and returns the exit status.
func report(stderr io.Writer, cmd *cobra.Command, err error) int {
	if err == nil {
		return 0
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
		say(stderr, f.Error())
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

// hint names the flag that supplies what a file lacks.
func hint(cmd *cobra.Command, field schedule.FieldError) string {
	flag := strings.ReplaceAll(field.Path, "_", "-")
	switch {
	case cmd.Flags().Lookup("set") == nil:
		return ""
	case field.Path == "plan" && strings.HasPrefix(field.Value, "a choice of"):
		return " (give it with --plan)"
	case field.Value != check.Missing || flag == "plan":
		return ""
	case cmd.Flags().Lookup(flag) != nil:
		return " (give it with --" + flag + ")"
	case field.Path == "billing_month_day":
		return " (give it with --set billing_month_day=DAY)"
	default:
		return ""
	}
}

// say writes a line to standard error, where a failure has nowhere to be told.
func say(stderr io.Writer, line string) { _, _ = fmt.Fprintln(stderr, safe.Text(line)) }

func (a *app) tell(notes []planfile.Note) {
	for _, note := range notes {
		say(a.stderr, "note: "+note.Text)
	}
}

// tellPlans tells each note once, with the plans that it is about.
func (a *app) tellPlans(plans planfile.Plans) {
	var texts []string
	about := make(map[string][]string)
	for i := range plans {
		for _, note := range plans[i].Notes {
			ids := about[note.Text]
			if ids == nil {
				texts = append(texts, note.Text)
			}
			if id := plans[i].Plan.ID; ids == nil || ids[len(ids)-1] != id {
				about[note.Text] = append(ids, id)
			}
		}
	}
	for _, text := range texts {
		switch ids := about[text]; {
		case len(ids) > 1:
			text = fmt.Sprintf("%s and %d more: %s", ids[0], len(ids)-1, text)
		case len(plans) > 1 && ids[0] != "":
			text = ids[0] + ": " + text
		}
		say(a.stderr, "note: "+text)
	}
}
