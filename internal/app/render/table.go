package render

import (
	"bufio"
	"iter"
	"strings"

	"github.com/mattn/go-runewidth"
)

// terminal gives a wide character two columns and an accent none, whatever the locale.
var terminal = &runewidth.Condition{StrictEmojiNeutral: true}

// Column is a heading, and whether the cells under it are flush right.
type Column struct {
	Title string
	Right bool
}

// Row is a line of cells, with any lines that go under it as they are.
type Row struct {
	Cells []string
	Below []string
	// Ruled sets the row off with a line above it.
	Ruled bool
}

// Table writes aligned rows. It reads them twice rather than keep them.
func Table(w *bufio.Writer, columns []Column, rows iter.Seq[Row]) {
	titles, widths := make([]string, len(columns)), make([]int, len(columns))
	for i, column := range columns {
		titles[i], widths[i] = column.Title, terminal.StringWidth(column.Title)
	}
	for row := range rows {
		for i, cell := range row.Cells {
			widths[i] = max(widths[i], terminal.StringWidth(cell))
		}
	}
	rule := make([]string, len(columns))
	for i := range columns {
		if columns[i].Title != "" {
			rule[i] = strings.Repeat("-", widths[i])
		}
	}
	writeCells(w, columns, widths, titles)
	writeCells(w, columns, widths, rule)
	for row := range rows {
		if row.Ruled {
			writeCells(w, columns, widths, rule)
		}
		writeCells(w, columns, widths, row.Cells)
		Lines(w, row.Below...)
	}
}

func writeCells(w *bufio.Writer, columns []Column, widths []int, cells []string) {
	var line strings.Builder
	for i, cell := range cells {
		padding := strings.Repeat(" ", widths[i]-terminal.StringWidth(cell))
		if columns[i].Right {
			line.WriteString(padding + cell + "  ")
		} else {
			line.WriteString(cell + padding + "  ")
		}
	}
	Lines(w, strings.TrimRight(line.String(), " "))
}

// Lines writes lines of text. An error stays in w until it is flushed.
func Lines(w *bufio.Writer, lines ...string) {
	for _, line := range lines {
		_, _ = w.WriteString(line)
		_ = w.WriteByte('\n')
	}
}
