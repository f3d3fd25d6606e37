package render

import (
	"bytes"
	"strconv"

	"github.com/go-json-experiment/json/jsontext"
	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/internal/core/civil"
	"github.com/billcycle/billcycle/internal/text/safe"
	"github.com/billcycle/billcycle/schedule"
)

// Charges are built by appending: a billing run writes millions of them, and
// encoding/csv alone would take longer than computing them. A test holds the
// JSON to that of view.Charge.

// ChargeColumns is the CSV header for what [AppendChargeCSV] writes.
const ChargeColumns = "key,date,kind,period_start,period_end,cycle,currency,net,tax,total"

// AppendChargeCSV appends a charge's cells, without a line end.
func AppendChargeCSV(b []byte, c *schedule.Charge) []byte {
	if plain(c.SubscriptionID) {
		b = c.AppendKey(b)
	} else {
		b = AppendCell(b, c.Key())
	}
	mark := len(b)
	b = civil.AppendISO(append(b, ','), c.Date)
	dateCell := b[mark:]
	b = append(append(b, ','), c.Kind.String()...)
	for _, day := range [...]date.Date{c.Period.Start, c.Period.End} {
		if day == c.Date { // as one of them nearly always is
			b = append(b, dateCell...)
		} else {
			b = civil.AppendISO(append(b, ','), day)
		}
	}
	b = strconv.AppendInt(append(b, ','), int64(c.Cycle), 10)
	b = append(append(b, ','), c.Total.Currency()...)
	b = c.Net.AppendAmount(append(b, ','))
	b = c.Tax.AppendAmount(append(b, ','))
	return c.Total.AppendAmount(append(b, ','))
}

// AppendInstallmentsCSV appends a charge's card installments as one more cell.
func AppendInstallmentsCSV(b []byte, c *schedule.Charge) []byte {
	b = append(b, ',')
	for _, amount := range c.Installments() {
		b = append(amount.AppendAmount(b), ' ')
	}
	return bytes.TrimSuffix(b, []byte(" "))
}

// AppendCell appends text from the input as a CSV cell that cannot act as a formula.
func AppendCell(b []byte, text string) []byte {
	if plain(text) {
		return append(b, text...)
	}
	return append(b, safe.Cell(text)...)
}

// plain reports whether text needs no escape in CSV or in JSON.
func plain(text string) bool {
	for i := range len(text) {
		if !plainBytes[text[i]] {
			return false
		}
	}
	return text == "" || text[0] > ':' || '0' <= text[0] && text[0] <= '9' // the marks may not come first
}

var plainBytes = func() (is [256]bool) {
	for _, c := range "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-./:" {
		is[c] = true
	}
	return is
}()

// AppendChargeJSON appends the members of one of s's charges, without the braces around them.
func AppendChargeJSON(b []byte, s *schedule.Schedule, c *schedule.Charge) []byte {
	if b = append(b, `"key":`...); plain(c.SubscriptionID) {
		b = append(c.AppendKey(append(b, '"')), '"')
	} else {
		b = AppendString(b, c.Key())
	}
	b = civil.AppendISO(append(b, `,"date":"`...), c.Date)
	b = append(append(b, `","kind":"`...), c.Kind.String()...)
	b = civil.AppendISO(append(b, `","period_start":"`...), c.Period.Start)
	b = civil.AppendISO(append(b, `","period_end":"`...), c.Period.End)
	b = strconv.AppendInt(append(b, `","cycle":`...), int64(c.Cycle), 10)
	b = append(append(b, `,"currency":"`...), c.Total.Currency()...)
	b = c.Net.AppendAmount(append(b, `","net":"`...))
	b = c.Tax.AppendAmount(append(b, `","tax":"`...))
	b = c.Total.AppendAmount(append(b, `","total":"`...))
	if b = append(b, '"'); s.ListsTaxes(*c) {
		b = appendChargeTaxes(b, s.Taxes(*c))
	}
	installments, before := c.Installments(), `,"installments":["`
	for _, amount := range installments {
		b, before = amount.AppendAmount(append(b, before...)), `","`
	}
	if len(installments) > 0 {
		return append(b, `"]`...)
	}
	return b
}

func appendChargeTaxes(b []byte, taxes []schedule.Tax) []byte {
	b = append(b, `,"taxes":[`...)
	for i, tax := range taxes {
		if i > 0 {
			b = append(b, ',')
		}
		b = AppendString(append(b, `{"name":`...), tax.Name)
		b = append(append(b, `,"percent":"`...), tax.Percent.String()...)
		b = tax.Amount.AppendAmount(append(b, `","amount":"`...))
		b = append(tax.Base.AppendAmount(append(b, `","base":"`...)), `"}`...)
	}
	return append(b, ']')
}

// AppendString appends text as a JSON string that is safe in a terminal.
func AppendString(b []byte, text string) []byte {
	if plain(text) {
		return append(append(append(b, '"'), text...), '"')
	}
	quoted, _ := jsontext.AppendQuote(nil, text) // invalid UTF-8 is replaced
	return append(b, safe.JSON(quoted)...)
}

// AppendRunCSV appends a line of a billing run: the id, then the charge.
func AppendRunCSV(b []byte, _ *schedule.Schedule, c *schedule.Charge) []byte {
	return append(AppendChargeCSV(append(AppendCell(b, c.SubscriptionID), ','), c), '\n')
}

// AppendRunCSVWithInstallments is [AppendRunCSV] with a last cell for card installments.
func AppendRunCSVWithInstallments(b []byte, s *schedule.Schedule, c *schedule.Charge) []byte {
	b = AppendRunCSV(b, s, c)
	return append(AppendInstallmentsCSV(b[:len(b)-1], c), '\n')
}

// AppendRunJSON is like [AppendRunCSV] for JSON Lines.
func AppendRunJSON(b []byte, s *schedule.Schedule, c *schedule.Charge) []byte {
	b = AppendString(append(b, `{"id":`...), c.SubscriptionID)
	return append(AppendChargeJSON(append(b, ','), s, c), "}\n"...)
}
