package web

import (
	"bytes"
	"errors"
	"io"
	"net/http"
	"slices"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/internal/app/preview"
	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/internal/portfolio/usagelog"
	"github.com/billcycle/billcycle/internal/text/input"
	"github.com/billcycle/billcycle/internal/text/jsontree"
	"github.com/billcycle/billcycle/planfile"
	"github.com/billcycle/billcycle/schedule"
)

var quoteFields = []string{"subscription", "events", "after", "on", "new", "billed_until", "balance"}

// quoteBody is a request's fields. Its documents are still JSON, as the others
// decide how those are read.
type quoteBody struct {
	preview.QuoteRequest
	subscription, after []byte
	balance             *string
	problems            check.List
}

func readQuoteRequest(r io.Reader, today date.Date) (*preview.QuoteRequest, error) {
	documents, err := jsontree.Parse(r)
	if err != nil {
		return nil, err
	}
	if len(documents) > 1 || documents[0].Kind != jsontree.Object {
		return nil, refuseAs(code.WrongDocument, http.StatusBadRequest, "the body is not one object; want one with a subscription")
	}
	b := quoteBody{QuoteRequest: preview.QuoteRequest{Today: today}}
	for i := range documents[0].Kids {
		b.readField(&documents[0].Kids[i])
	}
	if b.subscription == nil {
		b.problems.Add("subscription", check.Missing, "a subscription or a plan")
	}
	if len(b.problems) > 0 {
		return nil, refuseFields(http.StatusBadRequest, check.As[schedule.FieldErrors](b.problems))
	}
	return &b.QuoteRequest, b.readDocuments()
}

func (b *quoteBody) readField(n *jsontree.Node) {
	text, _ := n.EncodeCompact() // it was JSON a moment ago
	switch {
	case !slices.Contains(quoteFields, n.Key):
		b.problems.AddAs(code.UnknownKey, check.Member("", n.Key), "an unknown key", check.OneOf(quoteFields))
	case n.Kind == jsontree.Null:
	case n.Key == "subscription":
		b.subscription = text
	case n.Key == "after":
		b.after, b.Replaced = text, true
	case n.Key == "balance":
		b.balance = new(n.Value())
	case n.Key == "on":
		b.On = b.readDay(n)
	case n.Key == "billed_until":
		b.BilledUntil = b.readDay(n)
	case n.Key == "new" && n.Kind == jsontree.Bool:
		b.New = n.Text == "true"
	case n.Key == "new":
		b.problems.AddAs(code.WrongType, "new", check.Quote(string(bytes.TrimSpace(text))), "true or false")
	case n.Kind != jsontree.List || slices.ContainsFunc(n.Kids, func(e jsontree.Node) bool { return e.Kind != jsontree.Object }):
		b.problems.AddAs(code.WrongType, "events", check.Quote(string(bytes.TrimSpace(text))), "a list of events, each an object")
	default:
		for i := range n.Kids {
			event, _ := n.Kids[i].EncodeCompact()
			b.Events = append(b.Events, string(event))
		}
	}
}

func (b *quoteBody) readDay(n *jsontree.Node) date.Date {
	day, err := input.Style{}.Date(n.Value(), nil)
	if err != nil {
		b.problems.AddAs(code.Of(err), n.Key, check.Quote(n.Value()), err.Error())
	}
	return day
}

func (b *quoteBody) readDocuments() (err error) {
	options := planfile.Options{Today: b.DefaultStart()}
	if b.Before, err = planfile.ReadSubscription(bytes.NewReader(b.subscription), options); err != nil {
		return under("subscription", err)
	}
	name, after := "subscription", b.subscription
	if b.Replaced {
		name, after = "after", b.after
	}
	for _, event := range b.Events {
		options.Set = append(options.Set, "events[]="+event)
	}
	if b.After, err = planfile.ReadSubscription(bytes.NewReader(after), options); err != nil {
		return under(name, err)
	}
	_, err = planfile.ReadPlans(bytes.NewReader(b.subscription))
	b.BarePlan, b.Unbilled = err == nil, usagelog.Count(&b.After).Notes()
	if b.balance == nil {
		return nil
	}
	b.Balance, err = readBalance(*b.balance, b.After.Schedule)
	return err
}

// under puts the paths of an error below the field that holds the document.
func under(field string, err error) error {
	fields, ok := errors.AsType[schedule.FieldErrors](err)
	if !ok {
		return err
	}
	problems := check.As[check.List](fields)
	problems.Under(0, field)
	return check.As[schedule.FieldErrors](problems)
}
