package form

import (
	"slices"
	"strings"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/planfile"
	"github.com/billcycle/billcycle/view"
)

// Scenario is a document as it was given, and the edits to it. The form never
// rewrites the document, so what it has no control for is not lost. Links
// hold it, so its JSON may gain members but never change one.
type Scenario struct {
	Document string `json:"document"`
	// Plan and Set are as the command's --plan and --set.
	Plan string   `json:"plan,omitzero"`
	Set  []string `json:"set"`
	// Converted says that Document stands in for a file, which is not kept. Notes
	// are what there was to say of that file, and cannot be told from Document.
	Converted bool        `json:"converted,omitzero"`
	Notes     []view.Note `json:"notes,omitzero"`
}

// openNotes are those whose field has not been set since, on the subscription or its plan.
func (s *Scenario) openNotes() (notes []planfile.Note) {
	for _, note := range s.Notes {
		if note.Field == "" || !s.sets(note.Field) && !s.sets("plan."+note.Field) {
			notes = append(notes, planfile.Note(note))
		}
	}
	return notes
}

func (s *Scenario) sets(field string) bool {
	return slices.ContainsFunc(s.Set, func(setting string) bool { return strings.HasPrefix(setting, field+"=") })
}

// Read returns the subscription of a scenario that needs no form.
func (s *Scenario) Read() (planfile.Subscription, error) {
	d, err := s.Open(date.Date{})
	if err != nil {
		return planfile.Subscription{}, err
	}
	return d.Read()
}
