package subscriptions

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/internal/text/input"
	"github.com/billcycle/billcycle/internal/text/jsontree"
	"github.com/billcycle/billcycle/internal/text/table"
	"github.com/billcycle/billcycle/planfile"
	"github.com/billcycle/billcycle/schedule"
)

// Settings change every plan.
type Settings struct {
	fields jsontree.Assignments // each "plan.FIELD=VALUE", as in [planfile.Options]
	option string               // what messages call them
}

// ParseSettings takes a field without "plan." too, unless a subscription has one of that name.
func ParseSettings(texts []string, namer table.Namer) (Settings, error) {
	const prefix = "plan."
	s := Settings{option: namer.Name(table.Set)}
	for _, text := range texts {
		field, value, ok := jsontree.CutAssignment(text)
		switch field = strings.TrimSpace(field); {
		case !ok:
			return s, code.Errorf(code.BadOption, "%s is %s; want plan.FIELD=VALUE", s.option, check.Quote(text))
		case strings.HasPrefix(strings.ToLower(field), prefix):
			field = field[len(prefix):]
		case slices.ContainsFunc(fields[:colPrice], func(s table.Spec) bool { return input.SameName(field, s.Name) }):
			return s, code.Errorf(code.BadOption, "%s is %s, which is a subscription's field; want plan.FIELD=VALUE, or for the rows of a table %s",
				s.option, check.Quote(text), namer.Name(table.Default))
		}
		s.fields = append(s.fields, prefix+field+"="+value)
	}
	return s, nil
}

// Apply returns the plans as the settings change them, without the notes that they settle.
func (s Settings) Apply(plans planfile.Plans) (planfile.Plans, error) {
	if len(s.fields) == 0 {
		return plans, nil
	}
	changed := make(planfile.Plans, len(plans))
	for i := range plans {
		var err error
		if changed[i], err = s.applyTo(plans[i]); err != nil {
			return nil, err
		}
	}
	return changed, nil
}

func (s Settings) applyTo(plan planfile.Plan) (planfile.Plan, error) {
	if len(s.fields) == 0 {
		return plan, nil
	}
	changed, err := s.rewrite(plan.Plan)
	if err != nil {
		return plan, s.explain(plan.Plan.ID, err)
	}
	changed.Format, changed.Notes = plan.Format, s.unsettled(plan.Notes)
	if plan.Quoted != nil && !s.fields.Has("plan.price") {
		quoted, err := s.applyTo(*plan.Quoted)
		if err != nil {
			return plan, err
		}
		changed.Quoted = &quoted
	}
	return changed, nil
}

// rewrite goes through our JSON, in which a setting names its field.
func (s Settings) rewrite(plan schedule.Plan) (planfile.Plan, error) {
	var text bytes.Buffer
	if err := planfile.WritePlans(&text, plan); err != nil {
		return planfile.Plan{}, err
	}
	documents, err := jsontree.Parse(&text)
	if err != nil {
		return planfile.Plan{}, err
	}
	root := jsontree.Node{Kind: jsontree.Object}
	root.Add("plan", documents[0].Node)
	s.fields.MakeWay(&root, "plan.tax_percent", "plan.taxes")
	for _, setting := range s.fields {
		field, text, _ := jsontree.CutAssignment(setting)
		if err := root.Assign(field, text); err != nil {
			return planfile.Plan{}, schedule.FieldErrors{{Path: field, Value: check.Quote(text), Want: err.Error(), Code: code.Invalid}}
		}
	}
	return planOf(root.Get("plan"))
}

// planOf reads one in our JSON.
func planOf(node *jsontree.Node) (planfile.Plan, error) {
	encoded, err := node.EncodeCompact()
	if err != nil {
		return planfile.Plan{}, err
	}
	plans, err := planfile.Billcycle.ReadPlans(bytes.NewReader(encoded))
	if err != nil {
		return planfile.Plan{}, err
	}
	return plans[0], nil
}

// unsettled returns the notes that still hold. A note may name a subscription's field that a plan has too.
func (s Settings) unsettled(notes []planfile.Note) []planfile.Note {
	return slices.DeleteFunc(slices.Clone(notes), func(n planfile.Note) bool {
		return s.fields.Has(n.Field) || s.fields.Has("plan."+n.Field) || n.Field == "base_price" && s.fields.Has("plan.price")
	})
}

func (s Settings) explain(id string, err error) error {
	with := "with " + s.option + ", "
	if id != "" {
		with += "in the plan " + check.Quote(id) + " "
	}
	if _, aboutFields := errors.AsType[schedule.FieldErrors](err); !aboutFields {
		return fmt.Errorf("%s%w", with, err)
	}
	return renamed(err, func(path string) string { return with + path })
}
