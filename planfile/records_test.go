package planfile_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/audit"
	"github.com/billcycle/billcycle/planfile"
	"github.com/billcycle/billcycle/schedule"
)

const (
	paypalTransaction = `{"id":"T1","status":"HELD","time":"2026-03-01T23:30:00-08:00","payer_email":"private@example.com",` +
		`"amount_with_breakdown":{"gross_amount":{"currency_code":"USD","value":"12.50"},"net_amount":{"currency_code":"USD","value":"11.80"}}}`
	paypalSale     = `{"id":"S1","billing_agreement_id":"I-1","state":"completed","create_time":"2026-03-01T10:00:00Z","amount":{"total":"9.00","currency":"EUR"}}`
	pagarmeInvoice = `{"id":"in_A","amount":4990,"status":"paid","due_at":"2026-03-09T00:00:00Z","created_at":"2026-03-02T01:00:00Z",` +
		`"customer":{"name":"private"},"subscription":{"id":"sub_A","currency":"BRL"},"cycle":{"start_at":"2026-02-01T00:00:00Z"},"charge":{"status":"paid"}}`
	payrixSale         = `{"id":"t1_txn_1","type":7,"status":4,"total":1500,"refunded":0,"created":"2026-03-01 23:10:00.1200","subscription":"t1_sbn_1","last":"private"}`
	elasticPathInvoice = `{"id":"e1","type":"subscription_invoice","attributes":{"created_at":"2026-05-01T08:00:00Z","outstanding":true,` +
		`"billing_period":{"start":"2026-03-01T08:00:00Z"}},"meta":{"subscription_id":"s","price":{"amount":700,"currency":"JPY"}}}`
	// It is from 1 March, with usage of February, a proration from 20 March, and a one-off item.
	stripeInvoice = `{"id":"in_1","object":"invoice","status":"paid","created":1772323200,"currency":"usd","total":4200,"amount_due":1,` +
		`"customer_email":"private@example.com","subscription":"sub_1","lines":{"data":[` +
		`{"amount":5,"proration":true,"period":{"start":1773964800,"end":1775001600}},{"amount":5,"type":"invoiceitem","period":{"start":1773964800,"end":1775001600}},` +
		`{"amount":5,"period":{"start":1772323200,"end":1775001600}},{"amount":5,"period":{"start":1769904000,"end":1772323200}}]}}`
)

func paypalEvent(kind, resource string) string {
	return `{"id":"WH-1","event_type":"PAYMENT.SALE.` + kind + `","resource":` + resource + `}`
}

func swapped(text string, pairs ...string) string { return strings.NewReplacer(pairs...).Replace(text) }

