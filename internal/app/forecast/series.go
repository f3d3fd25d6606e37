package forecast

import (
	"iter"
	"slices"
	"strconv"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/internal/core/civil"
	"github.com/billcycle/billcycle/pricing"
)

// shape is what all the series of a job share.
type shape struct {
	Job
	columns    []Column
	firstMonth int64
	months     int
	// width is how many figures a month keeps. A difference is worked out, and not kept.
	width, before int
}

func newShape(job Job) *shape {
	own := job.Measure.Columns
	s := &shape{Job: job, columns: own, width: len(own), before: len(own)}
	if job.WhatIf {
		level := own[job.Measure.Main].IsLevel
		s.columns, s.width = slices.Concat(own, []Column{{Name: "before", IsLevel: level}, {Name: "difference", IsLevel: level}}), s.width+1
	}
	if job.Window.End.After(job.Window.Start) {
		last, _ := civil.MonthAndDay(job.Window.Last())
		s.firstMonth, _ = civil.MonthAndDay(job.Window.Start)
		s.months = int(last-s.firstMonth) + 1
	}
	return s
}

// place returns where the figures of a day's month begin.
func (s *shape) place(day date.Date) int {
	month, _ := civil.MonthAndDay(day)
	return int(month-s.firstMonth) * s.width
}

// Series is the figures of one value and currency for every month of the window.
type Series struct {
	*shape
	Value, Currency string
	zero            pricing.Money
	// figures are in minor units, as there may be tens of millions. What would overflow one is in excess.
	figures []int64
	excess  map[int]pricing.Sum
}

func (s *shape) newSeries(value, currency string) *Series {
	zero, _ := pricing.NewMoney(0, currency) // a schedule has checked it
	return &Series{shape: s, Value: value, Currency: currency, zero: zero, figures: make([]int64, s.months*s.width)}
}

func (s *Series) add(at int, n int64) {
	if sum := s.figures[at] + n; (sum < n) == (s.figures[at] < 0) {
		s.figures[at] = sum
	} else {
		s.addExcess(at, s.sum(n))
	}
}

func (s *Series) addEach(at int, figures ...int64) {
	for i, n := range figures {
		s.add(at+i, n)
	}
}

func (s *Series) addSum(at int, sum *pricing.Sum) {
	if sum.IsZero() {
		return
	}
	if small, ok := sum.Money(); ok {
		s.add(at, small.Minor())
	} else {
		s.addExcess(at, *sum)
	}
}

func (s *Series) addExcess(at int, sum pricing.Sum) {
	if s.excess == nil {
		s.excess = make(map[int]pricing.Sum)
	}
	_ = sum.AddSum(s.excess[at])
	s.excess[at] = sum
}

func (s *Series) sum(n int64) (sum pricing.Sum) {
	_ = sum.Add(s.zero.WithMinor(n))
	return sum
}

func (s *Series) merge(other *Series) {
	s.addEach(0, other.figures...)
	for at, sum := range other.excess {
		s.addExcess(at, sum)
	}
}

func (s *Series) isZero() bool {
	return s.excess == nil && !slices.ContainsFunc(s.figures, func(n int64) bool { return n != 0 })
}

// Months yields every month of the window.
func (s *Series) Months() iter.Seq[Line] {
	return func(yield func(Line) bool) {
		for month := range s.months {
			if !yield(s.line(month)) {
				return
			}
		}
	}
}

func (s *Series) line(month int) Line {
	return Line{Month: civil.Date(civil.MonthStart(s.firstMonth + int64(month))), Series: s, at: month * s.width}
}

// Total returns the figures of the whole window: a level is that of its last month.
func (s *Series) Total() Line {
	total := &Series{shape: s.shape, Value: s.Value, Currency: s.Currency, zero: s.zero, figures: make([]int64, s.width)}
	for month := range s.months {
		for i := range s.width {
			if !s.columns[i].IsLevel || month == s.months-1 {
				total.addSum(i, new(Line{Series: s, at: month * s.width}.Amount(i)))
			}
		}
	}
	return Line{Series: total}
}

// Line is the figures of one month of a series, or without a Month of the whole window.
type Line struct {
	Month date.Date
	*Series
	at int
}

// Amount returns the figure in one of [Result.Columns].
func (l Line) Amount(column int) pricing.Sum {
	if column == l.width {
		return difference(l.Main(), l.Before())
	}
	sum := l.sum(l.figures[l.at+column])
	_ = sum.AddSum(l.excess[l.at+column])
	return sum
}

// Main returns the measure's main figure.
func (l Line) Main() pricing.Sum { return l.Amount(l.Measure.Main) }

// Before returns the main figure without a what-if.
func (l Line) Before() pricing.Sum { return l.Amount(l.before) }

// Difference returns what a what-if adds to the main figure.
func (l Line) Difference() pricing.Sum { return l.Amount(l.width) }

// Count returns the figure in a column that is no money.
func (l Line) Count(column int) int64 { return l.figures[l.at+column] }

// Text returns a figure as CSV has it.
func (l Line) Text(column int) string {
	if l.columns[column].IsCount {
		return strconv.FormatInt(l.Count(column), 10)
	}
	return l.Amount(column).Amount()
}

// IsZero reports whether every figure is.
func (l Line) IsZero() bool {
	for column := range l.width {
		if !l.Amount(column).IsZero() {
			return false
		}
	}
	return true
}

func difference(after, before pricing.Sum) pricing.Sum {
	_ = after.AddSum(before.Neg())
	return after
}
