package audit

import (
	"cmp"
	"slices"
	"strings"
)

// Merge returns the records of each subscription, by its id, in order of date
// and with each record once. Those that name no subscription are under "".
//
// Two records are the same if they have an ID and agree in that, their date and
// their amount, and do not name different subscriptions. The status that is further
// along holds. A record without a date gives its status to those with its ID;
// if there are none it stays under "", and [Compare] passes over it.
func Merge(records []Record) map[string][]Record {
	loose := looseOf(records)
	for i := 0; i < len(records) && len(loose) > 0; i++ {
		loose.meet(&records[i])
	}
	groups := make(map[string][]Record)
	for _, group := range bySubscription(records, loose) {
		slices.SortFunc(group, compareRecords)
		groups[group[0].SubscriptionID] = withoutRepeats(group)
	}
	return groups
}

// looseEnds is what other records say of those that lack a date or a subscription.
type looseEnds map[identity]*news

// identity has only an id for a record without a date.
type identity struct {
	id    string
	day   int32
	minor int64
}

func identityOf(r *Record) identity {
	return identity{r.ID, int32(r.Date.DaysSinceEpoch()), r.Amount.Minor()}
}

type news struct {
	subscription string
	status       Status
	met          bool
}

func looseOf(records []Record) looseEnds {
	loose := make(looseEnds)
	for i := range records {
		if r := &records[i]; r.ID != "" && (r.SubscriptionID == "" || r.Date.IsZero()) {
			n := cmp.Or(loose[identityOf(r)], &news{status: r.Status})
			if n.status != Failed {
				n.status = marked(n.status, r.Status)
			}
			loose[identityOf(r)] = n
		}
	}
	return loose
}

func (l looseEnds) meet(r *Record) {
	if r.Date.IsZero() {
		return
	}
	if n := l[identity{id: r.ID}]; n != nil {
		n.met = true
	}
	if n := l[identityOf(r)]; n != nil {
		n.subscription = cmp.Or(n.subscription, r.SubscriptionID)
	}
}

// tie returns r with what the others say of it, or false if it has been used up.
func (l looseEnds) tie(r Record) (Record, bool) {
	if len(l) == 0 {
		return r, true
	}
	if n := l[identityOf(&r)]; n != nil {
		if r.Date.IsZero() {
			r.SubscriptionID = ""
			return r, !n.met
		}
		r.SubscriptionID = cmp.Or(r.SubscriptionID, n.subscription)
	}
	if n := l[identity{id: r.ID}]; n != nil {
		r.Status = marked(r.Status, n.status)
	}
	return r, true
}

// bySubscription counts first, so that all the groups share one allocation.
func bySubscription(records []Record, loose looseEnds) [][]Record {
	numbers, numberOf := make(map[string]int), make([]int, len(records))
	var sizes []int
	for i := range records {
		r, keep := loose.tie(records[i])
		if numberOf[i] = -1; !keep {
			continue
		}
		n, known := numbers[r.SubscriptionID]
		if !known {
			n, sizes = len(sizes), append(sizes, 0)
			numbers[r.SubscriptionID] = n
		}
		numberOf[i] = n
		sizes[n]++
	}
	groups, room := make([][]Record, len(sizes)), make([]Record, len(records))
	for n, size := range sizes {
		groups[n], room = room[:0:size], room[size:]
	}
	for i, n := range numberOf {
		if n >= 0 {
			r, _ := loose.tie(records[i])
			groups[n] = append(groups[n], r)
		}
	}
	return groups
}

func compareRecords(a, b Record) int {
	if days := a.Date.Sub(b.Date); days != 0 {
		return int(days)
	}
	return cmp.Or(strings.Compare(a.ID, b.ID), cmp.Compare(a.Amount.Minor(), b.Amount.Minor()), strings.Compare(a.Amount.Currency(), b.Amount.Currency()))
}

func withoutRepeats(sorted []Record) []Record {
	kept := sorted[:1]
	for _, r := range sorted[1:] {
		if last := &kept[len(kept)-1]; r.ID != "" && compareRecords(*last, r) == 0 {
			last.Status, last.PeriodStart = further(last.Status, r.Status), cmp.Or(last.PeriodStart, r.PeriodStart)
			last.IsInvoice, last.Lines = last.IsInvoice || r.IsInvoice, cmp.Or(last.Lines, r.Lines)
		} else {
			kept = append(kept, r)
		}
	}
	return slices.Clip(kept)
}

// further returns the status that a record reaches later: one that failed may be tried again.
func further(a, b Status) Status {
	course := []Status{Draft, Unpaid, Failed, Paid, Held, Refunded, ChargedBack}
	if slices.Index(course, b) > slices.Index(course, a) {
		return b
	}
	return a
}

// marked returns a record's status after news of it, which may also be that it was voided or not paid in full.
func marked(status, news Status) Status {
	if news == Failed || news == Unpaid && status == Paid {
		return news
	}
	return further(status, news)
}
