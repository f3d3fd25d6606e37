package schedule

// Explain returns the steps that add up to a charge's Total, recorded by the
// code that computes it. A credit's steps are those of the days given back, with
// their signs turned. It returns nil if c is not one of this schedule's charges.
func (s *Schedule) Explain(c Charge) []Step {
	trace := trace{wantsWords: true}
	if !s.retrace(&c, &trace) {
		return nil
	}
	return trace.explanation()
}

func (t *trace) explanation() []Step {
	steps := make([]Step, len(t.steps))
	for i, step := range t.steps {
		steps[i] = Step{Kind: step.kind, Label: step.label, Amount: t.terms.money(step.amount)}
	}
	return steps
}

// ExplainLines returns, for each of [Schedule.Lines], the steps that belong to
// it, such as an item's tiers. They add up to the line, or if that is a prorated
// fee, to what it would be for the whole period. A rounding line has none.
func (s *Schedule) ExplainLines(c Charge) [][]Step {
	trace := trace{wantsWords: true, wantsLines: true}
	if !s.retrace(&c, &trace) {
		return nil
	}
	var byLine [][]Step
	steps, from := trace.explanation(), 0
	for _, l := range trace.lines {
		if l.listed() {
			byLine = append(byLine, steps[from:l.steps:l.steps])
		}
		from = l.steps
	}
	return byLine
}

// retrace works c out again, and reports whether it is this schedule's.
func (s *Schedule) retrace(c *Charge, trace *trace) bool {
	found, ok := s.chargeAt(c.slot(), trace)
	return ok && found == *c
}
