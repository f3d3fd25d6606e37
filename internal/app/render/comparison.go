package render

import (
	"bufio"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/calendar"
	"github.com/billcycle/billcycle/internal/app/preview"
	"github.com/billcycle/billcycle/internal/core/civil"
	"github.com/billcycle/billcycle/internal/core/words"
	"github.com/billcycle/billcycle/planfile"
	"github.com/billcycle/billcycle/schedule"
	"github.com/billcycle/billcycle/view"
)

// ComparisonTable writes a comparison for people, the answer first.
func ComparisonTable(out io.Writer, c *preview.Comparison) error {
	w := bufio.NewWriter(out)
	window := words.Day(c.Window.Start) + " to " + words.Day(c.Window.Last())
	if !c.Differs() {
		Lines(w, fmt.Sprintf("No difference from %s: both come to %s.", window, view.Money(c.After)))
		return w.Flush()
	}
	first, all := "On "+words.Day(c.FirstDay)+":", "From "+window+":"
	Lines(w,
		fmt.Sprintf("%-*s %s", len(all), first, Signed(c.FirstDayDifference)),
		fmt.Sprintf("%s %s (%s before, %s after)", all, Signed(c.Difference), view.Money(c.Before), view.Money(c.After)), "")
	columns := []Column{
		{Title: "Date"}, {Title: "Delta"}, {Title: "Kind"}, {Title: "First to last day"},
		{Title: "Before", Right: true}, {Title: "After", Right: true}, {Title: "Difference " + c.Difference.Currency(), Right: true},
	}
	Table(w, columns, func(yield func(Row) bool) {
		for delta := range c.Deltas() {
			if !yield(deltaRow(delta)) {
				return
			}
		}
		yield(Row{Cells: []string{"Total", "", "", "", "", "", plus(c.Difference.Decimal()) + c.Difference.Amount()}, Ruled: true})
	})
	return w.Flush()
}

func deltaRow(d schedule.Delta) Row {
	shown := Subject(d)
	row := Row{Cells: []string{
		civil.ISO(d.Date), d.Kind.String(), shown.Kind.String(), Covers(shown.Period),
		totalOrNone(d.Before), totalOrNone(d.After), plus(d.Difference.Decimal()) + d.Difference.Amount(),
	}}
	if was := Was(d, civil.ISO, Covers); was != "" {
		row.Below = []string{strings.Repeat(" ", 12) + was}
	}
	return row
}

// Subject returns the charge that a delta is about.
func Subject(d schedule.Delta) schedule.Charge {
	if d.Kind == schedule.DeltaRemoved {
		return d.Before
	}
	return d.After
}

// Was words what changed in a delta besides the total, or returns "". day and days
// write dates as the list around it does.
func Was(d schedule.Delta, day func(date.Date) string, days func(calendar.Period) string) string {
	var was []string
	if d.Kind != schedule.DeltaChanged {
		return ""
	}
	if d.Before.Date != d.After.Date {
		was = append(was, "dated "+day(d.Before.Date))
	}
	if d.Before.Period != d.After.Period {
		was = append(was, "for "+days(d.Before.Period))
	}
	if d.Before.Tax != d.After.Tax && d.Difference.IsZero() {
		was = append(was, "with tax of "+d.Before.Tax.Amount())
	}
	if len(was) == 0 {
		return ""
	}
	return "was " + strings.Join(was, ", ")
}

func totalOrNone(c schedule.Charge) string {
	if c.Kind == 0 {
		return ""
	}
	return c.Total.Amount()
}

// ComparisonCSV writes a comparison's deltas as CSV.
func ComparisonCSV(out io.Writer, c *preview.Comparison) error {
	w := bufio.NewWriter(out)
	Lines(w, "delta,key,date,kind,period_start,period_end,currency,before,after,difference")
	for d := range c.Deltas() {
		shown := Subject(d)
		Lines(w, strings.Join([]string{
			d.Kind.String(), string(AppendCell(nil, shown.Key())), civil.ISO(d.Date), shown.Kind.String(),
			civil.ISO(shown.Period.Start), civil.ISO(shown.Period.End),
			d.Difference.Currency(), totalOrNone(d.Before), totalOrNone(d.After), d.Difference.Amount(),
		}, ","))
	}
	return w.Flush()
}

type comparisonJSON struct {
	Currency           string `json:"currency"`
	From               string `json:"from"`
	Until              string `json:"until"`
	Before             string `json:"before"`
	After              string `json:"after"`
	Difference         string `json:"difference"`
	FirstDay           string `json:"first_difference_date,omitzero"`
	FirstDayDifference string `json:"first_difference,omitzero"`
}

// ComparisonJSON writes a comparison as JSON, with a line for each delta.
func ComparisonJSON(out io.Writer, c *preview.Comparison) error {
	w := bufio.NewWriter(out)
	list := openList(w, "deltas")
	for d := range c.Deltas() {
		b := fmt.Appendf(list.next(), `"delta":"%s","date":"%s","difference":"%s"`, d.Kind, civil.ISO(d.Date), d.Difference.Amount())
		if d.Kind != schedule.DeltaAdded {
			b = append(AppendChargeJSON(append(b, `,"before":{`...), c.A.Schedule, &d.Before), '}')
		}
		if d.Kind != schedule.DeltaRemoved {
			b = append(AppendChargeJSON(append(b, `,"after":{`...), c.B.Schedule, &d.After), '}')
		}
		if _, err := w.Write(append(b, '}')); err != nil {
			return err
		}
	}
	summary := comparisonJSON{
		Currency: c.Difference.Currency(), From: civil.ISO(c.Window.Start), Until: civil.ISO(c.Window.End),
		Before: c.Before.Amount(), After: c.After.Amount(), Difference: c.Difference.Amount(),
	}
	if c.Differs() {
		summary.FirstDay, summary.FirstDayDifference = civil.ISO(c.FirstDay), c.FirstDayDifference.Amount()
	}
	return finishList(list, summary, ComparisonNotes(c))
}

// ComparisonNotes returns the notes of both scenarios, each once, and counts the usage that they do not bill.
func ComparisonNotes(c *preview.Comparison) []planfile.Note {
	notes := preview.NotesOfBoth(&c.A, &c.B)
	before, after := c.UsageA.Notes(), c.UsageB.Notes()
	if slices.Equal(before, after) {
		return append(notes, after...)
	}
	return appendLed(appendLed(notes, "Before: ", before), "After: ", after)
}

func appendLed(notes []planfile.Note, lead string, more []planfile.Note) []planfile.Note {
	for _, note := range more {
		note.Text = lead + note.Text
		notes = append(notes, note)
	}
	return notes
}
