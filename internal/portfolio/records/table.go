package records

import (
	"github.com/billcycle/billcycle/audit"
	"github.com/billcycle/billcycle/internal/text/billed"
	"github.com/billcycle/billcycle/internal/text/input"
	"github.com/billcycle/billcycle/internal/text/table"
	"github.com/billcycle/billcycle/pricing"
)

const (
	colID table.Field = iota
	colDate
	colAmount
	colCurrency
	colPeriodStart
	colStatus
	colRecordID
)

// stripeInvoices is the place of that layout.
const stripeInvoices = 0

// Schema is that of a table of records.
var Schema = table.Schema{
	Of:    "records",
	Whole: []input.Kind{input.Document, input.OneLine, input.Lines},
	Fields: []table.Spec{
		colID: {Name: "id", Verbatim: true, Common: []string{"subscription_id", "subscription", "sub_id", "subscription_number"}},
		colDate: {Name: "date", Required: true, NotInTotals: true, Common: []string{
			"invoice_date", "payment_date", "transaction_date", "charge_date", "billing_date", "billed_on", "billed_at",
			"paid_on", "paid_at", "created", "created_at", "created_date", "issued_at", "issue_date", "time", "timestamp",
		}},
		colAmount:      {Name: "amount", Required: true, Common: []string{"total", "gross", "gross_amount", "total_amount", "invoice_total", "amount_paid", "amount_billed"}},
		colCurrency:    {Name: "currency", Common: []string{"currency_code"}},
		colPeriodStart: {Name: "period_start", Common: []string{"billing_period_start", "service_period_start", "service_start", "period_from"}},
		colStatus:      {Name: "status", Common: []string{"state", "payment_status", "invoice_status"}},
		colRecordID:    {Name: "record_id", Verbatim: true, Common: []string{"invoice_id", "invoice_number", "invoice", "transaction_id", "payment_id", "charge_id"}},
	},
	Layouts: []table.Layout{{
		Name:    "Stripe's invoices",
		Marks:   [][]string{{"id", "subscription", "amount_due", "subtotal", "total"}},
		Columns: map[table.Field][]string{colID: {"subscription"}, colRecordID: {"id"}, colAmount: {"total"}},
		Unused:  []string{"period_start", "amount_due", "amount_paid", "subtotal"}, // an invoice's own period looks one back
	}, { // beside a column for the subscription, id is the row's own
		Name:    "a list with ids of its own",
		Marks:   [][]string{{"id", "subscription_id"}, {"id", "subscription"}},
		Columns: map[table.Field][]string{colID: {"subscription_id", "subscription"}, colRecordID: {"id"}},
	}},
	MoneyWords: []string{"amount", "total", "refund", "status", "currency"},
}

func (o *Options) readRow(row *table.Row) (audit.Record, error) {
	if row.Err != nil {
		return audit.Record{}, row.Err
	}
	record := audit.Record{ID: row.Value(colRecordID), SubscriptionID: o.id(row.Text(colID), row.Shown(colID))}
	if o.Zone != nil {
		row.Zone = o.Zone(record.SubscriptionID)
	}
	if record.Date = row.Date(colDate); record.Date.IsZero() && len(row.Problems) == 0 {
		row.Fail(colDate, "the day on which it was billed")
	}
	if record.SubscriptionID == "" && o.NeedsID {
		row.Fail(colID, "the id of its subscription")
	}
	record.Amount = o.amount(row, record.SubscriptionID)
	record.PeriodStart, record.Status = row.Date(colPeriodStart), table.Read(row, colStatus, billed.Status)
	return record, table.Refusal(row.Problems)
}

func (o *Options) amount(row *table.Row, id string) pricing.Money {
	code := input.Currency(row.Value(colCurrency))
	if code == "" {
		code = o.Currency(id)
	}
	unit, err := pricing.NewMoney(0, code)
	switch {
	case err != nil && code == "":
		row.Fail(colCurrency, billed.WantCurrency+", as no subscription with this id gives one")
	case err != nil:
		row.Fail(colCurrency, billed.WantCurrency)
	case row.Value(colAmount) == "":
		row.Fail(colAmount, "what was billed, in major units")
	default:
		if unit, err = billed.Money(row.Money(colAmount, code), unit); err != nil {
			row.Record(colAmount, row.Text(colAmount), err)
		}
	}
	return unit
}
