// Package view has billcycle's answers in a form that can be sent: plain structs
// that marshal to the command's JSON and back, and sentences for people.
//
//	q, err := invoice.NewQuote(nil, s, today, invoice.QuoteOptions{})
//	...
//	err = json.NewEncoder(w).Encode(view.NewQuote(q))
//
// Amounts, quantities and rates are strings such as "19.90", so that no front end
// reads them as floats. Dates are strings such as "2026-01-31", and a period's
// end is the day after its last. A field that does not apply is left out.
//
// The fields stay from release to release, and more may be added. Words, such as
// a line's Description, may change. Names from the input are in them as they were
// given, so escape them as you would any user's text.
package view
