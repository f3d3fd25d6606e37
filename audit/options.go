package audit

import "github.com/rickb777/date"

// Options is what is known of a subscription beside its schedule. The zero value is
// for a contract, which says all that is due. Package planfile gives those of a
// vendor's subscription. All but Invoices and SetupApart bear only on records with lines.
type Options struct {
	// NoHistory says that the schedule has today's terms throughout, so that an
	// invoice whose lines show others is [Changed].
	NoHistory bool
	// GridSince, with NoHistory, is the day from which the billing dates are known to have held.
	GridSince date.Date
	// NoOneOffs says that the schedule lacks one-off items, so that such lines are set aside.
	NoOneOffs bool
	// AutomaticTax says that the vendor chooses the rates, so that added tax is not compared.
	AutomaticTax bool
	// Paused says that collection is paused, so that a draft or void invoice stands for its period.
	Paused bool
	// SetupApart says that the vendor's invoices need not hold the setup fee.
	SetupApart bool
	// Invoices says that the records are a vendor's invoices, even if this subscription has none.
	Invoices bool
}
