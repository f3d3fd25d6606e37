// Package schedule turns a subscription to a plan into dated charges with exact
// amounts. It reads no clock and does no I/O, so charges depend on the input
// alone.
//
// # Making a schedule
//
// Describe what is sold in a [Plan] and who has it in a [Subscription], and call
// [New]. For many subscriptions to one plan, call [Prepare] once and then
// [Prepared.New], from as many goroutines as you like. Package planfile reads
// plans and subscriptions from JSON, a vendor's too, and is the way to store
// them: encoding/json refuses a Plan.
//
// # Reading it
//
// [Schedule.Between] yields the charges of a window, [Schedule.From] and
// [Schedule.All] an open-ended run of them, and [Schedule.Next] one.
// [Schedule.Terms] gives what a customer has on a day and what it is worth a month,
// and [Schedule.On] the state and period alone. [Schedule.Summary] gives the
// outline, and [Schedule.Explain] shows how a charge comes about.
// [Schedule.Lines] and [Schedule.Taxes] break it down as an invoice would.
// For the next bill, or what a change costs now, see package invoice.
//
// Every window and period is half-open: it holds its first day and not the day
// that ends it. Charges are sorted by date. Of those that fall due together,
// the setup fee and usage lead, a credit precedes what replaces it, and an extra
// is last. A period's own charge is listed even if it is zero, as a free trial's is.
//
// # Events and what-ifs
//
// An [Event] cancels, pauses, resumes or changes a subscription, adds a one-off
// fee or credit, or reports a payment, and it may [Repeat]. To preview one, add it to a copy of the
// subscription and compare the two schedules with [Diff]. A preview and a bill
// are the same calculation. [Schedule.Notes] points out input that is valid but
// unlikely to do what was meant.
//
// # Usage
//
// A plan's Meters price the subscription's records of [Usage], in a charge after
// each period. Records before the paid start or after the end are not billed:
// [Summary] counts them, and [Schedule.Metering] says what becomes of one.
//
// # Billing
//
// [Charge.Key] is the same in every run, so a job can record each charge under
// it and repeat any window safely. A backdated event or late usage may alter charges
// that are already billed; [Reconcile] then returns the corrections. Store a charge
// as its [Entry]; [Schedule.Find] gets the whole of it back from the key.
//
// # Errors and limits
//
// Everything is checked up front, and reading a schedule cannot fail. The error
// is a [FieldErrors], which lists the invalid fields by their JSON paths. Dates
// run from 1971 to 9999. A charge is at most 10^15 minor units and a quantity
// 10^12; a frequency, length or number of cycles 100,000. There may be 10,000
// events, 12 trial phases, and 1,000 each of items, tiers, discounts and holidays;
// 100 meters, 10 taxes and a million records of usage. A quantity of usage, or one
// given by name, is at most 10^15, with nine decimals.
package schedule

// The files without a prefix are the vocabulary. The others follow the engine's
// three steps: prepare_* checks a plan once, layout_* folds a subscription into
// stretches, and read_* takes charges off them, with the amounts of price_*.