var recordCases = []struct{ name, text, want string }{
	{"PayPal's list", `{"transactions":[` + paypalTransaction + `]}`, "T1 of : 2026-03-02 12.50 USD held"},
	{"PayPal's list with its subscription", `{"id":"I-1","transactions":[` + paypalTransaction + `]}`, "T1 of I-1: 2026-03-02 12.50 USD held"},
	{"PayPal's empty list", `{}`, ""},
	{"a declined transaction", swapped(paypalTransaction, "HELD", "DECLINED"), "12.50 USD failed"},
	{"a sale", paypalEvent("COMPLETED", paypalSale), "S1 of I-1: 2026-03-01 9.00 EUR paid"},
	{"a denied sale", `{"events":[` + paypalEvent("DENIED", paypalSale) + `]}`, "9.00 EUR failed"},
	{"a refund", paypalEvent("REFUNDED", `{"id":"R1","sale_id":"S1","state":"completed","amount":{"total":"9.00","currency":"EUR"}}`), "S1 of : 1970-01-01 0 refunded"},
	{"a reversal", paypalEvent("REVERSED", swapped(paypalSale, "9.00", "-9.00")), "S1 of : 1970-01-01 0 refunded"},
	{"a one-off sale", swapped(paypalSale, "billing_agreement_id", "parent_payment"), "Left out: sales of no subscription (1)."},

	{"Pagar.me", `{"data":[` + pagarmeInvoice + `],"paging":{"total":1}}`, "in_A of sub_A: 2026-03-01 49.90 BRL paid for 2026-02-01"},
	{"Pagar.me's webhook", `{"id":"hook_1","data":` + swapped(pagarmeInvoice, `"paid"`, `"failed"`) + `}`, "49.90 BRL failed for 2026-02-01"},
	{"Pagar.me's refund", swapped(pagarmeInvoice, `{"status":"paid"}`, `{"status":"canceled","paid_at":"2026-03-02"}`), "49.90 BRL refunded for 2026-02-01"},
	{"an underpaid charge", swapped(pagarmeInvoice, `{"status":"paid"}`, `{"status":"underpaid"}`), "49.90 BRL unpaid for 2026-02-01"},
	{"a charge's webhook", `{"id":"hook_1","data":{"id":"ch_A","status":"chargedback","invoice":{"id":"in_A"}}}`, "in_A of : 1970-01-01 0 charged_back"},
	{"a page of several", `{"data":[` + pagarmeInvoice + `],"paging":{"total":2}}`, "what they hold will be missing."},

	{"Payrix", `{"response":{"data":[` + payrixSale + `],"errors":[]}}`, "t1_txn_1 of t1_sbn_1: 2026-03-01 15.00 USD paid"},
	{"a failed sale", swapped(payrixSale, `"status":4`, `"status":"2"`), "15.00 USD failed"},
	{"a sale refunded in part", swapped(payrixSale, `"refunded":0`, `"refunded":100`), "15.00 USD refunded"},
	{"Payrix's refund", swapped(payrixSale, `"type":7`, `"type":8,"fortxn":"t1_txn_0"`), "t1_txn_0 of : 1970-01-01 0 refunded"},
	{"Payrix's reversal", swapped(payrixSale, `"type":7`, `"mtype":4,"fortxn":"t1_txn_0"`), "t1_txn_0 of : 1970-01-01 0 failed"},
	{"a sale approved in part", swapped(payrixSale, `"refunded":0`, `"approved":1000`), "10.00 USD paid"},
	{"hundredths of a yen", swapped(payrixSale, `"refunded":0`, `"currency":"JPY"`), "15 JPY paid"},
	{"an authorization", swapped(payrixSale, `"type":7`, `"type":2`), "no sale (type 1, 7 or 11) (1)."},
	{"a sale at the counter", swapped(payrixSale, `"t1_sbn_1"`, "null"), "sales of no subscription (1)."},

	{"Elastic Path", `{"data":` + elasticPathInvoice + `}`, "e1 of s: 2026-05-01 700 JPY unpaid for 2026-03-01"},
	{"a deleted invoice", `{"triggered_by":"subscription-invoice.deleted","payload":{"type":"subscription_invoice","id":"e1"}}`, "e1 of : 1970-01-01 0 failed"},
	{"nothing, in no currency", swapped(elasticPathInvoice, "700", "0", "JPY", ""), "2026-05-01 0 unpaid for 2026-03-01"},

	{"Stripe", `{"object":"list","data":[` + stripeInvoice + `]}`, "in_1 of sub_1: 2026-03-01 42.00 USD paid for 2026-03-01"},
	{"Stripe's present shape", swapped(stripeInvoice, `"subscription":"sub_1"`, `"parent":{"subscription_details":{"subscription":{"id":"sub_2"}}}`,
		`"proration":true`, `"parent":{"subscription_item_details":{"proration":true}}`, `"type":"invoiceitem"`, `"parent":{"invoice_item_details":{}}`),
		"in_1 of sub_2: 2026-03-01 42.00 USD paid for 2026-03-01"},
	{"Stripe's event", `{"object":"event","data":{"object":` + swapped(stripeInvoice, "paid", "void") + `}}`, "42.00 USD failed for 2026-03-01"},
	{"Stripe's own decimals", swapped(stripeInvoice, "usd", "isk", "4200", "-4200"), "-42 ISK paid for 2026-03-01"},
	{"a credit note", swapped(stripeInvoice, "amount_due", "post_payment_credit_notes_amount"), "42.00 USD refunded for 2026-03-01"},
	{"an upcoming invoice", swapped(stripeInvoice, `"id":"in_1",`, "", "paid", "draft"), "Left out: previews of upcoming invoices (1)."},
	{"a draft", swapped(stripeInvoice, "paid", "draft"), "Left out: drafts (1)."},

	{"a plain record", `[{"id":"s","date":"2026-03-01","amount":"5","record_id":"r","period_start":"2026-02-01"}]`, "r of s: 2026-03-01 5.00 GBP paid for 2026-02-01"},
	{"a cent split", `{"date":"2026-03-01","amount":5.001}`, "amount is 5.001; want an amount in GBP, which has 2 decimals"},
	{"an unknown status", swapped(paypalSale, "completed", "odd"), `state is "odd"; want paid, unpaid, held, refunded, charged back or failed, or a common word for one`},
	{"lines, of which one is bad", swapped(stripeInvoice, `"total":4200,`, "") + "\n\n" + paypalSale,
		"line 1: total is missing; want the amount that was billed\nS1 of I-1: 2026-03-01 9.00 EUR paid"},
	{"lines, of which one is broken", "{\"id\"\n" + paypalSale, "want a record on each line\nS1 of I-1: 2026-03-01 9.00 EUR paid"},
	{"a list with one to a line", "{\"data\":[\n" + paypalSale + "\n]}", "S1 of I-1: 2026-03-01 9.00 EUR paid"},
	{"a plan", `{"interval":"month","price":"1"}`, "Payrix's txns, or a table"},
	{"a table", "id,date,amount\na,2026-03-01,5", "the text seems to be CSV; want what was billed, in JSON"},
	{"an error", `{"error":{"message":"No such key"}}`, "want records: check the request that fetched it"},
}

