package source

import (
	"cmp"
	"slices"
	"strconv"
	"time"

	"github.com/billcycle/billcycle/internal/text/input"
	"github.com/billcycle/billcycle/internal/text/jsontree"
)

// mostTied bounds the copies of one moment that are compared pair by pair.
const mostTied = 20

// Copy is a subscription as a file has it once, and the webhook that it came in, if any.
type Copy struct{ Subscription, Webhook *jsontree.Node }

// Order says which of two copies of a subscription is the later. Its fields are asked in turn, and any may be empty.
type Order struct {
	// Sent is the key of a webhook's time.
	Sent string
	// Modified is the paths of the times at which a subscription last changed.
	Modified []string
	// Stage is higher for a later part of a subscription's life.
	Stage func(Copy) int
	// Follows reports whether a webhook says that it replaces the earlier copy.
	Follows func(later, earlier Copy) bool
}

// Latest returns the index of the copy that holds today's terms. Where nothing else
// decides between webhooks it is the last. Other copies are then repeats, and it reports false.
func (o *Order) Latest(copies []Copy) (latest int, ok bool) {
	hooked := !slices.ContainsFunc(copies, func(c Copy) bool { return c.Webhook == nil })
	tied, best := []int{0}, o.rank(copies[0], hooked)
	for i := 1; i < len(copies); i++ {
		switch r := o.rank(copies[i], hooked); r.compare(best) {
		case 1:
			tied, best = append(tied[:0], i), r
		case 0:
			tied = append(tied, i)
		}
	}
	if !hooked {
		return tied[0], len(tied) == 1
	}
	tied = tied[max(len(tied)-mostTied, 0):]
	for _, i := range slices.Backward(tied) {
		if o.Follows == nil || !slices.ContainsFunc(tied, func(j int) bool { return j != i && o.Follows(copies[j], copies[i]) }) {
			return i, true
		}
	}
	return tied[len(tied)-1], true
}

type rank struct {
	sent, modified time.Time
	stage          int
}

func (r rank) compare(other rank) int {
	return cmp.Or(r.sent.Compare(other.sent), r.modified.Compare(other.modified), cmp.Compare(r.stage, other.stage))
}

func (o *Order) rank(c Copy, hooked bool) (r rank) {
	for _, path := range o.Modified {
		if at := timeOf(c.Subscription.At(path)); at.After(r.modified) {
			r.modified = at
		}
	}
	if hooked {
		r.sent = timeOf(c.Webhook.At(o.Sent))
	}
	if hooked && o.Stage != nil {
		r.stage = o.Stage(c)
	}
	return r
}

// timeOf reads a Unix time or an instant, or gives the zero time.
func timeOf(n *jsontree.Node) time.Time {
	if unix, err := strconv.ParseInt(n.Value(), 10, 64); err == nil {
		return time.Unix(unix, 0)
	}
	at, _ := input.Style{}.Instant(n.Value(), nil)
	return at
}

// ByStatus is a Stage for a vendor's statuses that come only first, and those that nothing follows.
func ByStatus(first, last []string) func(Copy) int {
	return func(c Copy) int {
		is := func(name string) bool { return input.SameName(c.Subscription.Get("status").Value(), name) }
		switch {
		case slices.ContainsFunc(first, is):
			return -1
		case slices.ContainsFunc(last, is):
			return 1
		default:
			return 0
		}
	}
}
