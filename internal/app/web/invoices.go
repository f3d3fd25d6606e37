package web

import (
	"fmt"
	"io"
	"net/http"
	"net/url"
	"strconv"
	"strings"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/internal/app/preview"
	"github.com/billcycle/billcycle/internal/app/render"
	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/planfile"
	"github.com/billcycle/billcycle/pricing"
	"github.com/billcycle/billcycle/schedule"
)

const (
	maxLines          = 100_000 // of an answer's charges, before any cancel
	maxEarlierCharges = 100_000 // that are read for the balance
)

// wantsInvoices reads the parameter invoices, without which a balance would be ignored.
func wantsInvoices(query url.Values) (wanted bool, problems schedule.FieldErrors) {
	if text := strings.TrimSpace(query.Get("invoices")); text != "" {
		var err error
		if wanted, err = strconv.ParseBool(text); err != nil {
			return false, schedule.FieldErrors{{Path: "invoices", Value: check.Quote(text), Want: "true or false", Code: code.Invalid}}
		}
	}
	if !wanted && strings.TrimSpace(query.Get("balance")) != "" {
		return false, schedule.FieldErrors{{Path: "balance", Value: "set without invoices=true", Want: "both, as only invoices draw on credit", Code: code.Invalid}}
	}
	return wanted, nil
}

func answerInvoices(sub planfile.Subscription, bounds preview.Bounds, balanceText string) (answer, error) {
	balance, err := openingBalance(sub.Schedule, bounds.From, balanceText)
	if err != nil {
		return answer{}, err
	}
	p, err := boundedPreview(sub, bounds.WholeDays(sub.Schedule), maxCharges)
	if err != nil {
		return answer{}, err
	}
	if err := checkLines(p); err != nil {
		return answer{}, err
	}
	invoices, err := preview.NewInvoices(p, balance)
	if err != nil {
		return answer{}, err
	}
	return written(typeJSON, func(w io.Writer) error { return render.InvoicesJSON(w, invoices, false) })
}

// openingBalance returns the balance given, or nil if it can be worked out.
func openingBalance(s *schedule.Schedule, from date.Date, text string) (*pricing.Sum, error) {
	if strings.TrimSpace(text) != "" {
		return readBalance(text, s)
	}
	if checkCount(s, date.Date{}, from, maxEarlierCharges) != nil {
		want := fmt.Sprintf("the credit held on %s, as more than %d charges come before it", from, maxEarlierCharges)
		return nil, schedule.FieldErrors{{Path: "balance", Value: check.Missing, Want: want, Code: code.Missing}}
	}
	return nil, nil
}

func readBalance(text string, s *schedule.Schedule) (*pricing.Sum, error) {
	balance, err := preview.ReadBalance(text, s)
	if err != nil {
		return nil, refuseFields(http.StatusBadRequest, schedule.FieldErrors{{Path: "balance", Value: check.Quote(text), Want: err.Error(), Code: code.Of(err)}})
	}
	return balance, nil
}

// checkLines bounds an invoice before it is made: it is held whole, and one day
// may have thousands of charges, each with thousands of lines.
func checkLines(p *preview.Preview) error {
	var count lineCount
	for c := range p.Charges() {
		if count.add(p.Schedule.Breakdown(c)); count.lines > maxLines {
			return tooMuch(fmt.Sprintf("%d lines", maxLines), c.Date)
		}
		if count.bytes > maxAnswerBytes {
			return errAnswerTooLarge
		}
	}
	return nil
}

// lineCount adds up lines, and the names that each of them repeats.
type lineCount struct{ lines, bytes int }

func (n *lineCount) add(b *schedule.Breakdown) {
	if b == nil {
		return
	}
	shared := len(b.PlanID) + len(b.PlanName)
	for _, tax := range b.Taxes {
		shared += len(tax.Name)
	}
	for i := range b.Lines {
		n.lines, n.bytes = n.lines+1, n.bytes+shared+len(b.Lines[i].Name)
	}
}
