package billrun

import (
	"slices"
	"strings"

	"github.com/billcycle/billcycle/invoice"
	"github.com/billcycle/billcycle/pricing"
	"github.com/billcycle/billcycle/schedule"
)

// Totals is the charges of one currency.
type Totals struct {
	Currency        string
	Charges         int64
	Net, Tax, Total pricing.Sum
	// Invoices and Due are kept only by a job that makes invoices.
	Invoices int64
	Due      pricing.Sum
}

// tally keeps totals apart by currency, which is why adding cannot fail.
// There are few currencies, so a search is quicker than a map.
type tally []Totals

func (t *tally) add(c *schedule.Charge) {
	totals := t.of(c.Total.Currency())
	totals.Charges++
	_, _, _ = totals.Net.Add(c.Net), totals.Tax.Add(c.Tax), totals.Total.Add(c.Total)
}

func (t *tally) addInvoice(inv *invoice.Invoice) {
	for i := range inv.Charges {
		t.add(&inv.Charges[i])
	}
	totals := t.of(inv.Total.Currency())
	totals.Invoices++
	_ = totals.Due.AddSum(inv.Due)
}

func (t *tally) of(currency string) *Totals {
	for i := range *t {
		if (*t)[i].Currency == currency {
			return &(*t)[i]
		}
	}
	*t = append(*t, Totals{Currency: currency})
	return &(*t)[len(*t)-1]
}

func (t *tally) merge(others tally) {
	for _, other := range others {
		to := t.of(other.Currency)
		to.Charges, to.Invoices = to.Charges+other.Charges, to.Invoices+other.Invoices
		_, _, _, _ = to.Net.AddSum(other.Net), to.Tax.AddSum(other.Tax), to.Total.AddSum(other.Total), to.Due.AddSum(other.Due)
	}
	slices.SortFunc(*t, func(a, b Totals) int { return strings.Compare(a.Currency, b.Currency) })
}
