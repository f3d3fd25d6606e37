package web

import (
	"cmp"
	"embed"
	"errors"
	"strings"
	"text/template"
	"time"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/internal/app/web/form"
)

// exampleFiles have their dates counted from today: {{day 0}}, or {{month 3 16}}
// for the 16th of the third month after this one.
//
//go:embed examples
var exampleFiles embed.FS

// example returns a ready scenario by its name on the page. With no name it is the first.
func example(name string, today date.Date) (s state, err error) {
	switch name = cmp.Or(name, "trial"); name {
	case "trial", "installments", "yearly", "blank":
	case "rise":
		s.Until = date.New(today.Year()+4, today.Month()+1, 1).String()
	case "usage", "downgrade":
		s.Invoices, s.Event = true, 1
	default:
		return s, errors.New("there is no such example")
	}
	s.Scenario.Document, err = exampleDocument(name+".json", today)
	if name == "yearly" {
		s.Kept = &form.Scenario{Document: s.Scenario.Document}
		s.Scenario.Set = []string{"plan.interval=year", "plan.price=120.00"}
	}
	return s, err
}

func exampleDocument(file string, today date.Date) (string, error) {
	t, err := template.New(file).Funcs(template.FuncMap{
		"day":   today.Add,
		"month": func(months time.Month, day int) date.Date { return date.New(today.Year(), today.Month()+months, day) },
	}).ParseFS(exampleFiles, "examples/"+file)
	if err != nil {
		return "", err
	}
	var text strings.Builder
	err = t.Execute(&text, nil)
	return text.String(), err
}
