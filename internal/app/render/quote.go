package render

import (
	"bufio"
	"cmp"
	"io"
	"slices"
	"strings"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/billcycle/billcycle/internal/app/preview"
	"github.com/billcycle/billcycle/internal/core/civil"
	"github.com/billcycle/billcycle/internal/core/words"
	"github.com/billcycle/billcycle/internal/text/safe"
	"github.com/billcycle/billcycle/schedule"
	"github.com/billcycle/billcycle/view"
)

// QuoteJSON writes a quote as package view has it.
func QuoteJSON(out io.Writer, q *preview.Quote) error {
	v := view.NewQuote(q.Quote)
	v.Notes = view.NewNotes(q.Notes)
	_, err := out.Write(append(JSON(v, jsontext.WithIndent("  ")), '\n'))
	return err
}

// QuoteTable writes a quote for people, the answer first.
func QuoteTable(out io.Writer, q *preview.Quote) error {
	w := bufio.NewWriter(out)
	Lines(w, view.QuoteSentence(q.Quote)+".")
	if q.DueNow != nil {
		Lines(w, "")
		writeInvoice(w, "Due now, "+words.Day(q.On), q.DueNow)
	}
	if q.Next != nil {
		Lines(w, "")
		writeInvoice(w, "Next, "+words.Day(q.Next.Date), q.Next)
	}
	var rows []Row
	if q.Changes {
		rows = append(rows, termsRow("Before", q.Before))
	}
	rows = append(rows, termsRow("On "+civil.ISO(q.On), &q.Terms))
	for i := range q.Then {
		rows = append(rows, termsRow("From "+civil.ISO(q.Then[i].On), &q.Then[i]))
	}
	Lines(w, "")
	columns := []Column{{Title: "Terms"}, {Title: "Plan"}, {Title: "Items"}, {Title: "Price"}, {Title: "Monthly net", Right: true}}
	Table(w, columns, slices.Values(rows))
	return w.Flush()
}

func termsRow(label string, t *schedule.Terms) Row {
	const mostNamed = 3
	var items []string
	for _, it := range t.Items[:min(len(t.Items), mostNamed)] {
		items = append(items, strings.TrimSuffix(it.Quantity.String()+" × "+words.Shorten(it.Name), " × "))
	}
	if more := len(t.Items) - mostNamed; more > 0 {
		items = append(items, words.Count(more, "other"))
	}
	plan := words.Shorten(cmp.Or(t.PlanName, t.PlanID))
	return Row{Cells: []string{label, safe.Text(plan), safe.Text(strings.Join(items, ", ")), view.TermsSentence(*t), t.Monthly.Amount()}}
}
