// Package cli is the billcycle command.
package cli

import (
	"context"
	"fmt"
	"io"
	"os"
	"runtime/debug"
	"slices"

	"github.com/rickb777/date"
	"github.com/spf13/cobra"

	"github.com/billcycle/billcycle/internal/core/check"
)

// Main runs the command of this process and returns its exit status.
func Main() int { return Run(context.Background(), os.Args[1:], os.Stdin, os.Stdout, os.Stderr) }

// Run runs one command. It returns 0 if it is done, 1 for bad input, 2 for bad usage
// and 3 if an audit finds what needs attention.
func Run(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	root := newRoot(&app{stdin: stdin, stdout: stdout, stderr: stderr, today: date.Today()})
	root.SetArgs(args)
	root.SetIn(stdin)
	root.SetOut(stdout)
	root.SetErr(stderr)
	addBuiltIns(root)
	cmd, err := root.ExecuteContextC(ctx)
	return report(stderr, cmd, err)
}

// app is what every command has of the world.
type app struct {
	stdin          io.Reader
	stdout, stderr io.Writer
	today          date.Date
	held           map[string][]byte // files to be read again, which a pipe cannot be
}

func newRoot(a *app) *cobra.Command {
	root := &cobra.Command{
		Use:   "billcycle",
		Short: "Turn subscription plans into dated charges with exact amounts",
		Long: `billcycle turns subscription plans into dated charges and invoices, with exact amounts.
It reads its own JSON, tables of subscriptions, and the plans and subscriptions of
Stripe, PayPal, Pagar.me, Payrix and Elastic Path.

Data goes to standard output; notes and errors go to standard error.
The exit status is 0 when done, 1 for bad input, 2 for a wrong command line,
and 3 if an audit finds a fault.`,
		Example: `  billcycle preview plan.json --start 2026-01-17
  billcycle quote subscription.json --event "2026-04-10 change quantity=5"
  billcycle run subscriptions.csv --plans plans.json --on 2026-03-01
  billcycle audit subscription.json --billed invoices.json --until 2026-07-01`,
		Version:       version(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.AddCommand(a.previewCommand(), a.quoteCommand(), a.convertCommand(), a.diffCommand(), a.runCommand(), a.forecastCommand(), a.auditCommand(), a.serveCommand())
	return root
}

// addBuiltIns adds cobra's help and completion, which as they come take any
// argument and succeed. Completion writes to the output that root has by now.
func addBuiltIns(root *cobra.Command) {
	root.InitDefaultHelpCmd()
	root.InitDefaultCompletionCmd()
	for _, cmd := range root.Commands() {
		switch cmd.Name() {
		case "help":
			cmd.Args = func(_ *cobra.Command, args []string) error { return checkCommand(root, args) }
		case "completion":
			cmd.Args = checkCommand
			cmd.RunE = func(cmd *cobra.Command, _ []string) error { return cmd.Help() }
		}
	}
}

// checkCommand refuses words that do not name a command under parent.
func checkCommand(parent *cobra.Command, words []string) error {
	for _, word := range words {
		var names []string
		for _, cmd := range parent.Commands() {
			names = append(names, cmd.Name())
		}
		i := slices.Index(names, word)
		switch {
		case len(names) == 0:
			return fmt.Errorf("unknown command %s; want nothing after %s", check.Quote(word), parent.Name())
		case i < 0:
			return fmt.Errorf("unknown command %s; want %s", check.Quote(word), check.OneOf(names))
		}
		parent = parent.Commands()[i]
	}
	return nil
}

func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" && info.Main.Version != "(devel)" {
		return info.Main.Version
	}
	return "devel"
}
