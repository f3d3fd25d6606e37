package planfile

import (
	"bytes"
	"database/sql/driver"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/internal/text/input"
	"github.com/billcycle/billcycle/internal/text/jsontree"
	"github.com/billcycle/billcycle/schedule"
)

// Stored is a subscription for encoding/json and database/sql, which write and
// read it as billcycle's own JSON. The zero value is null.
//
// A plan that has nothing but an ID, the subscription's or an event's, names a
// plan that is kept elsewhere. It is written as that id, and read back as it
// was. [Stored.Resolve] looks it up.
//
// Writing and reading refuse what is invalid, as far as that can be told without
// the plans that are named. As in [WriteSubscription], a vendor's plan is written
// in billcycle's format, and your own Calendar among the holidays.
type Stored struct {
	Subscription schedule.Subscription
	// TimeZone is the document's time_zone, if it has one: see [ParseDate].
	TimeZone *time.Location

	notes []Note // on a vendor's plan in the document that was read
}

// Resolve looks up the plans that are named, and lays out the schedule. It leaves
// s as it is. [Plans.Find] fits findPlan, which may be nil if no plan is named.
//
// A plan is looked up as it is today, and holds for all the subscription's history.
// So editing its price rebills every past period. Never edit a plan that is in use:
// give the new one another id, and move subscribers to it with a [schedule.Change].
func (s Stored) Resolve(findPlan func(id, currency string) (Plan, error)) (Subscription, error) {
	root, err := s.encode()
	if err != nil {
		return Subscription{}, err
	}
	reader := subscriptionReader{options: Options{FindPlan: findPlan}}
	var sub Subscription
	if err := reader.read(&root, &sub); err != nil {
		return Subscription{}, err
	}
	sub.Notes = slices.Concat(s.notes, sub.Notes)
	return sub, nil
}

// MarshalJSON returns the subscription on one line.
func (s Stored) MarshalJSON() ([]byte, error) {
	if s.isZero() {
		return []byte("null"), nil
	}
	root, err := s.encode()
	if err != nil {
		return nil, err
	}
	line, err := encodeCompact(&root)
	return bytes.TrimSpace(line), err
}

// UnmarshalJSON reads a subscription. Null or an error leaves s as it is.
func (s *Stored) UnmarshalJSON(json []byte) error {
	documents, err := jsontree.Parse(bytes.NewReader(json))
	switch {
	case err != nil:
		return err
	case len(documents) > 1:
		return secondDocument(documents)
	case documents[0].Kind == jsontree.Null:
		return nil
	}
	reader := subscriptionReader{keepIDs: true}
	var sub Subscription
	if err = reader.read(&documents[0].Node, &sub); err == nil {
		*s = Stored{sub.Subscription, reader.document.zone, append(sub.Notes, guessNotes(documents, sub.Subscription.ID)...)}
	}
	return err
}

// Value returns the JSON as a string, for a column of text or JSON.
func (s Stored) Value() (driver.Value, error) {
	if s.isZero() {
		return nil, nil
	}
	json, err := s.MarshalJSON()
	if err != nil {
		return nil, err
	}
	return string(json), nil
}

// Scan reads a column of text or JSON. NULL and an error leave the zero value,
// so that no row gets the subscription of the row before it.
func (s *Stored) Scan(column any) error {
	*s = Stored{}
	switch json := column.(type) {
	case nil:
		return nil
	case string:
		return s.UnmarshalJSON([]byte(json))
	case []byte:
		return s.UnmarshalJSON(json)
	default:
		return schedule.FieldErrors{{Path: "column", Value: fmt.Sprintf("of type %T", column), Want: "text or JSON", Code: code.WrongType}}
	}
}

func (s *Stored) isZero() bool {
	return subscriptionFields.hasOnly(&document{s.Subscription, s.TimeZone}, "billcycle")
}

func (s *Stored) encode() (node, error) {
	sub := withNamedCalendar(s.Subscription)
	_, err := schedule.New(sub)
	problems := problemsOf(apartFromIDs(err, &sub))
	if s.TimeZone != nil {
		name := s.TimeZone.String()
		if s.TimeZone == time.Local {
			name = "Local" // TZ may give it another name, but it still depends on the machine
		}
		if _, err := input.Zone(name); err != nil {
			problems.Add("time_zone", check.Quote(name), err.Error())
		}
	}
	if len(problems) > 0 {
		return node{}, check.As[schedule.FieldErrors](problems)
	}
	return subscriptionFields.write(&document{sub, s.TimeZone}), nil
}

// isOnlyID reports whether p names a plan. An id with spaces around it would not read back.
func isOnlyID(p *schedule.Plan) bool {
	return p.Interval == 0 && p.ID != "" && p.ID == strings.TrimSpace(p.ID) && planFields.hasOnly(p, "billcycle", "id")
}

// apartFromIDs returns the engine's error without what follows from plans that are only named.
func apartFromIDs(err error, sub *schedule.Subscription) error {
	if err == nil {
		return nil
	}
	named := map[string]bool{"plan": isOnlyID(&sub.Plan)}
	for i, e := range sub.Events {
		if e.Plan != nil && isOnlyID(e.Plan) {
			named[check.Index("events", i)+".plan"] = true
		}
	}
	problems := slices.DeleteFunc(problemsOf(err), func(p check.Problem) bool {
		at, _, inPlan := strings.Cut(p.Path, "plan.")
		return inPlan && named[at+"plan"] || named["plan"] && p.Path == "currency" && p.Code == code.Missing
	})
	if len(problems) == 0 {
		return nil
	}
	return check.As[schedule.FieldErrors](problems)
}
