package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"path/filepath"
	"slices"
	"strings"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/billcycle/billcycle/internal/app/atomicfile"
	"github.com/billcycle/billcycle/internal/app/render"
	"github.com/billcycle/billcycle/internal/app/xlsx"
)

// output is -o and --format.
type output struct {
	cmd    *cobra.Command
	file   string
	format *choiceFlag
}

// register takes the formats, of which the first is the default on standard output.
func (o *output) register(cmd *cobra.Command, formats ...string) {
	o.cmd, o.format = cmd, addFormat(cmd, formats...)
	cmd.Flags().StringVarP(&o.file, "output", "o", "-", "the `FILE` to write, whole or not at all; one that ends in .xlsx is a workbook")
}

// settle checks the file against the command's inputs, and lets its name choose the format.
func (o *output) settle(inputs ...string) error {
	for _, source := range inputs {
		if path, _ := cutPart(source); sameFile(path, o.file) {
			return fmt.Errorf("-o is %s, which is an input; want another file", path)
		}
	}
	switch given := o.cmd.Flags().Changed("format"); {
	case given && o.isWorkbook() && o.format.value != "csv":
		return fmt.Errorf("--format is %s, and -o is a workbook; want one or the other", o.format.value)
	case given, o.file == "-":
	case namesJSON(o.file):
		o.format.value = o.format.choices[slices.IndexFunc(o.format.choices, func(f string) bool { return strings.HasPrefix(f, "json") })]
	default:
		o.format.value = "csv"
	}
	return nil
}

func (o *output) isWorkbook() bool { return strings.EqualFold(filepath.Ext(o.file), ".xlsx") }

// write has answer write in the format. A workbook is then made of the sheets that its CSV gives, and one of notes.
func (o *output) write(ctx context.Context, r *reporter, answer func(context.Context, io.Writer) error, sheets func(csv []byte) []xlsx.Sheet) error {
	if o.file == "-" {
		return answer(ctx, namedWriter{r.stdout, "standard output"})
	}
	// Stopping in good order lets the temporary file be removed.
	ctx, stop := signal.NotifyContext(ctx, os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	defer stop()
	err := atomicfile.Write(o.file, func(file io.Writer) error {
		if !o.isWorkbook() {
			return answer(ctx, namedWriter{file, o.file})
		}
		var rows xlsx.Buffer
		if err := answer(ctx, namedWriter{&rows, o.file}); err != nil {
			return err
		}
		return xlsx.Write(ctx, file, append(sheets(rows.CSV), render.NotesSheet(r.remarks()))...)
	})
	if err != nil && ctx.Err() != nil {
		err = errors.New("interrupted, so it is left as it was")
	}
	return failed(o.file, err)
}
