package forecast

import (
	"slices"
	"strings"

	"github.com/billcycle/billcycle/pricing"
)

const mostChanges = 10

// Effect is how a what-if moves each subscription's main figure for the window.
type Effect struct {
	More, Less, Same int64
	// Largest are the ten that move most, either way, and of equals the first by id.
	Largest []Change

	currency string
}

// Change is one subscription's.
type Change struct {
	ID                        string
	Before, After, Difference pricing.Sum
}

func (e *Effect) add(id string, before, after pricing.Sum) {
	c := Change{id, before, after, difference(after, before)}
	switch {
	case c.Difference.IsZero():
		e.Same++
		return
	case c.Difference.IsNegative():
		e.Less++
	default:
		e.More++
	}
	// A currency is that of the first amount, so a side without charges has none.
	nothing := difference(c.Difference, c.Difference)
	_, _ = c.Before.AddSum(nothing), c.After.AddSum(nothing)
	e.rank(&c)
}

func (e *Effect) rank(c *Change) {
	i := len(e.Largest)
	for i > 0 && c.exceeds(&e.Largest[i-1]) {
		i--
	}
	if i < mostChanges {
		c.ID = strings.Clone(c.ID) // it is part of a chunk
		e.Largest = slices.Insert(e.Largest[:min(len(e.Largest), mostChanges-1)], i, *c)
	}
}

func (c *Change) exceeds(other *Change) bool {
	lead := difference(size(c.Difference), size(other.Difference))
	return lead.IsZero() && c.ID < other.ID || !lead.IsZero() && !lead.IsNegative()
}

func size(s pricing.Sum) pricing.Sum {
	if s.IsNegative() {
		return s.Neg()
	}
	return s
}

func (e *Effect) merge(other *Effect) {
	e.More, e.Less, e.Same = e.More+other.More, e.Less+other.Less, e.Same+other.Same
	for i := range other.Largest {
		e.rank(&other.Largest[i])
	}
}
