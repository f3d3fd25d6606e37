package form

import (
	"strings"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/internal/text/input"
	"github.com/billcycle/billcycle/internal/text/jsontree"
	"github.com/billcycle/billcycle/planfile"
	"github.com/billcycle/billcycle/schedule"
)

// Draft is a scenario that can be put in the form, whether or not it is valid.
type Draft struct {
	*Scenario
	source
	format planfile.Format
	// given and edited are the subscription with its plan in billcycle's own
	// format, before and after the scenario's settings.
	given, edited node
	// plain is the settings as planfile takes them.
	plain []string
	// unreadable is the settings that could not be applied.
	unreadable schedule.FieldErrors
}

// maxSettings bounds the edits in one scenario.
const maxSettings = 1_000

// nameField is applied here and not by planfile, which would take a name such
// as "[Beta] Pro" for broken JSON.
const nameField = "plan.name"

// Open reads the document. Where that leaves a choice, it makes one and writes
// it into the scenario, so that a link shows the same on another day.
func (s *Scenario) Open(start date.Date) (*Draft, error) {
	if len(s.Set) > maxSettings {
		return nil, code.Errorf(code.TooLarge, "the scenario has too many edits; want at most %d", maxSettings)
	}
	src, err := s.source(start)
	if err != nil {
		return nil, err
	}
	d := &Draft{Scenario: s, source: src, given: src.subscription}
	d.settle(start)
	plan, err := d.choose()
	if err != nil {
		return nil, err
	}
	own, err := ownFormat(plan)
	if err == nil {
		err = d.given.Set("plan", own)
	}
	d.format, d.edited = plan.Format, clone(d.given)
	currency := d.currency()
	for _, setting := range s.Set {
		d.apply(d.withoutSign(setting, currency))
	}
	return d, err
}

// source reads the document. A link that was made by hand may hold any file, which is then loaded first.
func (s *Scenario) source(today date.Date) (source, error) {
	src, err := readSource(s.Document)
	if err == nil {
		return src, nil
	}
	loaded, loadErr := Upload{Document: s.Document}.Scenario(today)
	if loadErr != nil {
		return src, err
	}
	s.Document, s.Converted, s.Notes = loaded.Document, loaded.Converted, loaded.Notes
	return readSource(s.Document)
}

func (d *Draft) settle(start date.Date) {
	if d.Plan == "" && len(d.distinct()) > 1 {
		d.Plan = d.plans[0].Plan.ID
	}
	open := func(field string) bool { return !d.given.Has(field) && !d.sets(field) }
	if codes := d.currencies(d.Plan); len(codes) > 1 && open("currency") {
		d.Set = append(d.Set, "currency="+codes[0])
	}
	if !start.IsZero() && open("start") {
		d.Set = append(d.Set, "start="+start.String())
	}
}

// choose returns the plan for the form. In a currency that it has no price in,
// the form still needs one to show beside the error.
func (d *Draft) choose() (planfile.Plan, error) {
	plan, err := d.plans.Find(d.Plan, input.Currency(d.setting("currency")))
	if codes := d.currencies(d.Plan); err != nil && len(codes) > 0 {
		return d.plans.Find(d.Plan, codes[0])
	}
	return plan, err
}

func (d *Draft) apply(setting string) {
	path, text, _ := jsontree.CutAssignment(setting)
	value, err := jsontree.FromText(text)
	if err != nil || path == nameField {
		value = node{Kind: jsontree.String, Text: text}
	}
	if err != nil && path != nameField {
		d.unreadable = append(d.unreadable, schedule.FieldError{Path: path, Value: check.Quote(text), Want: "valid JSON, as it begins with a bracket", Code: code.BadSyntax})
	}
	_ = d.edited.Set(path, value) // planfile reports a bad path
	if path != nameField {
		d.plain = append(d.plain, setting)
	}
}

// Read returns the subscription, or what is wrong with it by the form's paths.
func (d *Draft) Read() (planfile.Subscription, error) {
	if len(d.unreadable) > 0 {
		return planfile.Subscription{}, d.unreadable
	}
	document, options := d.Document, planfile.Options{PlanID: d.Plan, Set: d.plain}
	if d.format == planfile.Billcycle {
		// Errors in a bare plan would lack the "plan." that tells its fields
		// from the subscription's. A vendor's has to be read as it is, for its notes.
		document, options.PlanID = compact(&d.given), ""
	}
	sub, err := planfile.ReadSubscription(strings.NewReader(document), options)
	sub.Subscription.Plan.Name = strings.TrimSpace(d.edited.Get("plan").Get("name").Value())
	sub.Notes = append(d.openNotes(), sub.Notes...)
	return sub, err
}
