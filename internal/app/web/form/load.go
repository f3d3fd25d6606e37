package form

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/planfile"
	"github.com/billcycle/billcycle/view"
)

// Upload is a file as the user gives it. It may hold customers' details, so it
// goes into no answer and no link: only the scenario made of it does.
type Upload struct {
	Document string `json:"document"`
	// Plans is a second file, for a subscription that only names its plan.
	Plans string `json:"plans"`
	// Pick is the Value of one of the file's [Choices].
	Pick string `json:"pick"`
	// Set gives what a vendor's object leaves out, such as its time zone.
	Set []string `json:"set"`
}

// Choices is the error for a file of several subscriptions, of which none is picked.
type Choices []Choice

// Choice is one of the things that a file could be opened as.
type Choice struct {
	Value string `json:"value"`
	Label string `json:"label"`
}

func (Choices) Error() string { return "the file holds several subscriptions; want one of them" }

// NeedsPlan is the error for a subscription that names a plan which was not given. It holds the plan's id.
type NeedsPlan string

func (id NeedsPlan) Error() string {
	return "This subscription only names its plan, " + check.Quote(string(id)) + ". Give that plan too, as its vendor's API returns it."
}

const plansAlone = "plans"

// attempt is one subscription of a file, or why it cannot be read.
type attempt struct {
	planfile.Subscription
	err error
}

// Scenario returns what the file comes to. today is for a subscription without a start.
func (u Upload) Scenario(today date.Date) (Scenario, error) {
	if src, err := readSource(u.Document); err == nil && src.subscription.Has("plan") && !namesAPlan(&src.subscription) {
		return Scenario{Document: u.Document, Set: u.Set}, nil
	}
	found, err := u.subscriptions(today)
	if err != nil {
		return Scenario{}, err
	}
	valid, notes, plansErr := planfile.KeepValidPlans([]byte(u.Document))
	plans := Scenario{Document: string(valid), Set: u.Set}
	plans.Notes = append(plans.Notes, view.NewNotes(notes)...) // nil if there are none, which a link leaves out
	index, err := strconv.Atoi(u.Pick)
	switch {
	case err == nil && index >= 0 && index < len(found):
		return found[index].converted()
	case plansErr == nil && (len(found) == 0 || u.Pick == plansAlone):
		return plans, nil
	case len(found) == 0:
		return Scenario{}, plansErr
	case len(found) == 1 && plansErr != nil:
		return found[0].converted()
	default:
		return Scenario{}, choices(found, plansErr == nil)
	}
}

func namesAPlan(sub *node) bool {
	return slices.ContainsFunc(sub.Get("events").Elements(), func(event node) bool { return event.Get("plan").Value() != "" })
}

// plans returns those of the second file, if there is one.
func (u Upload) plans() (planfile.Plans, error) {
	if strings.TrimSpace(u.Plans) == "" {
		return nil, nil
	}
	valid, _, err := planfile.KeepValidPlans([]byte(u.Plans))
	if err != nil {
		return nil, code.Errorf(planfile.ErrorCode(err), "the plan cannot be read: %s", err.Error())
	}
	return planfile.ReadPlans(bytes.NewReader(valid))
}

// maxChoices bounds the subscriptions of a file that are read.
const maxChoices = 1_000

func (u Upload) subscriptions(today date.Date) (found []attempt, err error) {
	plans, err := u.plans()
	if err != nil {
		return nil, err
	}
	var missing error
	options := planfile.Options{Today: today, Set: u.Set, FindPlan: func(id, currency string) (planfile.Plan, error) {
		if len(plans) == 0 {
			missing = NeedsPlan(id)
		}
		return plans.Find(id, currency)
	}}
	for sub, err := range planfile.ReadSubscriptions(strings.NewReader(u.Document), options) {
		if err == nil || sub.Subscription.ID != "" {
			found = append(found, attempt{sub, explained(err, missing)})
		}
		if missing = nil; len(found) > maxChoices {
			return nil, code.Errorf(code.TooLarge, "the file has too many subscriptions for the page; want at most %d", maxChoices)
		}
	}
	if _, err := planfile.ReadPlans(strings.NewReader(u.Document)); len(found) == 0 && errors.Is(err, planfile.ErrSubscription) {
		sub, err := planfile.ReadSubscription(strings.NewReader(u.Document), options) // it is invalid, and has no id
		found = []attempt{{sub, explained(err, missing)}}
	}
	return found, nil
}

// explained puts the plan that is missing in place of the errors that follow from that.
func explained(err, missing error) error {
	if err != nil && missing != nil {
		return missing
	}
	return err
}

func choices(found []attempt, hasPlans bool) (list Choices) {
	if hasPlans {
		list = Choices{{plansAlone, "The plans alone"}}
	}
	for i := range found {
		sub := &found[i].Subscription.Subscription
		label := cmp.Or(sub.ID, fmt.Sprintf("Subscription %d", i+1))
		if plan := cmp.Or(sub.Plan.Name, sub.Plan.ID); plan != "" {
			label += " (" + plan + ")"
		}
		list = append(list, Choice{strconv.Itoa(i), label})
	}
	return list
}

// converted writes a subscription in our own format, which has no place for a
// customer. The notes that only the vendor's object could give are kept beside it.
func (a *attempt) converted() (Scenario, error) {
	if a.err != nil {
		return Scenario{}, a.err
	}
	var own strings.Builder
	if err := planfile.WriteSubscription(&own, a.Subscription.Subscription); err != nil {
		return Scenario{}, err
	}
	again, err := planfile.ReadSubscription(strings.NewReader(own.String()), planfile.Options{})
	s := Scenario{Document: own.String(), Converted: true}
	for _, note := range a.Notes {
		if !slices.Contains(again.Notes, note) {
			s.Notes = append(s.Notes, view.Note(note))
		}
	}
	return s, err
}
