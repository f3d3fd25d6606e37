// Package invoice gathers a day's charges into one document, and says what is
// left to collect once the customer's credit is used. Like package schedule, it
// reads no clock and does no I/O.
//
// # What is due now, and next
//
// [NewQuote] answers for a checkout, a change or an account page: what is due
// now, the next bill, and the terms now and later. [Next] gives the next bill alone.
// Package view turns any of them into JSON or words. To go to eight seats:
//
//	billed, err := schedule.New(sub)
//	...
//	sub.Events = append(sub.Events, schedule.Event{On: today, Type: schedule.Change,
//		Quantities: map[string]decimal.Decimal{"seats": decimal.NewFromInt(8)}})
//	wanted, err := schedule.New(sub)
//	...
//	quote, err := invoice.NewQuote(billed, wanted, today, invoice.QuoteOptions{})
//
// Dates are of github.com/rickb777/date (v1), and decimals of
// github.com/shopspring/decimal.
//
// # A schedule's invoices
//
// [Between] and [From] yield an [Invoice] for each date that has a charge. Its
// totals are ready, and cost little more than the charges do. [Invoice.Lines]
// and [Invoice.Taxes] are worked out only when they are asked for.
//
// # The balance
//
// Credit that is not yet spent is the balance. An invoice with a negative
// total, such as a downgrade's, adds to it. One with a positive total spends it
// first, and only the rest is due. Credit is never paid out, even for a deposit.
//
// It is 0 when the subscription starts, so [Between] and [From] read all the
// charges before their window. If you know the balance on the window's first
// day, [WithBalance] starts from that, and takes the same time at any age.
//
// # In a billing job
//
// A schedule's invoices change when the subscription is edited back in time,
// but one that was sent must stand. So let [schedule.Reconcile] say what a run
// is to record, and pass that to [ForEntries] with the balance that the last run
// left. Store the entries, the invoice and its balance in one transaction.
//
// # Amounts and errors
//
// Totals are of type [pricing.Sum], which no number of charges overflows. Only
// a balance and entries can be wrong; the error is a [schedule.FieldErrors].
package invoice
