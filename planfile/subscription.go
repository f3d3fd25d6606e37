package planfile

import (
	"cmp"
	"io"
	"slices"
	"sync"
	"time"
	"unicode/utf8"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/audit"
	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/internal/text/input"
	"github.com/billcycle/billcycle/internal/text/jsontree"
	"github.com/billcycle/billcycle/planfile/internal/source"
	"github.com/billcycle/billcycle/schedule"
)

// Subscription is a valid subscription that was read from a file.
type Subscription struct {
	Subscription schedule.Subscription
	// Schedule is that of Subscription as it was read.
	Schedule *schedule.Schedule
	Notes    []Note
	// Format is that of the subscription itself. One in billcycle's may hold a vendor's plan.
	Format Format
	// TimeZone is the document's time_zone, if it has one: see [ParseDate].
	TimeZone *time.Location
	// UsageTimes has the instant of each record of Subscription.Usage, or zero for one that gave only a day.
	UsageTimes []time.Time
	// Audit says what a vendor's object lacks, for [audit.Options.Compare].
	Audit audit.Options
}

// Options is what [ReadSubscription] may need beyond the file. All are optional.
type Options struct {
	// PlanID picks one of several plans, or of a vendor's subscriptions.
	PlanID string
	// Today is the start, with a note, if neither the file nor Set gives one.
	Today date.Date
	// Set overrides fields, in order, each as "FIELD=VALUE": "quantity=3",
	// "plan.trials[0].price=1". A vendor's plan takes the fields of billcycle's
	// own format. A value in brackets, braces or double quotes is JSON,
	// an empty one removes the field, and "events[]={...}" appends to a list.
	Set []string
	// FindPlan looks up a plan that is given by its id. [Plans.Find] fits.
	FindPlan func(id, currency string) (Plan, error)
	// DateOrder settles dates such as 01/02/2026.
	DateOrder DateOrder
}

// ReadSubscription reads one subscription in any format, and lays out its
// schedule. The file may instead hold plans alone, and options then say the rest.
func ReadSubscription(r io.Reader, options Options) (Subscription, error) {
	w, _ := workspaces.Get().(*workspace)
	defer w.release()
	documents, err := w.room.Parse(r, envelopeKeys...)
	if err != nil {
		return Subscription{}, err
	}
	var sub Subscription
	w.reader.options = options
	err = w.reader.readDocuments(documents, &sub)
	sub.Notes = append(sub.Notes, guessNotes(documents, sub.Subscription.ID)...)
	return sub, err
}

// workspace is what reading a subscription needs, and no result points into.
// To allocate it afresh would take longer than to read a short document.
type workspace struct {
	room   jsontree.Room
	reader subscriptionReader
}

var workspaces = sync.Pool{New: func() any { return new(workspace) }}

func (w *workspace) release() {
	w.reader = subscriptionReader{}
	workspaces.Put(w)
}

func (r *subscriptionReader) readDocuments(documents []jsontree.Document, into *Subscription) (err error) {
	if isSubscription(documents) {
		if len(documents) > 1 {
			return secondDocument(documents)
		}
		return r.read(&documents[0].Node, into)
	}
	if file := findSubscriptions(documents); file.isOfVendors(r.options.PlanID) {
		*into, err = file.readOne(r.options)
		return err
	}
	r.planFile = documents
	return r.read(&jsontree.Node{Kind: jsontree.Object}, into)
}

func secondDocument(documents []jsontree.Document) error {
	return schedule.FieldErrors{{Path: check.Line(documents[1].Line), Value: "a second document", Want: "one subscription", Code: code.SeveralSubscriptions}}
}

// guessNotes tells of a guessed code page. A name is only a label, but the id goes into every key.
func guessNotes(documents []jsontree.Document, id string) []Note {
	if documents[0].Guessed && utf8.RuneCountInString(id) != len(id) {
		return []Note{{Code: code.GuessedEncoding, Text: input.GuessNote}}
	}
	return nil
}