func readRecords(text string) (records []audit.Record, said []string) {
	options := planfile.RecordOptions{Currency: func(string) string { return "GBP" }, Note: func(n planfile.Note) { said = append(said, n.Text) }}
	for r, err := range planfile.ReadRecords(strings.NewReader(text), options) {
		if err != nil {
			said = append(said, err.Error())
			continue
		}
		line := fmt.Sprintf("%s of %s: %s %s %s", r.ID, r.SubscriptionID, r.Date, r.Amount, r.Status)
		if !r.PeriodStart.IsZero() {
			line += " for " + r.PeriodStart.String()
		}
		records, said = append(records, r), append(said, line)
	}
	return records, said
}

func TestReadRecords(t *testing.T) {
	for _, c := range recordCases {
		_, said := readRecords(c.text)
		if got := strings.Join(said, "\n"); !strings.HasSuffix(got, c.want) || c.want == "" && got != "" || strings.Contains(got, "private") {
			t.Errorf("%s: got\n%s\nwant it to end with\n%s", c.name, got, c.want)
		}
	}
}

func TestReadRecordsStopsWhenAsked(t *testing.T) {
	for _, text := range []string{"[" + paypalSale + ",1," + paypalSale + "]", paypalSale + "\n" + paypalSale + "\n{"} {
		calls := 0
		planfile.ReadRecords(strings.NewReader(text), planfile.RecordOptions{})(func(audit.Record, error) bool { calls++; return false })
		if calls != 1 {
			t.Errorf("%d calls for %s", calls, text)
		}
	}
}

// Whatever is read as a record, the audit takes.
func FuzzRecords(f *testing.F) {
	for _, c := range recordCases {
		f.Add(c.text)
	}
	sub, err := planfile.ReadSubscription(strings.NewReader(stripeObject(`"pause_collection":{"behavior":"keep_as_draft"},`)), planfile.Options{})
	if err != nil {
		f.Fatal(err)
	}
	f.Add(invoiceOf("02-10", 2700, `"tax":5,"discount":{},`, renewalOf(2000, 2, "02-10", "03-01"), lineOf(-9, "01-25", "02-10", `"proration":true`)))
	f.Fuzz(func(t *testing.T, text string) {
		records, _ := readRecords(text)
		for _, group := range audit.Merge(records) {
			for _, s := range []*schedule.Schedule{nil, sub.Schedule} {
				if _, _, err := sub.Audit.Compare(s, group, date.Date{}, date.New(2027, 1, 1)); err != nil {
					t.Fatal(err)
				}
			}
		}
	})
}

func ExampleReadRecords() {
	reply := `{"transactions": [{"id": "8XK", "status": "COMPLETED", "time": "2026-03-01T10:12:00Z",
		"amount_with_breakdown": {"gross_amount": {"currency_code": "USD", "value": "12.50"}}}]}`
	for record, err := range planfile.ReadRecords(strings.NewReader(reply), planfile.RecordOptions{}) {
		if err != nil {
			fmt.Println(err)
			continue
		}
		fmt.Println(record.ID, record.Date, record.Amount, record.Status)
	}
	// Output: 8XK 2026-03-01 12.50 USD paid
}
