package planfile

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"iter"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/billcycle/billcycle/audit"
	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/internal/text/input"
	"github.com/billcycle/billcycle/internal/text/jsontree"
	"github.com/billcycle/billcycle/planfile/internal/source"
)

// RecordOptions is what [ReadRecords] may need beyond the file. All are optional.
type RecordOptions struct {
	// Currency gives a subscription's, or "", for a plain record without its own.
	Currency func(subscriptionID string) string
	// TimeZone gives a subscription's, or nil. A record's instant becomes a day there.
	TimeZone func(subscriptionID string) *time.Location
	// Drafts reports whether to yield a subscription's drafts, as [audit.Options.Paused] needs.
	Drafts func(subscriptionID string) bool
	// DateOrder settles dates such as 01/02/2026.
	DateOrder DateOrder
	// Note is told, after the last record, what was left out or assumed.
	Note func(Note)
}

// ReadRecords yields what was billed, for package audit: the invoices of Stripe,
// Pagar.me and Elastic Path, the transactions of PayPal and Payrix, and plain objects
// with a date, an amount, the subscription's id and perhaps a record_id of their own.
// They may be bare, in lists or in webhooks. It reads only JSON: JSON Lines as a stream
// of any size. No customer's details are taken.
//
// A bad record is a [schedule.FieldErrors], and more may follow. Any other error,
// such as for a file with nothing of the kind, is the last.
func ReadRecords(r io.Reader, options RecordOptions) iter.Seq2[audit.Record, error] {
	return func(yield func(audit.Record, error) bool) {
		f := recordFinder{options: options, yield: yield, leftOut: make(map[string]int)}
		f.walker = walker{keys: recordEnvelopes, identify: identifyAmongRecords}
		f.given.ZoneOf = func(id string) *time.Location { return f.zoneOf(cmp.Or(id, f.listID)) }
		err := f.read(r)
		if err == nil && !f.sawAny && !f.sawEmpty && f.stray != "" {
			err = code.Errorf(code.WrongDocument, "the file holds %s; want %s", f.stray, wantRecords)
		}
		switch {
		case f.stopped:
		case err != nil:
			yield(audit.Record{}, err)
		case options.Note != nil:
			for _, note := range f.allNotes() {
				options.Note(note)
			}
		}
	}
}

const wantRecords = "what was billed: the invoices of Stripe, Pagar.me or Elastic Path, PayPal's transactions or sales, Payrix's txns, or a table"

// recordEnvelopes are the keys under which a list of records may be.
var recordEnvelopes = slices.Concat(envelopeKeys, []string{"events", "invoices", "records"})

func (f *recordFinder) read(r io.Reader) error {
	text, err := input.UTF8(r)
	if err != nil {
		return err
	}
	buffered := bufio.NewReaderSize(text, 256<<10)
	head, err := buffered.Peek(buffered.Size())
	switch {
	case err != nil && !errors.Is(err, io.EOF):
		return err
	case len(bytes.TrimSpace(head)) == 0:
		return code.Errorf(code.BadSyntax, "the file is empty; want %s", wantRecords)
	case input.KindOf(head) == input.Lines:
		return f.readLines(buffered)
	}
	documents, err := jsontree.Parse(buffered, recordEnvelopes...)
	if kind, ok := errors.AsType[jsontree.ForeignError](err); ok {
		return code.Errorf(code.BadSyntax, "the text seems to be %s; want what was billed, in JSON", string(kind))
	}
	f.walkAll(documents, "", f.visit)
	return err
}

func (f *recordFinder) readLines(r io.Reader) error {
	lines, room := bufio.NewScanner(r), new(jsontree.Room)
	lines.Buffer(nil, check.MaxFileBytes)
	for n := 1; !f.stopped && lines.Scan(); n++ {
		line := lines.Text()
		if strings.TrimSpace(line) == "" {
			continue
		}
		documents, err := room.Parse(input.Decoded(line), recordEnvelopes...)
		if syntax, ok := errors.AsType[*jsontree.SyntaxError](err); ok {
			f.fail(code.BadSyntax, check.Line(n), fmt.Sprintf("unreadable at column %d (%s)", syntax.Column, syntax.Cause), "a record on each line")
		} else if err != nil {
			f.fail(code.Of(err), check.Line(n), "not JSON, or too large", "a record of at most 4 MiB on each line")
		}
		for i := 0; i < len(documents) && !f.stopped; i++ {
			f.walk(entry{node: &documents[i].Node, path: check.Line(n)}, f.visit)
		}
	}
	if errors.Is(lines.Err(), bufio.ErrTooLong) {
		return code.Errorf(code.TooLarge, "a line is too long; want at most 64 MiB")
	}
	return lines.Err()
}

func (f *recordFinder) allNotes() source.Notes {
	for _, kind := range slices.Sorted(maps.Keys(f.leftOut)) {
		f.notes.Remark(code.LeftOut, fmt.Sprintf("Left out: %s (%d).", kind, f.leftOut[kind]))
	}
	if lacksPages(f.pages) {
		f.notes.Remark(code.MorePages, "The list has further pages. Unless they are given too, what they hold will be missing.")
	}
	return f.notes
}
