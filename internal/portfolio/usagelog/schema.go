package usagelog

import "github.com/billcycle/billcycle/internal/text/table"

const (
	colID table.Field = iota
	colMeter
	colOn
	colQuantity
	colRecordID
	fields
)

var schema = table.Schema{
	Of: "records of usage",
	Fields: []table.Spec{
		colID:       {Name: "id", Verbatim: true, Common: subscriptionNames},
		colMeter:    {Name: "meter", Verbatim: true, Common: []string{"meter_name", "metric", "metric_name", "event_name"}},
		colOn:       {Name: "on", Required: true, NotInTotals: true, Common: []string{"date", "day", "timestamp", "time", "usage_date", "used_at", "occurred_at"}},
		colQuantity: {Name: "quantity", Required: true, Common: []string{"qty", "units", "value", "usage"}},
		colRecordID: {Name: "record_id", Verbatim: true, Common: recordNames},
	},
	Layouts: layouts(),
	Needs: func(h *table.Header) []table.Need {
		if h.Has(colMeter) {
			return nil
		}
		return []table.Need{{Field: colMeter, Default: "NAME"}}
	},
}

var (
	subscriptionNames = []string{"subscription_id", "subscription", "sub_id"}
	recordNames       = []string{"record_id", "event_id", "transaction_id", "idempotency_key"}
)

// layouts tell what id means beside a column for the subscription. It is the record's own,
// unless another column is: then it numbers the rows, and would let a repeat count twice.
func layouts() []table.Layout {
	numbered := table.Layout{Name: "a list with numbered rows", Columns: map[table.Field][]string{colID: subscriptionNames}, Unused: []string{"id"}}
	own := table.Layout{Name: "a list with ids of its own", Columns: map[table.Field][]string{colID: subscriptionNames, colRecordID: {"id"}}}
	for _, subscription := range subscriptionNames {
		own.Marks = append(own.Marks, []string{"id", subscription})
		for _, record := range recordNames {
			numbered.Marks = append(numbered.Marks, []string{"id", subscription, record})
		}
	}
	return []table.Layout{numbered, own}
}

// Check finds the faults of a mapping that need no file.
func Check(mapping table.Mapping) error { return schema.Check(mapping) }
