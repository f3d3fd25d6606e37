package invoice

import (
	"slices"

	"github.com/billcycle/billcycle/calendar"
	"github.com/billcycle/billcycle/pricing"
	"github.com/billcycle/billcycle/schedule"
)

// Line is a line of one of an invoice's charges, or a correction, whose Name is
// the key of the charge that it corrects and whose Amount is its net. To show
// one to a customer, use its [Line.Description].
type Line struct {
	schedule.Line
	// Period is the charge's. It is unset on the rounding line, and on the
	// correction of a charge that no longer exists.
	Period calendar.Period
	// Steps are set only by [Invoice.ExplainedLines].
	Steps []schedule.Step
	// PlanID and PlanName are of the plan that the line belongs to.
	PlanID, PlanName string
	// Correction is set on a line of that kind, and says how it comes about.
	Correction *schedule.Correction

	of         *schedule.Breakdown // of its charge
	amongPlans bool                // the invoice has lines of another plan
}

// Rates returns the rates of tax that apply to the line. The rounding line has
// none, nor has a correction whose tax is not known by rate.
func (l Line) Rates() []pricing.Tax {
	var rates []pricing.Tax
	for _, tax := range l.taxes() {
		rates = append(rates, pricing.Tax{Name: tax.Name, Percent: tax.Percent})
	}
	return rates
}

func (l *Line) taxes() []schedule.Tax {
	switch {
	case l.Correction != nil:
		return l.Correction.Taxes
	case l.of != nil && !l.Untaxed:
		return l.of.Taxes
	default:
		return nil
	}
}

// Lines returns the charges' lines in order, then a line for each correction,
// then all the rounding as one line. With the taxes that they do not include,
// they add up to Total.
//
// Two lines that undo each other are left out: they have the same kind, name,
// quantity, period and rates of tax, and opposite amounts. So when seats are
// added, the base fee that is credited and charged again does not show.
func (inv Invoice) Lines() []Line {
	return inv.lines(make([]Line, 0, usualLines), false) // inlined, so on the stack of a caller who keeps none
}

const usualLines = 4

// ExplainedLines is like [Invoice.Lines], but slower, and gives each line its
// steps from [schedule.Schedule.ExplainLines]: its tiers, say, or its minimum.
// Those of a prorated fee add up to a whole period's amount, not to the line's.
// A correction and the rounding have none.
func (inv Invoice) ExplainedLines() []Line { return inv.lines(nil, true) }

func (inv *Invoice) lines(room []Line, explained bool) []Line {
	if inv.breakdowns == nil {
		return nil
	}
	lines, rounding := inv.chargeLines(room, explained)
	lines = withoutOpposites(lines)
	for _, e := range inv.Corrections {
		lines = append(lines, inv.correctionLine(e))
	}
	for i := 1; i < len(lines) && !lines[0].amongPlans; i++ {
		lines[0].amongPlans = lines[i].PlanID != lines[0].PlanID || lines[i].PlanName != lines[0].PlanName
	}
	for i := range lines {
		lines[i].amongPlans = lines[0].amongPlans
	}
	if !rounding.IsZero() {
		lines = append(lines, Line{Line: schedule.Line{Kind: schedule.LineRounding, Amount: rounding}})
	}
	return lines
}

// chargeLines returns the charges' lines, with those of rounding added up apart.
func (inv *Invoice) chargeLines(room []Line, explained bool) (lines []Line, rounding pricing.Money) {
	byCharge, count := make([]*schedule.Breakdown, 0, usualCharges), 0
	for i := range inv.Charges {
		byCharge = append(byCharge, inv.breakdowns.of(&inv.Charges[i]))
		count += len(byCharge[i].Lines)
	}
	if lines = room; lines == nil || count > cap(room) {
		lines = make([]Line, 0, count)
	}
	for i, b := range byCharge {
		var steps [][]schedule.Step
		if explained {
			steps = inv.breakdowns.schedule.ExplainLines(inv.Charges[i])
		}
		for j := range b.Lines {
			if from := &b.Lines[j]; from.Kind == schedule.LineRounding {
				rounding = from.Amount.WithMinor(rounding.Minor() + from.Amount.Minor())
				continue
			}
			lines = lines[:len(lines)+1] // filled in place, as a line is too large to copy twice
			l := &lines[len(lines)-1]
			if l.Line, l.Period, l.PlanID, l.PlanName, l.of = b.Lines[j], inv.Charges[i].Period, b.PlanID, b.PlanName, b; j < len(steps) {
				l.Steps = steps[j]
			}
		}
	}
	return lines, rounding
}

func (inv *Invoice) correctionLine(e schedule.Entry) Line {
	s := inv.breakdowns.schedule
	c, _ := s.Find(e.Key)
	l := Line{Line: schedule.Line{Kind: schedule.LineCorrection, Name: e.ChargeKey(), Amount: e.Net}, Period: c.Period, Correction: s.Correction(e)}
	if l.Correction != nil {
		l.PlanID, l.PlanName = l.Correction.PlanID, l.Correction.PlanName
	}
	return l
}

// CorrectedLines returns what the charge that a correction is for now comes to,
// as lines of the invoice. See [schedule.Correction].
func (l Line) CorrectedLines() []Line {
	if l.Correction == nil {
		return nil
	}
	lines, of := slices.Grow([]Line(nil), len(l.Correction.Lines)), &schedule.Breakdown{Taxes: l.Correction.Taxes}
	for _, now := range l.Correction.Lines {
		lines = append(lines, Line{Line: now, Period: l.Period, PlanID: l.PlanID, PlanName: l.PlanName, of: of, amongPlans: l.amongPlans})
	}
	return lines
}
