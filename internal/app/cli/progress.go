package cli

import (
	"fmt"
	"io"
	"os"
	"strings"
	"time"

	"golang.org/x/term"
)

// progress shows how far a job has come, on one line of a terminal.
type progress struct {
	terminal io.Writer // nil if there is none
	last     time.Time
	width    int
}

// newProgress shows nothing if the data goes to the terminal too, where the two would mix.
func newProgress(stderr, data io.Writer) progress {
	if !isTerminal(stderr) || isTerminal(data) {
		return progress{}
	}
	return progress{terminal: stderr}
}

func isTerminal(w io.Writer) bool {
	if named, ok := w.(namedWriter); ok {
		w = named.Writer
	}
	file, ok := w.(*os.File)
	return ok && term.IsTerminal(int(file.Fd()))
}

func (p *progress) show(rows int64) {
	if p.terminal != nil && time.Since(p.last) >= 100*time.Millisecond {
		p.width, _ = fmt.Fprintf(p.terminal, "\r%d subscriptions so far", rows)
		p.last = time.Now()
	}
}

func (p *progress) clear() {
	if p.width > 0 {
		_, _ = fmt.Fprint(p.terminal, "\r"+strings.Repeat(" ", p.width)+"\r")
		p.width = 0
	}
}
