package web

import (
	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/internal/app/preview"
	"github.com/billcycle/billcycle/internal/app/web/form"
	"github.com/billcycle/billcycle/planfile"
	"github.com/billcycle/billcycle/schedule"
)

// state is all that the page shows, and what a link holds. Links outlive
// releases, so its JSON may gain members but never change one.
type state struct {
	Scenario form.Scenario `json:"scenario"`
	// Kept is scenario A of a comparison.
	Kept  *form.Scenario `json:"kept,omitzero"`
	From  string         `json:"from,omitzero"`
	Until string         `json:"until,omitzero"`
	// Invoices shows them in place of the charges.
	Invoices bool `json:"invoices,omitzero"`
	// Event is the number of the one to quote, from 1.
	Event int `json:"event,omitzero"`
}

// outcome is what a state comes to.
type outcome struct {
	preview *preview.Preview
	// kept and comparison are set if the state has a scenario A.
	kept       *preview.Preview
	comparison *preview.Comparison
}

// bounds is the window of a state that has been computed, and so has a valid one.
func (s *state) bounds() preview.Bounds {
	bounds, _ := readWindow(s.From, s.Until)
	return bounds
}

// compute works out a state whose scenario has been opened as d.
func (s *state) compute(d *form.Draft) (outcome, error) {
	bounds, problems := readWindow(s.From, s.Until)
	sub, err := d.Read()
	if len(problems) > 0 {
		if err != nil {
			problems = append(fieldsOf(err), problems...)
		}
		return outcome{}, problems
	}
	if err != nil {
		return outcome{}, err
	}
	if s.Kept == nil {
		if s.Invoices {
			bounds = bounds.WholeDays(sub.Schedule)
		}
		p, err := boundedPreview(sub, bounds, maxPageCharges)
		return outcome{preview: p}, err
	}
	kept, err := s.Kept.Read()
	if err != nil {
		return outcome{}, schedule.FieldErrors{{Path: "scenario A", Value: "invalid", Want: "a valid one (" + err.Error() + ")", Code: planfile.ErrorCode(err)}}
	}
	return compare(kept, sub, bounds)
}

// compare shows both scenarios in one window. Without bounds, it runs from the
// first start until a year after the first difference.
func compare(a, b planfile.Subscription, bounds preview.Bounds) (o outcome, err error) {
	if bounds.Until.IsZero() {
		year, err := preview.Compare(a, b, bounds.From, date.Date{})
		if err != nil {
			return o, err
		}
		bounds.Until = year.Window.End
	}
	if o.kept, err = boundedPreview(a, bounds, maxPageCharges); err != nil {
		return o, err
	}
	if o.preview, err = boundedPreview(b, bounds, maxPageCharges); err != nil {
		return o, err
	}
	o.comparison, err = preview.Compare(a, b, bounds.From, bounds.Until)
	return o, err
}
