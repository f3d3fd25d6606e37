package subscriptions

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/internal/text/table"
	"github.com/billcycle/billcycle/planfile"
	"github.com/billcycle/billcycle/pricing"
	"github.com/billcycle/billcycle/schedule"
)

// Event is one of a what-if, for every subscription that is running at the close of its day.
type Event struct {
	// A Plan that has nothing but an ID names one of [Options.Plans].
	schedule.Event
	// Plans, if there are any, are that plan in each of its currencies.
	Plans planfile.Plans
}

// ReadEvent reads one in our JSON. As a stored subscription may only name its plan, that
// finds what is wrong with the event whatever the plan.
func ReadEvent(json string, namer table.Namer) (Event, error) {
	var alone planfile.Stored
	if err := alone.UnmarshalJSON(fmt.Appendf(nil, `{"plan": "any", "start": "%s", "events": [%s]}`, earliest, json)); err != nil {
		return Event{}, blameEvents(err, 0, namer.Name(table.Event))
	}
	return Event{Event: alone.Subscription.Events[0]}, nil
}

// whatIf is the events, checked and ready for many workers.
type whatIf struct {
	events []readyEvent // in order of date
	option string       // what messages call them
	// mustApply makes a refusal the row's error.
	mustApply bool
	// meters are those of the events' plans. A subscription may have usage for one, even without the events.
	meters []pricing.Meter
	// changes says that an event may touch a price, which must then be the row's own, and no share of a base price.
	changes bool
}

type readyEvent struct {
	schedule.Event
	plans *family // nil without a plan
}

// newWhatIf returns nil if there are no events.
func newWhatIf(options *Options, loaded *catalog) (*whatIf, error) {
	if len(options.Events) == 0 {
		return nil, nil
	}
	w := &whatIf{option: options.Mapping.Namer.Name(table.Event), mustApply: options.EventsMustApply}
	for _, e := range options.Events {
		ready, err := w.prepare(e, loaded, options.Set)
		if err != nil {
			return nil, err
		}
		w.events, w.changes = append(w.events, ready), w.changes || e.Type == schedule.Change
	}
	slices.SortStableFunc(w.events, func(a, b readyEvent) int { return int(a.On.Sub(b.On)) })
	return w, nil
}

func (w *whatIf) prepare(e Event, loaded *catalog, set Settings) (ready readyEvent, err error) {
	ready.Event, ready.By = e.Event, schedule.Merchant
	alone := schedule.Subscription{Plan: schedule.Plan{ID: "any"}, Start: earliest, Events: []schedule.Event{ready.Event}}
	if _, err := (planfile.Stored{Subscription: alone}).MarshalJSON(); err != nil {
		return ready, blameEvents(err, 0, w.option)
	}
	if e.Plan == nil {
		return ready, nil
	}
	if ready.plans, err = w.findPlans(e, loaded, set); err != nil {
		return ready, err
	}
	for i := range ready.plans.plans {
		w.meters = append(w.meters, ready.plans.plans[i].Plan.Meters...)
	}
	return ready, nil
}

func (w *whatIf) findPlans(e Event, loaded *catalog, set Settings) (*family, error) {
	if len(e.Plans) == 0 && e.Plan.Interval == 0 {
		if named := loaded.named(e.Plan.ID); named != nil {
			return named, nil
		}
		_, err := loaded.find(e.Plan.ID, "")
		return nil, renamed(err, func(path string) string { return path + " in " + w.option })
	}
	if len(e.Plans) == 0 {
		e.Plans = planfile.Plans{{Plan: *e.Plan}}
	}
	plans, err := set.Apply(e.Plans)
	if err != nil {
		return nil, err
	}
	own := newFamily(plans)
	loaded.brought = append(loaded.brought, own)
	return own, nil
}

// appendTo gives a subscription the event, with its plan in the subscription's currency.
func (e *readyEvent) appendTo(sub *schedule.Subscription, currency string, hasTotal bool) error {
	sub.Events = append(sub.Events, e.Event)
	path := func(field string) string { return check.Index("events", len(sub.Events)-1) + "." + field }
	if e.plans == nil {
		if e.Price != nil && hasTotal {
			return schedule.FieldErrors{{Code: code.EventRefused, Path: path("price"), Value: "set for a row that gives a total or mrr, whose unit price is unknown",
				Want: "raise_percent, or a plan, in its place"}}
		}
		return nil
	}
	plan, err := e.plans.find(currency)
	if err != nil {
		return renamed(err, path)
	}
	if plan.Quoted != nil && sub.BasePrice == nil && !slices.ContainsFunc(sub.Events, func(e schedule.Event) bool { return e.BasePrice != nil }) {
		plan = plan.Quoted
	}
	sub.Events[len(sub.Events)-1].Plan = &plan.Plan
	return nil
}

func renamed(err error, rename func(path string) string) error {
	fields, ok := errors.AsType[schedule.FieldErrors](err)
	if !ok {
		return err
	}
	fields = slices.Clone(fields) // a catalog gives every row the same ones
	for i := range fields {
		fields[i].Path = rename(fields[i].Path)
	}
	return fields
}

// blameEvents words an error for a user who gave events as an option. The first so many events are the subscription's own.
func blameEvents(err error, own int, option string) error {
	return renamed(err, func(path string) string {
		found := inEvent.FindStringSubmatch(path)
		if found == nil {
			return path
		}
		if index, _ := strconv.Atoi(found[1]); index < own {
			return path
		}
		return strings.TrimPrefix(found[2]+" in ", " in ") + option
	})
}

var (
	inEvent  = regexp.MustCompile(`^events\[(\d+)]\.?(.*)`)
	earliest = date.New(check.FirstYear, 1, 1)
)
