package source

import (
	"github.com/billcycle/billcycle/internal/text/jsontree"
)

// Vendor is all that planfile knows of one vendor. The first six fields are required.
type Vendor struct {
	// Name is for people.
	Name string

	// Identify recognizes the vendor's plans and subscriptions.
	Identify func(n *jsontree.Node) Match
	// IdentifyRecord recognizes its invoices and payments, and names its other
	// objects. The webhook is the one that n came in, or nil.
	IdentifyRecord func(n, webhook *jsontree.Node) Match

	// ReadPlan maps a plan onto one for each of its currencies.
	ReadPlan         func(*Object) []Plan
	ReadSubscription func(*Object, Given) Subscription
	ReadRecord       func(*Object, Given) Record

	// A vendor with webhooks gives the next two.
	IsWebhook   func(n *jsontree.Node) bool
	WebhookPath string // to the object that it holds
	Order       Order  // of the copies of one subscription in a file

	// Envelopes are the keys that hold a list in this vendor's replies alone.
	Envelopes []string
	Paging    Paging
	// Included says which plans a reply sends along beside its data.
	Included func(data *jsontree.Node) Included
	// PlanID returns what a subscription calls a plan, where that is not always its id.
	PlanID func(plan *jsontree.Node) string

	// SharedKeys are the keys of billcycle's subscriptions that the vendor's have too.
	SharedKeys []string
	// MixesFiles says that its files of plans may hold subscriptions as well.
	MixesFiles bool
	// ProratesBySecond says that it does not count whole days.
	ProratesBySecond bool
}

// Kind is what an object in a file is.
type Kind uint8

// The kinds.
const (
	Unknown Kind = iota
	IsPlan
	IsSubscription
	IsRecord     // an invoice or a payment
	IsRecordList // it holds the records of the subscription whose id it has
	IsIncidental // a file of plans may have it, and it is passed over
	IsErrorReply
	IsOther
)

// Match is a vendor's answer to what an object is. The first that is Sure counts, or else the first of all.
type Match struct {
	Kind Kind
	Sure bool
	// Name is for messages, such as "an invoice of Stripe". Plans and subscriptions need none.
	Name string
	// Want is what to give in place of an incidental object.
	Want string
}

// Paging is the paths at which a reply says what part of a list it holds. Any may be empty.
type Paging struct {
	Number, Pages string   // this page's, from 1, and how many there are
	Items         []string // how many the whole list has
	More          string   // true if a page follows
	Links         string   // to the next page and the previous one, by key or by rel
}

// Included is the plans that a reply sends along.
type Included struct {
	Lists []string // their paths in the reply
	// Offered makes them plans of the file. Otherwise they serve only the reply's subscriptions.
	Offered bool
	Notes   Notes // on each plan that is offered
}
