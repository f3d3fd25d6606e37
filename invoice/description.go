package invoice

import (
	"cmp"
	"slices"
	"strings"

	"github.com/billcycle/billcycle/internal/core/words"
	"github.com/billcycle/billcycle/schedule"
)

// Description says what the line is for in a customer's words, such as "seats",
// "Basic, unused" or "Correction of seats". The wording may change.
func (l Line) Description() string {
	switch {
	case l.Kind == schedule.LineCorrection:
		return "Correction of " + l.corrected()
	case (l.Kind == schedule.LineItem || l.Kind == schedule.LineTrial) && l.isNegative():
		return l.subject() + ", unused"
	default:
		return l.subject()
	}
}

// subject names the plan for its own price, and before an item if there is more than one plan.
func (l *Line) subject() string {
	plan := cmp.Or(l.PlanName, l.PlanID)
	switch {
	case l.Name == "" && l.Kind == schedule.LineItem:
		return cmp.Or(plan, "Subscription")
	case l.Name == "" && l.Kind == schedule.LineSetup:
		return "Setup fee"
	case l.Name == "":
		return words.Capital(l.Kind.String())
	case l.amongPlans && plan != "" && (l.Kind == schedule.LineItem || l.Kind == schedule.LineUsage):
		return plan + ": " + l.Name
	default:
		return l.Name
	}
}

// corrected names a charge by what it bills, or if it is gone by its kind and its day.
func (l *Line) corrected() string {
	if l.Correction == nil {
		return l.Name
	}
	var names []string
	for _, now := range l.CorrectedLines() {
		if now.Kind != schedule.LineDiscount && now.Kind != schedule.LineRounding && now.Kind != schedule.LineMinimum {
			names = append(names, now.subject())
		}
	}
	if names = slices.Compact(names); len(names) > 0 && len(names) <= 3 {
		return strings.Join(names, " and ")
	}
	subject, since := cmp.Or(l.PlanName, l.PlanID, "the subscription"), " from "+l.Correction.Start.String()
	switch l.Correction.Kind {
	case schedule.KindSetup:
		return "the setup fee"
	case schedule.KindExtra:
		return "the extras of " + l.Correction.Start.String()
	case schedule.KindUsage:
		subject = "usage"
	case schedule.KindCredit:
		subject = "the credit for " + subject
	}
	if l.Period.Start.IsZero() {
		return subject + since
	}
	return subject
}
