package subscriptions

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"sync"

	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/planfile"
)

// readList reads a file that is one piece of JSON, such as a vendor's reply.
func (f *File) readList() error {
	if f.list = f.appendList(nil, 0, f.table.Document); slices.ContainsFunc(f.list, hasID) {
		for _, line := range f.table.Broken {
			f.list = append(f.list, Row{Line: line.Number, Err: fmt.Errorf("%w (it may hold later terms of a subscription that is billed)", line.Err)})
		}
		return nil
	}
	var errs []error // they are the file's, as no subscription could be made out
	for _, row := range f.list[:min(len(f.list), 10)] {
		errs = append(errs, row.Err)
	}
	for _, line := range f.table.Broken[:min(len(f.table.Broken), 1)] {
		errs = append(errs, fmt.Errorf("%s, %w", check.Line(line.Number), line.Err))
	}
	if len(errs) == 1 {
		return errs[0]
	}
	return errors.Join(errs...)
}

func hasID(row Row) bool { return row.ID != "" }

// appendList reads any number of subscriptions, ours or a vendor's.
func (f *File) appendList(rows []Row, line int, text io.Reader) []Row {
	set := f.options.Set
	options := f.jsonOptions()
	if len(set.fields) > 0 { // which must reach each plan once, so those that are looked up come without them
		options.FindPlan, options.Set = f.options.Plans.Find, set.fields
	}
	var read bytes.Buffer
	if len(f.options.Choice) > 0 {
		text = io.TeeReader(text, &read)
	}
	written := sync.OnceValue(func() map[string]string { return writtenPlans(&read) })
	for sub, err := range planfile.ReadSubscriptions(text, options) {
		if err != nil && sub.Subscription.ID == "" { // it may be the file's, and then lacks no id
			rows = append(rows, Row{Line: line, Err: err})
			continue
		}
		if err == nil && len(set.fields) > 0 {
			err = set.applyToEvents(&sub, nil)
		}
		rows = append(rows, f.rowOf(line, &sub, err, written))
	}
	return rows
}
