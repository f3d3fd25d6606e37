package portfolio

import (
	"cmp"
	"context"
	"errors"
	"iter"

	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/internal/text/table"
	"github.com/billcycle/billcycle/planfile"
)

// sequence yields what read gives, and then its error or the warnings that nobody was told.
func sequence[T any](options *Options, read func(context.Context, *reporter[T]) error) iter.Seq2[T, error] {
	return func(yield func(T, error) bool) {
		ctx, stop := context.WithCancel(context.Background())
		defer stop()
		to := &reporter[T]{options: options, yield: yield, stop: stop}
		err := read(ctx, to)
		if err = cmp.Or(err, errors.Join(to.unheard...)); err != nil {
			to.give(*new(T), err)
		}
	}
}

// reporter passes on what a reader finds, until the caller leaves its loop.
type reporter[T any] struct {
	options *Options
	yield   func(T, error) bool
	stop    func()
	stopped bool
	unheard []error
}

func (r *reporter[T]) give(value T, err error) {
	if !r.stopped && !r.yield(value, err) {
		r.stopped = true
		r.stop()
	}
}

func (r *reporter[T]) Bad(row table.BadRow) {
	r.give(*new(T), &RowError{Line: row.Line, ID: row.ID, Err: row.Err, File: row.File})
}

func (r *reporter[T]) Note(note planfile.Note) {
	if r.options.Note != nil && !r.stopped {
		r.options.Note(note)
	}
}

func (r *reporter[T]) Warn(warning planfile.Note) {
	o := r.options
	if o.Warn == nil && o.Warning == nil {
		r.unheard = append(r.unheard, code.Errorf(warning.Code, "%s", warning.Text))
	}
	if o.Warn != nil && !r.stopped {
		o.Warn(warning.Text)
	}
	if o.Warning != nil && !r.stopped {
		o.Warning(warning)
	}
}
