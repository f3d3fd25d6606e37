package web

import (
	"slices"
	"strings"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/internal/app/preview"
	"github.com/billcycle/billcycle/internal/app/web/form"
	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/core/words"
)

// edit is the user's latest. If it leaves the result as it was, the page says
// so, whatever the reason: no list of fields that override others can be complete.
type edit struct {
	// Path is that of its control or row, and Before the scenario's settings until then.
	Path   string   `json:"path"`
	Before []string `json:"before"`
}

// notOnCharges are the fields that are not meant to change a charge's date or total.
var notOnCharges = []string{"name", "installments", "pay_within_days", "pay_from_month_end"}

// remark says that the edit changes none of the charges in p, or is "".
func (e *edit) remark(scenario form.Scenario, p *preview.Preview) string {
	if slices.Contains(notOnCharges, e.Path[strings.LastIndex(e.Path, ".")+1:]) {
		return ""
	}
	scenario.Set = e.Before
	before, err := scenario.Read()
	if err != nil || sameJSON(treeOf(&before.Subscription), treeOf(&p.Subscription.Subscription)) {
		return ""
	}
	switch c, err := preview.Compare(before, p.Subscription, date.Date{}, date.Date{}); {
	case err != nil: // the currency has changed
		return ""
	case !c.Differs():
		return "This changes no charge, with the rest as it is."
	case p.GoesOn && !c.FirstDay.Before(p.Next.Date):
		return "This first changes a charge on " + words.Day(c.FirstDay) + ", after the days shown."
	default:
		return ""
	}
}

// remarks leaves out the edit's own if another gives the reason.
func remarks(d *form.Draft, latest *edit, p *preview.Preview) []form.Remark {
	all := d.Overridden()
	for _, i := range p.Summary.IgnoredEvents {
		if i < form.MaxRows {
			all = append(all, form.Remark{Path: check.Index("events", i), Text: "Not used, as the subscription has ended by then."})
		}
	}
	if latest == nil || slices.ContainsFunc(all, func(r form.Remark) bool { return latest.Path == r.Path || strings.HasPrefix(latest.Path, r.Path+".") }) {
		return all
	}
	if text := latest.remark(*d.Scenario, p); text != "" {
		all = append(all, form.Remark{Path: latest.Path, Text: text})
	}
	return all
}
