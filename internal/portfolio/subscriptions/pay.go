package subscriptions

import (
	"errors"
	"regexp"
	"strings"

	"github.com/billcycle/billcycle/internal/core/check"
	"github.com/billcycle/billcycle/internal/core/code"
	"github.com/billcycle/billcycle/internal/core/words"
	"github.com/billcycle/billcycle/internal/text/input"
	"github.com/billcycle/billcycle/internal/text/table"
	"github.com/billcycle/billcycle/schedule"
)

// payTerms is how long a row has to pay an invoice.
type payTerms struct {
	days         int
	fromMonthEnd bool
}

var (
	netTerms  = regexp.MustCompile(`^(?:net|n/?)?(\d+)(?:days?|d)?(?:net)?(eom|endofmonth)?$`)
	onReceipt = regexp.MustCompile(`^(?:due)?(?:(?:up)?onreceipt|immediate(?:ly)?)$`)
)

func parsePayTerms(text string) (terms payTerms, err error) {
	if onReceipt.MatchString(word(text)) {
		return terms, nil
	}
	// Without their separators, "-5" and "15-30" would be other numbers.
	if m := netTerms.FindStringSubmatch(word(text)); m != nil && text[0] != '-' && strings.Contains(text, m[1]) {
		text, terms.fromMonthEnd = m[1], m[2] != ""
	}
	days, err := input.Style{}.Int(text, 0, check.MaxPayDays)
	if err != nil && code.Of(err) != code.OutOfRange {
		err = errors.New("days from " + check.Between(0, check.MaxPayDays) + ", such as 30 or Net 30")
	}
	terms.days = int(days)
	return terms, err
}

func (r *rowReader) readPayTerms() {
	r.sub.PayFromMonthEnd = r.Bool(colPayFromMonthEnd)
	if r.Value(colPayWithinDays) == "" {
		return
	}
	mark := len(r.Problems)
	terms := readOnce(r.Row, colPayWithinDays, &r.payTerms, parsePayTerms)
	if len(r.Problems) > mark && r.IsLenient(colPayWithinDays) {
		r.Problems, r.sub.PayFromMonthEnd = r.Problems[:mark], false
		r.unusedPayTerms.Add(1)
		return
	}
	r.held.payDays, r.sub.PayWithinDays = terms.days, &r.held.payDays
	r.sub.PayFromMonthEnd = r.sub.PayFromMonthEnd || terms.fromMonthEnd
}

func (c *columns) warnOfPayTerms(to table.Reporter) {
	if rows := c.unusedPayTerms.Load(); rows > 0 {
		title := c.header.Title(colPayWithinDays)
		to.Warn(schedule.Note{Code: code.UnusedValue, Text: "The column " + check.Quote(title) + " has a value in " + words.Count(rows, "row") +
			" that is not a number of days from " + check.Between(0, check.MaxPayDays) + ", such as 30 or Net 30, so those invoices have no pay_by. " +
			c.header.Namer.With(table.Column, "pay_within_days="+title) + " lists them as bad rows."})
	}
}

// HasPayTerms reports whether a table gives a time to pay.
func (f *File) HasPayTerms() bool { return f.columns != nil && f.columns.header.Has(colPayWithinDays) }
