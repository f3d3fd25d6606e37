// Package revenue reports what a subscription earns, month by month. Like package
// schedule, it reads no clock and does no I/O.
//
// [EarnedByMonth] spreads each charge over the days that it pays for, and gives
// what is billed ahead of them or behind. [RecurringByMonth] gives the monthly
// recurring revenue, and why it moved. All amounts are net of tax, and neither
// takes longer for an older subscription.
//
// For a portfolio, add up each field over its subscriptions, by month and currency.
//
// These are figures for running a business. They follow no accounting standard,
// so ask your accountant before you put them in your books.
package revenue
