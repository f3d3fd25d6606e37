package audit

import (
	"cmp"
	"slices"
	"strings"

	"github.com/billcycle/billcycle/pricing"
)

// Summary adds up findings. The zero value is ready to use.
type Summary struct {
	OK, Late, Different, Missing, Unexpected int
	// Totals are in order of currency.
	Totals []Total

	Open, Changed int
	// Uncollected is the money that was billed and did not come or stay, by currency and status.
	Uncollected []Uncollected

	counted map[*Record]bool // of those that several findings may share
}

// Uncollected adds up the records that are unpaid, held, refunded or charged back.
type Uncollected struct {
	Status  Status
	Records int
	// Amount is what they billed, even if only a part was refunded.
	Amount pricing.Sum
}

// Total is the findings' amounts in one currency.
type Total struct {
	Currency         string
	Expected, Billed pricing.Sum
}

// Add counts findings.
func (s *Summary) Add(findings ...Finding) {
	for i := range findings {
		f := &findings[i]
		switch f.Kind {
		case OK:
			s.OK++
		case Late:
			s.Late++
		case Different:
			s.Different++
		case Missing:
			s.Missing++
		case Unexpected:
			s.Unexpected++
		case Open:
			s.Open++
		case Changed:
			s.Changed++
		}
		if f.Record != nil && f.Record.Status != Paid && f.Record.Status.counts() {
			s.addUncollected(f)
		}
		// Neither can fail, as the total is of the amount's own currency.
		if f.Expected.Currency() != "" {
			_ = s.totalOf(f.Expected).Expected.Add(f.Expected)
		}
		if f.Billed.Currency() != "" {
			_ = s.totalOf(f.Billed).Billed.Add(f.Billed)
		}
	}
}

func (s *Summary) totalOf(m pricing.Money) *Total {
	i, found := slices.BinarySearchFunc(s.Totals, m.Currency(), func(t Total, code string) int { return strings.Compare(t.Currency, code) })
	if !found {
		var zero pricing.Sum
		_ = zero.Add(m.WithMinor(0))
		s.Totals = slices.Insert(s.Totals, i, Total{m.Currency(), zero, zero})
	}
	return &s.Totals[i]
}

func (s *Summary) addUncollected(f *Finding) {
	r := f.Record
	if s.counted[r] || r.Amount.IsZero() {
		return
	}
	if f.Together || r.hasLines() {
		if s.counted == nil {
			s.counted = make(map[*Record]bool)
		}
		s.counted[r] = true
	}
	i, found := slices.BinarySearchFunc(s.Uncollected, r, func(u Uncollected, r *Record) int {
		return cmp.Or(strings.Compare(u.Amount.Currency(), r.Amount.Currency()), cmp.Compare(u.Status, r.Status))
	})
	if !found {
		s.Uncollected = slices.Insert(s.Uncollected, i, Uncollected{Status: r.Status})
	}
	s.Uncollected[i].Records++
	_ = s.Uncollected[i].Amount.Add(r.Amount)
}
