package render

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/billcycle/billcycle/internal/app/preview"
	"github.com/billcycle/billcycle/internal/core/civil"
	"github.com/billcycle/billcycle/internal/core/words"
	"github.com/billcycle/billcycle/internal/text/safe"
	"github.com/billcycle/billcycle/schedule"
	"github.com/billcycle/billcycle/view"
)

// PreviewTable writes a preview for people.
func PreviewTable(out io.Writer, p *preview.Preview, explain bool) error {
	w := bufio.NewWriter(out)
	sub := &p.Subscription.Subscription
	Lines(w, title(sub, p.Schedule), circumstances(sub, p.Usage.Records), "")
	if p.Count == 0 {
		Lines(w, "No charges in this window.")
	} else {
		chargeTable(w, p, explain)
	}
	if outlook := Outlook(p); len(outlook) > 0 {
		Lines(w, "")
		Lines(w, outlook...)
	}
	return w.Flush()
}

func title(sub *schedule.Subscription, s *schedule.Schedule) string {
	if name := cmp.Or(sub.Plan.Name, sub.Plan.ID); name != "" {
		return safe.Text(words.Shorten(name) + ": " + view.Sentence(*sub, s))
	}
	return safe.Text(words.Capital(view.Sentence(*sub, s)))
}

// circumstances words what the subscription adds to its plan.
func circumstances(sub *schedule.Subscription, records int) string {
	parts := []string{"From " + words.Day(sub.Start)}
	if sub.Quantity != nil && *sub.Quantity != 1 {
		parts = append(parts, words.Count(*sub.Quantity, "unit"))
	}
	if n := len(sub.Discounts); n > 0 {
		parts = append(parts, words.Count(n, "discount"))
	}
	if n := len(sub.Events); n > 0 {
		parts = append(parts, words.Count(n, "event"))
	}
	if records > 0 {
		parts = append(parts, words.Count(records, "record")+" of usage")
	}
	return strings.Join(parts, ", ")
}

func chargeTable(w *bufio.Writer, p *preview.Preview, explain bool) {
	columns := []Column{{Title: "Date"}, {Title: "Kind"}, {Title: "Cycle", Right: true}, {Title: "First to last day"}}
	amounts := func(net, tax, total string) []string {
		if p.HasTax {
			return []string{net, tax, total}
		}
		return []string{total}
	}
	for _, title := range amounts("Net", "Tax", "Total "+p.Schedule.Currency()) {
		columns = append(columns, Column{Title: title, Right: true})
	}
	Table(w, columns, func(yield func(Row) bool) {
		for c := range p.Charges() {
			cells := []string{civil.ISO(c.Date), c.Kind.String(), cycle(c), Covers(c.Period)}
			if !yield(Row{Cells: append(cells, amounts(c.Net.Amount(), c.Tax.Amount(), c.Total.Amount())...), Below: details(p, c, explain)}) {
				return
			}
		}
		cells := []string{"Total", "", "", words.Count(p.Count, "charge")}
		yield(Row{Cells: append(cells, amounts(p.Net.Amount(), p.Tax.Amount(), p.Total.Amount())...), Ruled: true})
	})
}

func cycle(c schedule.Charge) string {
	if c.Cycle == 0 {
		return ""
	}
	return strconv.Itoa(c.Cycle)
}

func details(p *preview.Preview, c schedule.Charge, explain bool) []string {
	var lines []string
	if explain {
		for _, step := range p.Schedule.Explain(c) {
			lines = append(lines, fmt.Sprintf("%21s  %s", step.Amount.Amount(), safe.Text(step.Label)))
		}
	}
	if installments := c.Installments(); len(installments) > 0 {
		cell := AppendInstallmentsCSV(nil, &c)[1:]
		lines = append(lines, fmt.Sprintf("%12s%d card installments: %s", "", len(installments), cell))
	}
	return lines
}

// Outlook returns sentences on where the subscription goes from here.
func Outlook(p *preview.Preview) []string {
	var lines []string
	s := p.Summary
	if p.GoesOn {
		lines = append(lines, fmt.Sprintf("It goes on: the next charge is %s on %s.", view.Money(p.Next.Total), words.Day(p.Next.Date)))
	}
	if !s.Renewal.IsZero() {
		lines = append(lines, "The term renews on "+words.Day(s.Renewal)+".")
	}
	spans := p.Schedule.Spans()
	switch last := spans[len(spans)-1]; {
	case last.State == schedule.StateEnded && s.End == s.Start:
		lines = append(lines, fmt.Sprintf("It ends before its first day, at %s in all.", view.Money(s.Total)))
	case last.State == schedule.StateEnded:
		lines = append(lines, fmt.Sprintf("The last day of service is %s, at %s in all.", words.Day(s.End.Add(-1)), view.Money(s.Total)))
	case last.State != schedule.StateActive:
		lines = append(lines, fmt.Sprintf("It stays %s from %s.", last.State, words.Day(last.Start)))
	}
	if ignored := preview.IgnoredEvents(&p.Subscription.Subscription, s); ignored != "" {
		lines = append(lines, ignored)
	}
	return append(lines, p.Usage.Unbilled()...)
}
