// Package audit checks invoices or payments against what a schedule says was
// due. Like package schedule, it reads no clock and does no I/O.
//
// [Compare] takes one subscription's records and returns a [Finding] for each
// invoice, and for each record that has none. A [Summary] adds findings up.
// Records that come from several files, or are of many subscriptions, go through
// [Merge] first. Package planfile reads records from JSON, such as a vendor's,
// and package portfolio from a table too.
//
// # Matching
//
// Matching goes in rounds, and what one round matches is out of the next:
//
//  1. A record that names its period takes the invoice for that period.
//  2. Equal amounts that are in time are paired, the oldest invoice leading: from a
//     day before the invoice to a day after it, or to its last day to pay.
//  3. The equal amounts that are left are paired, the nearest dates first. A record
//     may be 7 days early, if that is under half a period. It may be late by 45
//     days, or until the next invoice if that is later.
//  4. Several records may add up to one invoice, and one record to several in a row.
//  5. What is left is paired by nearest date, as different.
//
// Where the records leave open how the customer pays (early or late, at once or
// within the time to pay), each reading is tried and the one that fits best is taken.
//
// A failed record matches nothing. An invoice of zero needs no record, and a
// record of zero no invoice. A second record for a period pays for no other.
//
// # Invoices with lines
//
// A vendor may bill a proration or an extra on a later invoice. So an invoice whose
// lines were read is taken apart, and each part is held against the charges of its
// day. A vendor's subscription lacks history and one-off items, which [Options] says.
//
// # Credit
//
// An invoice with a negative total is expected as a negative record. But a list
// of payments shows credit in another way, as less to pay on later invoices. So
// where a schedule has credit, the records are also compared with what was left
// to pay, and that reading is taken if it fits them better. Credit that shows in
// neither way is missing, or open while it waits for the next invoice.
//
// # The window
//
// A finding belongs to its invoice's date, or without one to its record's. Records
// and invoices on either side of the window take part in the matching, so a
// payment that crosses an edge is neither missing nor unexpected. Records from
// more than a year after the window are not looked at, unless they name a period
// before that.
//
// # Cost
//
// Memory is in proportion to the records and the invoices, and so is time, but for
// sorting those of one subscription.
package audit
