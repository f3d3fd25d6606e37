package planfile_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/audit"
	"github.com/billcycle/billcycle/planfile"
)

// tenOClock reads "02-10" as that day of 2026, at 10:00.
func tenOClock(day string) int64 {
	return date.MustParseISO("2026-" + day).UTC().Add(10 * time.Hour).Unix()
}

func lineOf(amount int, from, to, more string) string {
	return fmt.Sprintf(`{"amount":%d,"period":{"start":%d,"end":%d},%s}`, amount, tenOClock(from), tenOClock(to), more)
}

func renewalOf(unit, quantity int, from, to string) string {
	return lineOf(unit*quantity, from, to, fmt.Sprintf(`"quantity":%d,"price":{"id":"p%d","unit_amount":%[2]d}`, quantity, unit))
}

func invoiceOf(day string, total int, more string, lines ...string) string {
	return fmt.Sprintf(`{"id":"in_%s_%d","object":"invoice","created":%d,"currency":"usd","total":%[2]d,%[4]s"lines":{"data":[%s]}}`,
		day, total, tenOClock(day), more, strings.Join(lines, ","))
}

// stripeObject is 30.00 a month from 10 January, as it is in March.
func stripeObject(more string) string {
	return fmt.Sprintf(`{"id":"s","object":"subscription","status":"active",%s"start_date":%d,"current_period_start":%d,"current_period_end":%d,`+
		`"items":{"data":[{"price":{"id":"p3000","currency":"usd","unit_amount":3000,"recurring":{"interval":"month"}}}]}}`, more, tenOClock("01-10"), tenOClock("03-10"), tenOClock("04-10"))
}

func contractWith(events string) string {
	return `{"start":"2026-01-10","plan":{"currency":"USD","interval":"month","price":30},"events":[` + events + `]}`
}

