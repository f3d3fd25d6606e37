// Package planfile reads plans and subscriptions from JSON, and writes them.
//
// # Reading
//
// [ReadPlans] takes billcycle's own JSON, or whatever the API or an SDK of
// Elastic Path, PayPal, Payrix, Pagar.me or Stripe gave you: a bare object, an
// envelope, a webhook, a list or JSON Lines. It tells the format from the keys; to
// allow only one, call that format's method, such as PayPal.ReadPlans.
// [Plans.Find] then picks a plan by id and currency. [KeepValidPlans] takes
// out of a file whatever is not a valid plan.
//
// [ReadSubscription] takes a subscription, whose plan may be in any of those
// formats, and returns it with its schedule. The subscription may be a vendor's
// own object, of which nothing about the customer is kept. [ReadSubscriptions]
// yields each one of a list, and [ReadRecords] a vendor's invoices or payments,
// for package audit.
//
// Where a vendor's documentation leaves a point open, the result has a [Note]
// with the reading chosen and the field that overrides it. Show notes to someone.
// A plan is refused rather than read without something that changes its charges.
//
// # What is accepted
//
// Text may be UTF-8, UTF-16 or Windows-1252. Keys and names may be in any letter
// case, in snake_case or camelCase; numbers may be quoted; null is absent. What
// has two readings, such as 01/02/2026 or "1,234", is refused. So is a duplicate
// key, and in billcycle's own format an unknown one. A plan or subscription may
// be 4 MiB, a file 64 MiB, and nesting 100 levels deep.
//
// An error that is about fields is a [schedule.FieldErrors], with paths as they
// are in the file. Broken JSON is reported with its line and column. To tell one
// kind of error or note from another, use [ErrorCode] or its Code, never its words.
//
// # Writing
//
// [WritePlans] and [WriteSubscription] write billcycle's own JSON. It reads back
// to the same charges, in this release and every later one. [Stored] holds a
// subscription in that JSON within your own, or in a database column.
//
// # Time zones and holidays
//
// Package schedule knows only dates. [ParseDate] turns an instant into its date
// in a zone, and [BankHolidays] returns a named calendar. A program that reads
// time_zone on a machine without zone files must import time/tzdata.
package planfile
