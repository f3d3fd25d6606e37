package forecast

import (
	"cmp"
	"maps"
	"slices"
	"strings"
	"sync"

	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/internal/portfolio/subscriptions"
	"github.com/billcycle/billcycle/internal/text/table"
)

const (
	mostTotals = 10_000_000
	// mostHeld is how many totals a worker keeps to itself, so that memory does not grow with the cores.
	mostHeld = 1 << 16
)

// ErrTooMany is for [Job.By].
var ErrTooMany = code.Errorf(code.TooLarge, "the values times the months are more than 10,000,000; want a column with fewer values, a shorter window or fewer rows")

type group struct{ value, currency string }

// tally has a series for each value and currency.
type tally struct {
	*shape
	series map[group]*Series
}

func newTally(s *shape) tally { return tally{s, make(map[group]*Series)} }

func (t *tally) of(value, currency string) *Series {
	s := t.series[group{value, currency}]
	if s == nil {
		s = t.newSeries(strings.Clone(value), currency)
		t.series[group{s.Value, currency}] = s
	}
	return s
}

func (t *tally) exceeds(totals int) bool { return t.By && len(t.series) > totals/max(t.months, 1) }

func (t *tally) sorted() []*Series {
	return slices.SortedFunc(maps.Values(t.series), func(a, b *Series) int {
		return cmp.Or(strings.Compare(a.Value, b.Value), strings.Compare(a.Currency, b.Currency))
	})
}

func (t *tally) byCurrency() []*Series {
	wholes := newTally(t.shape)
	for _, s := range t.series {
		wholes.of("", s.Currency).merge(s)
	}
	return wholes.sorted()
}

// shared is the tally of all the workers.
type shared struct {
	mu sync.Mutex
	tally
}

// take empties a worker's tally.
func (all *shared) take(t *tally) error {
	all.mu.Lock()
	defer all.mu.Unlock()
	for key, s := range t.series {
		if known := all.series[key]; known != nil {
			known.merge(s)
		} else {
			all.series[key] = s
		}
	}
	if clear(t.series); all.exceeds(mostTotals) {
		return ErrTooMany
	}
	return nil
}

type worker struct {
	tally
	all     *shared
	effects []Effect
}

func (w *worker) do(rows []subscriptions.Row, _ table.Turn) error {
	for i := range rows {
		if rows[i].Err == nil {
			w.add(&rows[i])
		}
		if w.exceeds(mostHeld) {
			if err := w.all.take(&w.tally); err != nil {
				return err
			}
		}
	}
	return nil
}

func (w *worker) add(row *subscriptions.Row) {
	value := ""
	if w.By {
		value = row.Labels[0]
	}
	series := w.of(value, row.Schedule.Currency())
	after := w.Measure.add(series, row.Schedule, false)
	if w.WhatIf {
		w.effectIn(series.Currency).add(row.ID, w.Measure.add(series, row.Before, true), after)
	}
}

// effectIn searches, which for a few currencies is quicker than a map.
func (w *worker) effectIn(currency string) *Effect {
	for i := range w.effects {
		if w.effects[i].currency == currency {
			return &w.effects[i]
		}
	}
	w.effects = append(w.effects, Effect{currency: currency})
	return &w.effects[len(w.effects)-1]
}