func TestStripeInvoicesByTheirLines(t *testing.T) {
	var (
		january, february, march = renewalOf(3000, 1, "01-10", "02-10"), renewalOf(3000, 1, "02-10", "03-10"), renewalOf(3000, 1, "03-10", "04-10")
		jan, feb, mar            = invoiceOf("01-10", 3000, "", january), invoiceOf("02-10", 3000, "", february), invoiceOf("03-10", 3000, "", march)
		oneOff                   = lineOf(500, "01-20", "01-20", `"type":"invoiceitem"`)
		credit, charge           = lineOf(-1548, "01-25", "02-10", `"proration":true`), lineOf(3077, "01-25", "02-10", `"proration":true`)
		twoSeats                 = renewalOf(3000, 2, "02-10", "03-10")
		upgrade                  = contractWith(`{"on":"2026-01-25","type":"change","quantity":2}`)
		plain                    = stripeObject("")
		reset                    = stripeObject(fmt.Sprintf(`"billing_cycle_anchor":%d,`, tenOClock("03-01")))
		fromReset                = invoiceOf("03-01", 3000, "", renewalOf(3000, 1, "03-01", "04-01"))
		endAsked                 = func(day string) string {
			return stripeObject(fmt.Sprintf(`"cancel_at":%d,"canceled_at":%d,`, tenOClock("03-25"), tenOClock(day)))
		}
		paused = stripeObject(`"pause_collection":{"behavior":"keep_as_draft"},`)
		cutOff = func(invoice string) string { return swapped(invoice, `"lines":{`, `"lines":{"has_more":true,`) }
	)
	for _, c := range []struct {
		name, sub, set, until string
		invoices              []string
		want                  string
	}{
		{"a proration at once", upgrade, "", "02-01", []string{jan, invoiceOf("01-25", 1529, "", credit, charge)}, "ok, ok near"},
		{"on the next invoice", upgrade, "", "03-01", []string{jan, invoiceOf("02-10", 7529, "", credit, charge, twoSeats)}, "ok, ok near, ok"},
		{"until that is due", upgrade, "", "02-10", []string{jan}, "ok, open"},
		{"never", upgrade, "", "02-11", []string{jan, invoiceOf("02-10", 6000, "", twoSeats)}, "ok, missing, ok"},
		{"credit does not excuse an invoice", swapped(upgrade, `"quantity":2`, `"quantity":1`, `"plan"`, `"quantity":9,"plan"`), "", "02-11",
			[]string{invoiceOf("01-10", 27000, "", renewalOf(3000, 9, "01-10", "02-10"))}, "ok, missing, missing"},
		{"twice", upgrade, "", "03-01", []string{jan, invoiceOf("01-25", 1529, "", credit, charge), invoiceOf("02-10", 7529, "", credit, charge, twoSeats)},
			"ok, ok near, unexpected (lines that were billed before), ok"},
		{"two days' price too much", upgrade, "", "02-01", []string{jan, invoiceOf("01-25", 1743, "", credit, swapped(charge, "3077", "3291"))}, "ok, different"},
		{"of no change", contractWith(""), "", "02-01", []string{jan, invoiceOf("01-25", 1529, "", credit, charge)}, "ok, unexpected (a proration from 2026-01-25, a day with no change)"},
		{"among lines that are cut off", upgrade, "", "03-01", []string{jan, cutOff(invoiceOf("02-10", 7529, `"billing_reason":"subscription_cycle",`, credit))}, "ok, ok, ok (its lines are cut off)"},
		{"cut off, and too much", upgrade, "", "03-01", []string{jan, cutOff(invoiceOf("02-10", 8529, `"billing_reason":"subscription_cycle",`, credit))}, "ok, different, different (its lines are cut off)"},

		{"other terms than the contract's", contractWith(""), "", "03-01", []string{jan, invoiceOf("02-10", 6000, "", twoSeats)}, "ok, different"},
		{"a one-off line", contractWith(""), "", "03-01", []string{jan, invoiceOf("02-10", 3500, "", oneOff, february)}, "ok, unexpected (a one-off line), ok"},
		{"with its extra", contractWith(`{"on":"2026-01-20","type":"extra","amount":5}`), "", "03-01", []string{jan, invoiceOf("02-10", 3500, "", oneOff, february)}, "ok, ok, ok"},
		{"an invoice too late", contractWith(`{"on":"2026-01-20","type":"extra","amount":5}`), "", "03-20", []string{jan, feb, invoiceOf("03-10", 3500, "", oneOff, march)},
			"ok, missing, ok, unexpected (a one-off line), ok"},
		{"set aside with its tax", stripeObject(`"tax_percent":20,`), "", "02-01", []string{invoiceOf("01-10", 4200, `"tax":700,`, oneOff, january)}, "ok (1 one-off line set aside, 6.00)"},
		{"automatic tax", contractWith(""), "", "02-01", []string{invoiceOf("01-10", 3600, `"automatic_tax":{"enabled":true},"total_excluding_tax":3000,`, january)}, "ok"},

		{"another price", plain, "", "03-01", []string{invoiceOf("01-10", 2000, "", renewalOf(2000, 1, "01-10", "02-10")), feb}, "changed (price 20.00, now 30.00), ok"},
		{"whose history is told", plain, "quantity=1", "02-01", []string{invoiceOf("01-10", 2000, "", renewalOf(2000, 1, "01-10", "02-10"))}, "different"},
		{"another quantity", plain, "time_zone=UTC", "03-01", []string{jan, invoiceOf("02-10", 7529, "", credit, charge, twoSeats)},
			"ok, changed (quantity 2, now 1; a proration of 15.29 from 2026-01-25)"},
		{"a discount", plain, "", "02-01", []string{invoiceOf("01-10", 2700, `"total_discount_amounts":[{"amount":300}],`, january)}, "changed (discount 3.00, now 0.00)"},
		{"a rate", plain, "", "02-01", []string{invoiceOf("01-10", 3600, `"tax":600,`, january)}, "changed (tax 20%, now 0%)"},
		{"a total that no line explains", plain, "", "02-01", []string{invoiceOf("01-10", 2700, "", january)}, "different"},
		{"today's terms, another amount", plain, "", "02-01", []string{invoiceOf("01-10", 3100, "", swapped(january, `"amount":3000`, `"amount":3100`))}, "different"},
		{"a price for one period", plain, "", "03-20", []string{jan, invoiceOf("02-10", 3500, "", renewalOf(3500, 1, "02-10", "03-10")), mar}, "ok, different, ok"},
		{"a period twice", plain, "", "03-20", []string{jan, feb, invoiceOf("03-09", 6000, "", twoSeats)}, "ok, ok, unexpected (a second invoice for its period), missing"},
		{"earlier billing dates", reset, "", "03-20", []string{jan, feb, fromReset},
			"changed (for 2026-01-10 to 2026-02-09, on earlier billing dates), changed (for 2026-02-10 to 2026-03-09, on earlier billing dates), ok"},
		{"a gap in them", reset, "", "03-20", []string{jan, fromReset},
			"changed (for 2026-01-10 to 2026-02-09, on earlier billing dates), missing (no invoice follows the period before it), ok"},
		{"a renewal that only its credit shows", stripeObject(fmt.Sprintf(`"billing_cycle_anchor":%d,`, tenOClock("02-10"))), "", "03-01",
			[]string{jan, invoiceOf("02-10", 2100, "", lineOf(-900, "02-10", "02-17", `"proration":true`), february)},
			"ok, missing (its period was credited, but never billed), changed (a proration of -9.00 from 2026-02-10)"},
		{"an end set after the invoice", endAsked("03-15"), "", "04-20", []string{jan, feb, mar}, "ok, ok, ok"},
		{"an end set before it", endAsked("03-01"), "", "04-20", []string{jan, feb, mar}, "ok, ok, different"},

		{"a draft in a pause", paused, "", "03-01", []string{jan, invoiceOf("02-10", 3000, `"status":"draft",`, february)}, "ok, ok"},
		{"void before the pause", paused, "", "03-01", []string{invoiceOf("01-10", 3000, `"status":"void",`, january), feb}, "missing, ok"},
		{"a draft without one", plain, "", "03-01", []string{jan, invoiceOf("02-10", 3000, `"status":"draft",`, february)}, "ok, missing"},
	} {
		sub, err := planfile.ReadSubscription(strings.NewReader(c.sub), planfile.Options{Set: strings.Fields(c.set)})
		if err != nil {
			t.Fatal(c.name, err)
		}
		if got := auditInBrief(t, sub, strings.Join(c.invoices, "\n"), c.until); got != c.want {
			t.Errorf("%s:\ngot  %s\nwant %s", c.name, got, c.want)
		}
	}
}

