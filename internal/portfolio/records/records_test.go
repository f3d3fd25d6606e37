package records_test

import (
	"context"
	"fmt"
	"strings"
	"testing"

	"github.com/rickb777/date"

	"github.com/billcycle/billcycle/audit"
	"github.com/billcycle/billcycle/internal/portfolio/records"
	"github.com/billcycle/billcycle/internal/testkit/report"
	"github.com/billcycle/billcycle/internal/text/table"
)

var cases = []struct{ text, want string }{
	{"id,date,amount\na,2026-03-01,12.5\n", "a 2026-03-01 12.50 USD paid"},
	{"Subscription;Invoice Date;Total;Currency;State;Invoice\na;01.03.2026;-1.200,50 €;eur;Past due;7\n", "7a 2026-03-01 -1200.50 EUR unpaid"},
	{"id,subscription_id,created,amount,period_start\n7,a,1772323200,3,2026-02-01\n", "7a 2026-03-01 3.00 USD paid for 2026-02-01"},
	{"id,Subscription,Date (UTC),Amount Due,Subtotal,Total,Period Start (UTC)\n7,a,2026-03-01 09:00,1,2,3,2026-02-01 09:00\n", "7a 2026-03-01 3.00 USD paid"},
	{`[{"id": "a", "date": "2026-03-01", "amount": 12.5}]`, "a 2026-03-01 12.50 USD paid"},
	{"Payments\n{}\n", "the file has JSON after other text; want a table, or JSON alone"},
	{"id,date,amount,currency\na,2026-03-01,3.5,JPY\n", "line 2: amount is 3.5; want an amount in JPY, which has 0 decimals"},
	{"id,date,amount\na,2026-03-01,€3\n", `line 2: amount is "€3"; want an amount in USD, which is not written with "€"`},
	{"id,date,amount\na,2026-03-01,99999999999999.00\n", "line 2: amount is 99999999999999.00; want at most 10^15 minor units"},
	{"id,date,amount\na,,NULL\n", "line 2: date is missing; want the day on which it was billed\namount is \"NULL\"; want what was billed, in major units"},
	{"id,date,amount\nb,2026-03-01,3\n", "line 2: currency is missing; want an ISO 4217 code such as USD, as no subscription with this id gives one"},
}

func read(text string) (all []audit.Record, said string) {
	var told report.Kept
	options := records.Options{Currency: func(id string) string { return map[string]string{"a": "USD"}[id] }}
	_, err := records.Read(context.Background(), table.Source{Reader: strings.NewReader(text)}, options, &told, func(r audit.Record) {
		all, said = append(all, r), said+fmt.Sprintf("%s%s %s %s %s", r.ID, r.SubscriptionID, r.Date, r.Amount, r.Status)
		if !r.PeriodStart.IsZero() {
			said += " for " + r.PeriodStart.String()
		}
	})
	for _, row := range told.BadRows {
		said += fmt.Sprintf("line %d: %v", row.Line, row.Err)
	}
	if err != nil {
		said += err.Error()
	}
	return all, said
}

func TestRead(t *testing.T) {
	for _, c := range cases {
		if _, got := read(c.text); got != c.want {
			t.Errorf("%s\ngot  %s\nwant %s", c.text, got, c.want)
		}
	}
}

// Whatever is read as a record, the audit takes.
func FuzzTable(f *testing.F) {
	for _, c := range cases {
		f.Add(c.text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		all, _ := read(text)
		if _, err := audit.Compare(nil, all, date.Date{}, date.New(2030, 1, 1)); err != nil {
			t.Fatal(err)
		}
	})
}
