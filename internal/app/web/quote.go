package web

import (
	"bytes"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"slices"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/internal/app/preview"
	"github.com/billcycle/billcycle/internal/app/render"
	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/invoice"
	"github.com/billcycle/billcycle/schedule"
)

// quote is POST /v1/quote.
func (s *server) quote(query url.Values, body []byte) (answer, error) {
	if problems := checkParameters(query, nil); len(problems) > 0 {
		return answer{}, refuseFields(http.StatusBadRequest, problems)
	}
	request, err := readQuoteRequest(bytes.NewReader(body), s.today())
	if err != nil {
		return answer{}, err
	}
	if err := checkAge(request); err != nil {
		return answer{}, err
	}
	q, err := preview.NewQuote(request)
	if err != nil {
		return answer{}, err
	}
	if err := checkQuoteLines(request.After.Schedule, q.DueNow, q.Next); err != nil {
		return answer{}, err
	}
	return written(typeJSON, func(w io.Writer) error { return render.QuoteJSON(w, q) })
}

// checkAge bounds the charges that a quote may have to read, or to put on one invoice.
func checkAge(r *preview.QuoteRequest) error {
	on := r.Day()
	for _, s := range []*schedule.Schedule{r.Before.Schedule, r.After.Schedule} {
		if checkCount(s, date.Date{}, on.Add(1), maxEarlierCharges) != nil {
			value := fmt.Sprintf("%s, after more than %d charges", on, maxEarlierCharges)
			return schedule.FieldErrors{{Path: "on", Value: value, Want: "an earlier day", Code: code.TooLarge}}
		}
	}
	return nil
}

// checkQuoteLines bounds invoices before their lines are made.
func checkQuoteLines(s *schedule.Schedule, invoices ...*invoice.Invoice) error {
	var count lineCount
	for _, inv := range invoices {
		if inv == nil {
			continue
		}
		charges := slices.Clone(inv.Charges)
		for _, e := range inv.Corrections {
			c, _ := s.Find(e.Key)
			charges = append(charges, c)
		}
		for _, c := range charges {
			if count.add(s.Breakdown(c)); count.lines > maxLines || count.bytes > maxAnswerBytes {
				return refuseAs(code.TooLarge, http.StatusUnprocessableEntity, fmt.Sprintf("the quote is too large; want at most %d lines and 32 MiB", maxLines))
			}
		}
	}
	return nil
}