func auditInBrief(t *testing.T, sub planfile.Subscription, billed, until string) string {
	var records []audit.Record
	options := planfile.RecordOptions{Drafts: func(string) bool { return true }, TimeZone: func(string) *time.Location { return sub.TimeZone }}
	for record, err := range planfile.ReadRecords(strings.NewReader(billed), options) {
		if records = append(records, record); err != nil {
			t.Fatal(err)
		}
	}
	var merged []audit.Record
	for _, group := range audit.Merge(records) {
		merged = append(merged, group...)
	}
	findings, _, err := sub.Audit.Compare(sub.Schedule, merged, date.Date{}, date.MustParseISO("2026-"+until))
	if err != nil {
		t.Fatal(err)
	}
	var words []string
	for _, f := range findings {
		word := f.Kind.String()
		if f.WithinProration {
			word += " near"
		}
		if f.Note != "" {
			word += " (" + f.Note + ")"
		}
		words = append(words, word)
	}
	return strings.Join(words, ", ")
}

func TestOtherVendorsRecordsAgainstTheirSubscriptions(t *testing.T) {
	const (
		withSetup = `{"id":"sub_A","start_at":"2026-02-01T00:00:00Z","interval":"month","interval_count":1,"currency":"BRL","customer":{},` +
			`"items":[{"quantity":1,"pricing_scheme":{"price":4990}}],"setup":{"id":"or_A","amount":1000}}`
		checks  = `{"start":"2026-03-01","time_zone":"America/Los_Angeles","plan":{"currency":"USD","interval":"day","price":15}}`
		bounced = `{"id":"t1_txn_0","type":7,"status":5,"total":1500,"created":"2026-03-01 09:00:00","subscription":"t1_sbn_1"}` + "\n"
	)
	onTime := swapped(pagarmeInvoice, "03-02T01", "02-01T15")
	for _, c := range []struct{ name, sub, billed, until, want string }{
		{"a setup that is an order", withSetup, onTime, "03-01", "ok"},
		{"or is on the invoice after all", withSetup, swapped(onTime, "4990", "5990"), "03-01", "ok"},
		{"a redeposit", checks, bounced + swapped(payrixSale, `"type":7`, `"type":11,"fortxn":"t1_txn_0"`), "03-02", "ok"},
		{"a day in the subscription's zone", checks, swapped(payrixSale, "03-01 23", "03-03 01"), "03-02", "ok"},
	} {
		sub, err := planfile.ReadSubscription(strings.NewReader(c.sub), planfile.Options{})
		if err != nil {
			t.Fatal(c.name, err)
		}
		if got := auditInBrief(t, sub, c.billed, c.until); got != c.want {
			t.Errorf("%s: got %s; want %s", c.name, got, c.want)
		}
	}
}

// A program may hold records as the keys of a map.
func TestAnInvoiceThatIsReadTwiceIsEqual(t *testing.T) {
	if records, _ := readRecords(stripeInvoice + "\n" + stripeInvoice); len(records) != 2 || records[0] != records[1] {
		t.Errorf("got %v", records)
	}
}