type subscriptionReader struct {
	options      Options
	planFile     []jsontree.Document // if the file holds plans alone
	planSettings []setting
	keepIDs      bool // a plan's id is not looked up, but stands for the plan
	root         *jsontree.Node
	hasBasePrice *bool  // nil until it matters
	inherited    []Note // on the vendor's subscription that the document was made from
	origin       Format // whose terms these were, before any setting

	document document   // as far as it has been read
	plan     chosenPlan // the subscription's own
	problems check.List
	// unusable holds the paths of plans that could not be read at all, so that
	// what follows from that is not reported as well.
	unusable   check.List
	eventNotes []Note
	usageTimes []time.Time // of each record, or zero
}

// read leaves into as it is if there is an error.
func (r *subscriptionReader) read(root *jsontree.Node, into *Subscription) error {
	r.root, r.planSettings = root, r.applySettings(root)
	r.readFields(source.NewValue(root, "", &r.problems))
	sub, notes := &r.document.Subscription, r.stillAssumed(r.plan.Notes, root)
	if !r.options.Today.IsZero() && !root.Has("start") {
		sub.Start = r.options.Today
		notes = append(notes, Note{Code: code.StartsToday, Field: "start", Text: "No start is given, so it is today, " + sub.Start.String() + "; start changes it."})
	}
	notes = slices.Concat(r.inherited, notes, r.eventNotes)
	s, err := r.layOut(sub)
	// Only now, so that an error names a record by its place in the file.
	if err == nil && len(r.problems) == 0 && orderByTime(sub.Usage, r.usageTimes) {
		s, err = r.layOut(sub)
	}
	if err != nil {
		r.problems = append(r.problems, newProblems(err, slices.Concat(r.problems, r.unusable), "plan", r.plan.ownPath())...)
	}
	if len(r.problems) > 0 {
		return check.As[schedule.FieldErrors](r.problems)
	}
	into.Subscription, into.Schedule = *sub, s
	if s == nil { // it waits for its plans
		into.Notes = notes
		return nil
	}
	if !r.keepIDs { // or Stored.Resolve would repeat them
		notes = slices.Concat(notes, s.Notes(*sub))
	}
	if vendor := r.origin.vendor(); vendor.ProratesBySecond {
		notes = append(notes, bySecondNotes(vendor.Name, sub, s)...)
	}
	into.Format, into.TimeZone, into.UsageTimes = Billcycle, r.document.zone, r.usageTimes
	into.Notes = finishNotes(notes, sub, s, r.plan.prepared == nil)
	return nil
}

func (r *subscriptionReader) layOut(sub *schedule.Subscription) (*schedule.Schedule, error) {
	s, err := r.plan.schedule(sub)
	if r.keepIDs {
		err = apartFromIDs(err, sub)
	}
	return s, err
}

func (r *subscriptionReader) readFields(v source.Value) {
	for i, member := range subscriptionFields.keys.Read(v) {
		// For a plan's field, the nearest of the subscription's keys would be no help.
		if i < 0 && planFields.keys.Index(member.Path()) >= 0 {
			member.RefuseAs(code.UnknownKey, "an unknown key", "plan."+member.Path()+", as it is a field of the plan")
		} else {
			subscriptionFields.readMember(r, i, member, &r.document)
		}
	}
}

func (r *subscriptionReader) readOwnPlan(v source.Value, into *schedule.Plan) {
	r.choosePlan(v, label{r.options.PlanID, r.document.Currency}, &r.plan)
	r.origin = cmp.Or(r.origin, r.plan.format)
	r.override(&r.plan, r.planSettings)
	if !r.accept(&r.plan, v) {
		r.unusable.Add("currency", "", "")
	}
	*into = r.plan.Plan.Plan
}

func (r *subscriptionReader) readEventPlan(v source.Value, into *schedule.Plan) {
	sub, chosen := &r.document, new(chosenPlan)
	r.choosePlan(v, label{currency: cmp.Or(sub.Currency, sub.Plan.Currency, sub.Plan.DefaultCurrency)}, chosen)
	r.accept(chosen, v)
	r.eventNotes = append(r.eventNotes, withoutField(chosen.Notes, "currency")...)
	*into = chosen.Plan.Plan
}
