package schedule

import (
	"slices"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/calendar"
	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/pricing"
)

// Entry is one line of a ledger: a charge as it was billed, or a correction.
type Entry struct {
	// Key is the charge's, or for a correction "<charge's key>/<revision>",
	// with revisions counted from 1.
	Key string
	// Date is the charge's date, not the day of booking. It decides which
	// window the entry belongs to, so store it as it is.
	Date date.Date
	// Net and Tax are negative where money goes back.
	Net, Tax pricing.Money
}

// Total returns Net + Tax.
func (e Entry) Total() pricing.Money { return e.Net.WithMinor(e.Net.Minor() + e.Tax.Minor()) }

// ChargeKey returns the key of the charge that the entry bills or corrects.
func (e Entry) ChargeKey() string {
	key, _ := cutRevision(e.Key)
	return key
}

// Revision returns 0 for a charge as first billed, and from 1 up for its corrections.
func (e Entry) Revision() int {
	_, revision := cutRevision(e.Key)
	return revision
}

// Entry returns the charge as a line of a ledger.
func (c Charge) Entry() Entry { return Entry{Key: c.Key(), Date: c.Date, Net: c.Net, Tax: c.Tax} }

// Reconcile returns what is still to be charged or given back in the window from
// one day up to, but not including, another. A charge that was never billed
// comes under its own key; one that was billed otherwise, or no longer exists,
// gets a correction under the next revision. Once the answer is billed, asking
// again returns nothing. A zero from means from the beginning.
//
// billed is the subscription's entries in the window, corrections included.
// Entries outside it may be there too: they add nothing, but their keys are not
// given out again. That matters because an edit can move a billed charge to
// another window, where its key is then already taken. So once a subscription has
// been edited back in time, reconcile from the beginning, and from then on pass
// its whole ledger.
//
// The subscription must have an ID. The error is a [FieldErrors].
func Reconcile(s *Schedule, from, until date.Date, billed []Entry) ([]Entry, error) {
	var problems check.List
	checkWindow(from, until, &problems)
	if !checkSchedule("schedule", s, &problems) {
		return nil, check.As[FieldErrors](problems)
	}
	if s.id == "" {
		problems.Add("id", check.Missing, "the subscription to have one, or its keys would be another's too")
	}
	b := books{s: s, window: calendar.Period{Start: from, End: until}, index: make(map[slot]int, len(billed))}
	seen := make(map[string]bool, len(billed))
	for i, entry := range billed {
		mark := len(problems)
		if seen[entry.Key] {
			problems.Add("key", check.Quote(entry.Key)+" again", "each key once")
		}
		seen[entry.Key] = true
		b.post(entry, &problems)
		problems.UnderIndex(mark, "billed", i)
	}
	if len(problems) > 0 {
		return nil, check.As[FieldErrors](problems)
	}
	return b.settle(), nil
}

// mostBilled is far beyond any charge and its corrections, and far from overflow.
const mostBilled = 1000 * check.MaxCharge

// books has an account for every charge that was ever billed.
type books struct {
	s        *Schedule
	window   calendar.Period
	accounts []account
	index    map[slot]int
}

type account struct {
	slot         slot
	nextRevision int
	date         date.Date // of the latest entry in the window
	net, tax     int64     // billed in the window and not matched by a charge
}

func (b *books) post(e Entry, problems *check.List) {
	at, revision, ok := b.s.parseKey(e.Key)
	if !ok {
		problems.Add("key", check.Quote(e.Key), "the key of a charge or correction of subscription "+check.Quote(b.s.id))
	}
	checkDate("date", e.Date, problems)
	i, ok := b.index[at]
	if !ok {
		i, b.index[at] = len(b.accounts), len(b.accounts)
		b.accounts = append(b.accounts, account{slot: at})
	}
	a := &b.accounts[i]
	a.nextRevision = max(a.nextRevision, revision+1)
	if b.window.Contains(e.Date) {
		a.date = a.date.Max(e.Date)
		a.net = b.add(a.net, e.Net, "net", problems)
		a.tax = b.add(a.tax, e.Tax, "tax", problems)
	}
}

func (b *books) add(sum int64, amount pricing.Money, path string, problems *check.List) int64 {
	switch {
	case !amount.IsZero() && amount.Currency() != b.s.Currency():
		problems.Add(path, amount.String(), "an amount in "+b.s.Currency())
	case amount.Minor() > mostBilled-sum || amount.Minor() < -mostBilled-sum:
		problems.Add(path, amount.String(), "at most 10^18 minor units under one charge's key")
	default:
		return sum + amount.Minor()
	}
	return sum
}

// settle returns the entries that bring every account to what the schedule says.
func (b *books) settle() []Entry {
	var changed, gone []Entry
	for c := range b.s.Between(b.window.Start, b.window.End) {
		i, billed := b.index[c.slot()]
		if !billed {
			changed = append(changed, c.Entry())
			continue
		}
		a := &b.accounts[i]
		a.date, a.net, a.tax = c.Date, a.net-c.Net.Minor(), a.tax-c.Tax.Minor()
		changed = b.appendCorrection(changed, a)
	}
	for i := range b.accounts {
		gone = b.appendCorrection(gone, &b.accounts[i])
	}
	entries := slices.Concat(gone, changed)
	slices.SortStableFunc(entries, func(x, y Entry) int { return int(x.Date.Sub(y.Date)) })
	return entries
}

// appendCorrection clears an account, if anything is left in it.
func (b *books) appendCorrection(entries []Entry, a *account) []Entry {
	if a.net == 0 && a.tax == 0 {
		return entries
	}
	currency := b.s.opening.currency
	e := Entry{Key: b.s.key(a.slot, a.nextRevision), Date: a.date, Net: currency.WithMinor(-a.net), Tax: currency.WithMinor(-a.tax)}
	a.net, a.tax = 0, 0
	return append(entries, e)
}
